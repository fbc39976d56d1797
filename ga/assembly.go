package ga

import (
	"context"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/solver/eax"
)

// EdgeAssembly is the crossover of [EAX]. The edges in which the parents differ form
// AB-cycles, which alternate between the parents. A child is the first parent with the
// second's edges on one AB-cycle, and with the resulting subtours merged by short new
// edges. Cross makes several children and returns the shortest, or the first parent if
// none is shorter than that. A copy of the second parent does not count as a child.
//
// On asymmetric costs no segment is reversed. A call takes O(n), and the time to merge
// the subtours, on an instance that keeps its set-up. The first call finds each city's
// candidates, and on asymmetric costs solves an assignment problem. If ctx ends, Cross
// returns the best tour that it has.
//
// Source: Nagata and Kobayashi, 2013.
type EdgeAssembly struct {
	// Children is the most children that a call makes. Zero means 15.
	Children int
}

// Cross implements [Crossover].
func (e EdgeAssembly) Cross(ctx context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if err := run.NonNegative("EdgeAssembly.Children", e.Children); err != nil {
		return nil, err
	}
	return withParents(in, a, b, rng, func(a, b tsp.Order) (tsp.Order, error) {
		seed := rng.Uint64()
		return improveFrom(ctx, in, a, func(r *run.Run, order []int32) ([]int32, error) {
			return eax.Cross(r, order, r.Import(b), e.Children, seed)
		})
	})
}

// improveFrom runs a crossover's kernel as an improver of one parent, unseen by observers.
// So the child is never longer than that parent by the instance's own costs.
func improveFrom(ctx context.Context, in tsp.Instance, parent tsp.Order, kernel run.ImproveKernel) (tsp.Order, error) {
	child, err := run.Improve(watch.Without(ctx), in, parent, kernel)
	if err == nil && len(parent) == 3 {
		return parent, nil // Improve may have reversed the tour, to arcs that neither parent has.
	}
	return child, err
}

package dp

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/pyramidal"
)

// BEL finds the best pyramidal tour of the start's order: one that visits some cities
// in that order, and then the others in reverse. With the cities set on a line, those
// are the tours that have two arcs, or links, over each interval. There are 2ⁿ⁻² of them,
// and it takes O(n²) time and O(n) memory.
//
// With 4 links it takes O(n⁴) time and O(n³) memory, and more than
// 128 cities are a [tsp.ErrTooLarge].
//
// Source: Carlier and Villon, "A new heuristic for the traveling salesman problem",
// 1990.
type BEL struct {
	// Links is the most arcs over an interval, 2 or 4. Zero means 2.
	Links int
	// AllRotations tries each city as the first of the order, which is the paper's
	// BESTNEIGHBOR and one step of [BELPERM].
	AllRotations bool
	// Workers is the number of goroutines that share the rotations. It does not change
	// the tour. Zero means as many as help, up to GOMAXPROCS.
	Workers int
}

// Improve returns the best tour of the neighbourhood: start itself, if that is one.
func (b BEL) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	opts, err := pyramidOptions("BEL", in, b.Links, b.Workers)
	if err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		if b.AllRotations {
			return pyramidal.BestNeighbor(r, order, opts), nil
		}
		return pyramidal.Best(r, order, opts), nil
	})
}

// pyramidOptions checks the fields that BEL and BELPERM share, and the size.
func pyramidOptions(name string, in tsp.Instance, links, workers int) (pyramidal.Options, error) {
	opts := pyramidal.Options{FourLinks: links == 4, Workers: workers}
	if links != 0 && links != 2 && links != 4 {
		return opts, fmt.Errorf("%w: %s.Links is %d, want 2 or 4", tsp.ErrInvalidParameter, name, links)
	}
	if err := cost.CheckSize(in); err != nil {
		return opts, err
	}
	if opts.FourLinks && in.Len() > pyramidal.MaxFourLinks {
		return opts, fmt.Errorf("%w: %s with 4 links takes up to %d cities, not %d", tsp.ErrTooLarge, name, pyramidal.MaxFourLinks, in.Len())
	}
	return opts, run.CheckWorkers(name+".Workers", workers)
}

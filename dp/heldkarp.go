package dp

import (
	"context"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/heldkarp"
)

// HeldKarp finds an optimal tour by the dynamic program over subsets of Bellman,
// and of Held and Karp (1962). If every tour has forbidden arcs, it finds one with
// the fewest. Tours are compared by the float64 sums of their costs, whatever
// the range of those.
//
// It takes O(n²·2ⁿ) time and O(n·2ⁿ) memory: 200 kB at 13 cities, and 370 MB at
// 23, or half that if the costs are small whole numbers. More
// cities are a [tsp.ErrTooLarge].
//
// It holds no tour until it is done. If the context ends first, Construct returns
// the context's error, and Improve returns the start.
type HeldKarp struct{}

// Construct returns an optimal tour, which begins with city 0.
func (h HeldKarp) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := h.check(in); err != nil {
		return nil, err
	}
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) {
		order, err := heldkarp.Tour(r, heldkarp.MaxCities)
		if err != nil {
			return nil, err
		}
		at := slices.Index(order, r.Inner(0))
		return slices.Concat(order[at:], order[:at]), nil
	})
}

// Improve returns an optimal tour: start itself, if that is one.
func (h HeldKarp) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := h.check(in); err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		best, err := heldkarp.Tour(r, heldkarp.MaxCities)
		if err != nil || score.Of(in, r.Export(best)) == score.Of(in, r.Export(order)) {
			return order, err
		}
		return best, nil
	})
}

// check refuses a large instance before any of its costs is read.
func (HeldKarp) check(in tsp.Instance) error {
	if err := cost.CheckSize(in); err != nil {
		return err
	}
	return heldkarp.Check(in.Len())
}

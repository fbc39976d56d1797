package dp

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/pyramidal"
)

// BELPERM is steepest descent over the tours of [BEL]: each step takes the best one of
// any rotation of the current tour. No 2-opt move shortens its result.
//
// A step takes O(n³), or O(n⁵) with 4 links, but the cutting rule skips most of that.
// It drops the states whose lower bound is above the best tour known. The bounds are
// tighter than the paper's, and hold for negative and forbidden costs. With 2 links
// memory is O(n) for each worker, and up to 16 MB of costs. With 4 it is O(n³) for
// each, and more than 128 cities are a [tsp.ErrTooLarge].
//
// Source: Carlier and Villon, "A new heuristic for the traveling salesman problem",
// 1990.
type BELPERM struct {
	// Links is the most arcs over an interval, 2 or 4. Zero means 2.
	Links int
	// NoCutting turns the cutting rule off. The tour is the same, and comes later.
	NoCutting bool
	// Workers is the number of goroutines that share the rotations. It does not change
	// the tour. Zero means as many as help, up to GOMAXPROCS.
	Workers int
}

// Improve implements [tsp.Improver].
func (b BELPERM) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	opts, err := pyramidOptions("BELPERM", in, b.Links, b.Workers)
	if err != nil {
		return nil, err
	}
	if b.NoCutting {
		opts.Cut = pyramidal.Uncut
	}
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		return pyramidal.Descend(r, order, opts), nil
	})
}

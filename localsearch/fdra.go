package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/efdra"
)

// FDRA is the basic fast descent-random ascent search. Each round makes one move of
// [FastDescent], then tries a [BlockSwap] and a descent, and keeps them if they
// shorten the tour. It ends with the first round that gains nothing, so it costs
// little more than the descent alone, and gains little more. [EFDRA] tries harder.
//
// Source: Misevičius, Ostreika, Šimaitis and Žilevičius, "Improving local search for
// the traveling salesman problem", 2007.
type FDRA struct {
	// Neighbors (m) is the number of nearest cities among each city's candidates.
	// Zero means 10.
	Neighbors int
	// Descents (λ) is the most moves in the descent after a kick. Zero means 30.
	Descents int
	// SwapEdges (τ) is the number of edges that a block swap replaces, a multiple
	// of 4. Zero means 4 up to 150 cities, and 8 above.
	SwapEdges int
	// Seed chooses the kicks.
	Seed uint64
}

// Improve implements [tsp.Improver].
func (f FDRA) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(
		run.InRange("FDRA.Neighbors", f.Neighbors, 0, candidateset.MaxSize),
		run.NonNegative("FDRA.Descents", f.Descents),
		checkSwapEdges("FDRA.SwapEdges", f.SwapEdges),
	); err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, run.OnDistinct(func(r *run.Run, order []int32) ([]int32, error) {
		return efdra.Improve(r, order, efdra.Options{
			Neighbors: cmp.Or(f.Neighbors, efdra.DefaultNeighbors),
			Descents:  cmp.Or(f.Descents, efdra.DefaultDescents),
			Trials:    1,
			SwapEdges: cmp.Or(f.SwapEdges, efdra.DefaultSwapEdges(r.N)),
		}, run.Rand(f.Seed, 0))
	}))
}

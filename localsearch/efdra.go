package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/efdra"
)

const maxEFDRADepth = 4

// EFDRA is the enhanced fast descent-random ascent search. Each round makes one move
// of [FastDescent], and then trials until one shortens the tour. A trial is a
// [BlockSwap] and a descent, and if that fails a [Reconnection] and a descent. The
// search ends with a round that gains nothing. At a Depth above zero, the descent
// after a reconnection is a whole EFDRA of one depth less, which kicks near the
// reconnected cities.
//
// Each depth takes several times as long as the one before. Depth 4 comes within a
// few hundredths of a percent of the optimum on a few hundred cities. The number
// of trials grows only slowly with n, so on thousands of cities [LinKernighan]
// does better. A trial's work follows the edges that it changes, and memory is O(n·m).
//
// Source: Misevičius, Ostreika, Šimaitis and Žilevičius, "Improving local search for
// the traveling salesman problem", 2007.
type EFDRA struct {
	// Depth is the number of stars in the paper's name for the search, 0 to 4.
	Depth int
	// Neighbors (m) is the number of nearest cities among each city's candidates.
	// Zero means 10.
	Neighbors int
	// Descents (λ) is the most moves in the descent after a kick. Zero means 30.
	Descents int
	// Trials (μ) is the most trials in a round. Zero means 5.
	Trials int
	// SwapEdges (τ) is the number of edges that a block swap replaces, a multiple
	// of 4. Zero means 4 up to 150 cities, and 8 above.
	SwapEdges int
	// ReconnectCities (η) is the number of cities in a reconnection. Zero means 3⌊√n⌋.
	ReconnectCities int
	// Seed chooses the kicks.
	Seed uint64
}

// Improve implements [tsp.Improver].
func (e EFDRA) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(
		run.InRange("EFDRA.Depth", e.Depth, 0, maxEFDRADepth),
		run.InRange("EFDRA.Neighbors", e.Neighbors, 0, candidateset.MaxSize),
		run.NonNegative("EFDRA.Descents", e.Descents),
		run.NonNegative("EFDRA.Trials", e.Trials),
		checkSwapEdges("EFDRA.SwapEdges", e.SwapEdges),
		run.NonNegative("EFDRA.ReconnectCities", e.ReconnectCities),
	); err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, run.OnDistinct(func(r *run.Run, order []int32) ([]int32, error) {
		return efdra.Improve(r, order, efdra.Options{
			Depth:     e.Depth,
			Neighbors: cmp.Or(e.Neighbors, efdra.DefaultNeighbors),
			Descents:  cmp.Or(e.Descents, efdra.DefaultDescents),
			Trials:    cmp.Or(e.Trials, efdra.DefaultTrials),
			SwapEdges: cmp.Or(e.SwapEdges, efdra.DefaultSwapEdges(r.N)),
			Reconnect: cmp.Or(e.ReconnectCities, efdra.DefaultReconnect(r.N)),
		}, run.Rand(e.Seed, 0))
	}))
}

package localsearch

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/efdra"
)

// A Kick changes a tour at random, to lead a search out of a local optimum. See
// [Iterated].
type Kick interface {
	// Kick returns a tour near t, which may well be longer. It leaves t as it
	// was, and draws all its random numbers from rng.
	Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error)
}

// BlockSwap is the multiple block swap of [EFDRA]: two stretches of the tour
// change places and keep their direction, once or several times. One swap is a
// double bridge. The cuts lie near each other in space, though often far apart in
// the tour. A call takes O(n), and leaves a tour of three cities or fewer as it is.
type BlockSwap struct {
	// Edges (τ) is the number of edges to replace, four with each swap. Zero means
	// 4 up to 150 cities, and 8 above.
	Edges int
}

// Kick implements [Kick].
func (b BlockSwap) Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if err := checkSwapEdges("BlockSwap.Edges", b.Edges); err != nil {
		return nil, err
	}
	return withKicker(ctx, in, t, rng, func(k *efdra.Kicker, order []int32) []int32 {
		return k.SwapBlocks(order, cmp.Or(b.Edges, efdra.DefaultSwapEdges(len(order))))
	})
}

// Reconnection is the nearest-neighbour reconnection of [EFDRA]: the cities of a
// random stretch are put in nearest-neighbour order, from a random one of them.
// That adds little length, yet 2-opt moves seldom undo it. A call takes
// O(n + Cities²) at most, and leaves a tour of three cities or fewer as it is.
type Reconnection struct {
	// Cities (η) is the number of cities in the stretch, which always leaves one
	// out. Zero means 3⌊√n⌋.
	Cities int
}

// Kick implements [Kick].
func (r Reconnection) Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if err := run.NonNegative("Reconnection.Cities", r.Cities); err != nil {
		return nil, err
	}
	return withKicker(ctx, in, t, rng, func(k *efdra.Kicker, order []int32) []int32 {
		return k.Reconnect(order, cmp.Or(r.Cities, efdra.DefaultReconnect(len(order))))
	})
}

const maxSwapEdges = 1000

func checkSwapEdges(name string, edges int) error {
	if edges%4 != 0 {
		return fmt.Errorf("%w: %s is %d, want a multiple of 4", tsp.ErrInvalidParameter, name, edges)
	}
	return run.InRange(name, edges, 0, maxSwapEdges)
}

// withKicker checks the input of a kick, and runs it in the kernels' numbering.
// The result begins with the same city as t, and is t if ctx ends in set-up.
func withKicker(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand, kick func(k *efdra.Kicker, order []int32) []int32) (tsp.Order, error) {
	if rng == nil {
		return nil, fmt.Errorf("%w: the kick's rng is nil", tsp.ErrInvalidParameter)
	}
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	if err := tsp.Validate(in, t); err != nil {
		return nil, err
	}
	start := tsp.OrderOf(t)
	if len(start) < 4 {
		return start, nil
	}
	var lists *candidates.Lists
	m, err := cost.Of(ctx, in)
	if err == nil {
		lists, err = efdra.Neighbors(ctx, m, efdra.DefaultNeighbors)
	}
	if budget.Ended(ctx, err) {
		return start, nil
	}
	if err != nil {
		return nil, err
	}
	kicked := m.Export(kick(efdra.NewKicker(m, budget.New(ctx), lists, efdra.DefaultNeighbors, rng), m.Import(start)))
	at := slices.Index(kicked, start[0])
	return slices.Concat(kicked[at:], kicked[:at]), nil
}

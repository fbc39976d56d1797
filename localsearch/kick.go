package localsearch

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/search"
)

// A Kick changes a tour at random, to lead a search out of a local optimum. See
// [Iterated].
type Kick interface {
	// Kick returns a tour near t, which may well be longer. It leaves t as it
	// was, and draws all its random numbers from rng.
	Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error)
}

// InPlaceKick makes a [Kick] of a function that changes a [search.Tour]. [Iterated] then calls
// it on its own tour, and copies nothing. It gets tours of four cities or more, must draw all
// its random numbers from rng, and must neither commit nor roll back.
// tsptest.CheckKick checks a Kick of either kind.
type InPlaceKick func(ctx context.Context, t *search.Tour, rng *rand.Rand) error

// Kick calls f on a copy of start, in O(n). The result begins with the same city, and is start
// if ctx ends before the call.
func (f InPlaceKick) Kick(ctx context.Context, in tsp.Instance, start tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if f == nil || rng == nil {
		return nil, fmt.Errorf("%w: the kick or its rng is nil", tsp.ErrInvalidParameter)
	}
	t, err := search.NewTour(ctx, in, start)
	if err == nil {
		err = f.onEnough(ctx, t, rng)
	}
	if budget.Ended(ctx, err) {
		if err = tsp.Validate(in, start); err == nil {
			return tsp.OrderOf(start), nil
		}
	}
	if err != nil {
		return nil, err
	}
	return t.Order(), nil
}

func (f InPlaceKick) onEnough(ctx context.Context, t *search.Tour, rng *rand.Rand) error {
	if t.Len() < 4 {
		return nil
	}
	return f(ctx, t, rng)
}

// BlockSwap is the multiple block swap of [EFDRA]: two segments of the tour
// change places and keep their direction, once or several times. One swap is a
// double bridge. The cuts lie near each other in space, though often far apart in
// the tour. A call takes O(n), and a kick within [Iterated] O(√n). It leaves
// a tour of three cities or fewer as it is.
type BlockSwap struct {
	// Edges (τ) is the number of edges to replace, four with each swap. Zero means
	// 4 up to 150 cities, and 8 above.
	Edges int
}

// Kick implements [Kick].
func (b BlockSwap) Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if err := b.check(); err != nil {
		return nil, err
	}
	return InPlaceKick(b.inPlace).Kick(ctx, in, t, rng)
}

func (b BlockSwap) check() error { return checkSwapEdges("BlockSwap.Edges", b.Edges) }

func (b BlockSwap) inPlace(ctx context.Context, t *search.Tour, rng *rand.Rand) (err error) {
	for swaps := cmp.Or(b.Edges, efdra.DefaultSwapEdges(t.Len())) / 4; swaps > 0 && err == nil; swaps-- {
		err = t.SwapBlocks(ctx, rng)
	}
	return err
}

// Reconnection is the nearest-neighbour reconnection of [EFDRA]: the cities of a
// random segment are put in nearest-neighbour order, from a random one of them.
// That adds little length, yet 2-opt moves seldom undo it. A call takes
// O(n + Cities²) at most, and within [Iterated] O(Cities²). It leaves a tour of three cities or fewer as it is.
type Reconnection struct {
	// Cities (η) is the number of cities in the segment, which always leaves one
	// out. Zero means 3⌊√n⌋.
	Cities int
}

// Kick implements [Kick].
func (r Reconnection) Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	return InPlaceKick(r.inPlace).Kick(ctx, in, t, rng)
}

func (r Reconnection) check() error { return run.NonNegative("Reconnection.Cities", r.Cities) }

func (r Reconnection) inPlace(ctx context.Context, t *search.Tour, rng *rand.Rand) error {
	return t.Reconnect(ctx, rng, cmp.Or(r.Cities, efdra.DefaultReconnect(t.Len())))
}

const maxSwapEdges = 1000

func checkSwapEdges(name string, edges int) error {
	if edges%4 != 0 {
		return fmt.Errorf("%w: %s is %d, want a multiple of 4", tsp.ErrInvalidParameter, name, edges)
	}
	return run.InRange(name, edges, 0, maxSwapEdges)
}

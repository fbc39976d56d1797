package search

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/solver/efdra"
)

// SwapBlocks makes a double bridge among cities that are near each other, at a random place:
// the block swap of localsearch.EFDRA. It leaves a tour of three cities or fewer as it is.
//
// Like [Tour.Reconnect] it fails with ctx's error if that ends before the instance has its
// lists of near cities, which the first kick needs.
func (t *Tour) SwapBlocks(ctx context.Context, rng *rand.Rand) error {
	kicker, err := t.kickerWith(ctx, rng)
	if kicker != nil {
		kicker.SwapBlocks(t.list, 4)
		t.noteChanges()
	}
	return err
}

// Reconnect puts a random segment of so many cities in nearest-neighbour order, from a random
// one of them: the other kick of localsearch.EFDRA. The segment always leaves a city out.
func (t *Tour) Reconnect(ctx context.Context, rng *rand.Rand, cities int) error {
	if cities < 1 {
		return fmt.Errorf("%w: a segment to reconnect has %d cities, want 1 or more", tsp.ErrInvalidParameter, cities)
	}
	kicker, err := t.kickerWith(ctx, rng)
	if kicker != nil {
		kicker.Reconnect(t.list, cities)
		t.noteChanges()
	}
	return err
}

// kickerWith returns nil if there are too few cities to kick.
func (t *Tour) kickerWith(ctx context.Context, rng *rand.Rand) (*efdra.Kicker, error) {
	if rng == nil {
		return nil, fmt.Errorf("%w: the kick's rng is nil", tsp.ErrInvalidParameter)
	}
	if t.Len() < 4 {
		return nil, nil
	}
	if t.kicker == nil {
		lists, err := efdra.Neighbors(ctx, t.plain, efdra.DefaultNeighbors)
		if err != nil {
			return nil, err
		}
		t.kicker = efdra.NewKicker(t.plain, &t.meter, lists, efdra.DefaultNeighbors, rng)
	}
	t.meter, t.kicker.Rand = *budget.New(ctx), rng
	return t.kicker, nil
}

package ga

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
)

// Inversion is the classic mutation: it reverses a random segment of the tour. That
// replaces two edges, but on asymmetric costs every arc of the segment too. A call
// takes O(n), reads no cost, and leaves a tour of three cities or fewer as it is.
//
// Source: Holland, 1975.
type Inversion struct{}

// Kick implements [github.com/tsp/tsp/localsearch.Kick].
func (Inversion) Kick(_ context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	if rng == nil {
		return nil, fmt.Errorf("%w: the kick's rng is nil", tsp.ErrInvalidParameter)
	}
	if err := tsp.Validate(in, t); err != nil {
		return nil, err
	}
	order := tsp.OrderOf(t)
	for n := len(order); n > 3; {
		// The cycle changes only if two cities or more are reversed, and two or more are not.
		if from, to := randomSegment(n-1, rng); to-from >= 2 && to-from <= n-2 {
			slices.Reverse(order[from+1 : to+1])
			break
		}
	}
	return order, nil
}

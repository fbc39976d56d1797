// Package bound proves how short a tour can be. A tour's gap to a bound is at
// least its gap to the optimum, so a bound tells when to stop searching.
//
// [LP] is typically within 0.1% of the optimum, and [HeldKarp] within 1%. [Assignment] is quicker, and
// nearly as close where the two directions of an arc are unrelated, but far off
// on symmetric costs.
//
// All hold for any instance, allow for all rounding, and are +Inf if they prove
// that every tour has a forbidden arc.
package bound

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
)

// prove runs a kernel on instances of three cities or more.
func prove(ctx context.Context, in tsp.Instance, kernel func(m *cost.Model) (float64, error)) (float64, error) {
	m, err := cost.Of(ctx, in)
	if err != nil {
		return 0, err
	}
	if m.N < 3 { // there is only one tour
		return tsp.Length(in, tsp.Order{0, 1}[:m.N]), nil
	}
	return kernel(m)
}

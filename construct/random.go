package construct

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
)

// Random visits the cities in a uniformly random order, which depends only on
// the seed and the number of cities. It does not avoid forbidden arcs.
//
// It takes O(n) on an [instance.Matrix] or [instance.Points]. The costs of other
// instances are first checked, as by every algorithm.
type Random struct {
	// Seed chooses the order. Zero is a seed like any other.
	Seed uint64
}

// Construct returns a random tour.
func (c Random) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := checkCosts(ctx, in); err != nil {
		return nil, err
	}
	meter, rng := budget.New(ctx), run.Rand(c.Seed, 0)
	order := make(tsp.Order, in.Len())
	for city := 1; city < len(order); city++ {
		if meter.Spent(4) {
			return nil, meter.Err()
		}
		at := rng.IntN(city + 1)
		order[city] = order[at]
		order[at] = city
	}
	watch.Report(watch.Begin(ctx, in), order)
	return order, nil
}

// checkCosts builds no model for the types whose makers refuse invalid costs.
func checkCosts(ctx context.Context, in tsp.Instance) error {
	if err := cost.CheckSize(in); err != nil || in.Len() < 2 {
		return err
	}
	switch in.(type) {
	case *instance.Matrix, *instance.Points, *instance.Geo, *instance.Graph:
		return nil
	}
	_, err := cost.Of(ctx, in)
	return err
}

package solve

import (
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run/watch"
)

// A relay tells the caller's observers of routes, while the method reports tours
// of a view. Observers measure what they hear as a round trip, so the relay is
// their instance, in which an open route's way back costs nothing.
type relay struct {
	tsp.Instance
	ctx    context.Context
	closed bool
	last   int // of the open route being reported, or -1
}

func newRelay(ctx context.Context, in tsp.Instance, closed bool) *relay {
	r := &relay{Instance: in, closed: closed, last: -1}
	r.ctx = watch.Begin(ctx, r)
	return r
}

func (r *relay) Cost(from, to int) float64 {
	if from == r.last {
		return 0
	}
	return r.Instance.Cost(from, to)
}

// report offers a route to the observers. Calls must not overlap.
func (r *relay) report(stops tsp.Order) {
	if !r.closed && len(stops) > 0 {
		r.last = stops[len(stops)-1]
	}
	watch.Report(r.ctx, stops)
}

// listen returns the context for a method, with one observer in place of the caller's.
func (r *relay) listen(ctx context.Context, v view) context.Context {
	if !watch.Active(ctx) {
		return ctx
	}
	return watch.With(watch.Without(ctx), watch.Target(ctx), func(tour []int, length float64, _ time.Duration) {
		// Mending a tour that breaks the rules could beat the later ones.
		if math.IsInf(length, 1) && !v.plain {
			return
		}
		if stops, err := v.stops(tsp.Order(tour)); err == nil {
			r.report(stops)
		}
	})
}

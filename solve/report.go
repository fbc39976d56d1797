package solve

import (
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/scope"
)

// A reporter passes routes to the caller's observers, while the method reports tours of a
// view. Observers measure a route as a round trip, so they are bound to the reporter as their
// instance, in which the way back of an open route costs nothing.
type reporter struct {
	tsp.Instance
	observers scope.Observers
	closed    bool
	last      int // the last stop of the open route being reported, or -1
}

func newReporter(observers scope.Observers, in tsp.Instance, closed bool) *reporter {
	r := &reporter{Instance: in, closed: closed, last: -1}
	r.observers = observers.Bind(r)
	return r
}

func (r *reporter) Cost(from, to int) float64 {
	if from == r.last {
		return 0
	}
	return r.Instance.Cost(from, to)
}

// report offers a route to the observers. Calls must not overlap.
func (r *reporter) report(stops tsp.Order) {
	if !r.closed && len(stops) > 0 {
		r.last = stops[len(stops)-1]
	}
	r.observers.Report(stops)
}

// forView returns the observers of a method, which turn its tours into routes.
func (r *reporter) forView(v view) scope.Observers {
	if len(r.observers) == 0 {
		return nil
	}
	return scope.Observers{}.With(r.observers.Target(), func(tour []int, length float64, _ time.Duration) {
		// A tour that breaks the rules is skipped, since its mended route could be shorter than the result.
		if math.IsInf(length, 1) && v.path != nil {
			return
		}
		if stops, err := v.stops(tour); err == nil {
			r.report(stops)
		}
	})
}

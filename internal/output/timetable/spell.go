package timetable

import (
	"fmt"
	"math"

	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/vrp"
)

// Total adds up the routes' distances and times.
func Total(plan vrp.Plan) (sum vrp.Route) {
	for _, route := range plan.Routes {
		sum.Distance, sum.TravelTime, sum.Duration = sum.Distance+route.Distance, sum.TravelTime+route.TravelTime, sum.Duration+route.Duration
	}
	return sum
}

// Measures writes a route's distance and duration.
func (n Names) Measures(route vrp.Route) string {
	distance, duration, driving := n.Distance(route.Distance), n.Span(route.Duration), n.Span(route.TravelTime)
	if !n.Problem.Clock {
		distance, duration = "distance "+distance, "duration "+duration
	}
	if n.Span(route.Duration) != driving {
		duration += " (" + driving + " driving)"
	}
	if route.Distance == 0 {
		return duration
	}
	return distance + ", " + duration
}

// Number keeps two decimals, or of a small number three digits.
func (Names) Number(v float64) string {
	if math.Abs(v) < 1 {
		return units.Significant(Rounded(v, 9), 3, math.Round)
	}
	return units.Exact(Rounded(v, 2))
}

// Moment writes a time of day.
func (n Names) Moment(v float64) string {
	if n.Problem.Clock {
		return Clock(v, false)
	}
	return n.Number(v)
}

// Span writes a length of time.
func (n Names) Span(v float64) string {
	if n.Problem.Clock {
		return units.Seconds(Rounded(v, 3), math.Round)
	}
	return n.Number(v)
}

// Delay writes a wait or a lateness as closely as the times beside it, and nothing for none.
func (n Names) Delay(v float64) string {
	switch {
	case Rounded(v, 6) == 0:
		return ""
	case !n.Problem.Clock:
		return n.Number(v)
	case v < 60:
		return "<1 min"
	case v < 600:
		return fmt.Sprintf("%.0f min", v/60)
	}
	return n.Span(v)
}

// Distance writes a distance.
func (n Names) Distance(v float64) string {
	if n.Problem.Clock {
		return units.Metres(v, math.Round)
	}
	return n.Number(v)
}

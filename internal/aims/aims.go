// Package aims ranks the plans of a routing problem, as vrp.Problem describes.
package aims

import (
	"cmp"
	"math"

	"github.com/tsp/tsp/vrp"
)

// tolerance is the share by which two durations or costs may differ and still count as equal.
const tolerance = 1e-9

// A Rank holds what plans are ranked by, each so that less is better.
type Rank struct {
	lostPriority, lostStops int
	Longest, Cost           float64
}

// Less reports whether a is better than b, by more than rounding.
func (a Rank) Less(b Rank) bool {
	compare := func(x, y float64) int {
		if math.Abs(x-y) <= tolerance*max(x, y) {
			return 0
		}
		return cmp.Compare(x, y)
	}
	return cmp.Or(cmp.Compare(a.lostPriority, b.lostPriority), cmp.Compare(a.lostStops, b.lostStops),
		compare(a.Longest, b.Longest), compare(a.Cost, b.Cost)) < 0
}

// LeaveOut counts a stop as left out, but for its prize.
func (a *Rank) LeaveOut(s *vrp.Stop) {
	a.lostPriority += s.Priority
	if s.Prize == 0 {
		a.lostStops++
	}
}

// Of returns the rank of a measured plan.
func Of(p *vrp.Problem, plan vrp.Plan) Rank {
	a := Rank{Cost: plan.Cost}
	for _, u := range plan.Unserved {
		a.LeaveOut(&p.Stops[u.Stop])
	}
	for _, r := range plan.Routes {
		if p.Balance {
			a.Longest = max(a.Longest, r.Duration)
		}
	}
	return a
}

// Better reports whether plan a beats plan b by the aims of a problem, and by more than
// rounding. Both must be measured, as those from [vrp.Check] are.
func Better(p *vrp.Problem, a, b vrp.Plan) bool { return Of(p, a).Less(Of(p, b)) }

package fleets

import (
	"cmp"
	"math"

	"github.com/tsp/tsp/vrp"
)

// tolerance is the share by which two durations or costs may differ and still count as equal.
const tolerance = 1e-9

// aims holds what plans are ranked by, each so that less is better.
type aims struct {
	lostPriority, lostStops int
	longest, cost           float64
}

func (a aims) less(b aims) bool {
	compare := func(x, y float64) int {
		if math.Abs(x-y) <= tolerance*max(x, y) {
			return 0
		}
		return cmp.Compare(x, y)
	}
	return cmp.Or(cmp.Compare(a.lostPriority, b.lostPriority), cmp.Compare(a.lostStops, b.lostStops),
		compare(a.longest, b.longest), compare(a.cost, b.cost)) < 0
}

// leaveOut counts a stop as left out, but for its prize.
func (a *aims) leaveOut(s *vrp.Stop) {
	a.lostPriority += s.Priority
	if s.Prize == 0 {
		a.lostStops++
	}
}

func aimsOf(p *vrp.Problem, plan vrp.Plan) aims {
	a := aims{cost: plan.Cost}
	for _, u := range plan.Unserved {
		a.leaveOut(&p.Stops[u.Stop])
	}
	for _, r := range plan.Routes {
		if p.Balance {
			a.longest = max(a.longest, r.Duration)
		}
	}
	return a
}

// Better reports whether plan a beats plan b by the aims of a problem, and by more than
// rounding. Both must be measured, as those from [vrp.Check] are.
func Better(p *vrp.Problem, a, b vrp.Plan) bool { return aimsOf(p, a).less(aimsOf(p, b)) }

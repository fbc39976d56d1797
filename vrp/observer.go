package vrp

import (
	"slices"
	"time"

	"github.com/tsp/tsp/internal/solver/sisr"
)

// After a report the search runs for so many times as long as it took to measure the plan.
const searchPerReport = 30

// report tells the observer of better routes, unless it has just heard of some.
func (s *solution) report(routes sisr.Solution) {
	now := time.Now()
	if now.Before(s.nextReport) || s.reported != nil && slices.EqualFunc(routes, s.reported, slices.Equal) {
		return
	}
	plan, violations, err := measure(s.p, s.planOf(routes))
	if err != nil || len(violations) > 0 {
		return // Solve deals with these if its result has them
	}
	s.reported, s.nextReport = routes, now.Add(searchPerReport*time.Since(now))
	s.opts.Observer(Progress{Plan: plan, Elapsed: time.Since(s.began)})
}

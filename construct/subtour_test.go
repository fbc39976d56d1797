package construct

import (
	"math"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
)

// tiedForInsertion returns every kind of matrix, and every metric on points so
// close that rounding breaks the triangle inequality.
func tiedForInsertion(t *testing.T, n int) map[string]tsp.Instance {
	instances := map[string]tsp.Instance{}
	for _, family := range testkit.Families() {
		instances[family.Name] = family.New(n/2, 1)
	}
	points := testkit.Duplicates(n, 1)
	for i, p := range points {
		points[i] = [2]float64{p[0] / 70, p[1] / 70}
	}
	plane, err := instance.NewPoints(points)
	for metric := instance.Euclidean; metric <= instance.TSPLIBGeo && err == nil; metric++ {
		instances[metric.String()], err = plane.WithMetric(metric)
	}
	if err != nil {
		t.Fatal(err)
	}
	for name, ends := range map[string][2]int{"free": {instance.Anywhere, instance.Anywhere}, "one end": {3, instance.Anywhere}, "two ends": {3, 9}} {
		instances["path, "+name] = testkit.Must(instance.NewPath(t.Context(), plane, ends[0], ends[1]))
		instances["locked path, "+name] = testkit.Must(instance.NewPath(t.Context(), plane, ends[0], ends[1], instance.Leg{From: 5, To: 20}))
	}
	return instances
}

// standingOf returns a city's least detour and its distance from the cycle.
func standingOf(s *subtour, city int32) (detour, distance int64) {
	detour, distance = math.MaxInt64, math.MaxInt64
	for from := range int32(s.N) {
		if s.has(from) {
			detour = min(detour, s.detour(from, city))
			distance = min(distance, s.Cost(from, city), s.Cost(city, from))
		}
	}
	return detour, distance
}

// Where costs tie there are many right tours, so each step is checked instead.
func TestEveryInsertionStepIsABestOne(t *testing.T) {
	byDetour := func(detour, _ int64) int64 { return detour }
	byDistance := func(_, distance int64) int64 { return distance }
	for name, c := range map[string]struct {
		newRule    func(*subtour) insertionRule
		rank       func(detour, distance int64) int64
		needPoints bool
	}{
		"nearest":            {nearestRule, byDistance, false},
		"nearest on points":  {nearestRuleOnPoints, byDistance, true},
		"farthest":           {farthestRule, func(_, distance int64) int64 { return -distance }, false},
		"cheapest":           {cheapestRule, byDetour, false},
		"cheapest on points": {cheapestRuleOnPoints, byDetour, true},
	} {
		for family, in := range tiedForInsertion(t, 70) {
			if m := testkit.Must(cost.Of(t.Context(), in)); c.needPoints && (m.Base().Tree == nil || !m.Symmetric) {
				continue
			}
			checked := func(s *subtour) insertionRule {
				rule := c.newRule(s)
				return func(last link) link {
					step := rule(last)
					detour, distance := standingOf(s, step.to)
					if s.has(step.to) || s.detour(step.from, step.to) != detour {
						t.Fatalf("%s on %s: %+v is not the best place", name, family, step)
					}
					for city := range int32(s.N) {
						if name == "nearest on points" && s.FreeEnd() >= 0 {
							break // The free end is as near to all stops, so this rule takes it late.
						}
						if !s.has(city) && c.rank(standingOf(s, city)) < c.rank(detour, distance) {
							t.Fatalf("%s on %s: took %d before %d", name, family, step.to, city)
						}
					}
					return step
				}
			}
			kernel := func(r *run.Run) ([]int32, error) { return insertAll(r, 0, checked) }
			if _, err := run.Construct(t.Context(), in, kernel); err != nil {
				t.Fatal(err)
			}
		}
	}
}

package cost_test

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

// blocked replaces about a third of the arcs, but none of the tour 0, 1, 2, ….
func blocked(costs testkit.Matrix, instead ...float64) testkit.Matrix {
	n, rng := len(costs), testkit.Rand(7)
	return testkit.Fill(n, func(from, to int) float64 {
		if to != (from+1)%n && rng.IntN(3) == 0 {
			return instead[rng.IntN(len(instead))]
		}
		return costs[from][to]
	})
}

// withDummies makes the first cities free to enter and leave, and the last two
// cities all but one place.
func withDummies(costs testkit.Matrix, dummies int) testkit.Matrix {
	return testkit.Fill(len(costs), func(from, to int) float64 {
		switch {
		case min(from, to) < dummies:
			return 0
		case min(from, to) == len(costs)-2:
			return 1e-13
		}
		return costs[from][to]
	})
}

func TestTheModelsOptimumIsTheTrueOne(t *testing.T) {
	const n = 7
	inf := math.Inf(1)
	for seed := range uint64(5) {
		whole := testkit.Asymmetric(n, seed)
		times := func(factor float64) testkit.Matrix { return whole.Map(func(c float64) float64 { return c * factor }) }
		instances := map[string]testkit.Matrix{
			"1e18 beside whole":    blocked(whole, 1e18),
			"1e18 beside 1e12":     blocked(whole.Map(func(c float64) float64 { return 1e12 + math.Floor(c/100) }), 1e18),
			"greatest beside tiny": blocked(times(1e-9), math.MaxFloat64),
			"huge and forbidden":   blocked(times(0.001), 1e30, inf),
			"huge beside negative": blocked(times(-0.1), 1e30),
			"near underflow":       times(1e-280),
			"near overflow":        times(1e303),
			"one dummy":            withDummies(whole, 1),
			"two dummies and huge": blocked(withDummies(whole, 2), 1e18),
		}
		for _, family := range testkit.Families() {
			instances[family.Name] = family.New(n, seed)
		}
		for name, in := range instances {
			m := models.ModelOf(t, in)
			best, _ := testkit.Optimum(in)
			least := m.Length(m.Import(best))
			wantForbidden, want := testkit.Measure(in, best)
			for order := range testkit.Tours(n) {
				if m.Length(m.Import(order)) > least {
					continue
				}
				if forbidden, sum := testkit.Measure(in, order); forbidden > wantForbidden || sum-want > 1e-13*math.Abs(want) {
					t.Errorf("%s, seed %d: the model likes %v of length %v as well as the optimum %v", name, seed, order, sum, want)
					break
				}
			}
		}
	}
}

func TestDummyCitiesDoNotMakeRealCostsLookHuge(t *testing.T) {
	for dummies := range 4 {
		in := withDummies(testkit.Distances(testkit.Points(40, 1)), dummies)
		m := models.ModelOf(t, in)
		if got, want := m.Real(float64(m.Cost(10, 20))), in.Cost(10, 20); math.Abs(got-want) > 1e-9 {
			t.Errorf("with %d dummies, the cost %v becomes %v", dummies, want, got)
		}
	}
}

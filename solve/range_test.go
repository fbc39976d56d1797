package solve_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/assign"
	"github.com/tsp/tsp/bound"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
)

// either returns costs that are symmetric or not.
func either(rng *rand.Rand, costs testkit.Matrix) testkit.Matrix {
	if rng.IntN(2) == 0 {
		return costs
	}
	return testkit.Fill(len(costs), func(from, to int) float64 { return costs[min(from, to)][max(from, to)] })
}

// tiered returns costs whose cheap arcs are a tree or a star, and whose others are multiples
// of up to three penalties, stand-ins and holes among them.
func tiered(rng *rand.Rand, n int) testkit.Matrix {
	all := []float64{1e6, 1e9, 1e12, 1e15, 1e18, 1e300, math.Inf(1)}
	tiers := []float64{all[rng.IntN(5)], all[rng.IntN(len(all))], all[rng.IntN(len(all))]}
	unit, least := []float64{1e-3, 1}[rng.IntN(2)], []int{1, 1, -4}[rng.IntN(3)]
	parent, star := make([]int, n), rng.IntN(3) == 0
	for city := 1; city < n && !star; city++ {
		parent[city] = rng.IntN(city)
	}
	return either(rng, testkit.Fill(n, func(from, to int) float64 {
		small := float64(least+rng.IntN(9)) * unit
		if parent[max(from, to)] == min(from, to) || rng.IntN(8) == 0 {
			return small
		}
		return float64(1+rng.IntN(9))*tiers[rng.IntN(len(tiers))] + small
	}))
}

// outlying returns points of which two are far from the rest.
func outlying(rng *rand.Rand, n int) tsp.Instance {
	points := testkit.Points(n, rng.Uint64())
	points[0][0] += math.Pow(10, float64(6+rng.IntN(9)))
	points[1][1] -= math.Pow(10, float64(6+rng.IntN(9)))
	return testkit.Must(instance.NewPoints(points))
}

// within reports whether a length exceeds the best by at most so many of its last bits.
func within(length, best, units float64) bool { return length <= best+units*math.Abs(best)*0x1p-52 }

func TestWideRangesAgainstEnumeration(t *testing.T) {
	bounded := 0
	for seed := range uint64(400) {
		rng := testkit.Rand(seed)
		n := 4 + rng.IntN(4)
		costs := tiered(rng, n)
		in := []tsp.Instance{costs, testkit.Must(instance.NewMatrix(costs)), costs, outlying(rng, n)}[seed%4]
		r := around(rng, in, rng.Perm(n), rng.IntN(3))
		best := r.enumerate()
		if math.IsInf(best, 1) {
			continue
		}
		for _, name := range []string{"auto", "held-karp"} {
			if res := r.solved(t, method(name)); !res.Optimal || !within(res.Length, best, 4) {
				t.Errorf("seed %d, %v by %s: got %+v, want %v", seed, r, name, res, best)
			}
		}
		// This neighbourhood holds every tour.
		if res := r.solved(t, method("balas-simonetti:k=11")); !within(res.Length, best, 256) {
			t.Errorf("seed %d, %v by balas-simonetti: got %v, want %v", seed, r, res.Length, best)
		}
		for _, name := range []string{"greedy", "gks,2opt", "lk:kicks=20", "rank-search"} {
			opts := method(name)
			opts.Bound = true
			res, err := r.run(t.Context(), t, opts)
			if errors.Is(err, tsp.ErrNoTour) {
				continue // a weak method may keep a forbidden arc
			}
			if res.Bounded {
				bounded++
			}
			if err != nil || res.Bounded && (res.Optimal && !within(res.Length, best, 4) || !res.Optimal && res.LowerBound > best) {
				t.Errorf("seed %d, %v by %s: got %+v and %v, but the optimum is %v", seed, r, name, res, err, best)
			}
		}
	}
	atLeast(t, bounded, 1200)
}

func TestAssignmentsOverWideRanges(t *testing.T) {
	checked := 0
	for seed := range uint64(300) {
		const n = 6
		costs, best := tiered(testkit.Rand(seed), n), math.Inf(1)
		for tour := range testkit.Tours(n + 1) {
			sum := 0.0
			for from, to := range tour[1:] {
				if sum += costs[from][to-1]; from == to-1 {
					sum = math.Inf(1)
				}
			}
			best = min(best, sum)
		}
		if math.IsInf(best, 1) {
			continue
		}
		checked++
		factor, low := testkit.Must(assign.CycleFactor(t.Context(), costs)), testkit.Must(bound.Assignment(t.Context(), costs))
		if !within(factor.Cost, best, 64) || low > best || best-low > 1e-11*max(math.Abs(best), 1e-3) {
			t.Errorf("seed %d: got the cost %v and the bound %v, want %v", seed, factor.Cost, low, best)
		}
		_, optimum := testkit.Optimum(costs)
		asymmetric := !testkit.Must(cost.Of(t.Context(), costs)).Symmetric
		if got := testkit.Must(bound.HeldKarp(t.Context(), costs)); got > optimum || asymmetric && got < low {
			t.Errorf("seed %d: got the Held-Karp bound %v, want about %v to %v", seed, got, best, optimum)
		}
	}
	atLeast(t, checked, 225)
}

func TestFifteenStopsAreAlwaysProven(t *testing.T) {
	compared := 0
	for seed := range uint64(120) {
		rng := testkit.Rand(seed)
		unit, order := []float64{1, 1e-3, 1e12, 1e15, 1e100, 1e300}[seed%6], rng.Perm(15)
		costs := either(rng, testkit.Fill(15, func(from, to int) float64 {
			if apart := (slices.Index(order, from) - slices.Index(order, to) + 15) % 15; apart != 1 && apart != 14 && rng.IntN(3) == 0 {
				return math.Inf(1)
			}
			return unit * float64(1+rng.IntN(1000))
		}))
		r := around(rng, costs, order, rng.IntN(20))
		res := r.solved(t, solve.Options{})
		other, err := r.run(t.Context(), t, method("eax,lk"))
		if err == nil {
			compared++
		} else if !errors.Is(err, tsp.ErrNoTour) {
			t.Fatal(err)
		}
		if !res.Optimal || err == nil && !within(res.Length, other.Length, 16) {
			t.Errorf("seed %d, %v: got %+v, and a search finds %v", seed, r, res, other.Length)
		}
	}
	atLeast(t, compared, 100)
}

// planted returns a ring of groups of six cities, and its optimum. One arc leads from each
// group's last city to the next one's first, and all others between groups are stand-ins. So
// the optimum joins the groups' best paths. In a group the cheap arcs are a tree.
func planted(rng *rand.Rand, groups int, penalty, standIn float64) (costs testkit.Matrix, optimum float64) {
	const size = 6
	n, symmetric := groups*size, rng.IntN(2) == 0
	costs = testkit.Fill(n, func(_, _ int) float64 { return standIn })
	set := func(from, to int, cost func() float64) {
		if costs[from][to], costs[to][from] = cost(), cost(); symmetric {
			costs[to][from] = costs[from][to]
		}
	}
	for first := 0; first < n; first += size {
		for city := first + 1; city < first+size; city++ {
			for other := first; other < city; other++ {
				set(city, other, func() float64 { return penalty * float64(1+8*rng.IntN(2)) })
			}
			set(city, first+rng.IntN(city-first), func() float64 { return 1e-3 * float64(1+rng.IntN(9)) })
		}
		last, next := first+size-1, (first+size)%n
		if costs[last][next] = 1e-3; symmetric {
			costs[next][last] = 1e-3
		}
		group := testkit.Fill(size, func(from, to int) float64 { return costs[first+from][first+to] })
		optimum += request{group, 0, size - 1, nil}.enumerate() + 1e-3
	}
	return costs, optimum
}

func TestSearchesWeighPenaltiesThatMustBePaid(t *testing.T) {
	for seed := range uint64(12) {
		rng, groups := testkit.Rand(seed), []int{5, 10, 20, 33}[seed%4]
		costs, optimum := planted(rng, groups, []float64{1e6, 1e9}[rng.IntN(2)], []float64{1e18, 1e300, math.Inf(1)}[seed%3])
		in := testkit.Must(instance.NewMatrix(costs))
		for _, name := range []string{"auto", "lk", "eax,lk"} {
			opts := method(name)
			opts.Initial = testkit.Identity(len(costs))
			if name == "auto" {
				opts.Initial = nil
			}
			// A heuristic may miss a small cost or two, but no penalty.
			if res := solved(t.Context(), t, in, opts); res.Length > optimum+0.01 {
				t.Errorf("seed %d, %d cities by %s: got %v, want %v", seed, len(costs), name, res.Length, optimum)
			}
		}
	}
}

func TestAFarStopDoesNotBlurAPath(t *testing.T) {
	const n = 3000
	inner := func(far float64) float64 {
		points := testkit.Points(n, 1)
		points[0][0] = far
		in := testkit.Must(instance.NewPoints(points))
		order := request{in, 1, 0, nil}.solved(t, method("greedy,2opt")).Order
		return request{in, 1, anywhere, nil}.length(order[:n-1])
	}
	if got, want := inner(1e13), inner(1e5); got > 1.02*want {
		t.Errorf("the near stops take %v, and %v if the last is less far", got, want)
	}
}

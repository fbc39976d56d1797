package vrp_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/testkit/fleets"
	"github.com/tsp/tsp/vrp"
)

// seeds returns how many random problems a test takes.
func seeds(n int) uint64 {
	if testing.Short() {
		n /= 8
	}
	return uint64(max(n, 1))
}

// keepsRules fails the test unless Check accepts a plan, and measures it as it is.
func keepsRules(t *testing.T, p *vrp.Problem, plan vrp.Plan) {
	t.Helper()
	measured, violations, err := vrp.Check(p, plan)
	if err != nil || len(violations) > 0 {
		t.Fatalf("the plan breaks %v, with the error %v", violations, err)
	}
	if measured.Optimal = plan.Optimal; !reflect.DeepEqual(measured, plan) {
		t.Fatalf("got %+v, which Check measures as %+v", plan, measured)
	}
}

func stopsOf(plan vrp.Plan) map[int][]int {
	stops := map[int][]int{}
	for _, r := range plan.Routes {
		stops[r.Vehicle] = r.Stops()
	}
	return stops
}

func TestSolveFindsTheOptimumOfFewStops(t *testing.T) {
	for stops, problems := range []int{20, 100, 200, 300, 400, 400, 120, 16, 3} {
		for seed := range seeds(problems) {
			p := fleets.Random(seed, stops)
			want, possible := fleets.Enumerate(p)
			got, err := vrp.Solve(t.Context(), p, vrp.Options{})
			if !possible {
				if !errors.Is(err, tsp.ErrNoTour) {
					t.Errorf("%d stops, seed %d: got %v and the error %v, though no plan keeps the rules", stops, seed, stopsOf(got), err)
				}
				continue
			}
			if err != nil {
				t.Errorf("%d stops, seed %d: %v", stops, seed, err)
				continue
			}
			if keepsRules(t, p, got); aims.Better(p, want, got) || !got.Optimal {
				t.Errorf("%d stops, seed %d: got %v at %v, optimal %v; want %v at %v", stops, seed, stopsOf(got), got.Cost, got.Optimal, stopsOf(want), want.Cost)
			}
		}
	}
}

// The search adds one stop at a time, so it can miss a route none of whose parts keeps the rules.
func TestSearchFindsMostOptimaOfFewStops(t *testing.T) {
	tried, found := 0, 0
	for seed := range seeds(400) {
		p := fleets.Random(seed, 7)
		want, err := vrp.Solve(t.Context(), p, vrp.Options{})
		if err != nil {
			continue
		}
		tried++
		got, err := vrp.SolveBySearch(t.Context(), p, vrp.Options{Seed: seed})
		if err != nil {
			t.Logf("seed %d: %v", seed, err)
			continue
		}
		if keepsRules(t, p, got); aims.Better(p, got, want) {
			t.Errorf("seed %d: the search's %v beats the optimum %v", seed, stopsOf(got), stopsOf(want))
		} else if aims.Better(p, want, got) {
			t.Logf("seed %d: got %v at %v; want %v at %v", seed, stopsOf(got), got.Cost, stopsOf(want), want.Cost)
			continue
		}
		found++
	}
	if tried < int(seeds(400))/2 || found < tried*9/10 {
		t.Errorf("the search found %d of %d optima", found, tried)
	}
}

func TestSolveKeepsEveryRule(t *testing.T) {
	solved := 0
	for seed := range seeds(80) {
		p := fleets.Random(seed, 9+int(seed%30))
		plan, err := vrp.Solve(t.Context(), p, vrp.Options{Seed: seed, Workers: 1 + int(seed%3)})
		if err != nil {
			// Only driven stops can rule out every plan.
			for v := range p.Vehicles {
				p.Vehicles[v].Driven = nil
			}
			if plan, err = vrp.Solve(t.Context(), p, vrp.Options{Seed: seed}); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		keepsRules(t, p, plan)
		solved += len(plan.Routes)
		again, err := vrp.Solve(t.Context(), p, vrp.Options{Seed: seed + 1, Initial: plan})
		if err != nil || aims.Better(p, plan, again) {
			t.Errorf("seed %d: from a plan at %v got one at %v, with the error %v", seed, plan.Cost, again.Cost, err)
		}
	}
	if solved < int(seeds(80)) {
		t.Errorf("the plans have only %d routes", solved)
	}
}

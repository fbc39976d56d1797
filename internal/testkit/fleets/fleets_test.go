package fleets

import (
	"reflect"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/vrp"
)

func TestRandomIsValidAndRepeatable(t *testing.T) {
	for seed := range uint64(500) {
		p := Random(seed, int(seed%10))
		if err := p.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !reflect.DeepEqual(p, Random(seed, int(seed%10))) {
			t.Fatalf("seed %d gives two problems", seed)
		}
	}
}

// allPlans puts each stop from the given one on nowhere, or at any position of any route.
func allPlans(routes [][]int, stop, stops int, visit func()) {
	if stop == stops {
		visit()
		return
	}
	allPlans(routes, stop+1, stops, visit)
	for v, old := range routes {
		for i := range len(old) + 1 {
			routes[v] = slices.Insert(slices.Clone(old), i, stop)
			allPlans(routes, stop+1, stops, visit)
		}
		routes[v] = old
	}
}

func TestEnumerateAgreesWithCheckingEveryPlan(t *testing.T) {
	for seed := range uint64(300) {
		p := Random(seed, int(seed%5))
		var want vrp.Plan
		found, servable := false, make([]bool, len(p.Stops))
		routes := make([][]int, len(p.Vehicles))
		allPlans(routes, 0, len(p.Stops), func() {
			plan, violations, err := vrp.Check(p, vrp.NewPlan(routes))
			if err != nil {
				t.Fatal(err)
			}
			if len(violations) > 0 {
				return
			}
			for _, stop := range slices.Concat(routes...) {
				servable[stop] = true
			}
			if !found || aims.Better(p, plan, want) {
				want, found = plan, true
			}
		})
		if got, ok := Enumerate(p); ok != found || aims.Better(p, got, want) || aims.Better(p, want, got) {
			t.Errorf("seed %d: got %+v, %v; want %+v, %v", seed, aims.Of(p, got), ok, aims.Of(p, want), found)
		}
		if got := Servable(p); !slices.Equal(got, servable) {
			t.Errorf("seed %d: servable are %v, want %v", seed, got, servable)
		}
	}
}

func TestBetterRanksTheAimsInOrder(t *testing.T) {
	p := &vrp.Problem{Stops: []vrp.Stop{{Priority: 1, Prize: 1}, {}, {}, {Prize: 1}}, Balance: true}
	plan := func(longest, cost float64, unserved ...int) vrp.Plan {
		plan := vrp.Plan{Routes: []vrp.Route{{Duration: longest}}, Cost: cost}
		for _, stop := range unserved {
			plan.Unserved = append(plan.Unserved, vrp.Unserved{Stop: stop})
		}
		return plan
	}
	ranked := []vrp.Plan{plan(5, 8, 3), plan(5, 9), plan(6, 7), plan(4, 6, 1), plan(3, 5, 1, 2), plan(2, 4, 0)}
	for i, a := range ranked {
		for j, b := range ranked {
			if aims.Better(p, a, b) != (i < j) {
				t.Errorf("aims.Better(%d, %d) is %v", i, j, i >= j)
			}
		}
	}
	if aims.Better(p, plan(5, 8), plan(5+1e-12, 8+1e-12)) {
		t.Error("rounding decides")
	}
}

func BenchmarkEnumerate(b *testing.B) {
	for name, stops := range map[string]int{"6": 6, "8": 8} {
		b.Run(name, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				Enumerate(Random(seed, stops))
			}
		})
	}
}

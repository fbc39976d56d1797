package solve_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
)

func TestHolesAreAvoidedWithoutTime(t *testing.T) {
	const n = 40
	checked := 0
	for seed := range uint64(300) {
		in, err := instance.NewMatrix(testkit.Asymmetric(n, seed).Map(func(cost float64) float64 {
			if cost > 970 {
				return math.Inf(1)
			}
			return cost
		}))
		if err != nil {
			t.Fatal(err)
		}
		end, locked := []int{3, 9, instance.Anywhere}[seed%3], instance.Leg{From: 5, To: 6}
		if math.IsInf(in.Cost(locked.From, locked.To), 1) {
			continue
		}
		res, err := solve.Path(t.Context(), in, 3, end, solve.Options{TimeLimit: time.Nanosecond, Locked: []instance.Leg{locked}})
		if checked++; err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		at := slices.Index(res.Order, locked.From)
		if res.Order[0] != 3 || end == 9 && res.Order[n-1] != end || res.Order[(at+1)%n] != locked.To {
			t.Fatalf("seed %d: %v breaks an end or the lock", seed, res.Order)
		}
	}
	atLeast(t, checked, 250)
}

func TestRoughRouteFollowsNearestNeighbors(t *testing.T) {
	costs := testkit.Distances(testkit.Points(80, 1))
	want := testkit.Must(construct.Nearest{}.Construct(t.Context(), costs))
	res := solved(t.Context(), t, testkit.Must(instance.NewMatrix(costs)), solve.Options{TimeLimit: time.Nanosecond})
	if !slices.Equal(res.Order, want) {
		t.Errorf("got %v, want %v", res.Order, want)
	}
}

func TestLateRouteOfALargeTable(t *testing.T) {
	const n = 1100
	for _, f := range []func(float64) float64{math.Round, math.Abs} {
		in := testkit.Must(instance.NewMatrix(testkit.Distances(testkit.Points(n, 1)).Map(f)))
		nearest := tsp.Length(in, testkit.Must(construct.Nearest{}.Construct(t.Context(), in)))
		for _, method := range []solve.Pipeline{{}, testkit.Must(solve.Parse("lk"))} {
			res, err := solve.Path(t.Context(), in, 900, 3, solve.Options{TimeLimit: time.Nanosecond, Method: method})
			if err != nil || tsp.Validate(in, res.Order) != nil || res.Order[0] != 900 || res.Order[n-1] != 3 || res.Length > 2*nearest {
				t.Errorf("%v: length %v beside %v, error %v", method, res.Length, nearest, err)
			}
		}
	}
}

package solve_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
)

// An initial route takes the place of a constructor, so "greedy" only completes it.
func TestANewStopGoesWhereItAddsLeast(t *testing.T) {
	for seed := range uint64(40) {
		for _, in := range kinds(60, seed) {
			rng := testkit.Rand(seed)
			old := request{in, anywhere, anywhere, nil}.solved(t, method("greedy")).Order
			at := rng.IntN(len(old))
			stop := old[at]
			old = slices.Delete(old, at, at+1)
			r, best := around(rng, in, old, int(seed)), math.Inf(1)
			for at := range len(old) + 1 {
				if order := slices.Insert(slices.Clone(old), at, stop); r.keeps(order) {
					best = min(best, r.length(order))
				}
			}
			opts := method("greedy")
			opts.Initial = old
			if res := r.solved(t, opts); !near(res.Length, best) {
				t.Fatalf("%T, %v: got %v, want %v", in, r, res.Length, best)
			}
		}
	}
}

func TestOldStopsKeepTheirOrderUntilTheSearch(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(500, 1)))
	greedy := solved(t.Context(), t, in, method("greedy"))
	isNew := func(stop int) bool { return stop >= 100 }
	old := slices.DeleteFunc(slices.Clone(greedy.Order), isNew)

	opts := method("greedy")
	opts.Initial = old
	completed := solved(t.Context(), t, in, opts)
	if kept := slices.DeleteFunc(slices.Clone(completed.Order), isNew); !slices.Equal(kept, old) || completed.Length > 1.1*greedy.Length {
		t.Errorf("got %v with the old stops as %v, want about %v and %v", completed.Length, kept, greedy.Length, old)
	}
	opts = method("oropt")
	opts.Initial = old
	if res := solved(t.Context(), t, in, opts); res.Length >= completed.Length || res.Order[0] != old[0] {
		t.Errorf("the search went from %v to %v, and begins at %d", completed.Length, res.Length, res.Order[0])
	}
}

func TestInitialGivesWayToEndsAndLocks(t *testing.T) {
	r := request{testkit.Asymmetric(7, 1), 3, 1, []instance.Leg{{From: 6, To: 2}}}
	opts := method("greedy")
	opts.Initial = tsp.Order{0, 1, 2, 3, 4, 5, 6}
	if res, want := r.solved(t, opts), (tsp.Order{3, 0, 6, 2, 4, 5, 1}); !slices.Equal(res.Order, want) {
		t.Errorf("got %v, want %v", res.Order, want)
	}
}

// The deadline has passed before the search begins, so no result depends on the clock.
func TestAPoorInitialDoesNoHarmWithoutTime(t *testing.T) {
	const n = 400
	for _, in := range kinds(n, 1) {
		if _, foreign := in.(testkit.Matrix); foreign {
			continue
		}
		for _, end := range []int{0, 7, anywhere} {
			r, opts := request{in, 0, end, nil}, solve.Options{TimeLimit: time.Nanosecond}
			without := r.solved(t, opts)
			for _, stops := range []int{n / 2, n} {
				opts.Initial = testkit.Identity(stops)
				if res := r.solved(t, opts); res.Length > without.Length {
					t.Errorf("%T, %v: got %v from %d stops, and %v from none", in, r, res.Length, stops, without.Length)
				}
			}
			good := r.solved(t, solve.Options{})
			opts.Initial = good.Order
			if res := r.solved(t, opts); res.Length > good.Length {
				t.Errorf("%T, %v: got %v from a route of %v", in, r, res.Length, good.Length)
			}
		}
	}
}

func TestTheDefaultStartsFromTheBetterRoute(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(2000, 1)))
	greedy := solved(t.Context(), t, in, method("greedy"))
	first := 0.0
	ctx := tsp.WithObserver(t.Context(), func(p tsp.Progress) { first = max(first, p.Length) })
	solved(ctx, t, in, solve.Options{Initial: testkit.Identity(2000), Target: greedy.Length})
	if !near(first, greedy.Length) {
		t.Errorf("the search began at %v, want %v", first, greedy.Length)
	}
}

func TestALimitThatEndsTheSetUpStillGivesARoute(t *testing.T) {
	in := testkit.Asymmetric(400, 1)
	for i := range 200 {
		opts := solve.Options{TimeLimit: time.Duration(1+i) * time.Microsecond, Initial: testkit.Identity(i % 3 * 200)}
		solved(t.Context(), t, in, opts)
	}
}

// Inserting all these stops takes millions of look-ups. Those that are left over keep their order.
func TestInsertionIntoAMatrixEndsWithTheTime(t *testing.T) {
	const n = 2500
	in := testkit.Must(instance.NewMatrixFunc(n, func(from, to int) float64 { return float64((from*7919 + to*104729) % 1009) }))
	opts := method("greedy")
	opts.Initial, opts.TimeLimit = tsp.Order{0, 1}, time.Nanosecond
	if res := solved(t.Context(), t, in, opts); !slices.IsSorted(res.Order[n-100:]) {
		t.Error("the insertion ran to its end")
	}
}

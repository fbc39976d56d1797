package solve_test

import (
	"context"
	"errors"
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

// solved runs Tour, and checks the result against the instance.
func solved(ctx context.Context, t *testing.T, in tsp.Instance, opts solve.Options) solve.Result {
	t.Helper()
	res, err := solve.Tour(ctx, in, opts)
	if err != nil {
		t.Fatal(err)
	}
	if err := tsp.Validate(in, res.Order); err != nil {
		t.Fatal(err)
	}
	if forbidden, sum := testkit.Measure(in, res.Order); forbidden > 0 || !near(sum, res.Length) {
		t.Fatalf("length %v, but the tour has %d forbidden arcs and a sum of %v", res.Length, forbidden, sum)
	}
	return res
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) }

func TestSmallInstancesAgainstEnumeration(t *testing.T) {
	for _, family := range testkit.Families() {
		t.Run(family.Name, func(t *testing.T) {
			for n := range 8 {
				in := family.New(n, uint64(n))
				_, best := testkit.Optimum(in)
				if math.IsInf(best, 1) {
					if _, err := solve.Tour(t.Context(), in, solve.Options{}); !errors.Is(err, tsp.ErrNoTour) {
						t.Errorf("%d cities without a tour: got %v", n, err)
					}
					continue
				}
				if res := solved(t.Context(), t, in, solve.Options{}); !near(res.Length, best) || !res.Optimal {
					t.Errorf("%d cities: got %+v, the optimum is %v", n, res, best)
				}
			}
		})
	}
}

func TestOptimalOnlyInTheBetterDirection(t *testing.T) {
	in := testkit.Matrix{{0, 1, 5}, {5, 0, 1}, {1, 5, 0}}
	for _, initial := range []tsp.Order{{0, 1, 2}, {0, 2, 1}} {
		res := solved(t.Context(), t, in, solve.Options{Initial: initial, Method: testkit.Must(solve.Parse("random"))})
		if !slices.Equal(res.Order, initial) || res.Optimal != (res.Length == 3) {
			t.Errorf("from %v: got %+v", initial, res)
		}
	}
}

func TestBadOptions(t *testing.T) {
	in := testkit.Symmetric(5, 1)
	for name, c := range map[string]struct {
		in   tsp.Instance
		opts solve.Options
		want error
	}{
		"nil instance":     {nil, solve.Options{}, tsp.ErrInvalidInstance},
		"NaN cost":         {testkit.Matrix{{0, math.NaN()}, {1, 0}}, solve.Options{}, tsp.ErrInvalidInstance},
		"NaN and no time":  {testkit.Matrix{{0, math.NaN()}, {1, 0}}, solve.Options{TimeLimit: 1}, tsp.ErrInvalidInstance},
		"overflow":         {in.Map(func(float64) float64 { return math.MaxFloat64 }), solve.Options{}, tsp.ErrTooLarge},
		"negative time":    {in, solve.Options{TimeLimit: -1}, tsp.ErrInvalidParameter},
		"negative workers": {in, solve.Options{Workers: -1}, tsp.ErrInvalidParameter},
		"NaN target":       {in, solve.Options{Target: math.NaN()}, tsp.ErrInvalidParameter},
		"long initial":     {in, solve.Options{Initial: tsp.Order{0, 1, 2, 3, 4, 5}}, tsp.ErrInvalidTour},
		"unknown city":     {in, solve.Options{Initial: tsp.Order{0, 5}}, tsp.ErrInvalidTour},
		"repeated city":    {in, solve.Options{Initial: tsp.Order{0, 1, 2, 3, 3}}, tsp.ErrInvalidTour},
		"start too high":   {in, solve.Options{Method: testkit.Must(solve.Parse("nearest:start=5"))}, tsp.ErrInvalidParameter},
	} {
		if _, err := solve.Tour(t.Context(), c.in, c.opts); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestInitial(t *testing.T) {
	in, initial := testkit.Asymmetric(30, 1), testkit.Tour(30, 2)
	kept := slices.Clone(initial)
	res := solved(t.Context(), t, in, solve.Options{Initial: initial})
	if res.Length >= tsp.Length(in, kept) || res.Order[0] != kept[0] || !slices.Equal(initial, kept) {
		t.Errorf("from %v: got %+v", kept, res)
	}
	solved(t.Context(), t, in, solve.Options{Initial: tsp.Order(nil)})
}

func TestTargetStopsAtTheFirstTourThatMeetsIt(t *testing.T) {
	base := testkit.Symmetric(40, 3)
	first := testkit.Must(construct.Random{}.Construct(t.Context(), base))
	// Each shift moves the length of every tour alike.
	for _, target := range []float64{400, -400, math.SmallestNonzeroFloat64} {
		shift := (math.Round(target) - tsp.Length(base, first)) / 40
		in := base.Map(func(c float64) float64 { return math.Floor(c + shift) })
		opts := solve.Options{Method: testkit.Must(solve.Parse("random,2opt")), Target: target}
		if res := solved(t.Context(), t, in, opts); !slices.Equal(res.Order, first) {
			t.Errorf("target %v: went on from %v to %v", target, tsp.Length(in, first), res.Length)
		}
		opts.Target = 0
		if res := solved(t.Context(), t, in, opts); res.Length >= tsp.Length(in, first) {
			t.Errorf("no target: stopped at %v", res.Length)
		}
	}
}

func TestATourMeetsItsOwnLengthFromAnyCity(t *testing.T) {
	in, order := testkit.Distances(testkit.Points(40, 1)), testkit.Tour(40, 1)
	for at := range order {
		initial := slices.Concat(order[at:], order[:at])
		if res := solved(t.Context(), t, in, solve.Options{Initial: initial, Target: tsp.Length(in, order)}); !slices.Equal(res.Order, initial) {
			t.Fatalf("from position %d: went on to %v", at, res.Length)
		}
	}
}

func TestTargetEndsAnOpenSearch(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Grid(144, 1)))
	if res := solved(t.Context(), t, in, solve.Options{TimeLimit: time.Hour, Target: 1440}); res.Length != 1440 {
		t.Errorf("got %v, want 1440", res.Length)
	}
}

func TestTimeLimitIsSpent(t *testing.T) {
	const limit = 50 * time.Millisecond
	in := testkit.Must(instance.NewPoints(testkit.Points(300, 1)))
	for _, text := range []string{"auto", "lk", "greedy,lk,lk"} {
		began := time.Now()
		solved(t.Context(), t, in, solve.Options{TimeLimit: limit, Method: testkit.Must(solve.Parse(text))})
		if elapsed := time.Since(began); elapsed < limit {
			t.Errorf("%s gave up after %v", text, elapsed)
		}
	}
}

// Each of these would run for an hour if it took the limit for its own.
func TestTimeLimitGoesOnlyToAnOpenLastStage(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(20, 1)))
	for _, text := range []string{"greedy", "lk,2opt", "auto,oropt", "lk:timelimit=1ms", "lk:kicks=5"} {
		solved(t.Context(), t, in, solve.Options{TimeLimit: time.Hour, Method: testkit.Must(solve.Parse(text))})
	}
	solved(t.Context(), t, testkit.Asymmetric(3, 1), solve.Options{TimeLimit: time.Hour})

	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	solved(ctx, t, in, solve.Options{})
}

func TestExpiredLimitStillGivesATour(t *testing.T) {
	points := testkit.Points(300, 1)
	own := testkit.Distances(points)
	rough := tsp.Length(own, testkit.Tour(300, 1)) / 4
	for _, in := range []tsp.Instance{testkit.Must(instance.NewPoints(points)), testkit.Must(instance.NewMatrix(own))} {
		if res := solved(t.Context(), t, in, solve.Options{TimeLimit: 1}); res.Length > rough {
			t.Errorf("%T: got %v, want under %v", in, res.Length, rough)
		}
	}
	for n := range 5 {
		solved(t.Context(), t, testkit.Asymmetric(n, 1), solve.Options{TimeLimit: 1})
	}
	// A look at every one of these costs would not end.
	huge := testkit.Must(instance.NewFunc(300_000, func(from, to int) float64 { return float64(from ^ to) }))
	solved(t.Context(), t, huge, solve.Options{TimeLimit: time.Millisecond})
}

func TestEndedContext(t *testing.T) {
	in, initial := testkit.Symmetric(20, 1), testkit.Tour(20, 1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solve.Tour(ctx, in, solve.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("without a tour: got %v", err)
	}
	if res := solved(ctx, t, in, solve.Options{Initial: initial}); !slices.Equal(res.Order, initial) {
		t.Errorf("got %v, want the initial tour", res.Order)
	}

	ctx, cancel = context.WithCancel(t.Context())
	defer cancel()
	solved(tsp.WithObserver(ctx, func(tsp.Progress) { cancel() }), t, in, solve.Options{TimeLimit: time.Hour})
}

func TestObserverHearsTheResultLast(t *testing.T) {
	for _, limit := range []time.Duration{0, 1} {
		var lengths []float64
		ctx := tsp.WithObserver(t.Context(), func(p tsp.Progress) { lengths = append(lengths, p.Length) })
		res := solved(ctx, t, testkit.Distances(testkit.Points(60, 1)), solve.Options{TimeLimit: limit})
		slices.Reverse(lengths)
		if len(lengths) == 0 || !near(lengths[0], res.Length) || !slices.IsSorted(lengths) {
			t.Errorf("limit %v: heard %v, last first, and got %v", limit, lengths, res.Length)
		}
	}
}

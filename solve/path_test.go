package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/solve"
)

const anywhere = instance.Anywhere

// A request is a call of Path, with a plain reading of what it asks for.
type request struct {
	in         tsp.Instance
	start, end int
	locked     []instance.Leg
}

func (r request) String() string {
	return fmt.Sprintf("%d cities from %d to %d with %v", r.in.Len(), r.start, r.end, r.locked)
}

func (r request) closed() bool { return r.start == r.end && r.start != anywhere }

func (r request) keeps(order tsp.Order) bool {
	n := len(order)
	if r.start != anywhere && order[0] != r.start || r.end != anywhere && !r.closed() && order[n-1] != r.end {
		return false
	}
	follows := func(a, b int) bool {
		at := slices.Index(order, a) + 1
		return (at < n || r.closed()) && order[at%n] == b
	}
	return !slices.ContainsFunc(r.locked, func(leg instance.Leg) bool {
		return !follows(leg.From, leg.To) && (!leg.EitherWay || !follows(leg.To, leg.From))
	})
}

func (r request) length(order tsp.Order) (sum float64) {
	if r.closed() {
		return tsp.Length(r.in, order)
	}
	for i := 1; i < len(order); i++ {
		sum += r.in.Cost(order[i-1], order[i])
	}
	return sum
}

// enumerate returns the least length, or NaN if no order keeps the ends and locks.
func (r request) enumerate() float64 {
	best, order := math.NaN(), make(tsp.Order, r.in.Len())
	for tour := range testkit.Tours(len(order) + 1) {
		for i := range order {
			order[i] = tour[i+1] - 1
		}
		if r.keeps(order) && (math.IsNaN(best) || r.length(order) < best) {
			best = r.length(order)
		}
	}
	return best
}

// run calls Path, and checks its result and all that an observer hears.
func (r request) run(ctx context.Context, t *testing.T, opts solve.Options) (solve.Result, error) {
	t.Helper()
	heard := math.NaN()
	ctx = tsp.WithObserver(ctx, func(p tsp.Progress) {
		if tsp.Validate(r.in, p.Order) != nil || !r.keeps(p.Order) || p.Length != r.length(p.Order) || p.Length >= heard {
			t.Errorf("%v by %v: heard %+v after %v", r, opts.Method, p, heard)
		}
		heard = p.Length
	})
	opts.Locked = r.locked
	res, err := solve.Path(ctx, r.in, r.start, r.end, opts)
	if err == nil && (tsp.Validate(r.in, res.Order) != nil || !r.keeps(res.Order) ||
		res.Open == r.closed() || res.Length != r.length(res.Order) || !near(heard, res.Length)) {
		t.Fatalf("%v by %v: got %+v, and last heard %v", r, opts.Method, res, heard)
	}
	return res, err
}

func (r request) solved(t *testing.T, opts solve.Options) solve.Result {
	t.Helper()
	res, err := r.run(t.Context(), t, opts)
	if err != nil {
		t.Fatalf("%v by %v: %v", r, opts.Method, err)
	}
	return res
}

// around draws ends and about so many locks that a given order keeps.
func around(rng *rand.Rand, in tsp.Instance, order tsp.Order, locks int) request {
	r, n := request{in: in, start: anywhere, end: anywhere}, len(order)
	if n == 0 {
		return r
	}
	ends := [][2]int{{anywhere, anywhere}, {order[0], anywhere}, {anywhere, order[n-1]}, {order[0], order[n-1]}, {order[0], order[0]}}
	pick := ends[rng.IntN(len(ends))]
	r.start, r.end = pick[0], pick[1]
	for range locks {
		if at := rng.IntN(n); n > 1 && (at < n-1 || r.closed()) {
			leg := instance.Leg{From: order[at], To: order[(at+1)%n], EitherWay: rng.IntN(2) == 0}
			if leg.EitherWay && rng.IntN(2) == 0 {
				leg.From, leg.To = leg.To, leg.From
			}
			r.locked = append(r.locked, leg)
		}
	}
	return r
}

func method(text string) solve.Options { return solve.Options{Method: testkit.Must(solve.Parse(text))} }

func TestPathsAgainstEnumeration(t *testing.T) {
	methods := []string{"auto", "random", "greedy", "nearest,2opt", "cop,oropt", "random-insertion,lk:kicks=20"}
	for _, family := range testkit.Families() {
		for seed := range uint64(48) {
			rng, n := testkit.Rand(seed), int(seed%8)
			r := around(rng, family.New(n, seed), rng.Perm(n), rng.IntN(4))
			best := r.enumerate()
			for _, text := range methods {
				res, err := r.run(t.Context(), t, method(text))
				var noTour *solve.NoTourError
				switch exact := text == "auto"; {
				case errors.As(err, &noTour):
					if noTour.Proven != math.IsInf(best, 1) || exact && !noTour.Proven {
						t.Errorf("%s, %v by %s: got %v, the best is %v", family.Name, r, text, err, best)
					}
				case err != nil:
					t.Fatalf("%s, %v by %s: %v", family.Name, r, text, err)
				case (exact || res.Optimal) && !near(res.Length, best), exact && n <= 3 && !res.Optimal:
					t.Errorf("%s, %v by %s: got %+v, the best is %v", family.Name, r, text, res, best)
				}
			}
		}
	}
}

func TestLocksAreRefusedExactlyWhenNoOrderKeepsThem(t *testing.T) {
	refused := 0
	for seed := range uint64(3000) {
		rng, n := testkit.Rand(seed), 2+int(seed%4)
		r := request{in: testkit.Symmetric(n, seed), start: rng.IntN(n+1) - 1, end: rng.IntN(n+1) - 1}
		for range rng.IntN(n + 2) {
			pair := rng.Perm(n)
			r.locked = append(r.locked, instance.Leg{From: pair[0], To: pair[1], EitherWay: rng.IntN(2) == 0})
		}
		_, err := r.run(t.Context(), t, method("random"))
		if err != nil {
			refused++
		}
		if possible := !math.IsNaN(r.enumerate()); possible && err != nil || !possible && !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Fatalf("%v: got %v", r, err)
		}
	}
	if refused < 500 || refused > 2500 {
		t.Errorf("%d of 3000 were refused, want many of each kind", refused)
	}
}

func TestConflictMessages(t *testing.T) {
	in := testkit.Symmetric(6, 1)
	legs := func(cities ...int) (list []instance.Leg) {
		for pair := range slices.Chunk(cities, 2) {
			list = append(list, instance.Leg{From: pair[0], To: pair[1]})
		}
		return list
	}
	for want, r := range map[string]request{
		"the start is city 6, but there are 6 cities":         {in, 6, 0, nil},
		"the end is city -2":                                  {in, 0, -2, nil},
		"locked leg 1 joins cities 2 and 9":                   {in, 0, 0, legs(0, 1, 2, 9)},
		"joins city 2 to itself":                              {in, 0, 0, legs(2, 2)},
		"city 1 is locked to three cities: 0, 2 and 3":        {in, 0, 0, legs(0, 1, 1, 2, 1, 3)},
		"city 0 is an end of the path":                        {in, 0, 5, legs(1, 0, 0, 2)},
		"start at city 0 and the locked leg from city 1 to 0": {in, 0, anywhere, legs(1, 0)},
		"close a loop of only 3 of the 6 cities":              {in, 0, 0, legs(1, 2, 2, 3, 3, 1)},
		"to the end past only 3 of the 6 cities":              {in, 0, 2, legs(0, 1, 1, 2)},
	} {
		if _, err := r.run(t.Context(), t, solve.Options{}); !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// kinds returns an instance for each way in which a model gets its costs.
func kinds(n int, seed uint64) []tsp.Instance {
	return []tsp.Instance{
		testkit.Must(instance.NewPoints(testkit.Points(n, seed))), testkit.Must(instance.NewPoints(testkit.Duplicates(n, seed))),
		testkit.Must(instance.NewMatrix(testkit.Asymmetric(n, seed))), testkit.Distances(testkit.Points(n, seed)),
	}
}

func TestEveryStageKeepsEndsAndLocks(t *testing.T) {
	for i, stage := range solve.Stages() {
		for j, in := range kinds(11, uint64(i)) {
			rng := testkit.Rand(uint64(4*i + j))
			around(rng, in, rng.Perm(11), j).solved(t, method(stage.Name))
		}
	}
}

func TestExpiredLimitKeepsEndsAndLocks(t *testing.T) {
	for seed := range uint64(20) {
		for _, in := range kinds(40, seed) {
			rng := testkit.Rand(seed)
			r := around(rng, in, rng.Perm(40), int(seed))
			r.solved(t, solve.Options{TimeLimit: 1})
			r.solved(t, solve.Options{TimeLimit: 1, Initial: tsp.Order(rng.Perm(40)[:2*seed])})
		}
	}
}

func TestTourWithLocks(t *testing.T) {
	in, locked := testkit.Symmetric(7, 1), []instance.Leg{{From: 2, To: 5}, {From: 6, To: 1}}
	r := request{in, 0, 0, locked}
	res := solved(t.Context(), t, in, solve.Options{Locked: locked})
	if res.Open || !r.keeps(res.Order) || res.Length != r.enumerate() {
		t.Errorf("got %+v, the best is %v", res, r.enumerate())
	}
}

// The best tour of a grid has only edges of 10, and so has the best path.
func TestPathTargetEndsAnOpenSearch(t *testing.T) {
	points := testkit.Grid(144, 1)
	corner, beside := slices.Index(points, [2]float64{0, 0}), slices.Index(points, [2]float64{0, 10})
	in := testkit.Must(instance.NewPoints(points))
	for _, r := range []request{{in, corner, beside, nil}, {in, corner, anywhere, nil}, {in, anywhere, anywhere, nil}} {
		if res := r.solved(t, solve.Options{TimeLimit: time.Hour, Target: 1430}); res.Length != 1430 {
			t.Errorf("%v: got %v, want 1430", r, res.Length)
		}
	}
}

func TestLinKernighanKeepsLocksFromARandomStart(t *testing.T) {
	for seed := range uint64(8) {
		rng := testkit.Rand(seed)
		for _, in := range kinds(150, seed) {
			r := around(rng, in, rng.Perm(150), 40)
			path := testkit.Must(instance.NewPath(t.Context(), in, r.start, r.end, r.locked...))
			tour := testkit.Must(localsearch.LinKernighan{Kicks: 20}.Improve(t.Context(), path, testkit.Tour(path.Len(), seed)))
			if math.IsInf(tsp.Length(path, tour), 1) {
				t.Errorf("%T, %v: a forbidden arc remains", in, r)
			}
		}
	}
}

package solve_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

func exactLength(t *testing.T, in tsp.Instance) float64 {
	t.Helper()
	tour, err := dp.HeldKarp{}.Construct(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	return tsp.Length(in, tour)
}

// atLeast fails a test that has passed over too many of its cases.
func atLeast(t *testing.T, checked, want int) {
	t.Helper()
	if checked < want {
		t.Errorf("checked %d cases, want %d or more", checked, want)
	}
}

// Sixteen cities are just too many for the default method to use the dynamic program.
func TestDefaultFindsSmallOptima(t *testing.T) {
	checked := 0
	for _, family := range testkit.Families() {
		in := family.New(16, 1)
		if best := exactLength(t, in); !math.IsInf(best, 1) {
			checked++
			if res := solved(t.Context(), t, in, solve.Options{}); !near(res.Length, best) {
				t.Errorf("%s: length %v, the optimum is %v", family.Name, res.Length, best)
			}
		}
	}
	atLeast(t, checked, len(testkit.Families())*3/4)
}

func TestDefaultReachesPublishedOptima(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for file, optimum := range map[string]float64{"tsp/a280.tsp": 2579, "tsp/gr202.tsp": 40160, "atsp/ftv170.atsp": 2755, "atsp/rbg323.atsp": 1326} {
		p, err := tspio.ReadFile(testkit.TSPLIB(t, file))
		if err != nil {
			t.Fatal(err)
		}
		if res := solved(t.Context(), t, p.Instance, solve.Options{}); res.Length < optimum || res.Length > 1.004*optimum {
			t.Errorf("%s: length %v, the optimum is %v", file, res.Length, optimum)
		}
		if res := solved(t.Context(), t, p.Instance, solve.Options{TimeLimit: time.Minute, Target: optimum}); res.Length != optimum {
			t.Errorf("%s with time: length %v, the optimum is %v", file, res.Length, optimum)
		}
	}
}

// hidden returns asymmetric costs among which one tour costs nothing.
func hidden(n int) tsp.Instance {
	in, tour := testkit.Asymmetric(n, 1), testkit.Tour(n, 1)
	for i, from := range tour {
		in[from][tour[(i+1)%n]] = 0
	}
	return in
}

func TestProofWithTooManyCitiesForEAX(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	if res := solved(t.Context(), t, hidden(2100), solve.Options{}); !res.Optimal || res.Length != 0 {
		t.Errorf("length %v, optimal %v", res.Length, res.Optimal)
	}
}

// Each of these would take the hour if nothing proved its tour.
func TestProofEndsTheSearch(t *testing.T) {
	grid := testkit.Distances(testkit.Grid(36, 1)).Map(math.Round)
	small := testkit.Distances(testkit.Points(17, 1))
	for name, c := range map[string]struct {
		in      tsp.Instance
		optimum float64
	}{
		"the assignment bound, small": {hidden(40), 0},
		"the assignment bound, large": {hidden(300), 0},
		"branch and cut, whole costs": {grid, 360},
		"branch and cut, fractions":   {small, exactLength(t, small)},
	} {
		if res := solved(t.Context(), t, c.in, solve.Options{TimeLimit: time.Hour}); !res.Optimal || !near(res.Length, c.optimum) {
			t.Errorf("%s: got %+v, the optimum is %v", name, res, c.optimum)
		}
	}
}

func TestBoundAgainstEnumeration(t *testing.T) {
	weak, err := solve.Parse("random")
	if err != nil {
		t.Fatal(err)
	}
	for seed, ends := range [][2]int{{0, 0}, {0, 5}, {2, instance.Anywhere}, {instance.Anywhere, instance.Anywhere}} {
		checked := 0
		for _, family := range testkit.Families() {
			in := family.New(8, uint64(seed))
			res, err := solve.Path(t.Context(), in, ends[0], ends[1], solve.Options{Method: weak, Bound: true})
			if errors.Is(err, tsp.ErrNoTour) {
				continue // a random route seldom avoids forbidden arcs
			}
			if checked++; err != nil {
				t.Fatalf("%s, ends %v: %v", family.Name, ends, err)
			}
			view, err := instance.NewPath(t.Context(), in, ends[0], ends[1])
			if err != nil {
				t.Fatal(err)
			}
			best := exactLength(t, view)
			gap := (res.Length - res.LowerBound) / max(math.Abs(res.Length), math.Abs(res.LowerBound), 1e-300)
			if !res.Bounded || res.LowerBound > best && !near(res.LowerBound, best) || !near(res.Gap, gap) || res.Optimal && !near(res.Length, best) {
				t.Errorf("%s, ends %v: got %+v, the optimum is %v", family.Name, ends, res, best)
			}
		}
		atLeast(t, checked, len(testkit.Families())*3/4)
	}
}

func TestBoundIsCloseAndOnlyOnRequest(t *testing.T) {
	road, err := instance.Generate(instance.Road, 60, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range []tsp.Instance{road, testkit.Distances(testkit.Points(60, 1))} {
		for _, ends := range [][2]int{{0, 0}, {0, 5}, {2, instance.Anywhere}, {instance.Anywhere, instance.Anywhere}} {
			res, err := solve.Path(t.Context(), in, ends[0], ends[1], solve.Options{Bound: true})
			if err != nil || !res.Bounded || res.Gap < 0 || res.Gap > 0.03 {
				t.Errorf("%T, ends %v: gap %v, error %v", in, ends, res.Gap, err)
			}
		}
		if res := solved(t.Context(), t, in, solve.Options{}); res.Bounded != res.Optimal {
			t.Errorf("%T: got %+v without asking for a bound", in, res)
		}
	}
}

// expiring is a context whose deadline passes with the first look at a cost.
type expiring struct {
	context.Context
	testkit.Matrix
	expire context.CancelFunc
}

func (e expiring) Cost(from, to int) float64 {
	e.expire()
	return e.Matrix.Cost(from, to)
}

func (e expiring) Err() error {
	if e.Context.Err() != nil {
		return context.DeadlineExceeded
	}
	return nil
}

func TestDeadlineInSetUpGivesARoute(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	both := expiring{ctx, testkit.Asymmetric(100, 1), cancel}
	res, err := solve.Path(both, both, 7, 9, solve.Options{})
	if err != nil || tsp.Validate(both, res.Order) != nil || slices.Index(res.Order, 7) != 0 || slices.Index(res.Order, 9) != 99 {
		t.Errorf("got %v, error %v", res.Order, err)
	}
}

func TestLargeWholeCostsGiveNoFalseProof(t *testing.T) {
	weak, err := solve.Parse("random")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range []func(float64) float64{
		func(c float64) float64 { return 5e14 + math.Mod(c, 100) },
		func(c float64) float64 { return 1e12 + math.Mod(c, 100) + 0.5 },
	} {
		in := testkit.Asymmetric(8, 1).Map(f)
		if res := solved(t.Context(), t, in, solve.Options{Method: weak, Bound: true}); res.Optimal {
			t.Errorf("a random tour of %v is called optimal, but the optimum is %v", res.Length, exactLength(t, in))
		}
	}
}

func TestProofsBesideStandInsAndTwins(t *testing.T) {
	standIns := testkit.Asymmetric(8, 1)
	standIns[0][1], standIns[4][2] = 0x1p53, math.MaxInt64
	places := testkit.Points(6, 1)
	twins, err := instance.NewPoints(slices.Concat(places, places, places, places))
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range []tsp.Instance{standIns, twins} {
		if res := solved(t.Context(), t, in, solve.Options{}); !res.Optimal {
			t.Errorf("%T: got %+v", in, res)
		}
	}
}

// The cheap arcs span the cities, but every tour needs two of the dear ones.
func TestCostsOfManyMagnitudes(t *testing.T) {
	const tiny = 1e-9
	in := testkit.Matrix{{0, tiny, tiny, tiny}, {1, 0, 900, 1}, {tiny, 900, 0, 900}, {900, 1, 1, 0}}
	if _, best := testkit.Optimum(in); !near(solved(t.Context(), t, in, solve.Options{}).Length, best) {
		t.Errorf("missed the optimum, %v", best)
	}
}

func TestBoundDoesNotDelayTheFirstRoute(t *testing.T) {
	in := testkit.Asymmetric(100, 1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	res := solved(tsp.WithObserver(ctx, func(tsp.Progress) { cancel() }), t, in, solve.Options{TimeLimit: time.Hour, Bound: true})
	if res.Bounded {
		t.Errorf("the bound %v came before the first route", res.LowerBound)
	}
}

// What a tour loses uphill it gains downhill, so a slope changes no tour's length.
func TestASlopeIsSolvedLikeItsPlane(t *testing.T) {
	points := testkit.Points(300, 1)
	flat, sloped := testkit.Distances(points), testkit.Distances(points)
	for from, row := range sloped {
		for to := range row {
			row[to] += 0.9 * (points[to][1] - points[from][1])
		}
	}
	want := solved(t.Context(), t, flat, solve.Options{}).Length
	if got := solved(t.Context(), t, sloped, solve.Options{}).Length; got > 1.003*want {
		t.Errorf("length %v on the slope, but %v on the plane", got, want)
	}
}

package ga_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/tsptest"
)

func eaxTour(t *testing.T, e ga.EAX, in tsp.Instance) tsp.Order {
	t.Helper()
	order, err := e.Construct(t.Context(), in)
	if err == nil {
		err = tsp.Validate(in, order)
	}
	if err != nil {
		t.Fatal(err)
	}
	return order
}

func eaxPoints(t *testing.T, points [][2]float64) tsp.Instance {
	t.Helper()
	in, err := instance.NewPoints(points)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func always(c tsp.Constructor) func(uint64) tsp.Constructor {
	return func(uint64) tsp.Constructor { return c }
}

func TestEAXKeepsTheContract(t *testing.T) {
	for name, e := range map[string]ga.EAX{
		"zero":    {},
		"least":   {Population: 2, Children: 1},
		"workers": {Population: 12, Children: math.MaxInt, Workers: 3, Seed: 5},
		"initial": {Population: 6, Initial: func(seed uint64) tsp.Constructor { return construct.Random{Seed: seed} }},
	} {
		if name == "zero" && testing.Short() {
			continue
		}
		if err := errors.Join(tsptest.CheckConstructor(e), tsptest.CheckImprover(e)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestEAXAgreesWithEnumeration(t *testing.T) {
	for _, family := range testkit.Families() {
		for n := 2; n <= 9; n++ {
			in := family.New(n, uint64(n))
			best, _ := testkit.Optimum(in)
			wantForbidden, want := testkit.Measure(in, best)
			forbidden, got := testkit.Measure(in, eaxTour(t, ga.EAX{}, in))
			if forbidden != wantForbidden || math.Abs(got-want) > 1e-9*math.Abs(want) {
				t.Errorf("%s, %d cities: %v and %d forbidden, want %v and %d", family.Name, n, got, forbidden, want, wantForbidden)
			}
		}
	}
}

func TestEAXFindsPublishedOptima(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	for file, optimum := range map[string]float64{
		"tsp/a280.tsp": 2579, "tsp/gr120.tsp": 6942, "tsp/gr202.tsp": 40160,
		"atsp/ftv170.atsp": 2755, "atsp/ry48p.atsp": 14422, "atsp/rbg323.atsp": 1326,
	} {
		p, err := tspio.ReadFile(testkit.TSPLIB(t, file))
		if err != nil {
			t.Fatal(err)
		}
		if got := tsp.Length(p.Instance, eaxTour(t, ga.EAX{}, p.Instance)); got != optimum {
			t.Errorf("%s: %v, the optimum is %v", file, got, optimum)
		}
	}
}

func TestEAXSolvesAGridWithTwins(t *testing.T) {
	grid := testkit.Grid(144, 1)
	in := eaxPoints(t, slices.Concat(grid, grid[:60], grid[:20]))
	if got := tsp.Length(in, eaxTour(t, ga.EAX{Population: 30}, in)); got != 1440 {
		t.Errorf("length %v, want 1440", got)
	}
}

func TestEAXFindsAPlantedTourAmongForbiddenArcs(t *testing.T) {
	const n = 100
	place := testkit.Tour(n, 3)
	for name, costs := range map[string]testkit.Matrix{"symmetric": testkit.Symmetric(n, 1), "asymmetric": testkit.Asymmetric(n, 1)} {
		in := testkit.Fill(n, func(from, to int) float64 {
			step := (place[to] - place[from] + n) % n
			if costs[from][to] <= 30 || step == 1 || step == n-1 && name == "symmetric" {
				return costs[from][to]
			}
			return math.Inf(1)
		})
		if forbidden, _ := testkit.Measure(in, eaxTour(t, ga.EAX{}, in)); forbidden > 0 {
			t.Errorf("%s: %d forbidden arcs", name, forbidden)
		}
	}
}

func TestEAXDependsOnSeedButNotOnWorkers(t *testing.T) {
	for _, in := range []tsp.Instance{
		eaxPoints(t, testkit.Clusters(900, 1)),
		testkit.Asymmetric(150, 1),
		testkit.Asymmetric(80, 1).Map(func(c float64) float64 { return math.Floor(c / 100) }),
	} {
		want := eaxTour(t, ga.EAX{Population: 8, Workers: 1}, in)
		for _, workers := range []int{0, 2, 7} {
			if got := eaxTour(t, ga.EAX{Population: 8, Workers: workers}, in); !slices.Equal(got, want) {
				t.Errorf("%d cities: %d workers give another tour than one", in.Len(), workers)
			}
		}
		if slices.Equal(eaxTour(t, ga.EAX{Population: 8, Seed: 1}, in), want) {
			t.Errorf("%d cities: two seeds give the same tour", in.Len())
		}
	}
}

func TestEAXUsesItsInitialTours(t *testing.T) {
	in := eaxPoints(t, testkit.Points(200, 1))
	good := eaxTour(t, ga.EAX{Population: 40}, in)
	var calls atomic.Int32
	fixed := tsp.ConstructorFunc(func(context.Context, tsp.Instance) (tsp.Order, error) {
		calls.Add(1)
		return good, nil
	})
	got := eaxTour(t, ga.EAX{Population: 3, Initial: always(fixed)}, in)
	if calls.Load() != 3 || tsp.Length(in, got) > tsp.Length(in, good)+1e-6 {
		t.Errorf("length %v after %d tours of length %v", tsp.Length(in, got), calls.Load(), tsp.Length(in, good))
	}
	// Clones alone could not breed.
	got = eaxTour(t, ga.EAX{Population: 40, Initial: always(construct.Greedy{})}, in)
	if tsp.Length(in, got) > 1.002*tsp.Length(in, good) {
		t.Errorf("length %v from equal tours, want about %v", tsp.Length(in, got), tsp.Length(in, good))
	}
}

func TestEAXRestartsWithinATimeLimit(t *testing.T) {
	in := eaxPoints(t, testkit.Points(500, 2))
	once := tsp.Length(in, eaxTour(t, ga.EAX{Population: 2}, in)) - 1e-6
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = tsp.WithObserver(ctx, func(p tsp.Progress) {
		if p.Length < once {
			cancel()
		}
	})
	order, err := ga.EAX{Population: 2, TimeLimit: time.Minute}.Construct(ctx, in)
	if err != nil || tsp.Length(in, order) >= once {
		t.Errorf("length %v and error %v, and %v without restarts", tsp.Length(in, order), err, once)
	}
}

func TestEAXRefusesBadParameters(t *testing.T) {
	failure := errors.New("no luck")
	returns := func(order tsp.Order, err error) func(uint64) tsp.Constructor {
		return always(tsp.ConstructorFunc(func(context.Context, tsp.Instance) (tsp.Order, error) { return order, err }))
	}
	in := eaxPoints(t, testkit.Points(2000, 1))
	for _, c := range []struct {
		e    ga.EAX
		want error
		text string
	}{
		{ga.EAX{Population: 1}, tsp.ErrInvalidParameter, "EAX.Population"},
		{ga.EAX{Population: math.MaxInt}, tsp.ErrInvalidParameter, "EAX.Population"},
		{ga.EAX{Population: 100_000}, tsp.ErrTooLarge, "100000 tours"},
		{ga.EAX{Children: -1}, tsp.ErrInvalidParameter, "EAX.Children"},
		{ga.EAX{TimeLimit: -1}, tsp.ErrInvalidParameter, "EAX.TimeLimit"},
		{ga.EAX{Workers: -1}, tsp.ErrInvalidParameter, "EAX.Workers"},
		{ga.EAX{Initial: always(nil)}, tsp.ErrInvalidParameter, "EAX.Initial"},
		{ga.EAX{Initial: returns(tsp.Order{0, 0}, nil)}, tsp.ErrInvalidTour, "EAX.Initial"},
		{ga.EAX{Initial: returns(nil, failure)}, failure, "EAX.Initial"},
	} {
		_, constructErr := c.e.Construct(t.Context(), in)
		_, improveErr := c.e.Improve(t.Context(), in, testkit.Tour(in.Len(), 1))
		for _, err := range []error{constructErr, improveErr} {
			if !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.text) {
				t.Errorf("got %v, want %v about %s", err, c.want, c.text)
			}
		}
	}
}

func TestEAXCutShortIsNoWorseThanGreedy(t *testing.T) {
	in := testkit.Distances(testkit.Clusters(200, 1))
	greedy, err := construct.Greedy{}.Construct(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	tour, err := ga.EAX{TimeLimit: 1}.Construct(t.Context(), in)
	if err != nil || tsp.Length(in, tour) > tsp.Length(in, greedy) {
		t.Errorf("got %v, error %v", tour, err)
	}
}

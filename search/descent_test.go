package search_test

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/search"
)

// descendFully repeats a descent from all cities until nothing moves.
func descendFully(t *testing.T, tour *search.Tour, d search.Descent) {
	t.Helper()
	for before := (tsp.Order{}); !slices.Equal(before, tour.Order()); {
		before = tour.Order()
		tour.Queue(d).PushAll()
		if err := tour.Descend(t.Context(), d); err != nil {
			t.Fatal(err)
		}
	}
}

func TestDescentsEndAtLocalOptimaOfThePenalisedCosts(t *testing.T) {
	eachInstance(t, []int{3, 12}, func(t *testing.T, in tsp.Instance) {
		n, rng := in.Len(), testkit.Rand(3)
		for _, d := range []search.Descent{search.TwoOpt, search.OrOpt.UpTo(n), search.KOpt} {
			tour := newTour(t, in, 1)
			if err := tour.SetCandidates(search.Nearest(n)); err != nil {
				t.Fatal(err)
			}
			for range 6 {
				descendFully(t, tour, d)
				order := tour.Order()
				here := measureOf(in, order, tour.Penalty)
				for i := range n * n * n {
					other := moved(order, i%n, i/n%n, i/n/n)
					if d == search.TwoOpt {
						other = reversed(order, i%n, i/n%n)
					}
					// Only allowed arcs are candidates, so a tour with forbidden ones may be stuck.
					if here.forbidden == 0 && other != nil && measureOf(in, other, tour.Penalty).beats(here) {
						t.Fatalf("descent %d ended at %v, but %v is shorter", d, order, other)
					}
				}
				city := rng.IntN(n)
				if err := tour.SetPenalty(city, tour.Next(city), float64(int64(here.size/float64(n)))); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

func TestEveryDescentAvoidsAPenalisedEdge(t *testing.T) {
	for _, in := range []tsp.Instance{testkit.Must(instance.NewPoints(testkit.Points(60, 1))), testkit.Asymmetric(60, 1)} {
		for _, d := range descents[1:] {
			tour, avoided := newTour(t, in, 1), 0
			for city := range 20 {
				err := tour.Descend(t.Context(), d)
				next := tour.Next(city)
				if err := errors.Join(err, tour.SetPenalty(city, next, tour.Length()), tour.Descend(t.Context(), d)); err != nil {
					t.Fatal(err)
				}
				if tour.Next(city) != next && tour.Prev(city) != next {
					avoided++
				}
			}
			if avoided < 18 {
				t.Errorf("descent %d avoided %d of 20 edges on a %T", d, avoided, in)
			}
		}
	}
}

func TestAFractionOfTheUnitCountsAsAPenalty(t *testing.T) {
	in := testkit.Must(instance.NewMatrixFunc(6, func(_, _ int) float64 { return 1 }))
	tour := newTour(t, in, 1)
	next := tour.Next(0)
	if err := errors.Join(tour.SetPenalty(0, next, 0.01), tour.Descend(t.Context(), search.TwoOpt)); err != nil ||
		tour.Next(0) == next || tour.Prev(0) == next || tour.Length() != 6 {
		t.Errorf("got %v at the length %v: %v", tour.Order(), tour.Length(), err)
	}
}

func TestOwnIteratedSearchFindsOptima(t *testing.T) {
	eachInstance(t, []int{13}, func(t *testing.T, in tsp.Instance) {
		tour, rng := newTour(t, in, 1), testkit.Rand(1)
		for range 2000 {
			if err := errors.Join(tour.SwapBlocks(t.Context(), rng), tour.Descend(t.Context(), search.LinKernighan, search.TwoOpt)); err != nil {
				t.Fatal(err)
			}
			if tour.Delta() <= 0 {
				tour.Commit()
			}
			tour.Rollback()
		}
		best := testkit.Must(dp.HeldKarp{}.Construct(t.Context(), in))
		if got, want := measureOf(in, tour.Order(), nil), measureOf(in, best, nil); want.forbidden == 0 && want.beats(got) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})
}

// A countingInstance counts the costs that are asked for. It is too large for a table of them.
type countingInstance struct {
	tsp.Instance
	calls int
}

func (c *countingInstance) Cost(from, to int) float64 {
	c.calls++
	return c.Instance.Cost(from, to)
}

func TestDescentLooksOnlyWhereTheTourHasChanged(t *testing.T) {
	if testing.Short() {
		t.Skip("the set-up asks for millions of costs")
	}
	const n = 2100
	counted := &countingInstance{Instance: testkit.Must(instance.NewPoints(testkit.Points(n, 1)))}
	in := testkit.Must(instance.Prepare(t.Context(), testkit.Must(instance.NewFunc(n, counted.Cost))))
	for _, d := range []search.Descent{search.TwoOpt, search.OrOpt, search.KOpt, search.FastDescent} {
		tour := newTour(t, in, 1)
		_ = tour.Descend(t.Context(), search.TwoOpt, d)
		tour.Commit()
		counted.calls = 0
		if _ = tour.Descend(t.Context(), d); counted.calls != 0 {
			t.Errorf("descent %d asked for %d costs of an unchanged tour", d, counted.calls)
		}
		_ = tour.Move(5, 5, tour.Next(5))
		if _ = tour.Descend(t.Context(), d); counted.calls > 2*n || tour.Delta() > 0 {
			t.Errorf("descent %d asked for %d costs after a small move, and ended %v longer", d, counted.calls, tour.Delta())
		}
	}
}

func TestRollbackRestoresWhatWasWaiting(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(50, 1)))
	tour := newTour(t, in, 1)
	q := tour.NewQueue()
	drain := func() (cities []int) {
		for city, ok := q.Pop(); ok; city, ok = q.Pop() {
			cities = append(cities, city)
		}
		slices.Sort(cities)
		return cities
	}
	drain()
	if tour.Rollback(); q.Len() != 50 {
		t.Errorf("%d cities are waiting at the start", q.Len())
	}
	drain()
	tour.Commit()
	_ = tour.Reverse(tour.At(3), tour.At(9))
	want := []int{tour.At(2), tour.At(3), tour.At(9), tour.At(10)}
	if slices.Sort(want); !slices.Equal(drain(), want) {
		t.Errorf("a reversal did not queue just %v", want)
	}
	_ = errors.Join(tour.Reverse(tour.At(20), tour.At(30)), tour.SetPenalty(7, 8, 1))
	if tour.Rollback(); !slices.Equal(drain(), []int{7, 8}) {
		t.Error("Rollback left other cities than those of the penalty")
	}
}

func TestCandidates(t *testing.T) {
	const n = 80
	in := testkit.Must(instance.NewPoints(testkit.Points(n, 1)))
	tour := newTour(t, in, 1)
	for _, c := range []search.Candidates{search.Nearest(4), search.Quadrant(4), search.Alpha(4), {}} {
		if err := tour.SetCandidates(c); err != nil {
			t.Fatal(err)
		}
		for city, list := range testkit.Must(tour.Neighbors(t.Context())) {
			nearer := 0
			for other := range n {
				if other != city && in.Cost(city, other) <= list[3].Cost {
					nearer++
				}
			}
			if !slices.IsSortedFunc(list, func(a, b search.Neighbor) int { return cmp.Compare(a.Cost, b.Cost) }) ||
				list[0].Cost != in.Cost(city, list[0].City) || c != search.Alpha(4) && nearer != 4 {
				t.Fatalf("%v: city %d has %v", c, city, list)
			}
		}
	}
}

func TestDescentsUseTheCallersLists(t *testing.T) {
	const n = 40
	points := testkit.Must(instance.NewPoints(testkit.Points(n, 1)))
	good := newTour(t, points, 1)
	descendFully(t, good, search.LinKernighan)
	lists := make([][]int, n)
	for city := range lists {
		lists[city] = []int{good.Next(city), city, good.Prev(city), good.Next(city)}
	}
	for _, d := range descents {
		tour := newTour(t, testkit.Distances(testkit.Points(n, 1)), 2)
		start := tour.Order()
		if err := errors.Join(tour.SetCandidates(search.Lists(make([][]int, n))), tour.Descend(t.Context(), d)); err != nil || !slices.Equal(tour.Order(), start) {
			t.Errorf("descent %d moved without candidates: %v", d, err)
		}
		if err := errors.Join(tour.SetCandidates(search.Lists(lists)), tour.Descend(t.Context(), d)); err != nil || tour.Length() > 1.6*good.Length() {
			t.Errorf("descent %d ended at %v, with the edges of a tour of %v: %v", d, tour.Length(), good.Length(), err)
		}
	}
	path := newTour(t, testkit.Must(instance.NewPath(t.Context(), points, 3, 7)), 1)
	if err := errors.Join(path.SetCandidates(search.Lists(lists)), path.Descend(t.Context(), search.LinKernighan)); err != nil || path.Forbidden() > 0 {
		t.Errorf("a path has %d forbidden arcs: %v", path.Forbidden(), err)
	}
}

func TestARoundAllocatesNothing(t *testing.T) {
	for _, in := range []tsp.Instance{testkit.Must(instance.NewPoints(testkit.Points(500, 1))), testkit.Must(instance.Generate(instance.Road, 100, 1))} {
		for _, d := range descents {
			tour, rng, ctx := newTour(t, in, 1), testkit.Rand(1), t.Context()
			round := func() {
				_ = swapSegments(tour, rng)
				_ = tour.MoveDelta(0, 0, 1) + tour.ReverseDelta(0, 1) + tour.DoubleBridgeDelta(0, 1, 2, 3)
				_ = tour.SwapBlocks(ctx, rng)
				if _ = tour.Descend(ctx, d); tour.Delta() <= 0 {
					tour.Commit()
				} else {
					tour.Rollback()
				}
			}
			for range 50 {
				round()
			}
			if count := testing.AllocsPerRun(50, round); count > 0 {
				t.Errorf("descent %d on a %T makes %v allocations a round", d, in, count)
			}
		}
	}
}

package search_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/search"
)

// wantTour compares all that a Tour says with a plain slice.
func wantTour(t *testing.T, in tsp.Instance, tour *search.Tour, want tsp.Order) {
	t.Helper()
	if got := tour.Order(); !slices.Equal(got, want) || !slices.Equal(tsp.OrderOf(tour), want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	n, m := len(want), measureOf(in, want, nil)
	for i, city := range want {
		next, far := want[(i+1)%n], want[(i+n/2)%n]
		if tour.Next(city) != next || tour.Prev(next) != city || !tour.Between(city, far, far) || tour.Between(next, city, far) != (n < 2) {
			t.Fatalf("city %d has the wrong place in %v", city, want)
		}
	}
	if length := tour.Length(); tour.Forbidden() != m.forbidden || !(measure{}).isDelta(length, m) {
		t.Fatalf("the length is %v with %d forbidden arcs, want %+v", length, tour.Forbidden(), m)
	}
	degree := make([]int, n)
	for _, e := range tour.Edges() {
		c := in.Cost(e.From, e.To)
		degree[e.From]++
		degree[e.To]++
		if tour.Next(e.From) != e.To && (!tour.Symmetric() || tour.Prev(e.From) != e.To) || e.Penalty != tour.Penalty(e.From, e.To) || e.Cost != c {
			t.Fatalf("the edge %+v costs %v", e, c)
		}
	}
	if n > 1 && (slices.Min(degree) != 2 || slices.Max(degree) != 2) {
		t.Fatalf("the cities have %v edges", degree)
	}
}

func TestRandomCallsAgreeWithASlice(t *testing.T) {
	sizes := []int{1, 2, 3, 4, 5, 9, 90}
	if testing.Short() {
		sizes = sizes[1:6]
	}
	eachInstance(t, sizes, func(t *testing.T, in tsp.Instance) {
		n, rng, tour := in.Len(), testkit.Rand(2), newTour(t, in, 1)
		want := tour.Order()
		committed := want
		for step := range 500 {
			a, b, c := rng.IntN(n), rng.IntN(n), rng.IntN(n)
			before, delta := measureOf(in, want, tour.Penalty), math.NaN()
			var err error
			switch call := rng.IntN(14); {
			case call < 3:
				delta, err, want = tour.ReverseDelta(a, b), tour.Reverse(a, b), reversed(want, a, b)
			case call < 6 && moved(want, a, b, c) != nil:
				delta, err, want = tour.MoveDelta(a, b, c), tour.Move(a, b, c), moved(want, a, b, c)
			case call < 6:
				if !math.IsNaN(tour.MoveDelta(a, b, c)) || !errors.Is(tour.Move(a, b, c), tsp.ErrInvalidParameter) {
					t.Fatalf("%d … %d went behind %d in %v", a, b, c, want)
				}
			case call == 6 && n > 3:
				p := rng.Perm(n)[:4]
				delta, err, want = tour.DoubleBridgeDelta(p[0], p[1], p[2], p[3]), tour.DoubleBridge(p[0], p[1], p[2], p[3]), bridged(want, p)
			case call == 7:
				err, want = tour.Descend(t.Context(), descents[rng.IntN(len(descents))]), tour.Order()
				if after := measureOf(in, want, tour.Penalty); before.beats(after) && before.beats(measureOf(in, want, nil)) {
					t.Fatalf("a descent went from %+v to %+v", before, after)
				}
			case call == 8 && step > 150 && n > 1:
				err = tour.SetPenalty(a, tour.Next(a), float64(rng.IntN(3))*before.size/float64(8*n))
			case call == 9 && step%7 == 0:
				want = from(testkit.Tour(n, uint64(step)), want[0])
				err = tour.Replace(from(want, a))
			case call == 9:
				err, want = errors.Join(tour.SwapBlocks(t.Context(), rng), tour.Reconnect(t.Context(), rng, 1+a)), tour.Order()
			case call == 10 && step%100 < 70: // some journals grow long
				tour.Commit()
				committed = want
			case call == 11 && step%100 < 70:
				tour.Rollback()
				want = committed
			case call == 12 && step%10 == 0:
				tour.ClearPenalties()
			}
			if err != nil {
				t.Fatal(err)
			}
			wantTour(t, in, tour, want)
			if !math.IsNaN(delta) && !before.isDelta(delta, measureOf(in, want, tour.Penalty)) {
				t.Fatalf("step %d was priced at %v, and went from %+v to %+v", step, delta, before, measureOf(in, want, tour.Penalty))
			}
			if !measureOf(in, committed, nil).isDelta(tour.Delta(), measureOf(in, want, nil)) {
				t.Fatalf("step %d: Delta is %v", step, tour.Delta())
			}
		}
	})
}

func TestRollbackAfterManyChanges(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(300, 1)))
	tour, rng := newTour(t, in, 1), testkit.Rand(1)
	for _, changes := range []int{1000, 1, 100, 3000, 2} {
		want, length := tour.Order(), tour.Length()
		for range changes {
			_ = tour.Reverse(rng.IntN(300), rng.IntN(300))
		}
		if tour.Rollback(); !slices.Equal(tour.Order(), want) || tour.Length() != length {
			t.Fatalf("after %d changes the length is %v, and not %v", changes, tour.Length(), length)
		}
		_ = swapSegments(tour, rng)
		tour.Commit()
	}
}

func TestBadArgumentsChangeNothing(t *testing.T) {
	for _, n := range []int{2, 6} {
		in := testkit.Asymmetric(n, 1)
		tour, ctx := newTour(t, in, 1), t.Context()
		want := tour.Order()
		for i, err := range []error{
			tour.Reverse(-1, 0), tour.Reverse(0, n), tour.Move(0, 1, n), tour.Move(0, 0, 0), tour.DoubleBridge(0, 1, 1, 2),
			tour.DoubleBridge(0, 1, 2, 99), tour.SetPenalty(0, 0, 1), tour.SetPenalty(0, 1, -1), tour.SetPenalty(0, 1, math.NaN()),
			tour.SetPenalty(0, n, 1), tour.Descend(ctx), tour.Descend(ctx, 0), tour.Descend(ctx, search.TwoOpt, -1),
			tour.Descend(ctx, search.TwoOpt.UpTo(3)), tour.Descend(ctx, search.KOpt.UpTo(5)), tour.Descend(ctx, search.OrOpt.UpTo(0)),
			tour.SetCandidates(search.Alpha(-1)), tour.SetCandidates(search.Lists(nil)), tour.NewQueue().Push(n),
			tour.SetCandidates(search.Lists(slices.Repeat([][]int{{n}}, n))), tour.SwapBlocks(ctx, nil), tour.Reconnect(ctx, testkit.Rand(1), 0),
		} {
			if !errors.Is(err, tsp.ErrInvalidParameter) {
				t.Errorf("call %d on %d cities: got %v", i, n, err)
			}
		}
		for _, bad := range []tsp.Tour{nil, tsp.Order{0}, slices.Repeat(tsp.Order{want[1]}, n), append(want[1:n:n], n)} {
			_, err := search.NewTour(ctx, in, bad)
			for _, err := range []error{err, tour.Reset(ctx, bad), tour.Replace(bad)} {
				if !errors.Is(err, tsp.ErrInvalidTour) {
					t.Errorf("%v: got %v", bad, err)
				}
			}
		}
		if tour.Next(n) != -1 || tour.Prev(-1) != -1 || tour.At(n) != -1 || tour.Between(0, 1, n) || !math.IsNaN(tour.ReverseDelta(0, n)) {
			t.Error("there is an answer for a city that does not exist")
		}
		wantTour(t, in, tour, want)
	}
	if _, err := search.NewTour(t.Context(), nil, tsp.Order{}); !errors.Is(err, tsp.ErrInvalidInstance) {
		t.Errorf("got %v", err)
	}
	empty := newTour(t, testkit.Matrix{}, 1)
	if empty.Rollback(); empty.Descend(t.Context(), descents...) != nil || empty.Length() != 0 || len(empty.Order()) != 0 {
		t.Error("the tour of no cities has something")
	}
}

func TestDescentGoesOnAfterItsContextHasEnded(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(200, 1)))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, d := range descents {
		tour := newTour(t, in, 1)
		start := tour.Length()
		if err := tour.Descend(ended, d); !errors.Is(err, context.Canceled) || tour.Length() != start {
			t.Errorf("descent %d: got %v", d, err)
		}
		if err := tour.Descend(t.Context(), d); err != nil || tour.Length() > start/3 {
			t.Errorf("descent %d: got %v, at the length %v of %v", d, err, tour.Length(), start)
		}
	}
}

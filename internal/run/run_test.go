package run_test

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tsptest"
)

func improver(kernel run.ImproveKernel) tsp.ImproverFunc {
	return func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		return run.Improve(ctx, in, start, kernel)
	}
}

// careless returns a random tour, however long.
func careless(r *run.Run, order []int32) ([]int32, error) {
	run.Rand(1, 0).Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order, r.Err()
}

// exhaustive returns the tour that is shortest by the model's costs.
func exhaustive(r *run.Run, best []int32) ([]int32, error) {
	order := make([]int32, r.N)
	for tour := range testkit.Tours(r.N) {
		for i, city := range tour {
			order[i] = int32(city)
		}
		if length := r.Length(order); length < r.Length(best) {
			copy(best, order)
			r.Report(length, func() []int32 { return best })
		}
	}
	return best, nil
}

func TestEvenACarelessKernelKeepsTheContract(t *testing.T) {
	constructor := tsp.ConstructorFunc(func(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
		return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return careless(r, cost.Identity(r.N)) })
	})
	err := errors.Join(
		tsptest.CheckConstructor(constructor),
		tsptest.CheckImprover(improver(careless)),
		tsptest.CheckImprover(improver(run.OnDistinct(careless))))
	if err != nil {
		t.Error(err)
	}
}

func TestAnExactKernelGivesTheOptimumFromTheSameCity(t *testing.T) {
	for n := 2; n <= 7; n++ {
		twins, err := instance.NewPoints(testkit.Duplicates(n, uint64(n)))
		if err != nil {
			t.Fatal(err)
		}
		instances := []tsp.Instance{twins}
		for _, family := range testkit.Families() {
			instances = append(instances, family.New(n, 1))
		}
		for i, in := range instances {
			var last tsp.Progress
			ctx := tsp.WithObserver(t.Context(), func(p tsp.Progress) { last = p })
			start := testkit.Tour(n, 3)
			got, err := run.Improve(ctx, in, start, run.OnDistinct(exhaustive))
			_, want := testkit.Optimum(in)
			near := func(length float64) bool { return length == want || math.Abs(length/want-1) < 1e-14 }
			if err != nil || got[0] != start[0] || !near(tsp.Length(in, got)) || !near(last.Length) {
				t.Errorf("instance %d of %d cities: got %v, %v and heard %v, want length %v", i, n, got, err, last, want)
			}
		}
	}
}

func TestAKernelsOwnErrorIsReturned(t *testing.T) {
	fail := func(*run.Run, []int32) ([]int32, error) { return nil, tsp.ErrTooLarge }
	got, err := run.Improve(t.Context(), testkit.Symmetric(5, 1), testkit.Tour(5, 1), fail)
	if got != nil || !errors.Is(err, tsp.ErrTooLarge) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestTargetAdmitsEveryTourThatMeetsIt(t *testing.T) {
	admits := func(in tsp.Instance, order tsp.Order, target float64) (admitted bool) {
		ctx := watch.With(t.Context(), target, func([]int, float64, time.Duration) {})
		_, err := run.Improve(ctx, in, order, func(r *run.Run, order []int32) ([]int32, error) {
			admitted = r.Watched() && r.Length(order) <= r.Target()
			return order, nil
		})
		if err != nil {
			t.Fatal(err)
		}
		return admitted
	}
	for _, family := range testkit.Families() {
		in, order := family.New(30, 1), testkit.Tour(30, 1)
		if length := tsp.Length(in, order); !admits(in, order, length) || admits(in, order, -1e300) {
			t.Errorf("%s: wrong target for a tour of length %v", family.Name, length)
		}
	}
}

func TestAnObserverEndsTheSearchAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = tsp.WithObserver(ctx, func(tsp.Progress) { cancel() })
	_, err := run.Construct(ctx, testkit.Symmetric(5, 1), func(r *run.Run) ([]int32, error) {
		order := cost.Identity(r.N)
		before := r.Spent(1)
		r.Report(r.Length(order), func() []int32 { return slices.Clone(order) })
		if before || !r.Spent(1) {
			t.Error("Spent did not turn true with the report")
		}
		return order, nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestImproveConvertsATourOnceEachWay(t *testing.T) {
	const n = 1 << 17
	in, start := testkit.Must(instance.NewPoints(testkit.Points(n, 1))), testkit.Tour(n, 1)
	same := improver(run.WithEndsEnforced(in, run.OnDistinct(func(_ *run.Run, order []int32) ([]int32, error) { return order, nil })))
	testkit.Must(same.Improve(t.Context(), in, start)) // the instance keeps its set-up
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := testkit.Must(same.Improve(t.Context(), in, start))
	runtime.ReadMemStats(&after)
	if perCity, want := (after.TotalAlloc-before.TotalAlloc)/n, uint64(4+bits.UintSize/8); perCity != want || !slices.Equal(got, start) {
		t.Errorf("allocated %d bytes a city, want %d and the same tour", perCity, want)
	}
}

package lk

import (
	"context"
	"math"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/testkit"
)

func inRegions(count int, opts Options) run.ImproveKernel {
	return func(r *run.Run, order []int32) ([]int32, error) { return byRegions(r, order, count, opts), nil }
}

func TestRegionsComeNearTheWholeSearch(t *testing.T) {
	if testing.Short() {
		t.Skip("quality needs long searches")
	}
	const n = 1200
	for i, c := range shapes(t, n) {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			start, opts := greedy(t, c.in), Options{Kicks: n / 5, Seed: 1, Workers: 1}
			whole := improved(t.Context(), t, c.in, start, func(r *run.Run, order []int32) ([]int32, error) { return Improve(r, order, opts) })
			opts.Workers = 2
			got, want := tsp.Length(c.in, improved(t.Context(), t, c.in, start, inRegions(2+i%4, opts))), tsp.Length(c.in, whole)
			margin := 1.02
			if c.clustered { // the order of clusters gets few kicks at the borders
				margin = 1.1
			}
			if math.IsInf(got, 1) || got > margin*want {
				t.Errorf("the length is %v, and %v without regions", got, want)
			}
			// On a path this start has forbidden arcs. A descent leaves the order of clusters to chance.
			random := testkit.Tour(c.in.Len(), 1)
			if got := tsp.Length(c.in, improved(t.Context(), t, c.in, random, inRegions(5-i%4, Options{Workers: 2}))); got > 1.2*want {
				t.Errorf("a descent from a random tour ends at %v, against %v", got, want)
			}
		})
	}
}

func TestRegionsDoNotDependOnTheWorkers(t *testing.T) {
	for _, c := range shapes(t, 200)[:2] {
		start := greedy(t, c.in)
		for _, count := range []int{3, 30} { // most of the latter are too small to search
			one := improved(t.Context(), t, c.in, start, inRegions(count, Options{Kicks: 50, Workers: 1}))
			if three := improved(t.Context(), t, c.in, start, inRegions(count, Options{Kicks: 50, Workers: 3})); !slices.Equal(one, three) {
				t.Errorf("%s: the tours of %d regions differ", c.name, count)
			}
		}
	}
}

// toTarget is improved with a search that ends at the first tour of a length or less.
func toTarget(t *testing.T, in tsp.Instance, start tsp.Order, target float64, kernel run.ImproveKernel) tsp.Order {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	return improved(watch.With(ctx, target, func(_ []int, length float64, _ time.Duration) {
		if length <= target {
			stop()
		}
	}), t, in, start, kernel)
}

func TestRegionsStopRepeatablyAtATarget(t *testing.T) {
	in := shapes(t, 1000)[0].in
	start := improved(t.Context(), t, in, greedy(t, in), inRegions(6, Options{Workers: 3}))
	for _, share := range []float64{1 - 1e-9, 0.998, 0.995} {
		target := share * tsp.Length(in, start)
		search := func() tsp.Order {
			return toTarget(t, in, start, target, inRegions(6, Options{Kicks: 20_000, Workers: 3}))
		}
		if first := search(); tsp.Length(in, first) > target || !slices.Equal(first, search()) {
			t.Errorf("the target %v gives %v, or another tour the next time", target, tsp.Length(in, first))
		}
	}
}

// A fuse is a context that ends after so many looks at it.
type fuse struct {
	context.Context
	looks  *atomic.Int64
	cancel context.CancelFunc
}

// Deadline is asked for by every new meter, also through a derived context.
func (f fuse) Deadline() (time.Time, bool) {
	if f.looks.Add(-1) == 0 {
		f.cancel()
	}
	return time.Time{}, false
}

func TestRegionsKeepATourWheneverTheContextEnds(t *testing.T) {
	for looks := int64(1); looks < 90; looks += 1 + looks/4 {
		in := shapes(t, 200)[looks%2].in
		ctx, cancel := context.WithCancel(t.Context())
		f := fuse{ctx, new(atomic.Int64), cancel}
		f.looks.Store(looks)
		improved(f, t, in, testkit.Tour(in.Len(), 1), inRegions(3, Options{Kicks: math.MaxInt, Workers: 2}))
		cancel()
	}
}

func TestATargetDoesNotCutShortTheLastRound(t *testing.T) {
	// The regions on the line have nothing to gain, so the others must gain it all.
	const n = 1000
	points := testkit.Points(n, 1)
	for i := range points[:n/2] {
		points[i] = [2]float64{-10 * float64(i), 0}
	}
	in, opts := testkit.Must(instance.NewPoints(points)), Options{Kicks: n / 4, Workers: 4}
	start := greedy(t, in)
	target := tsp.Length(in, improved(t.Context(), t, in, start, inRegions(4, opts))) + 1e-6
	if got := tsp.Length(in, toTarget(t, in, start, target, inRegions(4, opts))); got > target {
		t.Errorf("the length is %v, but %v without that as a target", got, target)
	}
}

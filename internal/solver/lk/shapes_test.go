package lk

import (
	"context"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/testkit"
)

type shapeCase struct {
	name      string
	in        tsp.Instance
	clustered bool
}

// shapes returns symmetric instances of n points, and paths through them: under -short,
// one of each.
func shapes(t *testing.T, n int) []shapeCase {
	rng := testkit.Rand(1)
	draw := func(metric instance.Metric, point func(i int) [3]float64) tsp.Instance {
		points := make([][3]float64, n)
		for i := range points {
			points[i] = point(i)
		}
		return testkit.Must(testkit.Must(instance.NewPoints(points)).WithMetric(metric))
	}
	places, degrees := make([]instance.LatLon, n), make([][2]float64, n)
	for i := range places {
		places[i] = instance.LatLon{Lat: 170*rng.Float64() - 85, Lon: 358*rng.Float64() - 179}
		degrees[i] = [2]float64{places[i].Lat, places[i].Lon}
	}
	var legs []instance.Leg
	for i := 2; i < 20; i += 3 {
		legs = append(legs, instance.Leg{From: i, To: i + 1, EitherWay: true}, instance.Leg{From: i + 1, To: i + 2, EitherWay: true})
	}
	clusters := testkit.Must(instance.NewPoints(testkit.Clusters(n, 1)))
	cases := []shapeCase{
		{"uniform", testkit.Must(instance.NewPoints(testkit.Points(n, 1))), false},
		{"locked legs", testkit.Must(instance.NewPath(t.Context(), clusters, 0, instance.Anywhere, legs...)), true},
		{"clusters", clusters, true},
		{"free ends", testkit.Must(instance.NewPath(t.Context(), clusters, instance.Anywhere, instance.Anywhere)), true},
		{"fixed ends", testkit.Must(instance.NewPath(t.Context(), clusters, 0, 1)), true},
		{"Manhattan", testkit.Must(clusters.WithMetric(instance.TSPLIBMan)), true},
		{"globe", testkit.Must(instance.NewGeo(places)), false},
		{"GEO", testkit.Must(testkit.Must(instance.NewPoints(degrees[:n/3])).WithMetric(instance.TSPLIBGeo)), false},
		{"space", draw(instance.Maximum, func(int) [3]float64 { return [3]float64{rng.Float64(), rng.Float64(), rng.Float64()} }), false},
		{"line", draw(instance.Euclidean, func(int) [3]float64 { return [3]float64{3, rng.Float64()} }), false},
		{"nearly one place", draw(instance.TSPLIBEuc, func(i int) [3]float64 {
			if i%100 == 0 {
				return [3]float64{1000 * rng.Float64(), 1000 * rng.Float64()}
			}
			return [3]float64{rng.Float64() / 4, rng.Float64() / 4}
		}), true},
	}
	if testing.Short() {
		return cases[:2]
	}
	return cases
}

func greedy(t *testing.T, in tsp.Instance) tsp.Order {
	return testkit.Must(construct.Greedy{}.Construct(t.Context(), in))
}

// wantTour checks a tour of a model against the length that the search believes it has.
func wantTour(t *testing.T, m *cost.Model, order []int32, length int64) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(order)), cost.Identity(m.N)) {
		t.Fatal("the result is no tour")
	}
	if got := m.Length(order); got != length {
		t.Fatalf("the length is %d, but is held to be %d", got, length)
	}
}

// improved runs a kernel, and checks its own result, which the stage would mend if longer.
func improved(ctx context.Context, t *testing.T, in tsp.Instance, start tsp.Order, kernel run.ImproveKernel) tsp.Order {
	t.Helper()
	return testkit.Must(run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		before := r.Length(order)
		order, err := kernel(r, order)
		if err == nil {
			wantTour(t, r.Model, order, min(before, r.Length(order)))
		}
		return order, err
	}))
}

func workerOn(t *testing.T, in tsp.Instance, start tsp.Order, seed uint64) *worker {
	m := testkit.Must(cost.Of(t.Context(), in))
	lists := testkit.Must(candidates.Quadrant(t.Context(), m, 8))
	return newWorker(m, lists, candidateset.Unweighted(m, lists), m.Import(start), budget.New(t.Context()), testkit.Rand(seed))
}

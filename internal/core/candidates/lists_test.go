package candidates

import (
	"reflect"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

func TestListsDoNotDependOnTheWorkers(t *testing.T) {
	const k = 16
	instances := []func() tsp.Instance{
		func() tsp.Instance { return models.OnPoints(testkit.Grid(4200, 1), 0, geom.TSPLIBEuc) },
		func() tsp.Instance { return models.OnPoints(testkit.Clusters(14_001, 1), 0, geom.Euclidean) }, // in two collections
		func() tsp.Instance { return models.OnNarrow(testkit.Asymmetric(1500, 1)) },
	}
	if testing.Short() {
		instances = instances[:1]
	}
	for i, newInstance := range instances {
		var lists [2][]*Lists
		var m *cost.Model
		for j, workers := range []int{1, 3} {
			ctx := parallel.WithLimit(t.Context(), workers)
			m = testkit.Must(cost.Of(ctx, newInstance()))
			lists[j] = []*Lists{testkit.Must(Nearest(ctx, m, k)), testkit.Must(Quadrant(ctx, m, k))}
		}
		if !reflect.DeepEqual(lists[0], lists[1]) {
			t.Errorf("instance %d: the lists differ", i)
		}
		for from := int32(m.N - 1); from >= 0; from -= int32(m.N / 10) {
			for rank, want := range sortedCosts(m, from, func(int32) bool { return true })[:k] {
				for _, l := range lists[1] {
					if arc := l.Of(from)[rank]; arc.Cost != want || m.Cost(from, arc.To) != want {
						t.Fatalf("instance %d: arc %d of city %d is %v, want the cost %d", i, rank, from, arc, want)
					}
				}
			}
		}
	}
}

func TestLargePoolFindsTheNearestMember(t *testing.T) {
	m := models.ModelOf(t, models.OnPoints(testkit.Clusters(manyPoints+1, 1), 0, geom.TSPLIBEuc))
	pool, removed := testkit.Must(NewLargePool(parallel.WithLimit(t.Context(), 3), m)), make([]bool, m.N)
	for i, city := range testkit.Rand(1).Perm(m.N)[2:] {
		pool.Remove(int32(city))
		if removed[city] = true; i%64 != 0 {
			continue
		}
		from := int32(m.N - 1 - i)
		except := pool.Nearest(from, from).To
		want := sortedCosts(m, from, func(to int32) bool { return !removed[to] && to != except })[0]
		if got := pool.Nearest(from, except); got.Cost != want || removed[got.To] || got.To == except {
			t.Fatalf("the nearest to %d is %v, want the cost %d", from, got, want)
		}
	}
}

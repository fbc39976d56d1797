package candidates

import (
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

// drain removes each nearest member in turn, which uses up the shortlists.
func drain(t *testing.T, _ tsp.Instance, m *cost.Model) {
	pool, removed, rng := NewPool(m), make([]bool, m.N), testkit.Rand(1)
	for left := m.N; left > 2; left-- {
		var arc Arc
		for _, from := range []int32{int32(rng.IntN(m.N)), 0} {
			except := from
			for range 2 { // the nearest, and then the nearest but for that one
				wanted := func(to int32) bool { return to != from && to != except && !removed[to] }
				arc = pool.Nearest(from, except)
				if want := sortedCosts(m, from, wanted)[0]; !wanted(arc.To) || arc.Cost != want || m.Cost(from, arc.To) != want {
					t.Fatalf("from %d except %d: got %v, want the cost %d", from, except, arc, want)
				}
				except = arc.To
			}
		}
		pool.Remove(arc.To)
		if removed[arc.To] = true; pool.Has(arc.To) {
			t.Fatalf("city %d is still a member", arc.To)
		}
	}
}

func TestPoolFindsTheNearestMember(t *testing.T) {
	models.EachModel(t, 40, drain)
	long := testkit.Asymmetric(3*maxShortlist, 1)
	drain(t, long, models.ModelOf(t, long))
}

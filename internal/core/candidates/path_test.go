package candidates

import (
	"math"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit/models"
)

func TestViewLists(t *testing.T) {
	models.EachView(t, func(t *testing.T, _ tsp.Instance, m *cost.Model) {
		nearest, err := Nearest(t.Context(), m, 4)
		if err != nil {
			t.Fatal(err)
		}
		wantLists(t, m, nearest, 4)
		candidates, err := Quadrant(t.Context(), m, 4)
		if err != nil {
			t.Fatal(err)
		}
		wantLists(t, m, candidates, 0)
		if hub := m.FreeEnd(); hub >= 0 && len(candidates.Of(hub)) > hubDegree+1 {
			t.Errorf("the hub lists %v", candidates.Of(hub))
		}
	})
}

func TestViewPoolFindsTheBestRankedMember(t *testing.T) {
	models.EachView(t, func(t *testing.T, _ tsp.Instance, m *cost.Model) {
		pool := NewPool(m)
		for gone := range int32(m.N - 2) {
			for from := range int32(m.N) {
				want := int64(math.MaxInt64)
				for _, to := range pool.members {
					if to != from {
						want = min(want, pool.Cost(from, to))
					}
				}
				if arc := pool.Nearest(from, from); !pool.Has(arc.To) || arc.Cost != want || pool.Cost(from, arc.To) != want {
					t.Fatalf("from %d with %d gone: got %v, want the cost %d", from, gone, arc, want)
				}
			}
			pool.Remove(gone)
		}
	})
}

package candidates

import (
	"cmp"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

// sortedCosts returns the costs from a city to the wanted others, cheapest first.
func sortedCosts(m *cost.Model, from int32, wanted func(to int32) bool) []int64 {
	var costs []int64
	for to := range int32(m.N) {
		if to != from && wanted(to) {
			costs = append(costs, m.Cost(from, to))
		}
	}
	slices.Sort(costs)
	return costs
}

// wantLists checks that each list is sorted, has allowed arcs at their costs, and
// begins with the k cheapest.
func wantLists(t *testing.T, m *cost.Model, lists *Lists, k int) {
	t.Helper()
	for from := range int32(m.N) {
		list := lists.Of(from)
		cheapest := sortedCosts(m, from, func(to int32) bool { return m.Cost(from, to) < m.Forbidden })
		cheapest = cheapest[:min(k, len(cheapest))]
		ok := len(list) >= len(cheapest) && slices.IsSortedFunc(list, func(a, b Arc) int { return cmp.Compare(a.Cost, b.Cost) })
		for i, arc := range list {
			ok = ok && arc.To != from && slices.Index(list, arc) == i && arc.Cost == m.Cost(from, arc.To) &&
				arc.Cost < m.Forbidden && (i >= len(cheapest) || arc.Cost == cheapest[i])
		}
		if !ok {
			t.Fatalf("city %d has %v, want the costs %v first", from, list, cheapest)
		}
	}
}

func TestNearestAndCandidatesBeginWithTheCheapest(t *testing.T) {
	for _, n := range []int{2, 3, 35} {
		models.EachModel(t, n, func(t *testing.T, _ tsp.Instance, m *cost.Model) {
			for _, k := range []int{1, 5, 100} {
				nearest, err := Nearest(t.Context(), m, k)
				if err != nil || len(nearest.Of(0)) > k {
					t.Fatalf("k = %d: got %v, %v", k, nearest, err)
				}
				wantLists(t, m, nearest, k)
				candidates, err := Quadrant(t.Context(), m, k)
				if err != nil {
					t.Fatal(err)
				}
				wantLists(t, m, candidates, k)
			}
		})
	}
}

func TestCandidatesJoinClusters(t *testing.T) {
	points := testkit.Points(90, 1)
	for i := range points {
		points[i][0] += 1e5 * float64(i%3)
	}
	for _, in := range []tsp.Instance{models.OnPoints(points, 0, geom.Euclidean), testkit.Distances(points)} {
		m := models.ModelOf(t, in)
		lists, err := Quadrant(t.Context(), m, 5)
		if err != nil {
			t.Fatal(err)
		}
		var joined [3][3]bool
		for city := range points {
			for _, arc := range lists.Of(m.Inner(city)) {
				joined[city%3][m.Outer(arc.To)%3] = true
			}
		}
		if !joined[0][1] || !joined[1][0] || !joined[1][2] || !joined[2][1] {
			t.Errorf("%T: the clusters are joined as %v", in, joined)
		}
	}
}

func TestTiedCitiesListDifferentNeighbours(t *testing.T) {
	lists, err := Nearest(t.Context(), models.ModelOf(t, testkit.Fill(20, func(_, _ int) float64 { return 1 })), 1)
	if err != nil {
		t.Fatal(err)
	}
	listed := map[int32]bool{}
	for city := range int32(20) {
		listed[lists.Of(city)[0].To] = true
	}
	if len(listed) != 20 {
		t.Errorf("only %d cities are listed", len(listed))
	}
}

package cost_test

import (
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

func TestDistinctKeepsEachPlaceOnce(t *testing.T) {
	models.EachModel(t, 50, func(t *testing.T, in tsp.Instance, m *cost.Model) {
		d, err := m.Distinct(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		places := m.N
		if m.Tree != nil {
			seen := map[[3]float64]bool{}
			for _, point := range cost.SourceOf(in).Points {
				seen[point] = true
			}
			places = len(seen)
		}
		if (d == nil) != (places == m.N) || d != nil && d.Model.N != places {
			t.Fatalf("got %+v for %d places", d, places)
		}
		if d == nil {
			return
		}
		order := d.Model.Import(testkit.Tour(places, 1))
		cities := d.Expand(order)
		if err := tsp.Validate(in, m.Export(cities)); err != nil {
			t.Fatal(err)
		}
		var visited, want [][3]float64
		for _, city := range cities {
			visited = append(visited, m.Point(city))
		}
		for _, place := range order {
			want = append(want, d.Model.Point(place))
		}
		if !slices.Equal(slices.Compact(visited), want) || !slices.Equal(d.Shrink(cities), order) {
			t.Errorf("the places %v expand to %v, which shrinks to %v", order, cities, d.Shrink(cities))
		}
	})
}

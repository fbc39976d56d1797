package onetree

import (
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

func TestTheGuidesAscentGainsOnLatticeBands(t *testing.T) {
	const width, bands = 60, 3
	for _, height := range []int{2, 3, 6} {
		var points [][2]float64
		for i := range width * height * bands {
			row := i / width
			points = append(points, [2]float64{float64(i % width), float64(row + row/height*20)})
		}
		a := testkit.Must(New(t.Context(), testkit.Must(cost.Of(t.Context(), testkit.Must(instance.NewPoints(points)))), 0))
		bound := func() float64 {
			value, _, err := a.Prove()
			if err != nil {
				t.Fatal(err)
			}
			return a.m.Real(value)
		}
		before := bound()
		if err := a.ascendRoughly(); err != nil {
			t.Fatal(err)
		}
		if after := bound(); after <= before {
			t.Errorf("bands of %d rows: the bound went from %v to %v", height, before, after)
		}
	}
}

package geom_test

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit/shapes"
)

func TestChartKeepsDistancesAndBearings(t *testing.T) {
	for _, centre := range [][2]float64{{0, 0}, {60, 180}, {-45, -70}, {88, 10}} {
		points := shapes.Patch(centre[0], centre[1], 1)
		chart := geom.NewChart(points)
		for i := range points[1:] {
			p, q := chart.Flatten(&points[i]), chart.Flatten(&points[i+1])
			if ratio := geom.MeanRadius * geom.Euclidean.Distance(&p, &q) / geom.Metres(&points[i], &points[i+1]); math.Abs(ratio-1) > 1e-3 {
				t.Fatalf("at %v a distance is scaled by %v", centre, ratio)
			}
		}
		northEast := geom.OnGlobe(centre[0]+1, centre[1]+1)
		if p := chart.Flatten(&northEast); p[0] <= 0 || p[1] <= 0 {
			t.Errorf("at %v north-east is %v", centre, p)
		}
	}
}

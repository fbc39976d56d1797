package kdtree

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit/shapes"
)

func TestGreatCircleBoundsAndQuadrants(t *testing.T) {
	for _, points := range [][]geom.Point{shapes.Patch(0, 0, 180), shapes.Patch(35, 45, 1e-5), shapes.Patch(-20, 180, 30), shapes.Patch(89, 0, 1)} {
		tree, err := New(t.Context(), points, geom.GreatCircle)
		if err != nil {
			t.Fatal(err)
		}
		c, searcher, diameter := treeCase{tree, geom.GreatCircle, points}, tree.NewSearcher(), geom.GreatCircle.Diameter(points)
		for a := range int32(len(points)) {
			for b := range int32(len(points)) {
				d := geom.Metres(&tree.Points[a], &tree.Points[b])
				for node := tree.LeafOf(b); node > 0; node /= 2 {
					if least := tree.LeastDistance(a, node, geom.GreatCircle); least > d || d > diameter {
						t.Fatalf("%v is not within %v … %v", d, least, diameter)
					}
				}
			}
			for quadrant := range tree.Orthants() {
				found := searcher.NearestInOrthant(a, quadrant, 2)
				c.wantNearest(t, found, a, 2, func(to int32) bool { return tree.Orthant(a, to) == quadrant })
			}
		}
	}
}

func TestQuadrantsShareTheHorizon(t *testing.T) {
	for _, centre := range [][2]float64{{0, 0}, {35.26, 45}, {-60, 180}, {10, -100}} {
		tree := &Tree{Globe: true, Points: []geom.Point{geom.OnGlobe(centre[0], centre[1]), {}}}
		var degrees [4]int
		for bearing := range 360 {
			sin, cos := math.Sincos(float64(bearing) * math.Pi / 180)
			tree.Points[1] = geom.OnGlobe(centre[0]+cos/100, centre[1]+sin/100/math.Cos(centre[0]*math.Pi/180))
			degrees[tree.Orthant(0, 1)]++
		}
		for _, width := range degrees {
			if width < 59 || width > 121 {
				t.Errorf("at %v the quadrants are %v degrees wide", centre, degrees)
			}
		}
	}
}

// Package shapes makes sets of points for the tests of distances and of the k-d tree.
package shapes

import (
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit"
)

// All returns sets of n points that are hard for a search in different ways.
func All(n int) map[string][]geom.Point {
	rng := testkit.Rand(uint64(n))
	each := func(point func(i int) geom.Point) []geom.Point {
		points := make([]geom.Point, n)
		for i := range points {
			points[i] = point(i)
		}
		return points
	}
	flat := func(plane [][2]float64) []geom.Point {
		return each(func(i int) geom.Point { return geom.Point{plane[i][0], plane[i][1]} })
	}
	half := func() float64 { return float64(rng.IntN(5)) / 2 }
	return map[string][]geom.Point{
		"clusters":   flat(testkit.Clusters(n, 1)),
		"duplicates": flat(testkit.Duplicates(n, 1)),
		"grid":       flat(testkit.Grid(n, 1)),
		"one place":  each(func(int) geom.Point { return geom.Point{1, 2, 3} }),
		"line":       each(func(i int) geom.Point { return geom.Point{5, float64(i * i)} }),
		"globe":      each(func(int) geom.Point { return geom.Point{178*rng.Float64() - 89, 358*rng.Float64() - 179} }),
		"space":      each(func(int) geom.Point { return geom.Point{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()} }),
		"lattice":    each(func(int) geom.Point { return geom.Point{half(), half(), half()} }),
	}
}

// Patch returns random places on the unit sphere, within some degrees of a centre.
func Patch(lat, lon, degrees float64) []geom.Point {
	rng, points := testkit.Rand(1), make([]geom.Point, 150)
	for i := range points {
		points[i] = geom.OnGlobe(lat+degrees*(2*rng.Float64()-1), lon+degrees*(2*rng.Float64()-1))
	}
	return points
}

// Package region cuts a large tour of points into regions that can be improved side by
// side, and makes one tour of the results.
//
// A region is the cities of one cell of space, in the order in which the tour visits
// them. Wherever the tour leaves the cell, the region has a fixed edge, which stands
// for the whole way to where the tour comes back. So a region is itself a small tour,
// and any other tour of its cities that keeps the fixed edges gives a new whole tour.
//
// That holds for one region at a time. Two that both change the order of their
// fixed edges may together leave several cycles, which Join then joins (links.go).
// The cycles are long and run side by side in many places, so that costs very little.
//
// Costs must be symmetric. A path's dummy cities belong to no region, nor does a city both of whose
// edges cross a border. So no city has two fixed edges.
package region

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/geom"
)

const (
	samplesPerCell = 256 // few enough that the borders move even if the points are on a line
	directionTries = 4   // more would make rounder cells, but the same ones each time
)

// A Region is part of a tour.
type Region struct {
	Cities []int32
	// Leaves says for each of Cities whether the tour leaves the region after it.
	Leaves []bool
}

// IsFixed reports whether a fixed edge joins two of the region's cities, given by their indexes.
func (r *Region) IsFixed(a, b int32) bool {
	return r.Leaves[a] && r.after(a) == b || r.Leaves[b] && r.after(b) == a
}

func (r *Region) after(i int32) int32 {
	if i++; int(i) == len(r.Cities) {
		return 0
	}
	return i
}

// Cut returns count regions of about equal size, with random borders, and the cities with an edge
// that is in none of them. The tour may have cities beyond the points.
func Cut(points []geom.Point, order []int32, count int, rng *rand.Rand) (regions []Region, border []int32) {
	sample := make([]geom.Point, count*samplesPerCell)
	for i := range sample {
		sample[i] = points[rng.IntN(len(points))]
	}
	root := newCell(sample, 0, int32(count), rng)
	owner, sizes := slices.Repeat([]int32{-1}, len(order)), make([]int, count)
	for city := range points {
		owner[city] = root.regionOf(&points[city])
		sizes[owner[city]]++
	}
	regions = make([]Region, count)
	for i, size := range sizes {
		regions[i] = Region{make([]int32, 0, size), make([]bool, 0, size)}
	}
	previous, city := order[len(order)-2], order[len(order)-1]
	for _, next := range order {
		id := owner[city]
		if id >= 0 && (owner[previous] == id || owner[next] == id) {
			r := &regions[id]
			r.Cities, r.Leaves = append(r.Cities, city), append(r.Leaves, owner[next] != id)
		}
		if id < 0 || owner[previous] != id || owner[next] != id {
			border = append(border, city)
		}
		previous, city = city, next
	}
	return regions, border
}

// A cell is one region's share of space, or two cells on either side of a plane.
type cell struct {
	region       int32
	normal       geom.Point
	level        float64
	below, above *cell
}

// newCell shares out a sample among count regions, numbered from first.
func newCell(sample []geom.Point, first, count int32, rng *rand.Rand) *cell {
	c := &cell{region: first}
	if count == 1 {
		return c
	}
	// The farthest of a few pairs tends to lie along the cell, in any dimension.
	for range directionTries {
		p, q := sample[rng.IntN(len(sample))], sample[rng.IntN(len(sample))]
		if way := (geom.Point{p[0] - q[0], p[1] - q[1], p[2] - q[2]}); dot(&way, &way) > dot(&c.normal, &c.normal) {
			c.normal = way
		}
	}
	slices.SortFunc(sample, func(p, q geom.Point) int { return cmp.Compare(dot(&p, &c.normal), dot(&q, &c.normal)) })
	half := count / 2
	middle := int(half) * samplesPerCell
	c.level = dot(&sample[middle], &c.normal)
	c.below, c.above = newCell(sample[:middle], first, half, rng), newCell(sample[middle:], first+half, count-half, rng)
	return c
}

func (c *cell) regionOf(p *geom.Point) int32 {
	for c.below != nil {
		if dot(p, &c.normal) < c.level {
			c = c.below
		} else {
			c = c.above
		}
	}
	return c.region
}

// dot forbids a fused multiply-add, so the regions are the same on every platform.
func dot(p, q *geom.Point) float64 {
	return float64(p[0]*q[0]) + float64(p[1]*q[1]) + float64(p[2]*q[2])
}

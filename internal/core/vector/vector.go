// Package vector has the dense loops of the kernels. Each is written in Go, and gives the same bits as the AVX2 code that
// takes its place on processors that have that. The build tag purego turns that code off.
package vector

//go:generate go run -C generate . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg vector

import "math"

// FirstBelow returns the first index at which a cost less its dual is below a limit, or the length.
func FirstBelow(costs, duals []int64, limit int64) int {
	duals = duals[:len(costs)]
	j := 0
	if hasAVX2 {
		j = skipNotBelowAVX2(costs, duals, limit)
	}
	for ; j < len(costs); j++ {
		if costs[j]-duals[j] < limit {
			break
		}
	}
	return j
}

// Widen copies narrow to wide.
func Widen(wide []int64, narrow []int32) {
	wide = wide[:len(narrow)]
	if hasAVX2 {
		done := widenAVX2(wide, narrow)
		wide, narrow = wide[done:], narrow[done:]
	}
	for i, value := range narrow {
		wide[i] = int64(value)
	}
}

// Relax lowers each of some values to value plus its cost, and makes node the parent of those that change.
func Relax(values []int64, parents []int32, costs []int64, value int64, node int32) {
	values, parents = values[:len(costs)], parents[:len(costs)]
	k := 0
	if hasAVX2 {
		k = relaxAVX2(values, parents, costs, value, node)
	}
	for ; k < len(costs); k++ {
		if offered := value + costs[k]; offered < values[k] {
			values[k], parents[k] = offered, node
		}
	}
}

// MostPlaneCost is the greatest cost for which PlaneRow and PlaneCosts are right.
const MostPlaneCost = 1 << 51

// PlaneCost returns the distance of two points in their first two coordinates, times a factor and rounded.
func PlaneCost(p, q *[3]float64, factor float64) int64 {
	dx, dy := p[0]-q[0], p[1]-q[1]
	return int64(float64(math.Sqrt(float64(dx*dx)+float64(dy*dy))*factor) + 0.5)
}

// PlaneRow fills costs with the PlaneCost from a point to each of the first points.
func PlaneRow(costs []int64, points [][3]float64, from *[3]float64, factor float64) {
	points = points[:len(costs)]
	k := 0
	if hasAVX2 {
		k = planeRowAVX2(costs, points, from, factor)
	}
	for ; k < len(costs); k++ {
		costs[k] = PlaneCost(from, &points[k], factor)
	}
}

// PlaneCosts is PlaneRow for the points of some cities. It does not check that they are in range.
func PlaneCosts(costs []int64, points [][3]float64, cities []int32, from *[3]float64, factor float64) {
	cities = cities[:len(costs)]
	k := 0
	if hasAVX2 {
		k = planeCostsAVX2(costs, points, cities, from, factor)
	}
	for ; k < len(costs); k++ {
		costs[k] = PlaneCost(from, &points[cities[k]], factor)
	}
}

// A Reversal turns round the labels Low … Low+Size-1, modulo 2³², which are those of the cities from First to Last.
type Reversal struct {
	Low, Size   uint32
	First, Last int32
}

// Reflect passes the first count labels through some reversals in turn, and may change the others.
func Reflect(labels *[8]uint32, count int, reversals []Reversal) {
	if hasAVX2 && len(reversals) > 0 {
		reflectAVX2(labels, &reversals[0].Low, len(reversals))
		return
	}
	for k, label := range labels[:count] {
		labels[k] = Reflected(label, reversals)
	}
}

// Reflected is Reflect for one label.
func Reflected(label uint32, reversals []Reversal) uint32 {
	for i := range reversals {
		r := &reversals[i]
		offset := label - r.Low
		inside := uint32((int64(offset) - int64(r.Size)) >> 32) // a mask: a branch would be a coin toss
		label += (r.Size - 1 - 2*offset) & inside
	}
	return label
}

// Package geom has distances between points: in the plane, in space and on Earth.
//
// Every product that feeds a sum is wrapped in float64(). That forbids a fused
// multiply-add, so distances are the same on every platform.
package geom

import "math"

// A Point is a place in three dimensions. Points of the plane have 0 as the third.
type Point = [3]float64

// A Metric is a rule for the distance between two points. Package instance
// describes each.
type Metric int

// The metrics.
const (
	Euclidean Metric = iota
	Manhattan
	Maximum
	TSPLIBEuc
	TSPLIBCeil
	TSPLIBMan
	TSPLIBMax
	TSPLIBAtt
	TSPLIBGeo
	TSPLIBGeom  // between points of the unit sphere, as GreatCircle is
	GreatCircle // metres between points of the unit sphere: see OnGlobe
)

// Whole reports whether every distance is a whole number.
func (m Metric) Whole() bool { return m >= TSPLIBEuc && m <= TSPLIBGeom }

// Distance returns the distance between a and b.
func (m Metric) Distance(a, b *Point) float64 {
	switch m {
	case TSPLIBGeo:
		return geoDistance(a, b)
	case TSPLIBGeom:
		return WholeMetres(Metres(a, b))
	case GreatCircle:
		return Metres(a, b)
	}
	d := m.Norm().Of(a[0]-b[0], a[1]-b[1], a[2]-b[2])
	switch m {
	case Euclidean:
		return math.Sqrt(d)
	case TSPLIBEuc:
		return math.Floor(math.Sqrt(d) + 0.5)
	case TSPLIBCeil:
		return math.Ceil(math.Sqrt(d))
	case TSPLIBAtt:
		return math.Ceil(math.Sqrt(d / 10))
	case TSPLIBMan, TSPLIBMax:
		return math.Floor(d + 0.5)
	default:
		return d
	}
}

// Diameter returns a distance that no two of the points exceed.
func (m Metric) Diameter(points []Point) float64 {
	if m == TSPLIBGeo {
		return math.Ceil(EarthRadius*math.Pi) + 1
	}
	if len(points) == 0 {
		return 0
	}
	if m == TSPLIBGeom {
		return WholeMetres(GreatCircle.Diameter(points))
	}
	b := Bounds(points)
	if m == GreatCircle {
		return greatestMetres(SumOfSquares.Of(b.High[0]-b.Low[0], b.High[1]-b.Low[1], b.High[2]-b.Low[2]))
	}
	return m.Distance(&b.Low, &b.High)
}

// A Norm orders pairs of points as a metric does, without roots or rounding.
type Norm int

// The norms.
const (
	SumOfSquares Norm = iota
	sumOfSides
	longestSide
)

// Norm returns the norm that orders pairs as the metric does.
func (m Metric) Norm() Norm {
	switch m {
	case Manhattan, TSPLIBMan:
		return sumOfSides
	case Maximum, TSPLIBMax:
		return longestSide
	default:
		return SumOfSquares
	}
}

// Of returns the norm of a difference.
func (n Norm) Of(dx, dy, dz float64) float64 {
	if n == SumOfSquares {
		return float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
	}
	dx, dy, dz = math.Abs(dx), math.Abs(dy), math.Abs(dz)
	if n == sumOfSides {
		return dx + dy + dz
	}
	return max(dx, dy, dz)
}

// A Box is the points from Low to High on every axis, both included.
type Box struct{ Low, High Point }

// Bounds returns the smallest box around one or more points.
func Bounds(points []Point) Box {
	b := Box{points[0], points[0]}
	for i := range points {
		for axis, v := range &points[i] {
			if v < b.Low[axis] {
				b.Low[axis] = v
			}
			if v > b.High[axis] {
				b.High[axis] = v
			}
		}
	}
	return b
}

package geom

import "math"

// A Chart lays the unit sphere flat around a centre, by Lambert's azimuthal
// equal-area projection. x is east and y is north there, and shapes are nearly
// true within some 30° of it.
type Chart struct{ centre, east, north Point }

// NewChart returns the Chart whose centre is that of some points of the sphere.
func NewChart(points []Point) Chart {
	var sum Point
	for _, p := range points {
		sum = Point{sum[0] + p[0], sum[1] + p[1], sum[2] + p[2]}
	}
	up := unit(sum, Point{1, 0, 0})
	east := unit(Point{-up[1], up[0], 0}, Point{0, 1, 0})
	north := Point{-up[2] * east[1], up[2] * east[0], float64(up[0]*east[1]) - float64(up[1]*east[0])}
	return Chart{up, east, north}
}

// Flatten returns a point's place on the chart. The centre's half of the sphere
// is a disc of radius √2 around the origin. The far half, which that projection
// would smear round the rim, is a second disc to its right.
func (c *Chart) Flatten(p *Point) Point {
	height := dot(p, &c.centre)
	stretch := math.Sqrt(2 / (1 + math.Abs(height)))
	x, y := float64(stretch*dot(p, &c.east)), stretch*dot(p, &c.north)
	if height < 0 {
		x = 2*math.Sqrt2 - x
	}
	return Point{x, y}
}

// unit returns p scaled to a length of 1, or otherwise if p has no direction.
func unit(p, otherwise Point) Point {
	length := math.Sqrt(dot(&p, &p))
	if length < 1e-100 {
		return otherwise
	}
	return Point{p[0] / length, p[1] / length, p[2] / length}
}

func dot(a, b *Point) float64 { return float64(a[0]*b[0]) + float64(a[1]*b[1]) + float64(a[2]*b[2]) }

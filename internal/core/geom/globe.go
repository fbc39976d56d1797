package geom

import "math"

// Great-circle distances between places, each held as a point of the unit sphere.
//
// The chord between two points gives their angle to full precision up to a
// quarter turn. Past that, the chord from one to the other's antipode does. So
// no trigonometry is left but an arc sine, and the date line and the poles are
// places like any other. It is all done by series, because package math's last
// digit varies with the platform.

// MeanRadius is the Earth's mean radius in metres.
const MeanRadius = 6_371_008.8

// quarterTurn is the squared chord of a right angle.
const quarterTurn = 2

// OnGlobe returns the point of the unit sphere at a latitude and a longitude in
// degrees. All names of one place, as at a pole, give the same point.
func OnGlobe(lat, lon float64) Point {
	sinLat, cosLat := sinCosDegrees(lat)
	sinLon, cosLon := sinCosDegrees(lon)
	return Point{float64(cosLat * cosLon), float64(cosLat * sinLon), sinLat}
}

// sinCosDegrees is exact at whole numbers of right angles.
func sinCosDegrees(degrees float64) (sin, cos float64) {
	quarters := math.Round(degrees / 90)
	x := float64((degrees - float64(90*quarters)) * (math.Pi / 180))
	sin, cos = 1, 1
	for k := 16.0; k > 0; k -= 2 {
		sin = 1 - float64(sin*(x*x/(k*(k+1))))
		cos = 1 - float64(cos*(x*x/(k*(k-1))))
	}
	sin = float64(sin * x)
	for range int(quarters) & 3 {
		sin, cos = cos, -sin
	}
	return sin, cos
}

// Metres returns the GreatCircle distance between two points of the unit sphere.
func Metres(a, b *Point) float64 {
	squared := SumOfSquares.Of(a[0]-b[0], a[1]-b[1], a[2]-b[2])
	if squared > quarterTurn {
		return math.Pi*MeanRadius - arc(SumOfSquares.Of(a[0]+b[0], a[1]+b[1], a[2]+b[2]))
	}
	return arc(squared)
}

// arc returns the metres over a chord of the unit sphere, from its square, which
// is at most about quarterTurn.
func arc(squared float64) float64 {
	radius := MeanRadius
	for squared > 0.04 { // halve the angle until the series is short: below 1,276 km
		squared /= 2 + math.Sqrt(4-squared)
		radius *= 2
	}
	// The series of 2·asin(chord/2)/chord. Below 50 km its tail does not count.
	sum := 5.0 / 7168
	if squared > 0x1p-14 {
		tail := 231.0/54525952 + float64(squared*(143.0/167772160))
		tail = 63.0/2883584 + float64(squared*tail)
		tail = 35.0/294912 + float64(squared*tail)
		sum += float64(squared * tail)
	}
	sum = 3.0/640 + float64(squared*sum)
	sum = 1.0/24 + float64(squared*sum)
	sum = 1 + float64(squared*sum)
	return float64(radius * sum * math.Sqrt(squared))
}

// arcSlack covers the rounding of arc, where its result serves as a bound.
const arcSlack = 0x1p-44

// LeastMetres returns a lower bound on Metres, from one on the squared chord.
func LeastMetres(squared float64) float64 {
	return float64(arc(min(squared, quarterTurn)) * (1 - arcSlack))
}

// greatestMetres returns an upper bound on Metres, from one on the squared chord.
func greatestMetres(squared float64) float64 {
	if squared > quarterTurn {
		return math.Pi * MeanRadius
	}
	return float64(arc(squared) * (1 + arcSlack))
}

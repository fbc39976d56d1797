package geom

import "math"

// TSPLIB's GEO distance, and the World TSP's GEOM. The trigonometry is done here, by series, because
// package math's last digit varies with the platform and the distance is
// truncated to a whole number.

const (
	// EarthRadius is the radius of GEO's sphere, in kilometres.
	EarthRadius = 6378.388
	tsplibPi    = 3.141592 // TSPLIB's published distances rest on this value
)

// radians converts an angle written as degrees.minutes.
func radians(v float64) float64 {
	degrees := math.Trunc(v)
	return tsplibPi * (degrees + 5*(v-degrees)/3) / 180
}

func geoDistance(a, b *Point) float64 {
	latA, latB := radians(a[0]), radians(b[0])
	across := cos(radians(a[1]) - radians(b[1]))
	c := (float64((1+across)*cos(latA-latB)) - float64((1-across)*cos(latA+latB))) / 2
	return math.Floor(float64(EarthRadius*acos(max(-1, min(c, 1)))) + 1)
}

// AllOnGlobe is OnGlobe for points that each hold a latitude and a longitude, of any size.
func AllOnGlobe(places []Point) []Point {
	points := make([]Point, len(places))
	for i, p := range places {
		points[i] = OnGlobe(math.Mod(p[0], 360), math.Mod(p[1], 360))
	}
	return points
}

// WholeMetres turns a GreatCircle distance into GEOM's, which is on GEO's sphere and
// is truncated as GEO's is.
func WholeMetres(metres float64) float64 {
	return math.Floor(float64(metres*(1000*EarthRadius/MeanRadius)) + 1)
}

// OnSphere places a GEO point on the unit sphere, where straight lines order
// pairs as the distance does.
func OnSphere(p Point) Point {
	lat, lon := radians(p[0]), radians(p[1])
	return Point{cos(lat) * cos(lon), cos(lat) * cos(lon-math.Pi/2), cos(lat - math.Pi/2)}
}

func cos(x float64) float64 {
	x = math.Abs(x)
	if x > math.Pi {
		x = math.Abs(math.Remainder(x, 2*math.Pi))
	}
	sign := 1.0
	if x > math.Pi/2 {
		x, sign = math.Pi-x, -1
	}
	sum := 1.0
	for k := 22.0; k > 0; k -= 2 {
		sum = 1 - float64(sum*(x*x/(k*(k-1))))
	}
	return sign * sum
}

func acos(x float64) float64 {
	if x < 0 {
		return math.Pi - acos(-x)
	}
	// t is the tangent of half the angle. Two more halvings make the arc
	// tangent's series short.
	t := math.Sqrt((1 - x) / (1 + x))
	for range 2 {
		t /= 1 + math.Sqrt(1+float64(t*t))
	}
	sum := 0.0
	for k := 25.0; k > 0; k -= 2 {
		sum = 1/k - float64(sum*float64(t*t))
	}
	return float64(8 * t * sum)
}

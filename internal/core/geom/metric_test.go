package geom_test

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit/shapes"
)

// reference follows TSPLIB's definitions step by step, with package math.
func reference(m geom.Metric, a, b geom.Point) float64 {
	x, y, z := math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2])
	straight := math.Sqrt(x*x + y*y + z*z)
	switch m {
	case geom.Euclidean:
		return math.Hypot(math.Hypot(x, y), z)
	case geom.Manhattan:
		return x + y + z
	case geom.Maximum:
		return max(x, y, z)
	case geom.TSPLIBEuc:
		return math.Round(straight)
	case geom.TSPLIBCeil:
		return math.Ceil(straight)
	case geom.TSPLIBMan:
		return math.Round(x + y + z)
	case geom.TSPLIBMax:
		return max(math.Round(x), math.Round(y), math.Round(z))
	case geom.TSPLIBAtt:
		r := math.Sqrt((x*x + y*y + z*z) / 10)
		if math.Round(r) < r {
			return math.Round(r) + 1
		}
		return math.Round(r)
	case geom.TSPLIBGeom:
		angle := func(v float64) float64 { return math.Mod(v, 360) * math.Pi / 180 }
		sinA, cosA := math.Sincos(angle(a[0]))
		sinB, cosB := math.Sincos(angle(b[0]))
		sin, cos := math.Sincos(angle(a[1]) - angle(b[1]))
		return math.Trunc(6378388*math.Atan2(math.Hypot(cosB*sin, cosA*sinB-sinA*cosB*cos), sinA*sinB+cosA*cosB*cos) + 1)
	}
	angle := func(v float64) float64 {
		degrees, minutes := math.Modf(v)
		return 3.141592 * (degrees + 5*minutes/3) / 180
	}
	q1, q2, q3 := math.Cos(angle(a[1])-angle(b[1])), math.Cos(angle(a[0])-angle(b[0])), math.Cos(angle(a[0])+angle(b[0]))
	return math.Trunc(6378.388*math.Acos(min(1, 0.5*((1+q1)*q2-(1-q1)*q3))) + 1)
}

func TestDistancesMatchTheirDefinitions(t *testing.T) {
	for name, points := range shapes.All(80) {
		for m := geom.Euclidean; m <= geom.TSPLIBGeom; m++ {
			placed := points
			if m == geom.TSPLIBGeom {
				placed = geom.AllOnGlobe(points)
			}
			diameter := m.Diameter(placed)
			for i, a := range placed {
				for j, b := range placed {
					got, want := m.Distance(&a, &b), reference(m, points[i], points[j])
					if !(math.Abs(got-want) <= 1e-15*want) || got != m.Distance(&b, &a) ||
						got > diameter || m.Whole() && got != math.Trunc(got) {
						t.Fatalf("%s, metric %d: %v to %v is %v, want %v within the diameter %v", name, m, a, b, got, want, diameter)
					}
				}
			}
		}
	}
}

func TestGeoAtTheExtremes(t *testing.T) {
	for _, test := range []struct {
		a, b geom.Point
		want float64
	}{
		{geom.Point{12.3, 45.5}, geom.Point{12.3, 45.5}, 1},
		{geom.Point{90, 0}, geom.Point{-90, 0}, 20039},
		{geom.Point{0, 179.3}, geom.Point{0, -179.3}, 112},
	} {
		if got := geom.TSPLIBGeo.Distance(&test.a, &test.b); got != test.want {
			t.Errorf("%v to %v is %v, want %v", test.a, test.b, got, test.want)
		}
	}
}

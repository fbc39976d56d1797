package geom

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
)

// reference follows TSPLIB's definitions step by step, with package math.
func reference(m Metric, a, b Point) float64 {
	x, y, z := math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2])
	straight := math.Sqrt(x*x + y*y + z*z)
	switch m {
	case Euclidean:
		return math.Hypot(math.Hypot(x, y), z)
	case Manhattan:
		return x + y + z
	case Maximum:
		return max(x, y, z)
	case TSPLIBEuc:
		return math.Round(straight)
	case TSPLIBCeil:
		return math.Ceil(straight)
	case TSPLIBMan:
		return math.Round(x + y + z)
	case TSPLIBMax:
		return max(math.Round(x), math.Round(y), math.Round(z))
	case TSPLIBAtt:
		r := math.Sqrt((x*x + y*y + z*z) / 10)
		if math.Round(r) < r {
			return math.Round(r) + 1
		}
		return math.Round(r)
	case TSPLIBGeom:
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
	for name, points := range shapes(80) {
		for m := Euclidean; m <= TSPLIBGeom; m++ {
			placed := points
			if m == TSPLIBGeom {
				placed = AllOnGlobe(points)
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
		a, b Point
		want float64
	}{
		{Point{12.3, 45.5}, Point{12.3, 45.5}, 1},
		{Point{90, 0}, Point{-90, 0}, 20039},
		{Point{0, 179.3}, Point{0, -179.3}, 112},
	} {
		if got := TSPLIBGeo.Distance(&test.a, &test.b); got != test.want {
			t.Errorf("%v to %v is %v, want %v", test.a, test.b, got, test.want)
		}
	}
}

func TestSeriesMatchPackageMath(t *testing.T) {
	rng := testkit.Rand(1)
	for i := range 20001 {
		if x := 14*rng.Float64() - 7; math.Abs(cos(x)-math.Cos(x)) > 1e-15 {
			t.Fatalf("cos(%v) = %v, want %v", x, cos(x), math.Cos(x))
		}
		x := float64(i)/10000 - 1
		if want := math.Atan2(math.Sqrt((1-x)*(1+x)), x); math.Abs(acos(x)-want) > 2e-15 {
			t.Fatalf("acos(%v) = %v, want %v", x, acos(x), want)
		}
	}
}

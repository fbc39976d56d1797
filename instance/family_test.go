package instance_test

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

// Published figures rest on these instances, so they must never change.
func TestFamiliesArePinned(t *testing.T) {
	want := map[instance.Family]float64{
		instance.Asymmetric:        14867579,
		instance.AsymmetricProduct: 4560852,
		instance.Symmetric:         14842832,
		instance.SymmetricProduct:  4336555,
		instance.SlopedPlane:       20395895,
		instance.Road:              90245,
		instance.Uniform:           155520603,
		instance.Clustered:         57704865,
		instance.OneWayGrid:        140881,
		instance.FlowShop:          773167,
		instance.StackerCrane:      156065465,
		instance.TiltedDrilling:    328560869,
	}
	for _, family := range instance.Families() {
		in, sum := testkit.Must(instance.Generate(family, 300, 1)), 0.0
		for city := range 299 {
			sum += in.Cost(city+1, city)
		}
		if sum != want[family] {
			t.Errorf("%s: the path costs %.0f, want %.0f", family, sum, want[family])
		}
		if tour := testkit.Tour(300, 1); tsp.Length(in, tour) == tsp.Length(testkit.Must(instance.Generate(family, 300, 2)), tour) {
			t.Errorf("%s ignores the seed", family)
		}
	}
}

func TestRandomCostsAreUniform(t *testing.T) {
	fixed := func(int, int) float64 { return 100_000 }
	product := func(from, to int) float64 { return float64((from + 1) * (to + 1)) }
	for _, c := range []struct {
		family    instance.Family
		limit     func(from, to int) float64
		symmetric bool
	}{
		{instance.Asymmetric, fixed, false},
		{instance.AsymmetricProduct, product, false},
		{instance.Symmetric, fixed, true},
		{instance.SymmetricProduct, product, true},
	} {
		in := testkit.Must(instance.Generate(c.family, 200, 1))
		var there, back []float64
		for from := range in.Len() {
			for to := range from {
				there = append(there, in.Cost(from, to)/c.limit(from, to))
				back = append(back, in.Cost(to, from)/c.limit(from, to))
				if cost := in.Cost(from, to); cost < 0 || cost > c.limit(from, to) || cost != math.Floor(cost) {
					t.Fatalf("%s: the cost from %d to %d is %v", c.family, from, to, cost)
				}
			}
		}
		mean, variance := stat.MeanVariance(there, nil)
		r := stat.Correlation(there, back, nil)
		if math.Abs(mean-0.5) > 0.01 || math.Abs(12*variance-1) > 0.03 || c.symmetric && r < 1-1e-9 || !c.symmetric && math.Abs(r) > 0.03 {
			t.Errorf("%s: mean %v, variance %v, correlation of the two ways %v", c.family, mean, variance, r)
		}
	}
}

// Uphill costs d + 2h and downhill d - h, which gives the heights and distances back.
func TestSlopedPlaneHasHeights(t *testing.T) {
	in := testkit.Must(instance.Generate(instance.SlopedPlane, 40, 1))
	rise := func(a, b int) float64 { return (in.Cost(a, b) - in.Cost(b, a)) / 3 }
	distance := func(a, b int) float64 { return min(in.Cost(a, b), in.Cost(b, a)) + math.Abs(rise(a, b)) }
	for a := 1; a < in.Len(); a++ {
		for b := 1; b < a; b++ {
			h, d := rise(a, b), distance(a, b)
			if h != rise(a, 0)+rise(0, b) || math.Abs(h) > min(d, 100_000) || d > distance(a, 0)+distance(0, b)+1 {
				t.Fatalf("cities %d and %d are %v apart, with a rise of %v", a, b, d, h)
			}
		}
	}
}

func TestPointsAreSpreadAsStated(t *testing.T) {
	// Fewer than 200 cities have one cluster.
	for family, want := range map[instance.Family]float64{instance.Uniform: 1e6 / math.Sqrt(12), instance.Clustered: 1e6 / math.Sqrt(199)} {
		in := testkit.Must(instance.Generate(family, 199, 1)).(*instance.Points)
		var xs, ys []float64
		for city := range in.Len() {
			xs, ys = append(xs, in.Point(city)[0]), append(ys, in.Point(city)[1])
		}
		x, y, r := stat.StdDev(xs, nil), stat.StdDev(ys, nil), stat.Correlation(xs, ys, nil)
		if math.Abs(x/want-1) > 0.15 || math.Abs(y/want-1) > 0.15 || math.Abs(r) > 0.2 {
			t.Errorf("%s: deviations %v and %v, want %v; correlation %v", family, x, y, want, r)
		}
	}
}

func TestGenerateChecksItsArguments(t *testing.T) {
	for _, family := range instance.Families() {
		for n, want := range map[int]error{-1: tsp.ErrInvalidParameter, 0: nil, 1: nil, math.MaxInt: tsp.ErrTooLarge} {
			if in, err := instance.Generate(family, n, 0); !errors.Is(err, want) || err == nil && in.Len() != n {
				t.Errorf("%s of %d cities: got %v, want %v", family, n, err, want)
			}
		}
	}
	if in, err := instance.Generate(instance.Symmetric, 40_001, 0); in != nil || !errors.Is(err, tsp.ErrTooLarge) {
		t.Errorf("a huge matrix: got %v", err)
	}
	if _, err := instance.Generate("round", 5, 0); !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("an unknown family: got %v", err)
	}
}

// Each of these costs is that of a shortest way, so no detour is cheaper, but for rounding.
func TestMachineFamiliesAreAsymmetricAndKeepTheTriangleInequality(t *testing.T) {
	for _, family := range []instance.Family{instance.OneWayGrid, instance.FlowShop, instance.TiltedDrilling} {
		in, unequal := testkit.Must(instance.Generate(family, 40, 1)), 0
		for a := range in.Len() {
			for b := range a {
				if in.Cost(a, b) != in.Cost(b, a) {
					unequal++
				}
				for c := range b {
					if direct := in.Cost(a, c); direct <= 0 || direct > in.Cost(a, b)+in.Cost(b, c) {
						t.Fatalf("%s: from %d to %d costs %v, and less by way of %d", family, a, c, direct, b)
					}
				}
			}
		}
		if unequal < 200 {
			t.Errorf("%s: only %d pairs differ by direction", family, unequal)
		}
	}
}

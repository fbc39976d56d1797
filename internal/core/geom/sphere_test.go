package geom

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
)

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

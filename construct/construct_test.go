package construct_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tsptest"
)

var methods = []struct {
	name string
	tsp.Constructor
}{
	{"random", construct.Random{Seed: 3}},
	{"nearest", construct.Nearest{}},
	{"greedy", construct.Greedy{}},
	{"hilbert", construct.Hilbert{}},
}

func TestContract(t *testing.T) {
	for _, method := range methods {
		t.Run(method.name, func(t *testing.T) {
			if err := tsptest.CheckConstructor(method.Constructor); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestNearestRefusesAStartOutOfRange(t *testing.T) {
	for _, c := range []struct{ n, start int }{{5, -1}, {5, 5}, {1, 1}, {0, 1}} {
		_, err := construct.Nearest{Start: c.start}.Construct(t.Context(), testkit.Symmetric(c.n, 1))
		if !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Errorf("start %d of %d cities: got %v, want ErrInvalidParameter", c.start, c.n, err)
		}
	}
}

func TestRandomIsUniform(t *testing.T) {
	const orders, each = 24, 200
	in := testkit.Must(instance.NewMatrix(testkit.Asymmetric(4, 1)))
	counts := make(map[[4]int]int)
	for seed := range uint64(orders * each) {
		counts[[4]int(build(t, construct.Random{Seed: seed}, in))]++
	}
	chiSquare := 0.0
	for _, count := range counts {
		chiSquare += float64((count-each)*(count-each)) / each
	}
	if len(counts) != orders || chiSquare > 49.7 { // the 99.9th percentile for 23 degrees of freedom
		t.Errorf("got %d orders with χ² = %.1f", len(counts), chiSquare)
	}
}

func TestRandomIgnoresTheCosts(t *testing.T) {
	want := build(t, construct.Random{Seed: 9}, testkit.Symmetric(40, 1))
	for name, in := range untied(40, testkit.Rand(1)) {
		if got := build(t, construct.Random{Seed: 9}, in); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

// layouts are the arrangements of n points that make naive searches quadratic,
// and the plain one.
var layouts = map[string]func(i, n int, rng *rand.Rand) []float64{
	"uniform": func(_, _ int, rng *rand.Rand) []float64 { return []float64{rng.Float64(), rng.Float64()} },
	"space": func(_, _ int, rng *rand.Rand) []float64 {
		return []float64{rng.Float64(), rng.Float64(), rng.Float64()}
	},
	"one-place": func(int, int, *rand.Rand) []float64 { return []float64{1, 1} },
	"heaps": func(_, _ int, rng *rand.Rand) []float64 {
		return []float64{float64(rng.IntN(5)), float64(rng.IntN(5))}
	},
	"widening-line": func(i, _ int, _ *rand.Rand) []float64 {
		return []float64{float64(i) * float64(i), float64(i) * float64(i)}
	},
	"grid": func(i, n int, _ *rand.Rand) []float64 {
		side := int(math.Sqrt(float64(n)))
		return []float64{float64(i % side), float64(i / side)}
	},
	"far-clusters": func(i, _ int, rng *rand.Rand) []float64 {
		return []float64{float64(i%3)*1e9 + rng.Float64(), float64(i%4)*1e9 + rng.Float64()}
	},
	"ring-and-heap": func(i, n int, _ *rand.Rand) []float64 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		return []float64{float64(i%2) * cos, float64(i%2) * sin}
	},
}

func layOut(name string, n int) *instance.Points {
	rng := testkit.Rand(1)
	return pointsOf(n, func(i int) []float64 { return layouts[name](i, n, rng) })
}

func TestAwkwardLayouts(t *testing.T) {
	for name := range layouts {
		in := layOut(name, 5000)
		for _, method := range methods {
			build(t, method.Constructor, in)
		}
	}
}

// benchmark leaves out the set-up that an instance keeps.
func benchmark(b *testing.B, name string, newInstance func() tsp.Instance) {
	b.Run(name, func(b *testing.B) {
		in := testkit.Must(instance.Prepare(b.Context(), newInstance()))
		for _, method := range methods {
			b.Run(method.name, func(b *testing.B) {
				b.ReportAllocs()
				var order tsp.Order
				for b.Loop() {
					order = testkit.Must(method.Construct(b.Context(), in))
				}
				b.ReportMetric(tsp.Length(in, order), "length")
			})
		}
	})
}

func BenchmarkPoints(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(layouts)) {
		for _, n := range []int{10_000, 100_000, 1_000_000} {
			benchmark(b, fmt.Sprint(name, "-", n), func() tsp.Instance { return layOut(name, n) })
		}
	}
}

func BenchmarkMatrix(b *testing.B) {
	const n = 2000
	rng := testkit.Rand(1)
	random := func(int, int) float64 { return float64(rng.IntN(1e6)) }
	product := func(from, to int) float64 { return float64((from + 1) * (to + 2)) }
	benchmark(b, "symmetric", func() tsp.Instance { return matrixOf(n, true, random) })
	benchmark(b, "asymmetric", func() tsp.Instance { return matrixOf(n, false, random) })
	benchmark(b, "symmetric-product", func() tsp.Instance { return matrixOf(n, true, product) })
	benchmark(b, "asymmetric-product", func() tsp.Instance { return matrixOf(n, false, product) })
}

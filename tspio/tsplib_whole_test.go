package tspio

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

// convert returns p as it reads back from its whole form, with the writer's warnings.
func convert(t *testing.T, p *Problem) (*Problem, []string) {
	t.Helper()
	var (
		out      strings.Builder
		warnings []string
	)
	o := WriteOptions{WholeCosts: true, Warn: func(text string) { warnings = append(warnings, text) }}
	if err := o.Write(&out, p); err != nil {
		t.Fatal(err)
	}
	whole := mustRead(t, out.String())
	if whole.Instance.Len() > 100 {
		return whole, warnings
	}
	for _, cost := range slices.Concat(costsOf(whole.Instance)...) {
		if cost < 0 || cost > maxWholeCost || cost != math.Trunc(cost) {
			t.Fatalf("the cost %v is in\n%s", cost, out.String())
		}
	}
	return whole, warnings
}

// shortestOrder tries every way to arrange the cities from the first free position on.
func shortestOrder(in tsp.Instance, order tsp.Order, free int) tsp.Order {
	best := slices.Clone(order)
	for i := free; i < len(order); i++ {
		order[free], order[i] = order[i], order[free]
		if found := shortestOrder(in, order, free+1); tsp.Length(in, found) < tsp.Length(in, best) {
			best = found
		}
		order[free], order[i] = order[i], order[free]
	}
	return best
}

func TestWholeCostsKeepTheBestTour(t *testing.T) {
	const n = 6
	rng := rand.New(rand.NewPCG(7, 8))
	matrix := func(cost func() float64, odd float64) func() tsp.Instance {
		return func() tsp.Instance {
			return testkit.Must(instance.NewMatrixFunc(n, func(from, to int) float64 {
				if odd != 0 && to != (from+1)%n && rng.IntN(2) == 0 {
					return odd
				}
				return cost()
			}))
		}
	}
	points := func(metric instance.Metric, dims int, origin, side float64) func() tsp.Instance {
		return func() tsp.Instance {
			rows := make([][]float64, n)
			for i := range n * dims {
				rows[i%n] = append(rows[i%n], origin+side*rng.Float64())
			}
			return testkit.Must(testkit.Must(instance.NewPoints(rows)).WithMetric(metric))
		}
	}
	globe := func(side float64) func() tsp.Instance {
		return func() tsp.Instance {
			places := make([]instance.LatLon, n)
			for i := range places {
				places[i] = instance.LatLon{Lat: side * (rng.Float64() - 0.5), Lon: 2 * side * (rng.Float64() - 0.5)}
			}
			return testkit.Must(instance.NewGeo(places))
		}
	}
	for name, draw := range map[string]func() tsp.Instance{
		"fractions":    matrix(rng.Float64, 0),
		"holes":        matrix(rng.Float64, math.Inf(1)),
		"own stand-in": matrix(rng.Float64, 1e18),
		"largest":      matrix(rng.Float64, math.MaxFloat64),
		"negative":     matrix(rng.NormFloat64, math.Inf(1)),
		"tiny":         matrix(func() float64 { return 1e-200 * rng.Float64() }, 0),
		"huge":         matrix(func() float64 { return 1e200 * rng.Float64() }, math.Inf(1)),
		"offset":       matrix(func() float64 { return 1e12 + float64(rng.IntN(9)) }, 0),
		"equal":        matrix(func() float64 { return 0 }, math.Inf(1)),
		"plane":        points(instance.Euclidean, 2, 0, 1e-3),
		"far plane":    points(instance.Manhattan, 2, 1e9, 1),
		"space":        points(instance.Euclidean, 3, -5, 10),
		"cube":         points(instance.Maximum, 3, -5, 10),
		"wide":         points(instance.TSPLIBCeil, 2, 0, 1e10),
		"yard":         globe(1e-4),
		"country":      globe(10),
		"world":        globe(180),
	} {
		for range 10 {
			in := draw()
			whole, _ := convert(t, &Problem{Instance: in})
			want := tsp.Length(in, shortestOrder(in, testkit.Identity(n), 1))
			got := tsp.Length(in, shortestOrder(whole.Instance, testkit.Identity(n), 1))
			if got-want > 1e-14*math.Abs(want) {
				t.Errorf("%s: the whole form's best tour costs %v, want %v; %s", name, got, want, whole.Comment)
			}
		}
	}
}

func TestWholeFormSaysWhatWasDone(t *testing.T) {
	inf := math.Inf(1)
	whole, warnings := convert(t, &Problem{
		Comment: "mine", Layout: LowerCol, Locked: []instance.Leg{{To: 1, EitherWay: true}},
		Instance: costRows{{0, -0.5, inf}, {1.25, 0, 2}, {1, 0, 0}},
	})
	wantCosts(t, whole.Instance, [][]float64{{0, 0, 403}, {175, 0, 250}, {150, 50, 0}})
	for _, words := range []string{"mine\n", "Scale 100:", "Offset -0.5:", "Stand-in 403:", "LKH"} {
		if !strings.Contains(whole.Comment, words) {
			t.Errorf("%q lacks %q", whole.Comment, words)
		}
	}
	if len(warnings) != 1 || len(whole.Locked) != 1 {
		t.Errorf("the warnings are %q, the legs %v", warnings, whole.Locked)
	}
	for _, text := range []string{nodesSample, costsSample} {
		whole, _ := convert(t, mustRead(t, text))
		wantCosts(t, whole.Instance, triangle)
	}
	for _, in := range []costRows{{{0}}, {{0, inf}, {inf, 0}}, {{0, 5e-324}, {0, 0}}} {
		convert(t, &Problem{Instance: in})
	}
	for want, p := range map[error]*Problem{
		tsp.ErrInvalidInstance: {Instance: costRows{{0, math.NaN()}, {0, 0}}},
		tsp.ErrTooLarge:        {Instance: costRows{{0, 1e308, 1.1e308}, {-1e308, 0, 0}, {1e308, 0, 0}}},
	} {
		if err := (WriteOptions{WholeCosts: true}).Write(io.Discard, p); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestManyPointsNeedNoMatrix(t *testing.T) {
	const n = 25_000
	rng := testkit.Rand(1)
	plane, places := make([][2]float64, n), make([]instance.LatLon, n)
	for i := range n {
		plane[i] = [2]float64{rng.Float64(), rng.Float64()}
		places[i] = instance.LatLon{Lat: 40 + plane[i][0], Lon: plane[i][1]}
	}
	for ratio, in := range map[float64]tsp.Instance{
		5e6:                 testkit.Must(instance.NewPoints(plane)),
		6378388 / 6371008.8: testkit.Must(instance.NewGeo(places)),
	} {
		whole, warnings := convert(t, &Problem{Instance: in})
		for city := 1; city < n; city++ {
			if got, want := whole.Instance.Cost(0, city), ratio*in.Cost(0, city); math.Abs(got-want) > 1 || warnings != nil {
				t.Fatalf("got %v, want %v, with the warnings %q", got, want, warnings)
			}
		}
	}
}

func FuzzWholeCosts(f *testing.F) {
	f.Add(1.5, -2.0, math.Inf(1), 1e18)
	f.Fuzz(func(t *testing.T, a, b, c, d float64) {
		problems := []*Problem{{Instance: costRows{{0, a, b}, {c, 0, d}, {a, c, 0}}}}
		if points, err := instance.NewPoints([][2]float64{{a, b}, {c, d}, {a, d}}); err == nil {
			problems = append(problems, &Problem{Instance: points})
		}
		for _, p := range problems {
			if (WriteOptions{WholeCosts: true}).Write(io.Discard, p) == nil {
				convert(t, p)
			}
		}
	})
}

package instance_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/bound"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspplot"
)

// treeCities is just enough for a GeometricInstance to get a k-d tree.
const treeCities = 1001

// own is a user's instance that makes claims, and counts the calls to its Cost.
type own struct {
	*instance.Points
	cost      func(distance float64, from, to int) float64
	symmetric instance.Symmetry
	geometry  instance.Geometry
	calls     atomic.Int64
}

func (o *own) Cost(from, to int) float64 {
	o.calls.Add(1)
	return o.cost(o.Points.Cost(from, to), from, to)
}

func (o *own) Symmetry() instance.Symmetry { return o.symmetric }
func (o *own) Geometry() instance.Geometry { return o.geometry }

// unclaimed returns the same costs without the claims.
func (o *own) unclaimed() tsp.Instance { return testkit.Must(instance.NewFunc(o.Len(), o.Cost)) }

// scattered returns points in a square of side 1,000. Every tenth repeats the one before it.
func scattered(n int) *instance.Points {
	rng, points := testkit.Rand(7), make([][2]float64, n)
	for i := range points {
		if points[i] = [2]float64{1000 * rng.Float64(), 1000 * rng.Float64()}; i%10 == 9 {
			points[i] = points[i-1]
		}
	}
	return testkit.Must(instance.NewPoints(points))
}

// noise returns a number in 0 … 1 that depends only on its argument.
func noise(i int) float64 {
	var source rand.PCG
	source.Seed(1, uint64(i))
	return float64(source.Uint64()>>11) / (1 << 53)
}

func ownKinds(n int) map[string]*own {
	points := scattered(n)
	kind := func(symmetric instance.Symmetry, scale, offset float64, cost func(d float64, from, to int) float64) *own {
		return &own{Points: points, cost: cost, symmetric: symmetric, geometry: instance.Geometry{Point: points.Point, Scale: scale, Offset: offset}}
	}
	pair := func(a, b int) float64 { return noise(min(a, b)*n + max(a, b)) }
	return map[string]*own{
		"rounded":    kind(true, 0.2, -0.5, func(d float64, _, _ int) float64 { return math.Round(0.2 * d) }),
		"detours":    kind(true, 3, 40, func(d float64, a, b int) float64 { return 3*d*(1+pair(a, b)) + 40 + pair(a, b) }),
		"entry toll": kind(false, 1, 0, func(d float64, a, b int) float64 { return d + 30*noise(b) + 5*noise(a*n+b) }),
		"stand-ins": kind(true, 1, 0, func(d float64, a, b int) float64 {
			if pair(a, b) < 0.1 {
				return 1e18
			}
			return d + pair(a, b)
		}),
	}
}

func TestGeometryLeavesResultsToTheCosts(t *testing.T) {
	ctx := t.Context()
	for name, o := range ownKinds(treeCities) {
		t.Run(name, func(t *testing.T) {
			in, plain := testkit.Must(instance.Prepare(ctx, o)), o.unclaimed()
			if calls := o.calls.Swap(0); calls > 2*treeCities {
				t.Errorf("set-up asked for %d costs", calls)
			}
			paths := [2]tsp.Instance{testkit.Must(instance.NewPath(ctx, in, 5, 70)), testkit.Must(instance.NewPath(ctx, plain, 5, 70))}
			for _, pair := range [][2]tsp.Instance{{in, plain}, paths} {
				got, want := testkit.Must(instance.Neighbors(ctx, pair[0], 6)), testkit.Must(instance.Neighbors(ctx, pair[1], 6))
				for city := range want {
					near := func(a, b int) bool { return math.Abs(pair[1].Cost(city, a)-pair[1].Cost(city, b)) < 1e-3 }
					if !slices.EqualFunc(got[city], want[city], near) {
						t.Fatalf("%T: city %d has the neighbours %v, want %v", pair[0], city, got[city], want[city])
					}
				}
			}

			start := testkit.Must(construct.Greedy{}.Construct(ctx, in))
			tour := testkit.Must(localsearch.LinKernighan{}.Improve(ctx, in, start))
			length, best := tsp.Length(o, tour), tsp.Length(o, testkit.Must(localsearch.LinKernighan{}.Improve(ctx, plain, start)))
			if length > 1.03*best {
				t.Errorf("Lin-Kernighan gives %v, and %v without the claims", length, best)
			}
			got, want := testkit.Must(bound.Assignment(ctx, in)), testkit.Must(bound.Assignment(ctx, plain))
			if math.Abs(got-want) > 1e-6*want {
				t.Errorf("the assignment bound is %v, want %v", got, want)
			}
			if got := testkit.Must(bound.HeldKarp(ctx, in)); got > min(length, best) || got < 0.9*best {
				t.Errorf("the Held-Karp bound is %v beside a tour of %v", got, min(length, best))
			}
			code := func(in tsp.Instance) []int { return testkit.Must(testkit.Must(encoding.Rank(in)).Encode(tour)) }
			if !slices.Equal(code(in), code(plain)) {
				t.Error("the rank code differs")
			}
		})
	}
}

func TestConstructionsFollowTheCosts(t *testing.T) {
	kinds := ownKinds(treeCities)
	for _, name := range []string{"detours", "entry toll"} { // which have no ties
		in, plain := testkit.Must(instance.Prepare(t.Context(), kinds[name])), kinds[name].unclaimed()
		for _, c := range []tsp.Constructor{construct.Nearest{}, construct.Greedy{}, construct.NearestInsertion{}, construct.FarthestInsertion{}, construct.CheapestInsertion{}} {
			got, want := tsp.Length(in, testkit.Must(c.Construct(t.Context(), in))), tsp.Length(in, testkit.Must(c.Construct(t.Context(), plain)))
			if math.Abs(got-want) > 1e-9*want {
				t.Errorf("%s: %T gives %v, and %v without the claims", name, c, got, want)
			}
		}
	}
}

func TestLargeGeometryIsAskedForFewCosts(t *testing.T) {
	const n = 20_000
	for name, o := range ownKinds(n) {
		result, err := solve.Tour(t.Context(), o, solve.Options{Method: testkit.Must(solve.Parse("greedy,oropt"))})
		if calls := o.calls.Load(); err != nil || calls > 1000*n || result.Length != tsp.Length(o, result.Order) {
			t.Errorf("%s: %d calls, length %v, error %v", name, calls, result.Length, err)
		}
	}
}

func TestGeometryGivesCurvesAndPictures(t *testing.T) {
	for _, n := range []int{2, 50, treeCities} {
		o := ownKinds(n)["entry toll"]
		want := tsp.Length(o.Points, testkit.Must(construct.Hilbert{}.Construct(t.Context(), o.Points)))
		for _, in := range []tsp.Instance{o, testkit.Must(instance.Prepare(t.Context(), o))} {
			tour := testkit.Must(construct.Hilbert{}.Construct(t.Context(), in))
			if got := tsp.Length(o.Points, tour); got != want {
				t.Errorf("%d cities: the curve is %v long, want %v", n, got, want)
			}
			if err := (tspplot.Tour{Instance: in, Order: tour}).Write(new(bytes.Buffer), tspplot.SVG); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestSymmetryHalvesTheCalls(t *testing.T) {
	o := ownKinds(100)["detours"]
	o.geometry = instance.Geometry{}
	if testkit.Must(instance.Prepare(t.Context(), o)); o.calls.Load() != 100*99/2 {
		t.Errorf("%d calls", o.calls.Load())
	}
}

// lookalike embeds points, has other costs, and has methods with the hooks' names.
type lookalike struct{ *instance.Points }

func (l lookalike) Cost(from, to int) float64 { return 2000 - l.Points.Cost(from, to) + float64(to) }
func (l lookalike) Symmetry() bool            { return true }
func (l lookalike) Geometry() [][]float64     { return nil }

func TestNothingIsClaimedByAccident(t *testing.T) {
	in := lookalike{scattered(treeCities)}
	got := testkit.Must(instance.Neighbors(t.Context(), in, 3))
	want := testkit.Must(instance.Neighbors(t.Context(), testkit.Must(instance.NewFunc(in.Len(), in.Cost)), 3))
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Error("the neighbours do not follow the costs")
	}
}

func TestBadClaimsAreErrors(t *testing.T) {
	for _, n := range []int{20, treeCities} {
		for name, spoil := range map[string]func(*own){
			"NaN":            func(o *own) { o.geometry.Point = func(int) []float64 { return []float64{1, math.NaN()} } },
			"one coordinate": func(o *own) { o.geometry.Point = func(int) []float64 { return []float64{1} } },
			"off the Earth": func(o *own) {
				o.geometry = instance.Geometry{Location: func(int) instance.LatLon { return instance.LatLon{Lat: 91} }}
			},
			"both kinds":     func(o *own) { o.geometry.Location = func(int) instance.LatLon { return instance.LatLon{} } },
			"negative scale": func(o *own) { o.geometry.Scale = -1 },
			"NaN offset":     func(o *own) { o.geometry.Offset = math.NaN() },
			"scale too high": func(o *own) { o.geometry.Scale = 100 },
			"not symmetric":  func(o *own) { o.symmetric = true },
			"NaN cost":       func(o *own) { o.cost = func(float64, int, int) float64 { return math.NaN() } },
		} {
			o := ownKinds(n)["entry toll"]
			spoil(o)
			if _, err := solve.Tour(t.Context(), o, solve.Options{}); !errors.Is(err, tsp.ErrInvalidInstance) {
				t.Errorf("%s, %d cities: the error is %v", name, n, err)
			}
		}
	}
}

package ga

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/tsptest"
)

func TestCrossoversKeepTheContract(t *testing.T) {
	for _, c := range allCrossovers {
		if err := tsptest.CheckCrossover(c); err != nil {
			t.Errorf("%#v: %v", c, err)
		}
	}
	_, err := EdgeAssembly{Children: -1}.Cross(t.Context(), testkit.Symmetric(4, 1), testkit.Tour(4, 1), testkit.Tour(4, 2), testkit.Rand(1))
	if !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("negative Children gave %v", err)
	}
}

// kindsOfInstance returns instances of n stops: symmetric and not, with forbidden arcs, and paths.
func kindsOfInstance(ctx context.Context, n int) map[string]tsp.Instance {
	points := testkit.Must(instance.NewPoints(testkit.Points(n, 1)))
	rng := testkit.Rand(1)
	uphill := testkit.Fill(n, func(from, to int) float64 { return points.Cost(from, to) * (1 + rng.Float64()/2) })
	closed := testkit.Fill(n, func(from, to int) float64 {
		if (from+2*to)%7 == 0 {
			return math.Inf(1)
		}
		return uphill[from][to]
	})
	arcs := testkit.Must(instance.NewMatrix(uphill))
	return map[string]tsp.Instance{
		"points": points, "asymmetric": arcs, "forbidden arcs": testkit.Must(instance.NewMatrix(closed)),
		"path":            testkit.Must(instance.NewPath(ctx, points, 0, 1, instance.Leg{From: 2, To: 3})),
		"asymmetric path": testkit.Must(instance.NewPath(ctx, arcs, 0, 1)),
	}
}

func TestCrossoversThatUseCostsImproveOnLocalOptima(t *testing.T) {
	ctx := t.Context()
	for name, in := range kindsOfInstance(ctx, 150) {
		var optima []tsp.Order
		for seed := range uint64(8) {
			optima = append(optima, testkit.Must(localsearch.LinKernighan{Kicks: 10, Seed: seed}.Improve(ctx, in, testkit.Tour(in.Len(), seed))))
		}
		for _, c := range []Crossover{EdgeAssembly{}, PartitionCrossover{}} {
			shorter := 0
			for i := range len(optima) * len(optima) {
				a, b := optima[i/len(optima)], optima[i%len(optima)]
				child, limit := testkit.Must(c.Cross(ctx, in, a, b, testkit.Rand(uint64(i)))), score.Of(in, a)
				if c == (PartitionCrossover{}) && score.Of(in, b).Less(limit) {
					limit = score.Of(in, b)
				}
				if tsp.Validate(in, child) != nil || limit.Less(score.Of(in, child)) {
					t.Fatalf("%s: %#v of %v and %v gave %v", name, c, a, b, child)
				}
				if tsp.Length(in, child) < min(tsp.Length(in, a), tsp.Length(in, b))-1e-6 {
					shorter++
				}
			}
			if shorter == 0 {
				t.Errorf("%s: no child of %#v is shorter than both parents", name, c)
			}
		}
	}
}

func TestPartitionCrossoverHasOnlyItsParentsArcsOnAnyCosts(t *testing.T) {
	for _, family := range testkit.Families() {
		for seed := range uint64(100) {
			n := 3 + int(seed%12)
			in, a, rng := family.New(n, seed), testkit.Tour(n, seed), testkit.Rand(seed)
			b, symmetric := slices.Clone(a), true
			for range seed % 5 {
				i := rng.IntN(n - 1)
				b[i], b[i+1] = b[i+1], b[i]
			}
			for i := range n * n {
				symmetric = symmetric && in[i/n][i%n] == in[i%n][i/n]
			}
			child := testkit.Must(PartitionCrossover{}.Cross(t.Context(), in, a, b, rng))
			if got := score.Of(in, child); score.Of(in, a).Less(got) || score.Of(in, b).Less(got) {
				t.Fatalf("%s: the child %v is longer than %v or %v", family.Name, child, a, b)
			}
			inA, inB := crossArcs(a, symmetric), crossArcs(b, symmetric)
			for arc := range crossArcs(child, symmetric) {
				if !inA[arc] && !inB[arc] {
					t.Fatalf("%s: the child %v of %v and %v has %v", family.Name, child, a, b, arc)
				}
			}
		}
	}
}

func TestGeneticFindsTheOptimumWithCrossoversThatUseCosts(t *testing.T) {
	for name, in := range kindsOfInstance(t.Context(), 7) {
		_, want := testkit.Optimum(in)
		for _, c := range []Crossover{EdgeAssembly{}, PartitionCrossover{}} {
			tour, err := Genetic{Crossover: c, Improver: tsp.Sequence()}.Construct(t.Context(), in)
			if err != nil || math.Abs(tsp.Length(in, tour)-want) > 1e-6 {
				t.Errorf("%s: %T gave %v, %v, want the length %v", name, c, tour, err, want)
			}
		}
	}
}

func TestCrossoversReportNothingToObservers(t *testing.T) {
	in := testkit.Symmetric(9, 1)
	for _, c := range allCrossovers {
		ctx := tsp.WithObserver(t.Context(), func(tsp.Progress) { t.Errorf("%T reported a tour", c) })
		testkit.Must(c.Cross(ctx, in, testkit.Tour(9, 1), testkit.Tour(9, 2), testkit.Rand(1)))
	}
}

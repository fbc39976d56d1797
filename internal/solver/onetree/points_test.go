package onetree

import (
	"math"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

func TestSpanPointsAgainstPrim(t *testing.T) {
	for i, draw := range []func(int, uint64) [][2]float64{testkit.Points, testkit.Clusters, testkit.Duplicates, testkit.Grid} {
		for _, metric := range []instance.Metric{instance.Euclidean, instance.TSPLIBEuc, instance.Manhattan} {
			in, err := instance.NewPoints(draw(200, 1))
			if err == nil {
				in, err = in.WithMetric(metric)
			}
			if err != nil {
				t.Fatal(err)
			}
			m, err := cost.Of(t.Context(), in)
			if err != nil {
				t.Fatal(err)
			}
			a, err := New(t.Context(), m, 0)
			if err != nil {
				t.Fatal(err)
			}
			for range 2 { // without penalties, and with
				got, want := weigh(t, a, a.spanPoints), weigh(t, a, a.spanAll)
				if math.Abs(got-want) > 1e-12*math.Abs(want) {
					t.Errorf("points %d, %v: the tree weighs %v, want %v", i, metric, got, want)
				}
				if _, err := a.Ascend(20, 0.4, 0.1); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}

func weigh(t *testing.T, a *Ascent, span func() ([]edge, error)) (sum float64) {
	t.Helper()
	tree, err := span()
	if err != nil || len(tree) != a.m.N-2 {
		t.Fatalf("%d edges, error %v", len(tree), err)
	}
	for _, e := range tree {
		sum += a.weight(&e)
	}
	return sum
}

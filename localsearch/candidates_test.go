package localsearch_test

import (
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

func TestCandidatesOfMatrixJoinClusters(t *testing.T) {
	const n, size = 80, 20
	points, twins := testkit.Points(n, 1), make([][2]float64, n)
	for i := range points {
		points[i][0] += 1e5 * float64(i/size)
		twins[i] = points[i&^1]
	}
	plain := testkit.Distances(points)
	dummy := testkit.Fill(n+1, func(from, to int) float64 {
		if max(from, to) == n {
			return 0
		}
		return plain[from][to]
	})
	for name, in := range map[string]testkit.Matrix{"plain": plain, "twins": testkit.Distances(twins), "dummy": dummy} {
		m, err := cost.Of(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		lists, err := candidates.Quadrant(t.Context(), m, 5)
		if err != nil {
			t.Fatal(err)
		}
		var joined [n/size + 1][n/size + 1]bool
		for city := range int32(n) {
			for _, arc := range lists.Of(city) {
				joined[city/size][arc.To/size] = true
			}
		}
		for c := range n/size - 1 {
			if !joined[c][c+1] || !joined[c+1][c] {
				t.Errorf("%s: clusters %d and %d lack candidates to each other", name, c, c+1)
			}
		}
	}
}

func TestProbeKeepsEveryCheaperArc(t *testing.T) {
	for _, metric := range []instance.Metric{instance.Euclidean, instance.TSPLIBEuc, instance.TSPLIBCeil} {
		points, err := instance.NewPoints(testkit.Clusters(60, 1))
		if err != nil {
			t.Fatal(err)
		}
		if points, err = points.WithMetric(metric); err != nil {
			t.Fatal(err)
		}
		m, err := cost.Of(t.Context(), points)
		if err != nil {
			t.Fatal(err)
		}
		probe := m.NewProbe()
		for to := range int32(m.N) {
			probe.Aim(to)
			for from := range to {
				if cost := m.Cost(from, to); !probe.Within(from, cost+1) || probe.Cost(from) != cost {
					t.Fatalf("%v: the arc from %d to %d is measured wrongly", metric, from, to)
				}
			}
		}
	}
}

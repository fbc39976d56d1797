package localsearch_test

import (
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
)

// The clusters are so small that the best tour of their corners is the optimum, to three digits.
func TestOrOptReordersFarClusters(t *testing.T) {
	const clusters, seeds = 14, 20
	var sum float64
	for seed := range uint64(seeds) {
		rng, corners := testkit.Rand(seed), testkit.Points(clusters, seed)
		points := make([][2]float64, 30*clusters)
		for i := range points {
			points[i] = [2]float64{corners[i%clusters][0] + rng.Float64()/100, corners[i%clusters][1] + rng.Float64()/100}
		}
		in, few := testkit.Must(instance.NewPoints(points)), testkit.Must(instance.NewPoints(corners))
		tour := testkit.Must(localsearch.OrOpt{}.Improve(t.Context(), in, testkit.Must(construct.Greedy{}.Construct(t.Context(), in))))
		excess := tsp.Length(in, tour)/tsp.Length(few, testkit.Must(dp.HeldKarp{}.Construct(t.Context(), few))) - 1
		if sum += excess; excess > 0.1 {
			t.Errorf("seed %d: the tour is %.1f%% above the optimum", seed, 100*excess)
		}
	}
	if sum/seeds > 0.02 {
		t.Errorf("the tours are %.1f%% above the optimum on average", 100*sum/seeds)
	}
}

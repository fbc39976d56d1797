package eax

import (
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/heldkarp"
	"github.com/tsp/tsp/internal/testkit"
)

// The dynamic program keeps fixed edges because they get a discount that outweighs any tour.
func TestFixedEdgesStayAndTheRestIsOptimal(t *testing.T) {
	const n, discount = 14, 1e8
	for seed := range uint64(30) {
		points := testkit.Must(instance.Generate(instance.Uniform, n, seed))
		partners := slices.Repeat([]int32{-1}, n)
		for city := range int32(2 + 2*(seed%4)) {
			partners[city] = city ^ 1
		}
		discounted := testkit.Fill(n, func(a, b int) float64 {
			if int(partners[a]) == b {
				return points.Cost(a, b) - discount
			}
			return points.Cost(a, b)
		})
		length := func(tour []int) (sum float64) {
			for i, city := range tour {
				sum += discounted.Cost(city, tour[(i+1)%n])
			}
			return sum
		}
		want := testkit.Must(run.Construct(t.Context(), discounted, func(r *run.Run) ([]int32, error) { return heldkarp.Tour(r, n) }))
		got := testkit.Must(run.Construct(t.Context(), testkit.Fill(n, points.Cost), func(r *run.Run) ([]int32, error) {
			return Evolve(r, Options{Population: 30, Partners: partners, Seed: seed})
		}))
		if math.Abs(length(got)-length(want)) > 0 {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

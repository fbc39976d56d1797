package matching

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/tsp/tsp/internal/core/budget"
)

// bySubsets returns the least cost of a perfect matching, by dynamic programming.
func bySubsets(costs [][]int64) int64 {
	least := make([]int64, 1<<len(costs))
	for set := uint(1); set < uint(len(least)); set++ {
		first := bits.TrailingZeros(set)
		least[set] = math.MaxInt64
		for other := first + 1; other < len(costs) && bits.OnesCount(set)%2 == 0; other++ {
			if set>>other&1 == 1 {
				least[set] = min(least[set], costs[first][other]+least[set&^(1<<first|1<<other)])
			}
		}
	}
	return least[len(least)-1]
}

func TestAgainstAllMatchings(t *testing.T) {
	for seed := range uint64(1500) {
		random, n := rand.New(rand.NewPCG(seed, 0)), 2*int(seed%8)
		costs, points := make([][]int64, n), make([][2]float64, n)
		for a := range costs {
			// Clusters of three make blossoms, and blossoms of blossoms.
			costs[a], points[a] = make([]int64, n), [2]float64{float64(a/3%3*300 + random.IntN(200)), float64(a/9*900 + random.IntN(200))}
			for b := range a {
				distance := int64(math.Hypot(points[a][0]-points[b][0], points[a][1]-points[b][1]))
				costs[a][b] = []int64{random.Int64N(4), random.Int64N(1000) - 500, distance, distance * distance, random.Int64N(1 << 50)}[seed%5]
				costs[b][a] = costs[a][b]
			}
		}
		mates, err := Cheapest(budget.New(t.Context()), n, func(a, b int) int64 { return costs[a][b] })
		var twice int64
		for a, b := range mates {
			if twice += costs[a][b]; a == b || mates[b] != a {
				t.Fatalf("seed %d: %v is no matching", seed, mates)
			}
		}
		if want := bySubsets(costs); err != nil || len(mates) != n || twice != 2*want {
			t.Fatalf("seed %d: got %d and %v, want %d", seed, twice/2, err, want)
		}
	}
}

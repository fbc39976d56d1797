package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
)

func init() {
	register("rank-small", table{"RankSearch against HeldKarp, on its paper's families of 10-15 cities", rankTable{}.measureSmall})
	register("rank-small-rebuild", table{"RankSearch with Rebuild against HeldKarp, on the same families", rankTable{encoding.RankSearch{Rebuild: true}}.measureSmall})
	register("rank-small-all-starts", table{"RankSearch with AllStarts against HeldKarp, on the same families", rankTable{encoding.RankSearch{AllStarts: true}}.measureSmall})
}

// A rankFamily is one of the paper's, with its number of instances.
type rankFamily struct {
	name  string
	count int
	draw  func(n int, rng *rand.Rand) (tsp.Instance, error)
}

var rankFamilies = []rankFamily{
	{"costs-1-150", 209, symmetricUpTo(150)},
	{"unit-square", 202, func(n int, rng *rand.Rand) (tsp.Instance, error) {
		points := make([][2]float64, n)
		for i := range points {
			points[i] = [2]float64{rng.Float64(), rng.Float64()}
		}
		return instance.NewPoints(points)
	}},
	{"costs-1-2", 173, symmetricUpTo(2)},
}

// symmetricUpTo draws symmetric costs from 1 … most.
func symmetricUpTo(most int) func(n int, rng *rand.Rand) (tsp.Instance, error) {
	return func(n int, rng *rand.Rand) (tsp.Instance, error) {
		costs := make([][]int, n)
		for from := range costs {
			costs[from] = make([]int, n)
			for to := range from {
				costs[from][to] = 1 + rng.IntN(most)
				costs[to][from] = costs[from][to]
			}
		}
		return instance.NewMatrix(costs)
	}
}

func (r rankTable) measureSmall(ctx context.Context, b *bench) (*sheet, error) {
	s, seeds := newSheet("Family", "Instances", "All seeds optimal", "Fewest optimal seeds", "Worst excess"), b.seeds(10)
	var all [][]float64
	for number, family := range rankFamilies {
		if !b.wants(family.name) {
			continue
		}
		runs := make([][]float64, family.count)
		err := parallel.For(ctx, 0, family.count, func(ctx context.Context, _, i int) error {
			in, err := family.draw(10+i%6, run.Rand(b.draw, i*len(rankFamilies)+number))
			if err == nil {
				runs[i], err = r.againstOptimum(ctx, in, seeds)
			}
			return err
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", family.name, err)
		}
		s.add(rankSmallCells(family.name, runs)...)
		all = append(all, runs...)
	}
	if len(all) == 0 {
		return nil, errNoInstances
	}
	s.add(rankSmallCells("All", all)...)
	s.note("Each instance has %s.", plural(len(seeds), "seed"))
	return s, nil
}

// againstOptimum returns the excess of each seed.
func (r rankTable) againstOptimum(ctx context.Context, in tsp.Instance, seeds []int) ([]float64, error) {
	best, err := dp.HeldKarp{}.Construct(ctx, in)
	if err != nil {
		return nil, err
	}
	var runs []float64
	for _, seed := range seeds {
		search := r.search
		search.Seed, search.Workers = uint64(seed), 1
		tour, err := search.Construct(ctx, in)
		if err != nil {
			return nil, err
		}
		runs = append(runs, excess(tsp.Length(in, tour), tsp.Length(in, best)))
	}
	return runs, ctx.Err() // an interrupted search still returns a tour
}

func rankSmallCells(name string, instances [][]float64) []string {
	perfect, fewest, worst := 0, len(instances[0]), 0.0
	for _, runs := range instances {
		optimal := 0
		for _, share := range runs {
			if share < 1e-12 { // the same arcs may be summed in another order
				optimal++
			}
		}
		if optimal == len(runs) {
			perfect++
		}
		fewest, worst = min(fewest, optimal), max(worst, slices.Max(runs))
	}
	share := float64(perfect) / float64(len(instances))
	return []string{name, fmt.Sprint(len(instances)), formatPercent(share), fmt.Sprint(fewest), formatPercent(worst)}
}

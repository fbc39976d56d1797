package main

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/rank"
)

func init() {
	register("rank-speed", table{"RankSearch's time on one worker and two, beside decoding in full, in process", measureRankSpeed})
}

func measureRankSpeed(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(tsplib("tsp", "kroA100", "lin105", "kroA150"))
	if err != nil {
		return nil, err
	}
	s, seeds := newSheet("Instance", "In full", "1 worker", "Ratio", "2 workers", "Ratio"), b.seeds(1)
	var overFull, overOne []estimate
	for _, p := range problems {
		var seconds, lengths [3]float64
		for _, seed := range seeds {
			seed := uint64(seed)
			for i, search := range []tsp.Constructor{plainRankSearch(seed), encoding.RankSearch{Seed: seed, Workers: 1}, encoding.RankSearch{Seed: seed, Workers: 2}} {
				r, err := timeConstructor(ctx, p, search)
				if err != nil {
					return nil, fmt.Errorf("%s: %w", p.name, err)
				}
				if seconds[i], lengths[i] = seconds[i]+r.Seconds/float64(len(seeds)), r.Length; lengths[i] != lengths[0] {
					return nil, fmt.Errorf("%s: the searches end on different tours", p.name)
				}
			}
		}
		overFull, overOne = append(overFull, estimate{value: seconds[0] / seconds[1]}), append(overOne, estimate{value: seconds[1] / seconds[2]})
		s.add(p.name, formatSeconds(seconds[0]), formatSeconds(seconds[1]), formatRatio(seconds[0]/seconds[1]),
			formatSeconds(seconds[2]), formatRatio(seconds[1]/seconds[2]))
	}
	s.add("Geometric mean", "", "", geometricMean(overFull).format(formatRatio), "", geometricMean(overOne).format(formatRatio))
	s.note("Whole runs with the paper's parameters, of %s. All three take the same steps.", plural(len(seeds), "seed"))
	s.note("In full, one worker decodes each neighbour from its first digit to its last, from the same sorted rows.")
	return s, nil
}

// plainRankSearch returns the search that decodes every neighbour in full.
func plainRankSearch(seed uint64) tsp.Constructor {
	return tsp.ConstructorFunc(func(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
		opts := rank.Paper(in.Len())
		opts.Seed, opts.Workers, opts.Plain = seed, 1, true
		return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return rank.Search(r, nil, opts) })
	})
}

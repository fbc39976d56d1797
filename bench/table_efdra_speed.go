package main

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/internal/solver/efdra/printed"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("efdra-speed", table{"EFDRA's time beside that of its paper's templates, in process", measureEFDRASpeed})
}

const efdraSpeedDepth = 2

func measureEFDRASpeed(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(efdraTable1)
	if err != nil {
		return nil, err
	}
	s := b.newSheet("Instance", "EFDRA", "Excess", "As printed", "Excess", "Ratio", "Same steps", "Ratio")
	seeds := b.seeds(3)
	var asPrinted, sameSteps []estimate
	for _, p := range problems {
		in, err := p.load()
		if err != nil {
			return nil, err
		}
		var seconds, excesses [3]float64
		for _, seed := range seeds {
			fast := localsearch.EFDRA{Depth: efdraSpeedDepth, Seed: uint64(seed)}
			for i, search := range []tsp.Improver{fast, printedEFDRA(fast.Seed, false), printedEFDRA(fast.Seed, true)} {
				r, err := timeConstructor(ctx, p, tsp.Chain(efdraFromNearest.build(in.Len(), seed), search))
				if err != nil {
					return nil, fmt.Errorf("%s: %w", p.name, err)
				}
				seconds[i] += r.Seconds / float64(len(seeds))
				excesses[i] += excess(r.Length, p.optimum) / float64(len(seeds))
			}
		}
		if excesses[0] != excesses[2] {
			return nil, fmt.Errorf("%s: EFDRA and the templates that take its steps end on different tours", p.name)
		}
		asPrinted = append(asPrinted, estimate{value: seconds[1] / seconds[0]})
		sameSteps = append(sameSteps, estimate{value: seconds[2] / seconds[0]})
		s.add(p.name, formatSeconds(seconds[0]), formatPercent(excesses[0]), formatSeconds(seconds[1]), formatPercent(excesses[1]),
			formatRatio(seconds[1]/seconds[0]), formatSeconds(seconds[2]), formatRatio(seconds[2]/seconds[0]))
	}
	s.add("Geometric mean", "", "", "", "", geometricMean(asPrinted).format(formatRatio), "", geometricMean(sameSteps).format(formatRatio))
	s.note("Means of %s at depth %d, with the same candidates and kicks.", plural(len(seeds), "seed"), efdraSpeedDepth)
	s.note("As printed, each step prices one move for each city and candidate.")
	s.note("For the same steps as EFDRA, and so the same tour, it prices two.")
	return s, nil
}

// printedEFDRA returns the paper's templates, with its parameters.
func printedEFDRA(seed uint64, bothEnds bool) tsp.Improver {
	return tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		return run.Improve(ctx, in, start, run.OnDistinct(func(r *run.Run, order []int32) ([]int32, error) {
			lists, err := efdra.Neighbors(r.Ctx, r.Model, efdra.DefaultNeighbors)
			if err != nil {
				return nil, err
			}
			search := printed.Search{
				Options: efdra.Options{
					Depth: efdraSpeedDepth, Descents: efdra.DefaultDescents, Trials: efdra.DefaultTrials,
					SwapEdges: efdra.DefaultSwapEdges(r.N), Reconnect: efdra.DefaultReconnect(r.N),
				},
				Model: r.Model, Lists: lists, BothEnds: bothEnds,
				Kicker: efdra.NewKicker(r.Model, r.Meter, lists, efdra.DefaultNeighbors, run.Rand(seed, 0)),
			}
			return search.Improve(order), nil
		}))
	})
}

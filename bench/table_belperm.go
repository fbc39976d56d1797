package main

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("belperm", table{"BELPERM with 2 and 4 links, on ten random 60-city instances", measureBELPERM})
}

// belpermPaperExcess is the mean over Table I of Carlier and Villon.
const belpermPaperExcess = 0.018

func measureBELPERM(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(drawnRepeatedly(uniform, 10, 60))
	if err != nil {
		return nil, err
	}
	for _, p := range problems {
		// A run that beats this is an error, so it is the best tour known.
		best, err := timeConstructor(ctx, p, tsp.BestOf(5, func(seed uint64) tsp.Constructor {
			return tsp.Chain(construct.Random{Seed: seed}, localsearch.LinKernighan{Kicks: 2000, Seed: seed, Workers: 1})
		}))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.name, err)
		}
		p.optimum = best.Length
	}
	s := newSheet("Search", "Start", "Runs", "Mean excess", "Worst", "At the best known")
	s.add("The paper, 2 links", "not stated", "10", fmt.Sprintf("%.1f%%", 100*belpermPaperExcess), "5.5%", "1")
	for _, row := range []struct{ links, seeds int }{{2, 10}, {4, 1}} {
		for _, start := range []string{"random", "nearest"} {
			var excesses []float64
			hits := 0
			for _, p := range problems {
				for _, seed := range b.seeds(row.seeds) {
					var first tsp.Constructor = construct.Random{Seed: uint64(seed)}
					if start == "nearest" {
						first = construct.Nearest{Start: (seed - 1) % 60}
					}
					r, err := timeConstructor(ctx, p, tsp.Chain(first, dp.BELPERM{Links: row.links}))
					if err != nil {
						return nil, fmt.Errorf("%s: %w", p.name, err)
					}
					if excesses = append(excesses, excess(r.Length, p.optimum)); r.Length == p.optimum {
						hits++
					}
				}
			}
			s.add(plural(row.links, "link"), start, fmt.Sprint(len(excesses)),
				formatPercent(stat.Mean(excesses, nil)), formatPercent(slices.Max(excesses)), fmt.Sprint(hits))
		}
	}
	s.note("The best known tour is that of five Lin-Kernighan searches of 2,000 kicks. The paper's instances are not ours.")
	return s, nil
}

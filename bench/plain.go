package main

// This file has the papers' plain versions, which the library does not export.

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/internal/solver/efdra/printed"
	"github.com/tsp/tsp/internal/solver/pyramidal"
	"github.com/tsp/tsp/internal/solver/rank"
	"github.com/tsp/tsp/localsearch"
)

// printedEFDRA turns an EFDRA into the paper's templates, with its depth and its seed.
func printedEFDRA(bothEnds bool) func(localsearch.EFDRA) tsp.Improver {
	return func(e localsearch.EFDRA) tsp.Improver {
		return tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
			return run.Improve(ctx, in, start, run.OnDistinct(func(r *run.Run, order []int32) ([]int32, error) {
				lists, err := efdra.Neighbors(r.Ctx, r.Model, efdra.DefaultNeighbors)
				if err != nil {
					return nil, err
				}
				search := printed.Search{
					Options: efdra.Options{
						Depth: e.Depth, Descents: efdra.DefaultDescents, Trials: efdra.DefaultTrials,
						SwapEdges: efdra.DefaultSwapEdges(r.N), Reconnect: efdra.DefaultReconnect(r.N),
					},
					Model: r.Model, Lists: lists, BothEnds: bothEnds,
					Kicker: efdra.NewKicker(r.Model, r.Meter, lists, efdra.DefaultNeighbors, run.Rand(e.Seed, 0)),
				}
				return search.Improve(order), nil
			}))
		})
	}
}

// plainRankSearch returns the search that decodes every neighbour in full.
func plainRankSearch(_ int, seed uint64) tsp.Constructor {
	return tsp.ConstructorFunc(func(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
		opts := rank.Paper(in.Len())
		opts.Seed, opts.Workers, opts.Plain = seed, 1, true
		return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return rank.Search(r, nil, opts) })
	})
}

// These are BELPERM on one worker with no cutting rule, with the paper's, and with ours.
var uncutBELPERM, printedBELPERM, relaxedBELPERM = cutBELPERM(pyramidal.Uncut), cutBELPERM(pyramidal.Printed), cutBELPERM(pyramidal.Relaxed)

func cutBELPERM(cut pyramidal.Cut) tsp.Improver {
	return tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
			return pyramidal.Descend(r, order, pyramidal.Options{Cut: cut, Workers: 1}), nil
		})
	})
}

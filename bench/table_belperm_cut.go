package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/pyramidal"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("belperm-cut", table{"BELPERM's time with and without the cutting rule, in process", measureBELPERMCut})
}

func measureBELPERMCut(ctx context.Context, b *bench) (*sheet, error) {
	asymmetric := familyOf(instance.Asymmetric)
	starts := map[string]tsp.Constructor{
		"random":  construct.Random{Seed: 1},
		"nearest": construct.Nearest{},
		"oropt":   tsp.Chain(construct.Greedy{}, tsp.UntilStable(localsearch.TwoOpt{}, localsearch.OrOpt{})),
	}
	s := newSheet("Instance", "Start", "Length", "Uncut", "Paper's bound", "Speed-up", "Our bound", "Speed-up")
	for _, row := range []struct {
		family family
		n      int
		start  string
	}{
		{uniform, 200, "random"}, {uniform, 200, "nearest"}, {uniform, 200, "oropt"}, {uniform, 1000, "oropt"},
		{asymmetric, 200, "nearest"}, {asymmetric, 1000, "nearest"},
	} {
		name := fmt.Sprint(row.family.name, row.n)
		if !b.wants(name) {
			continue
		}
		in, err := row.family.draw(row.n, b.draw)
		if err != nil {
			return nil, err
		}
		start, err := starts[row.start].Construct(ctx, in)
		if err != nil {
			return nil, err
		}
		var (
			tours   [3]tsp.Order
			seconds [3]float64
		)
		for i, cut := range []pyramidal.Cut{pyramidal.Uncut, pyramidal.Printed, pyramidal.Relaxed} {
			if tours[i], seconds[i], err = timeBELPERM(ctx, in, start, cut); err != nil {
				return nil, err
			}
			if !slices.Equal(tours[i], tours[0]) {
				return nil, fmt.Errorf("%s: the cutting rule changes the tour", name)
			}
		}
		s.add(name, row.start, formatLength(tsp.Length(in, tours[0])), formatSeconds(seconds[0]),
			formatSeconds(seconds[1]), formatRatio(seconds[0]/seconds[1]), formatSeconds(seconds[2]), formatRatio(seconds[0]/seconds[2]))
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("Whole descents with 2 links, on one worker. In each row all three end on the same tour.")
	s.note("The start called oropt is the greedy tour after 2-opt and Or-opt.")
	return s, nil
}

func timeBELPERM(ctx context.Context, in tsp.Instance, start tsp.Order, cut pyramidal.Cut) (tour tsp.Order, seconds float64, err error) {
	began := time.Now()
	tour, err = run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		return pyramidal.Descend(r, order, pyramidal.Options{Cut: cut, Workers: 1}), nil
	})
	if err == nil {
		err = ctx.Err() // an interrupted search still returns a tour
	}
	return tour, time.Since(began).Seconds(), err
}

package main

import (
	"context"
	"fmt"
)

func init() {
	register("growth", table{"time and memory of greedy,oropt from 10,000 to 1,000,000 points", measureGrowth})
	register("shapes", table{"time on 40,000 points in heaps, on a line, on a grid and in far-apart clusters", measureShapes})
}

const quickPipeline = "greedy,oropt"

// runInTurns runs a method on each problem with each seed, and returns the runs by
// problem. The problems take turns, so that a change in the machine's speed hits all.
func (b *bench) runInTurns(ctx context.Context, problems []*problem, method string, seeds []int) ([][]result, error) {
	runs := make([][]result, len(problems))
	for _, seed := range seeds {
		for i, p := range problems {
			r, err := b.runOurs(ctx, p, request{method: method, workers: b.soleWorkers(), seed: seed})
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], r)
		}
	}
	return runs, nil
}

func measureGrowth(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(generated([]family{uniform}, shrunk(b, 10_000), shrunk(b, 100_000), shrunk(b, 1_000_000)))
	if err != nil {
		return nil, err
	}
	method, seeds := b.methodOr(quickPipeline), b.seeds(3)
	runs, err := b.runInTurns(ctx, problems, method, seeds)
	if err != nil {
		return nil, err
	}
	s := b.newSheet("Instance", "Length / √(n·area)", "Time", "Factor", "Peak memory", "Factor")
	for i, p := range problems {
		factor := func(figure func(result) float64) string {
			if i == 0 || medianOf(runs[i-1], figure) == 0 {
				return ""
			}
			return fmt.Sprintf("%.1f", medianOf(runs[i], figure)/medianOf(runs[i-1], figure))
		}
		s.add(p.name, formatDensity(medianOf(runs[i], resultLength), p.instance.Len()),
			formatSeconds(medianOf(runs[i], resultSeconds)), factor(resultSeconds),
			formatPeak(medianOf(runs[i], resultPeak)), factor(resultPeak))
	}
	s.note("`%s` on %s: whole processes, medians of %s. A factor is over the row above.", method, b.soleWorkersText(), plural(len(seeds), "run"))
	return s, nil
}

func measureShapes(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(generated(append([]family{uniform}, awkwardShapes...), shrunk(b, 40_000)))
	if err != nil {
		return nil, err
	}
	method, seeds := b.methodOr(quickPipeline), b.seeds(3)
	quick, err := b.runInTurns(ctx, problems, method, seeds)
	if err != nil {
		return nil, err
	}
	thorough, err := b.runInTurns(ctx, problems, "auto", seeds[:1])
	if err != nil {
		return nil, err
	}
	s := b.newSheet("Instance", "`"+method+"`", "Ratio", "Length", "`auto`", "Ratio", "Length")
	for i, p := range problems {
		row := []string{p.name}
		for _, runs := range [][][]result{quick, thorough} {
			seconds := medianOf(runs[i], resultSeconds)
			row = append(row, formatSeconds(seconds), formatRatio(seconds/medianOf(runs[0], resultSeconds)), formatLength(medianOf(runs[i], resultLength)))
		}
		s.add(row...)
	}
	s.note("Whole processes on %s: medians of %s for `%s`, and one run without a limit for `auto`. A ratio is over the first row's time.",
		b.soleWorkersText(), plural(len(seeds), "run"), method)
	s.note("In a square of side 1,000,000, `duplicates` has %d places, and `heaps` as many squares of side 100.", heapCount)
	s.note("`islands` has %d squares of side 10,000 in one of side 100,000,000. Points are numbered at random.", heapCount)
	return s, nil
}

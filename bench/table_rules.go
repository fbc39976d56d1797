package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/tsp/tsp/solve"
)

func init() {
	register("rules", table{"the parts of the default method side by side, by size and symmetry", measureRules})
}

func measureRules(ctx context.Context, b *bench) (*sheet, error) {
	s := b.newSheet("Instance", "`lk`, n kicks", "`gks`, then those", "`eax`, 12 members", "30 members", "100 members")
	for _, set := range []set{generated([]family{uniform}, 200, 2000, 10_000), generated([]family{clustered}, 2000), generated([]family{road}, 200, 1000)} {
		problems, err := set(b)
		if err != nil {
			return nil, err
		}
		for _, p := range problems {
			row, err := compareParts(ctx, p)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", p.name, err)
			}
			s.add(row...)
		}
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("The excess over the row's shortest tour, and the time: one run on one worker, in process, set-up included.")
	return s, nil
}

func compareParts(ctx context.Context, p *problem) ([]string, error) {
	in, err := p.load()
	if err != nil {
		return nil, err
	}
	kicks := fmt.Sprint("lk:kicks=", in.Len())
	var runs []result
	for _, method := range []string{"greedy," + kicks, "gks," + kicks, "eax:population=12", "eax:population=30", "eax:population=100"} {
		pipeline, err := solve.Parse(method + ":workers=1")
		if err != nil {
			return nil, err
		}
		r, err := timeConstructor(ctx, p, pipeline)
		if err != nil {
			return nil, err
		}
		runs = append(runs, r)
	}
	row, shortest := []string{p.name}, slices.Min(valuesOf(runs, resultLength))
	for _, r := range runs {
		row = append(row, formatPercent(excess(r.Length, shortest))+" in "+formatSeconds(r.Seconds))
	}
	return row, nil
}

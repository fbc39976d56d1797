package main

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp/encoding"
)

func init() {
	register("rank-tsplib", table{"RankSearch as printed, beside its paper's Table 1", rankTable{}.measure})
	rebuild := encoding.RankSearch{Rebuild: true, StartRestarts: 10, MutationRate: 0.02}
	register("rank-rebuild", table{"RankSearch with Rebuild, beside the same table", rankTable{rebuild}.measure})
}

var rankTable1 = tsplib("tsp", "eil101", "kroA100", "kroA150", "kroA200", "kroB100", "kroB150", "kroB200",
	"kroC100", "kroD100", "kroE100", "lin105", "rat99", "rat195", "rd100")

// rankPaper is the paper's best, mean and worst excess, in percent.
var rankPaper = map[string][3]float64{
	"eil101": {0.6, 1.2, 1.7}, "kroA100": {0.4, 0.8, 1.1}, "kroA150": {0.8, 1.8, 1.1}, "kroA200": {1.9, 2.1, 2.5},
	"kroB100": {0.4, 0.8, 1.5}, "kroB150": {1.0, 3.3, 4.1}, "kroB200": {3.1, 4.0, 5.2}, "kroC100": {0.5, 0.8, 1.3},
	"kroD100": {2.3, 3.2, 3.6}, "kroE100": {0.2, 1.0, 1.8}, "lin105": {0.3, 0.6, 1.0}, "rat99": {0.9, 1.7, 2.5},
	"rat195": {2.2, 3.4, 3.6}, "rd100": {0.4, 2.2, 3.2},
}

// A rankTable measures one setting of the search on the paper's instances.
type rankTable struct {
	search encoding.RankSearch
}

func (r rankTable) measure(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(rankTable1)
	if err != nil {
		return nil, err
	}
	s := newSheet("Instance", "Seeds", "Best", "Mean", "Worst", "Paper's best", "Paper's mean", "Paper's worst")
	var means [6]float64
	for _, p := range problems {
		runs, err := r.run(ctx, b, p)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.name, err)
		}
		paper, cells := rankPaper[p.name], []string{p.name, fmt.Sprint(len(runs))}
		for i, share := range [6]float64{slices.Min(runs), stat.Mean(runs, nil), slices.Max(runs), paper[0] / 100, paper[1] / 100, paper[2] / 100} {
			cells, means[i] = append(cells, formatPercent(share)), means[i]+share/float64(len(problems))
		}
		fmt.Fprintln(b.log, cells)
		s.add(cells...)
	}
	cells := []string{"Mean", ""}
	for _, share := range means {
		cells = append(cells, formatPercent(share))
	}
	s.add(cells...)
	s.note("Excess over the optimum.")
	return s, nil
}

// run returns the excess of each seed.
func (r rankTable) run(ctx context.Context, b *bench, p *problem) (runs []float64, err error) {
	if p.instance, err = p.load(); err != nil {
		return nil, err
	}
	seeds := b.seeds(10)
	if p.instance.Len() > 105 {
		seeds = b.seeds(3)
	}
	for _, seed := range seeds {
		search := r.search
		search.Seed = uint64(seed)
		tour, err := search.Construct(ctx, p.instance)
		if err != nil {
			return nil, err
		}
		length, err := p.measure(tour)
		if err != nil {
			return nil, err
		}
		runs = append(runs, excess(length, p.optimum))
	}
	return runs, ctx.Err() // an interrupted search still returns a tour
}

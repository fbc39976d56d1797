package main

import (
	"context"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("efdra-depths", efdraTable{efdraTable1, []int{0, 1, 2, 3, 4}, 10, efdraFromNearest, efdraPaperDepths}.
		describe("EFDRA at each depth, beside its paper's Table 1"))
	register("efdra-tsplib", efdraTable{efdraTable2, []int{4}, 3, efdraFromNearest, efdraPaperDeepest}.
		describe("EFDRA at depth 4, beside its paper's Table 2"))
	register("efdra-asymmetric", efdraTable{asymmetricFiles, []int{0, 1, 2, 3}, 3, efdraFromCOP, nil}.
		describe("COP, then EFDRA, on the asymmetric files"))
}

var (
	efdraTable1 = tsplib("tsp", "a280", "ch150", "d198", "fl417", "gil262", "kroA200", "lin318", "rd400")
	efdraTable2 = tsplib("tsp", strings.Fields(`
		a280 att48 bayg29 bays29 berlin52 bier127 brazil58 brg180 burma14 ch130 ch150 d198 d493
		dantzig42 eil51 eil76 eil101 fl417 fri26 gil262 gr17 gr21 gr24 gr48 gr96 gr120 gr137 gr202
		gr229 gr431 hk48 kroA100 kroA150 kroA200 kroB100 kroB150 kroB200 kroC100 kroD100 kroE100
		lin105 lin318 pcb442 pr76 pr107 pr124 pr136 pr144 pr152 pr226 pr264 pr299 pr439 rat99 rat195
		rd100 rd400 si175 st70 swiss42 ts225 tsp225 u159 ulysses16 ulysses22`)...)
)

// The paper's mean excess in percent, at each of a table's depths. A file that is
// left out has 0.
var (
	efdraPaperDepths = map[string][5]float64{
		"a280":    {1.972, 0.145, 0.044, 0, 0},
		"ch150":   {2.551, 0.398, 0.267, 0.091, 0},
		"d198":    {2.704, 0.112, 0.056, 0.028, 0},
		"fl417":   {3.470, 0.288, 0.102, 0.059, 0.028},
		"gil262":  {3.038, 0.384, 0.159, 0.029, 0},
		"kroA200": {3.097, 0.054, 0.004, 0, 0},
		"lin318":  {3.004, 0.773, 0.452, 0.196, 0.094},
		"rd400":   {3.562, 0.777, 0.310, 0.213, 0.112},
	}
	efdraPaperDeepest = map[string][5]float64{
		"d493": {0.240}, "fl417": {0.028}, "gr431": {0.236}, "lin318": {0.094},
		"pcb442": {0.187}, "pr226": {0.001}, "pr439": {0.085}, "rd400": {0.112},
	}
)

// An efdraStart makes the tour that a run improves.
type efdraStart struct {
	about string
	build func(cities, seed int) tsp.Constructor
}

var (
	efdraFromNearest = efdraStart{"a nearest-neighbour tour from another city for each seed", func(cities, seed int) tsp.Constructor {
		return construct.Nearest{Start: seed % cities}
	}}
	efdraFromCOP = efdraStart{"the tour of COP", func(int, int) tsp.Constructor { return construct.COP{} }}
)

// An efdraTable has a row for each file, and a column for each depth.
type efdraTable struct {
	set    set
	depths []int
	seeds  int
	start  efdraStart
	paper  map[string][5]float64 // nil if the paper has no such table
}

func (e efdraTable) describe(about string) table { return table{about, e.measure} }

func (e efdraTable) measure(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(e.set)
	if err != nil {
		return nil, err
	}
	header := []string{"Instance"}
	for _, depth := range e.depths {
		if header = append(header, fmt.Sprintf("Depth %d", depth)); e.paper != nil {
			header = append(header, "Paper")
		}
	}
	s, seeds := b.newSheet(header...), b.seeds(e.seeds)
	runs, err := e.run(ctx, problems, seeds)
	if err != nil {
		return nil, err
	}
	means := make([]float64, len(header)-1)
	for i, p := range problems {
		var row []float64
		for column := range e.depths {
			first := (i*len(e.depths) + column) * len(seeds)
			if row = append(row, 100*stat.Mean(runs[first:first+len(seeds)], nil)); e.paper != nil {
				row = append(row, e.paper[p.name][column])
			}
		}
		for column, percent := range row {
			means[column] += percent / float64(len(problems))
		}
		s.add(efdraCells(p.name, row)...)
	}
	s.add(efdraCells("Mean", means)...)
	s.note("Mean excess over the optimum, of %s. Each run starts from %s.", plural(len(seeds), "seed"), e.start.about)
	return s, nil
}

// run returns the excess of each run, by problem, then depth, then seed.
func (e efdraTable) run(ctx context.Context, problems []*problem, seeds []int) ([]float64, error) {
	for _, p := range problems { // now, since measure would load it from several goroutines
		var err error
		if p.instance, err = p.load(); err != nil {
			return nil, err
		}
	}
	runs := make([]float64, len(problems)*len(e.depths)*len(seeds))
	err := parallel.For(ctx, 0, len(runs), func(ctx context.Context, _, i int) error {
		cell, seed := i/len(seeds), seeds[i%len(seeds)]
		p, search := problems[cell/len(e.depths)], localsearch.EFDRA{Depth: e.depths[cell%len(e.depths)], Seed: uint64(seed)}
		tour, err := tsp.Chain(e.start.build(p.instance.Len(), seed), search).Construct(ctx, p.instance)
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		length, err := p.measure(tour)
		runs[i] = excess(length, p.optimum)
		return err
	})
	if err == nil {
		err = ctx.Err() // an interrupted search still returns a tour
	}
	return runs, err
}

func efdraCells(name string, percents []float64) []string {
	cells := []string{name}
	for _, percent := range percents {
		cells = append(cells, fmt.Sprintf("%.3f%%", percent))
	}
	return cells
}

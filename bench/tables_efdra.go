package main

import (
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/localsearch"
)

const (
	efdraTable1 = "a280 ch150 d198 fl417 gil262 kroA200 lin318 rd400"
	efdraTable2 = `
		a280 att48 bayg29 bays29 berlin52 bier127 brazil58 brg180 burma14 ch130 ch150 d198 d493
		dantzig42 eil51 eil76 eil101 fl417 fri26 gil262 gr17 gr21 gr24 gr48 gr96 gr120 gr137 gr202
		gr229 gr431 hk48 kroA100 kroA150 kroA200 kroB100 kroB150 kroB200 kroC100 kroD100 kroE100
		lin105 lin318 pcb442 pr76 pr107 pr124 pr136 pr144 pr152 pr226 pr264 pr299 pr439 rat99 rat195
		rd100 rd400 si175 st70 swiss42 ts225 tsp225 u159 ulysses16 ulysses22`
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

// efdraTables declares the tables on the paper of Misevičius, Ostreika, Šimaitis and Žilevičius.
func efdraTables(o *options) []table {
	const fromNearest, speedDepth = "a nearest-neighbour tour from another city for each seed", 2
	nearest := func(n int, seed uint64) tsp.Constructor { return construct.Nearest{Start: int(seed) % n} }
	cop := func(int, uint64) tsp.Constructor { return construct.COP{} }
	search := func(name string, start func(int, uint64) tsp.Constructor, depth int, as func(localsearch.EFDRA) tsp.Improver) contestant {
		return seeded(name, func(n int, seed uint64) tsp.Constructor {
			return tsp.Chain(start(n, seed), as(localsearch.EFDRA{Depth: depth, Seed: seed}))
		})
	}
	itself := func(e localsearch.EFDRA) tsp.Improver { return e }
	// byDepth completes a table with a column for each depth, and for the paper's figure if it has one.
	byDepth := func(t table, start func(int, uint64) tsp.Constructor, from string, paper map[string][5]float64, depths ...int) table {
		t.labels, t.schedule, t.summary = []string{"Instance"}, onAllCores, []summary{meanRow}
		t.notes = []string{fmt.Sprintf("Mean excess over the optimum, of %s. Each run starts from %s.", o.seedsText(t.seeds), from)}
		for i, depth := range depths {
			name := fmt.Sprint("Depth ", depth)
			t.contestants = append(t.contestants, search(name, start, depth, itself))
			t.columns = append(t.columns, averaged(name, formatFinePercent, mean.of(excess).by(name)))
			if paper != nil {
				t.columns = append(t.columns, averaged("Paper", scaled("%.3f%%", 1), func(v view) float64 { return paper[v.last().problem.name][i] }))
			}
		}
		return t
	}
	times, excesses := mean.of(seconds), mean.of(excess)
	return []table{
		byDepth(table{name: "efdra-depths", about: "EFDRA at each depth, beside its paper's Table 1", rows: eachOf(tspFiles(efdraTable1)), seeds: 10},
			nearest, fromNearest, efdraPaperDepths, 0, 1, 2, 3, 4),
		byDepth(table{name: "efdra-tsplib", about: "EFDRA at depth 4, beside its paper's Table 2", rows: eachOf(tspFiles(efdraTable2)), seeds: 3},
			nearest, fromNearest, efdraPaperDeepest, 4),
		byDepth(table{name: "efdra-asymmetric", about: "COP, then EFDRA, on the asymmetric files", rows: eachOf(atspFiles(asymmetricNames)), seeds: 3},
			cop, "the tour of COP", nil, 0, 1, 2, 3),
		{
			name: "efdra-speed", about: "EFDRA's time beside that of its paper's templates, in process",
			labels: []string{"Instance"}, rows: eachOf(tspFiles(efdraTable1)),
			contestants: []contestant{
				search("EFDRA", nearest, speedDepth, itself),
				search("printed", nearest, speedDepth, printedEFDRA(false)),
				search("same steps", nearest, speedDepth, printedEFDRA(true)),
			},
			seeds: 3,
			columns: []column{
				number("EFDRA", formatSeconds, times.by("EFDRA")), number("Excess", formatPercent, excesses.by("EFDRA")),
				number("As printed", formatSeconds, times.by("printed")), number("Excess", formatPercent, excesses.by("printed")),
				averaged("Ratio", formatRatio, times.by("printed").over(times.by("EFDRA"))),
				number("Same steps", formatSeconds, times.by("same steps")),
				averaged("Ratio", formatRatio, times.by("same steps").over(times.by("EFDRA"))),
			},
			summary: []summary{geometricMeanRow},
			notes: []string{
				fmt.Sprintf("Means of %s at depth %d, with the same candidates and kicks.", o.seedsText(3), speedDepth),
				"As printed, each step prices one move for each city and candidate.",
				"For the same steps as EFDRA, and so the same tour, it prices two.",
			},
			finish: func(all view) ([]string, error) { return nil, all.agree("EFDRA", "same steps", sameLength) },
		},
	}
}

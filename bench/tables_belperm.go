package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/localsearch"
)

// belpermTables declares the tables on the paper of Carlier and Villon.
func belpermTables(o *options) []table {
	// A run that beats this is an error, so it is the best tour known.
	bestKnown := value("best known", tsp.BestOf(5, func(seed uint64) tsp.Constructor {
		return tsp.Chain(construct.Random{Seed: seed}, localsearch.LinKernighan{Kicks: 2000, Seed: seed, Workers: 1})
	}))
	quality := func(links int, start string, seeds int) row {
		return row{
			labels: []string{plural(links, "link"), start}, instances: uniform.repeated(10, 60), reference: bestKnown, seeds: seeds,
			contestants: []contestant{seeded("BELPERM", func(n int, seed uint64) tsp.Constructor {
				return tsp.Chain(firstTour(start, seed, int(seed-1)%n), dp.BELPERM{Links: links})
			})},
		}
	}
	cutting := func(f family, n int, name string, start tsp.Constructor) row {
		return row{labels: []string{fmt.Sprint(f.name, n), name}, instances: f.inMemory(n), contestants: []contestant{
			improving("uncut", start, uncutBELPERM), improving("paper", start, printedBELPERM), improving("ours", start, relaxedBELPERM),
		}}
	}
	orOpt, times := tsp.Chain(construct.Greedy{}, tsp.UntilStable(localsearch.TwoOpt{}, localsearch.OrOpt{})), mean.of(seconds)
	return []table{{
		name: "belperm", about: "BELPERM with 2 and 4 links, on ten random 60-city instances",
		labels: []string{"Search", "Start"},
		rows: []row{
			{labels: []string{"The paper, 2 links", "not stated", "10", "1.8%", "5.5%", "1"}}, // its Table I
			quality(2, "random", 10), quality(2, "nearest", 10), quality(4, "random", 1), quality(4, "nearest", 1),
		},
		columns: []column{
			number("Runs", formatWhole, runCount), number("Mean excess", formatPercent, mean.of(excess)),
			number("Worst", formatPercent, greatest.of(excess)), number("At the best known", formatWhole, sum.of(optimal)),
		},
		notes: []string{"The best known tour is that of five Lin-Kernighan searches of 2,000 kicks. The paper's instances are not ours."},
	}, {
		name: "belperm-cut", about: "BELPERM's time with and without the cutting rule, in process",
		labels: []string{"Instance", "Start"},
		rows: []row{
			cutting(uniform, 200, "random", construct.Random{Seed: 1}), cutting(uniform, 200, "nearest", construct.Nearest{}),
			cutting(uniform, 200, "oropt", orOpt), cutting(uniform, 1000, "oropt", orOpt),
			cutting(asymmetric, 200, "nearest", construct.Nearest{}), cutting(asymmetric, 1000, "nearest", construct.Nearest{}),
		},
		columns: []column{
			number("Length", formatLength, least.of(length)), number("Uncut", formatSeconds, times.by("uncut")),
			number("Paper's bound", formatSeconds, times.by("paper")), number("Speed-up", formatRatio, times.by("uncut").over(times.by("paper"))),
			number("Our bound", formatSeconds, times.by("ours")), number("Speed-up", formatRatio, times.by("uncut").over(times.by("ours"))),
		},
		notes: []string{
			"Whole descents with 2 links, on one worker. In each row all three end on the same tour.",
			"The start called oropt is the greedy tour after 2-opt and Or-opt.",
		},
		finish: func(all view) ([]string, error) {
			sameTour := func(a, b sample) bool { return slices.Equal(a.tour, b.tour) }
			return nil, cmp.Or(all.agree("uncut", "paper", sameTour), all.agree("uncut", "ours", sameTour))
		},
	}, unlockingTable(o)}
}

// improving times an improver alone, after the start and its set-up.
func improving(name string, start tsp.Constructor, im tsp.Improver) contestant {
	return contestant{name, func(ctx context.Context, t trial) (result, error) {
		in, err := t.problem.open()
		if err != nil {
			return result{}, err
		}
		tour, err := start.Construct(ctx, in)
		if err != nil {
			return result{}, err
		}
		return t.timeTour(func() (tsp.Order, error) { return im.Improve(ctx, in, tour) })
	}}
}

func unlockingTable(o *options) table {
	// unlock tries an improver on the last tour of Lin-Kernighan, unless that is optimal.
	unlock := func(name string, im tsp.Improver) contestant {
		return contestant{name, func(ctx context.Context, t trial) (r result, err error) {
			stuck := t.earlier.by("lk").last()
			if r = stuck.result; optimal(stuck) == 0 {
				r, err = t.timeTour(func() (tsp.Order, error) { return im.Improve(ctx, t.problem.instance, stuck.tour) })
			}
			r.extra = map[string]float64{"shortened": oneIf(r.Length < stuck.Length)}
			return r, err
		}}
	}
	rows := func(search string, kicks int) []row {
		small := []contestant{
			seeded("lk", func(n int, seed uint64) tsp.Constructor {
				return tsp.Chain(construct.Nearest{Start: int(seed-1) * n / o.seeds(5)}, localsearch.LinKernighan{Kicks: kicks, Seed: seed, Workers: 1})
			}),
			unlock("BELPERM", dp.BELPERM{}), unlock("Balas-Simonetti", dp.BalasSimonetti{}), unlock("4 links", dp.BEL{Links: 4, AllRotations: true}),
		}
		large := small[:3] // 4 links would take too long
		return []row{
			{labels: []string{"symmetric, 48-76", search}, contestants: small, instances: tspFiles("att48 eil51 berlin52 st70 eil76 pr76")},
			{labels: []string{"symmetric, 100-1,002", search}, contestants: large, instances: tspFiles("kroA100 ch150 d198 a280 lin318 pcb442 att532 rat783 pr1002")},
			{labels: []string{"asymmetric, 17-56", search}, contestants: small, instances: atspFiles(smallAsymmetricNames)},
			{labels: []string{"asymmetric, 65-443", search}, contestants: large, instances: atspFiles(largeAsymmetricNames)},
		}
	}
	shortened := func(name string) column {
		count := number(name, formatWhole, sum.of(extra("shortened")).by(name))
		return text(name, func(v view) string { return cmp.Or(count.cell(v), "-") })
	}
	return table{
		name: "belperm-unlock", about: "how often the dynamic programs shorten Lin-Kernighan's tours",
		labels: []string{"Instances, cities", "Search"}, rows: append(rows("descent", -1), rows("chained", 0)...), seeds: 5,
		columns: []column{
			number("Runs", formatWhole, statistic(runCount).by("lk")), number("Not optimal", formatWhole, statistic(notOptimal).by("lk")),
			shortened("BELPERM"), shortened("Balas-Simonetti"), shortened("4 links"),
			number("Excess", formatPercent, mean.of(excess).by("lk")), number("After BELPERM", formatPercent, mean.of(excess).by("BELPERM")),
		},
		notes: []string{
			"TSPLIB instances, " + o.seedsText(5) + " each, from nearest-neighbour tours, on one worker.",
			"Each program's column counts the tours that it shortened. Excesses are means over all runs.",
		},
	}
}

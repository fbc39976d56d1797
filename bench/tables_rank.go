package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/localsearch"
)

const rankTable1 = "eil101 kroA100 kroA150 kroA200 kroB100 kroB150 kroB200 kroC100 kroD100 kroE100 lin105 rat99 rat195 rd100"

// rankPaper is the paper's best, mean and worst excess, in percent.
var rankPaper = map[string][3]float64{
	"eil101": {0.6, 1.2, 1.7}, "kroA100": {0.4, 0.8, 1.1}, "kroA150": {0.8, 1.8, 1.1}, "kroA200": {1.9, 2.1, 2.5},
	"kroB100": {0.4, 0.8, 1.5}, "kroB150": {1.0, 3.3, 4.1}, "kroB200": {3.1, 4.0, 5.2}, "kroC100": {0.5, 0.8, 1.3},
	"kroD100": {2.3, 3.2, 3.6}, "kroE100": {0.2, 1.0, 1.8}, "lin105": {0.3, 0.6, 1.0}, "rat99": {0.9, 1.7, 2.5},
	"rat195": {2.2, 3.4, 3.6}, "rd100": {0.4, 2.2, 3.2},
}

// rankTables declares the tables on the paper of Likas and Paschos.
func rankTables(o *options) []table {
	times := mean.of(seconds)
	return []table{
		rankTSPLIBTable("rank-tsplib", "RankSearch as printed, beside its paper's Table 1", encoding.RankSearch{}),
		rankTSPLIBTable("rank-rebuild", "RankSearch with Rebuild, beside the same table", encoding.RankSearch{Rebuild: true, StartRestarts: 10, MutationRate: 0.02}),
		rankSmallTable(o, "rank-small", "RankSearch against HeldKarp, on its paper's families of 10-15 cities", encoding.RankSearch{}),
		rankSmallTable(o, "rank-small-rebuild", "RankSearch with Rebuild against HeldKarp, on the same families", encoding.RankSearch{Rebuild: true}),
		rankSmallTable(o, "rank-small-all-starts", "RankSearch with AllStarts against HeldKarp, on the same families", encoding.RankSearch{AllStarts: true}),
		{
			name: "rank-speed", about: "RankSearch's time on one worker and two, beside decoding in full, in process",
			labels: []string{"Instance"}, rows: eachOf(tspFiles("kroA100 lin105 kroA150")),
			contestants: []contestant{seeded("in full", plainRankSearch), rankSearch("one", encoding.RankSearch{}, 1), rankSearch("two", encoding.RankSearch{}, 2)},
			seeds:       1,
			columns: []column{
				number("In full", formatSeconds, times.by("in full")),
				number("1 worker", formatSeconds, times.by("one")), averaged("Ratio", formatRatio, times.by("in full").over(times.by("one"))),
				number("2 workers", formatSeconds, times.by("two")), averaged("Ratio", formatRatio, times.by("one").over(times.by("two"))),
			},
			summary: []summary{geometricMeanRow},
			notes: []string{
				"Whole runs with the paper's parameters, of " + o.seedsText(1) + ". All three take the same steps.",
				"In full, one worker decodes each neighbour from its first digit to its last, from the same sorted rows.",
			},
			finish: func(all view) ([]string, error) {
				return nil, cmp.Or(all.agree("in full", "one", sameLength), all.agree("in full", "two", sameLength))
			},
		},
		geneticTable(o),
	}
}

func rankSearch(name string, settings encoding.RankSearch, workers int) contestant {
	return seeded(name, func(_ int, seed uint64) tsp.Constructor {
		search := settings
		search.Seed, search.Workers = seed, workers
		return search
	})
}

func rankTSPLIBTable(name, about string, search encoding.RankSearch) table {
	paper := func(title string, i int) column {
		return averaged(title, formatPercent, func(v view) float64 { return rankPaper[v.last().problem.name][i] / 100 })
	}
	return table{
		name: name, about: about, labels: []string{"Instance"},
		rows: forEach(strings.Fields(rankTable1), func(file string) []row {
			if citiesIn(file) > 105 {
				return []row{{instances: tspFiles(file), seeds: 3}}
			}
			return eachOf(tspFiles(file))
		}),
		contestants: []contestant{rankSearch("RankSearch", search, 0)},
		seeds:       10,
		columns: []column{
			number("Seeds", formatWhole, runCount),
			averaged("Best", formatPercent, least.of(excess)), averaged("Mean", formatPercent, mean.of(excess)), averaged("Worst", formatPercent, greatest.of(excess)),
			paper("Paper's best", 0), paper("Paper's mean", 1), paper("Paper's worst", 2),
		},
		summary: []summary{meanRow},
		notes:   []string{"Excess over the optimum."},
	}
}

func rankSmallTable(o *options, name, about string, search encoding.RankSearch) table {
	// family returns a row of as many instances as the paper has. -instances selects it whole.
	family := func(number uint64, name string, count uint64, draw func(n int, rng *rand.Rand) (tsp.Instance, error)) row {
		return row{labels: []string{name}, reference: value("HeldKarp", dp.HeldKarp{}), instances: func(b *bench) (problems []*problem, _ error) {
			for i := uint64(0); i < count && b.wants(name); i++ {
				problems = append(problems, &problem{name: fmt.Sprint(name, "-", i+1), draw: func() (tsp.Instance, error) {
					// Odd multipliers spread small numbers over all the bits of the state.
					return draw(10+int(i%6), rand.New(rand.NewPCG((b.draw+1)*0x9e3779b97f4a7c15, (3*i+number+1)*0xd1342543de82ef95)))
				}})
			}
			return problems, nil
		}}
	}
	return table{
		name: name, about: about, labels: []string{"Family"},
		rows: []row{
			family(0, "costs-1-150", 209, symmetricUpTo(150)),
			family(1, "unit-square", 202, func(n int, rng *rand.Rand) (tsp.Instance, error) { return instance.NewPoints(unitSquarePoints(n, rng)) }),
			family(2, "costs-1-2", 173, symmetricUpTo(2)),
		},
		contestants: []contestant{rankSearch("RankSearch", search, 1)},
		seeds:       10, schedule: onAllCores,
		columns: []column{
			number("Instances", formatWhole, problemCount),
			number("All seeds optimal", formatPercent, mean.ofProblems(least.of(optimal))),
			number("Fewest optimal seeds", formatWhole, least.ofProblems(sum.of(optimal))),
			number("Worst excess", formatPercent, greatest.of(excess)),
		},
		summary: []summary{allRow},
		notes:   []string{"Each instance has " + o.seedsText(10) + "."},
	}
}

// symmetricUpTo draws symmetric costs from 1 … most.
func symmetricUpTo(most int) func(n int, rng *rand.Rand) (tsp.Instance, error) {
	return func(n int, rng *rand.Rand) (tsp.Instance, error) {
		costs := make([][]int, n)
		for from := range costs {
			costs[from] = make([]int, n)
			for to := range from {
				costs[from][to] = 1 + rng.IntN(most)
				costs[to][from] = costs[from][to]
			}
		}
		return instance.NewMatrix(costs)
	}
}

// geneticTable has designs that differ only in what they breed. The rank code knows the
// costs, so permutations get a mutation that knows them too, besides one that does not.
func geneticTable(o *options) table {
	const population, evaluations = 30, 12_000
	design := func(name string, parts ga.Genetic) row {
		parts.Population, parts.Improver, parts.Workers = population, tsp.Sequence(), 1
		parts.Generations = cmp.Or(parts.Generations, evaluations/population-1)
		parts.MutationRate = cmp.Or(parts.MutationRate, 1) // copies of a parent would waste evaluations
		from := func(start string) contestant {
			return seeded(start, func(n int, seed uint64) tsp.Constructor {
				g := parts
				g.Seed, g.Initial = seed, func(seed uint64) tsp.Constructor { return firstTour(start, seed, int(seed%uint64(n))) }
				return g
			})
		}
		return row{labels: []string{name}, instances: joined(tspFiles("eil51 berlin52 st70"), atspFiles("ry48p ft53 ftv55")), contestants: []contestant{from("random"), from("nearest")}}
	}
	meanAndError := func(title, kind, start string) column {
		c := number(title, scaled("%.1f%%", 100), mean.of(excess).on(kind).by(start))
		c.text = func(v view) string {
			seeds := split(v.on(kind).by(start), func(s sample) int { return s.seed })
			if len(seeds) < 2 {
				return ""
			}
			deviation := reduce(func(means []float64) float64 { return stat.StdDev(means, nil) }, seeds, mean.of(excess))
			return fmt.Sprintf(" ± %.1f", 100*stat.StdErr(deviation, float64(len(seeds))))
		}
		return c
	}
	return table{
		name: "genetic-codes", about: "rank codes, ordinal codes and permutations in one genetic algorithm",
		labels: []string{"Design"},
		rows: []row{
			design("First population", ga.Genetic{Generations: 1, Crossover: firstParent{}, MutationRate: -1}),
			design("Rank code, value ± 4", ga.Genetic{Encoder: encoding.Rank}),
			design("Rank code, any value", ga.Genetic{Encoder: encoding.Rank, MutationRadius: math.MaxInt}),
			design("Ordinal code, value ± 4", ga.Genetic{Encoder: encoding.Ordinal}),
			design("Ordinal code, any value", ga.Genetic{Encoder: encoding.Ordinal, MutationRadius: math.MaxInt}),
			design("OX, inversion", ga.Genetic{Crossover: ga.OrderCrossover{}, Mutation: ga.Inversion{}}),
			design("ERX, inversion", ga.Genetic{Crossover: ga.EdgeRecombination{}, Mutation: ga.Inversion{}}),
			design("OX, reconnection", ga.Genetic{Crossover: ga.OrderCrossover{}, Mutation: localsearch.Reconnection{}}),
		},
		seeds: 3,
		columns: []column{
			meanAndError("Symmetric, random", "symmetric", "random"), meanAndError("Symmetric, nearest", "symmetric", "nearest"),
			meanAndError("Asymmetric, random", "asymmetric", "random"), meanAndError("Asymmetric, nearest", "asymmetric", "nearest"),
		},
		notes: []string{
			fmt.Sprintf("Mean excess over the optimum ± its standard error over %s, after %d tours, with a population of %d and no local search.", o.seedsText(3), evaluations, population),
			"All designs start from the same random tours, or the same nearest-neighbour tours from different cities.",
		},
	}
}

// firstTour returns the "random" tour of a seed, or the "nearest" one from a city.
func firstTour(start string, seed uint64, city int) tsp.Constructor {
	if start == "nearest" {
		return construct.Nearest{Start: city}
	}
	return construct.Random{Seed: seed}
}

// firstParent is the crossover that changes nothing.
type firstParent struct{}

func (firstParent) Cross(_ context.Context, _ tsp.Instance, a, _ tsp.Tour, _ *rand.Rand) (tsp.Order, error) {
	return tsp.OrderOf(a), nil
}

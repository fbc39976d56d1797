package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("genetic-codes", table{"rank codes, ordinal codes and permutations in one genetic algorithm", measureGeneticCodes})
}

const geneticPopulation, geneticEvaluations = 30, 12_000

// geneticDesigns differ only in what they breed. The rank code knows the costs, so
// permutations get a mutation that knows them too, besides one that does not.
var geneticDesigns = []struct {
	name  string
	parts ga.Genetic
}{
	{"First population", ga.Genetic{Generations: 1, Crossover: firstParent{}, MutationRate: -1}},
	{"Rank code, value ± 4", ga.Genetic{Encoder: encoding.Rank}},
	{"Rank code, any value", ga.Genetic{Encoder: encoding.Rank, MutationRadius: math.MaxInt}},
	{"Ordinal code, value ± 4", ga.Genetic{Encoder: encoding.Ordinal}},
	{"Ordinal code, any value", ga.Genetic{Encoder: encoding.Ordinal, MutationRadius: math.MaxInt}},
	{"OX, inversion", ga.Genetic{Crossover: ga.OrderCrossover{}, Mutation: ga.Inversion{}}},
	{"ERX, inversion", ga.Genetic{Crossover: ga.EdgeRecombination{}, Mutation: ga.Inversion{}}},
	{"OX, reconnection", ga.Genetic{Crossover: ga.OrderCrossover{}, Mutation: localsearch.Reconnection{}}},
}

func measureGeneticCodes(ctx context.Context, b *bench) (*sheet, error) {
	symmetric, err := tsplib("tsp", "eil51", "berlin52", "st70")(b)
	if err != nil {
		return nil, err
	}
	asymmetric, err := tsplib("atsp", "ry48p", "ft53", "ftv55")(b)
	if err != nil {
		return nil, err
	}
	if len(symmetric)+len(asymmetric) == 0 {
		return nil, errNoInstances
	}
	seeds := b.seeds(3)
	s := b.newSheet("Design", "Symmetric, random", "Symmetric, nearest", "Asymmetric, random", "Asymmetric, nearest")
	for _, design := range geneticDesigns {
		cells := []string{design.name}
		for _, problems := range [][]*problem{symmetric, asymmetric} {
			for _, greedy := range []bool{false, true} {
				cell, err := geneticCell(ctx, design.parts, problems, seeds, greedy)
				if err != nil {
					return nil, fmt.Errorf("%s: %w", design.name, err)
				}
				cells = append(cells, cell)
			}
		}
		s.add(cells...)
	}
	s.note("Mean excess over the optimum ± its standard error over %s, after %d tours, with a population of %d and no local search.",
		plural(len(seeds), "seed"), geneticEvaluations, geneticPopulation)
	s.note("All designs start from the same random tours, or the same nearest-neighbour tours from different cities.")
	return s, nil
}

func geneticCell(ctx context.Context, g ga.Genetic, problems []*problem, seeds []int, greedy bool) (string, error) {
	if len(problems) == 0 {
		return "", nil
	}
	g.Population, g.Improver, g.Workers = geneticPopulation, tsp.Sequence(), 1
	g.Generations = cmp.Or(g.Generations, geneticEvaluations/geneticPopulation-1)
	g.MutationRate = cmp.Or(g.MutationRate, 1) // copies of a parent would waste evaluations
	means := make([]float64, len(seeds))
	for _, p := range problems {
		if err := p.open(); err != nil {
			return "", err
		}
		g.Initial = func(seed uint64) tsp.Constructor {
			if greedy {
				return construct.Nearest{Start: int(seed % uint64(p.instance.Len()))}
			}
			return construct.Random{Seed: seed}
		}
		for i, seed := range seeds {
			g.Seed = uint64(seed)
			tour, err := g.Construct(ctx, p.instance)
			if err = cmp.Or(err, ctx.Err()); err != nil { // an interrupted search still returns a tour
				return "", err
			}
			length, err := p.measure(tour)
			if err != nil {
				return "", err
			}
			means[i] += 100 * excess(length, p.optimum) / float64(len(problems))
		}
	}
	mean, deviation := stat.MeanStdDev(means, nil)
	if len(means) == 1 {
		return fmt.Sprintf("%.1f%%", mean), nil
	}
	return fmt.Sprintf("%.1f%% ± %.1f", mean, stat.StdErr(deviation, float64(len(means)))), nil
}

// firstParent is the crossover that changes nothing.
type firstParent struct{}

func (firstParent) Cross(_ context.Context, _ tsp.Instance, a, _ tsp.Tour, _ *rand.Rand) (tsp.Order, error) {
	return tsp.OrderOf(a), nil
}

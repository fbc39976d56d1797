package ga

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/localsearch"
)

// Genetic is a genetic algorithm whose parts you choose. Its zero value is a
// memetic one: edge recombination, with a Lin-Kernighan descent for each child.
// That takes seconds on some hundreds of cities. For more, use [EAX].
//
// A generation has as many children as the population has members. Each child is
// a crossover of two selected parents, perhaps mutated, and then improved. The
// best of the members and the children survive, but a tour that is there already
// comes after all others.
//
// A child costs O(n) besides its parts' work, and memory is O(n·Population). The
// parts get the instance as [instance.Prepare] returns it. All but the Selection
// are called from several goroutines at once, unless Workers is 1. A part that
// returns something other than a tour is a [tsp.ErrInvalidTour] that names it.
//
// Source: Holland, 1975; with an Improver, Moscato, 1989.
type Genetic struct {
	// Population is the number of members, up to a million. Zero means 30.
	Population int
	// Generations is the number of generations after the first. Zero means until 30
	// in a row have found no shorter tour. If there is a TimeLimit, the search then
	// starts a new population, and so goes on to the limit.
	Generations int
	// TimeLimit ends the search after this long, though Construct always waits for
	// its first tour. Zero means no limit.
	TimeLimit time.Duration
	// Initial returns the constructor of one member of the first population, given a
	// different seed each time. Nil means [construct.RandomInsertion].
	Initial func(seed uint64) tsp.Constructor
	// Selection chooses each parent. Nil means [Tournament].
	Selection Selection
	// Crossover makes a child. Nil means [EdgeRecombination], or with an Encoder the
	// two-point crossover of the parents' codes.
	Crossover Crossover
	// Mutation changes a child. Nil means [localsearch.BlockSwap], or with an Encoder
	// a new value for one digit of the child's code.
	Mutation localsearch.Kick
	// MutationRate is the share of the children that are mutated, up to 1. Zero means
	// 0.5, and negative none.
	MutationRate float64
	// Improver is the memetic step, which each first member and each child takes. Nil
	// means a plain descent of [localsearch.LinKernighan]. For none, use tsp.Sequence().
	Improver tsp.Improver
	// Encoder makes the Encoder of an instance, once in each call, as encoding.Rank
	// does. The members are then codes, and a tour that another part has changed is
	// encoded anew. Nil means that they are plain tours.
	Encoder func(tsp.Instance) (tsp.Encoder, error)
	// MutationRadius is how far a mutation may change a digit of a code. Zero means 4.
	MutationRadius int
	// Seed chooses Initial's seeds and the parts' random numbers.
	Seed uint64
	// Workers is the number of children that are made at once. It does not change
	// the result. Zero means GOMAXPROCS.
	Workers int
}

const (
	defaultGeneticPopulation = 30
	maxGeneticPopulation     = 1_000_000
	defaultMutationRate      = 0.5
	defaultMutationRadius    = 4
)

// Construct evolves a population of Initial's tours.
func (g Genetic) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	limited, cancel := run.Within(ctx, g.TimeLimit)
	defer cancel()
	in, err := instance.Prepare(ctx, in)
	if err != nil {
		return nil, err
	}
	g = g.withDefaults()
	first, err := g.initialTour(ctx, in, g.firstSeed())
	if err != nil {
		return nil, err
	}
	return g.improve(limited, in, first)
}

// Improve evolves a population of start and Initial's tours.
func (g Genetic) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(g.check(), tsp.Validate(in, start)); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(ctx, g.TimeLimit)
	defer cancel()
	// If Prepare fails, run.Improve meets the same error, and returns start if the time is up.
	if prepared, err := instance.Prepare(ctx, in); err == nil {
		in = prepared
	}
	return g.withDefaults().improve(ctx, in, start)
}

func (g Genetic) improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		return evolveGenetic(g, r, in, order)
	})
}

func (g Genetic) check() error {
	return cmp.Or(
		run.InRange("Genetic.Population", g.Population, 0, maxGeneticPopulation),
		run.NonNegative("Genetic.Generations", g.Generations),
		run.NonNegative("Genetic.TimeLimit", g.TimeLimit),
		run.InRange("Genetic.MutationRate", g.MutationRate, math.Inf(-1), 1),
		run.NonNegative("Genetic.MutationRadius", g.MutationRadius),
		run.CheckWorkers("Genetic.Workers", g.Workers),
	)
}

// withDefaults leaves Crossover and Mutation nil only where codes take their place.
func (g Genetic) withDefaults() Genetic {
	g.Population = cmp.Or(g.Population, defaultGeneticPopulation)
	g.MutationRate = cmp.Or(g.MutationRate, defaultMutationRate)
	g.MutationRadius = cmp.Or(g.MutationRadius, defaultMutationRadius)
	if g.Initial == nil {
		g.Initial = func(seed uint64) tsp.Constructor { return construct.RandomInsertion{Seed: seed} }
	}
	if g.Selection == nil {
		g.Selection = Tournament{}
	}
	if g.Crossover == nil && g.Encoder == nil {
		g.Crossover = EdgeRecombination{}
	}
	if g.Mutation == nil && g.Encoder == nil {
		g.Mutation = localsearch.BlockSwap{}
	}
	if g.Improver == nil {
		g.Improver = localsearch.LinKernighan{Kicks: -1, Workers: 1}
	}
	return g
}

// firstSeed is the seed of Initial's first tour. The others count up from it.
func (g Genetic) firstSeed() uint64 { return run.Rand(g.Seed, 1).Uint64() }

// initialTour returns one of Initial's tours.
func (g Genetic) initialTour(ctx context.Context, in tsp.Instance, seed uint64) (tsp.Order, error) {
	// A chain checks its constructor, and the tour that it returns.
	order, err := tsp.Chain(g.Initial(seed)).Construct(watch.Without(ctx), in)
	if err != nil {
		return nil, fmt.Errorf("Genetic.Initial: %w", err)
	}
	return order, nil
}

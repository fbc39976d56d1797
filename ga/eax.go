package ga

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/eax"
)

// EAX is the genetic algorithm with edge assembly crossover (Nagata and Kobayashi,
// 2013). The edges in which two parents differ form AB-cycles, which alternate between
// the parents. A child is the first parent with the second's edges on an E-set, and with
// the resulting subtours merged. An E-set is one AB-cycle, or late in the search several.
// The child that shortens its parent most for the edge entropy that the population loses
// replaces that parent. The search ends when the population no longer improves.
// [EdgeAssembly] is the crossover alone.
//
// On asymmetric costs some pairs are crossed as if they had no direction, so that a child
// can take a loop the other way round. A tour that meets the assignment bound ends the
// search at once, even within a TimeLimit.
//
// Time grows with Population and a little faster than n, and suits up to some tens
// of thousands of cities. Each member takes 24 bytes a city, or 40 on asymmetric costs.
// A population of more than 2²⁷ cities in all is [tsp.ErrTooLarge].
type EAX struct {
	// Population is the number of tours, at least 2. More find the optimum more
	// often. Zero means 200, or fewer below 20 cities and where those would take over
	// 800 MB.
	Population int
	// Children is the most children of one pair of parents. Zero means 15.
	Children int
	// Initial returns the constructor of one member of the first population, given a
	// different seed each time. Calls may overlap. Each tour is shortened by a descent, and
	// one that repeats another is replaced. Nil means randomised nearest-neighbour tours.
	Initial func(seed uint64) tsp.Constructor
	// TimeLimit makes the search last this long: whenever a population has converged,
	// a larger one follows. Construct always waits for a first, greedy tour. Zero means
	// one population, and no limit.
	TimeLimit time.Duration
	// Seed chooses the first population, the parents and their cycles.
	Seed uint64
	// Workers is the most goroutines that breed side by side. It does not change
	// the result. Zero means as many as help, up to GOMAXPROCS.
	Workers int
}

// Construct implements [tsp.Constructor].
func (e EAX) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := e.check(); err != nil {
		return nil, err
	}
	began := time.Now()
	// A first generation that is cut short may have no good tour, so the greedy tour is
	// the fallback. It does not join the population.
	return tsp.Chain(construct.Greedy{}, tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, greedy tsp.Tour) (tsp.Order, error) {
		if e.TimeLimit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, began.Add(e.TimeLimit))
			defer cancel()
		}
		return run.Improve(ctx, in, greedy, func(r *run.Run, _ []int32) ([]int32, error) { return e.evolve(r, in, nil) })
	})).Construct(ctx, in)
}

// Improve implements [tsp.Improver]. The start joins the first population.
func (e EAX) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := e.check(); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(parallel.WithLimit(ctx, e.Workers), e.TimeLimit)
	defer cancel()
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		return e.evolve(r, in, [][]int32{order})
	})
}

func (e EAX) check() error {
	if e.Population != 0 {
		if err := run.InRange("EAX.Population", e.Population, 2, eax.MaxPopulation); err != nil {
			return err
		}
	}
	return cmp.Or(
		run.NonNegative("EAX.Children", e.Children),
		run.NonNegative("EAX.TimeLimit", e.TimeLimit),
		run.CheckWorkers("EAX.Workers", e.Workers),
	)
}

func (e EAX) evolve(r *run.Run, in tsp.Instance, tours [][]int32) ([]int32, error) {
	population := cmp.Or(e.Population, eax.DefaultPopulation(r.N))
	if population > eax.MaxCities/r.N {
		return nil, fmt.Errorf("%w: EAX with %d tours of %d cities, the limit is %d cities in all",
			tsp.ErrTooLarge, population, r.N, eax.MaxCities)
	}
	if e.Initial != nil {
		initial, err := e.initialTours(r, in, population-len(tours))
		if tours = append(tours, initial...); err != nil && (len(tours) == 0 || !budget.Ended(r.Ctx, err)) {
			return nil, err
		}
	}
	return eax.Evolve(r, eax.Options{
		Population: population, Children: e.Children, Tours: tours,
		Restart: e.TimeLimit > 0, Seed: e.Seed, Workers: e.Workers,
	})
}

// initialTours runs Initial's constructors. With an error it returns the tours that it has.
func (e EAX) initialTours(r *run.Run, in tsp.Instance, count int) ([][]int32, error) {
	tours, first := make([][]int32, count), run.Rand(e.Seed, 1).Uint64()
	err := parallel.For(r.Ctx, e.Workers, count, func(ctx context.Context, _, i int) error {
		// Chain checks the constructor and its tour, and reports the tour to observers.
		order, err := tsp.Chain(e.Initial(first+uint64(i))).Construct(ctx, in)
		if err != nil {
			return fmt.Errorf("EAX.Initial: %w", err)
		}
		tours[i] = r.Import(order)
		return nil
	})
	return slices.DeleteFunc(tours, func(order []int32) bool { return order == nil }), err
}

// Package eax is the kernel of the genetic algorithm with edge assembly crossover
// (Nagata and Kobayashi, 2013).
//
// In each generation the members are put in a random cyclic order, and each is parent
// A to the next as parent B. A crossover (crossover.go) takes these steps:
//
//  1. The edges that only one parent has are divided into AB-cycles (abcycle.go).
//  2. An E-set is chosen. In the first stage it is a single AB-cycle, and in the second
//     a set of them, by the block2 strategy (eset.go).
//  3. A's edges in the E-set are replaced by B's. The result is an intermediate solution
//     (intermediate.go), whose subtours are then merged into a child (subtour.go).
//  4. The best of several children replaces A. They are ranked by length and by the
//     entropy of the population's edge frequencies (frequency.go).
//
// A child is held as a list of cuts in A, and only the best is written out as a tour.
//
// A pair of parents changes nothing that another pair reads: B's links and the edge
// frequencies stay as they were until the generation ends. Each pair also has a random
// stream of its own. So the result does not depend on the number of workers.
package eax

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/lk"
)

const (
	// MaxPopulation keeps the entropy's sums within int64.
	MaxPopulation = 100_000
	// MaxCities is the most cities that a population should have in all. They take 3.2 GB.
	MaxCities = 1 << 27
	// defaultMaxCities is the limit on a population whose size the user has not chosen.
	defaultMaxCities = 1 << 25

	defaultPopulation = 200
	defaultChildren   = 15
)

// DefaultPopulation returns the population that suits n cities.
func DefaultPopulation(n int) int { return min(defaultPopulation, LargestPopulation(n)) }

// LargestPopulation returns the most members that are worth their time and memory
// on n cities.
func LargestPopulation(n int) int {
	return max(2, min(defaultMaxCities/n, n*min(n, 64)/2, MaxPopulation))
}

// Options say how large a search to make.
type Options struct {
	Population int // Population is 2 to MaxPopulation, or zero for the default.
	Children   int // Children is the most children of a pair of parents, or zero for the default.
	// Tours join the first generation, except those that repeat another. They are
	// not changed.
	Tours [][]int32
	// Elite, unless nil, is a good tour that joins only for the second stage. Any earlier,
	// the population would converge on it. The result is no longer than it.
	Elite []int32
	// Restart follows each population with one twice as large, whose Elite is the
	// best so far, until the budget is spent or a tour is optimal.
	Restart bool
	// Partners, unless nil, has for each city another whose edge with it is fixed, or -1. It needs symmetric costs.
	// The given tours must have those edges.
	Partners []int32
	Seed     uint64
	Workers  int // Workers is zero for as many as help.
}

// Evolve breeds tours of four cities or more until they no longer improve or the
// budget is spent, and reports each generation's best. It fails only if the budget
// is spent before it has a tour.
func Evolve(r *run.Run, opts Options) ([]int32, error) {
	given := slices.Clip(opts.Tours)
	if opts.Elite != nil {
		given = append(given, opts.Elite)
	}
	found, err := onDistinct(r, opts)
	// The search may end before it has used a given tour. And where distances are rounded,
	// visiting the cities of one place together can lengthen a tour.
	for _, order := range given {
		if err != nil || r.Length(order) < r.Length(found) {
			found, err = slices.Clone(order), nil
		}
	}
	return found, err
}

// onDistinct searches on a model that keeps only one of the cities at each point.
func onDistinct(r *run.Run, opts Options) ([]int32, error) {
	if opts.Partners != nil {
		return search(r, opts)
	}
	d, err := r.Distinct(r.Ctx)
	if err != nil {
		return nil, err
	}
	if d == nil {
		return search(r, opts)
	}
	opts.Tours = slices.Clone(opts.Tours)
	for i, order := range opts.Tours {
		if r.Spent(r.N) {
			return nil, r.Err()
		}
		opts.Tours[i] = d.Shrink(order)
	}
	if opts.Elite != nil {
		opts.Elite = d.Shrink(opts.Elite)
	}
	return run.OnDistinct(func(places *run.Run, _ []int32) ([]int32, error) {
		return search(places, opts)
	})(r, cost.Identity(r.N))
}

func search(r *run.Run, opts Options) ([]int32, error) {
	kept, err := problemOf(r.Ctx, r.Model)
	if err != nil {
		return nil, err
	}
	m := new(problem)
	*m = *kept
	m.partners = opts.Partners
	if !r.Symmetric {
		r.Proved(m.bound)
	} else if _, m.weighted, err = lk.Candidates(r.Ctx, r.Model, candidateset.Set{}); err != nil {
		return nil, err
	}
	p := &population{r: r, m: m, children: cmp.Or(opts.Children, defaultChildren), maxWorkers: opts.Workers}
	p.rng.Seed(run.Rand(opts.Seed, 0).Uint64(), 0)
	var best *member
	if opts.Elite != nil {
		best = newMember(m, slices.Clone(opts.Elite))
	}
	size, tours := cmp.Or(opts.Population, DefaultPopulation(r.N)), opts.Tours
	for {
		best = p.converge(size, tours, best)
		if best.length <= m.bound || !opts.Restart || r.Err() != nil {
			return best.order, nil
		}
		size, tours = max(size, min(2*size, LargestPopulation(r.N))), nil
	}
}

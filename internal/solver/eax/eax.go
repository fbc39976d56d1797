// Package eax is the kernel of the genetic algorithm with edge assembly crossover
// (Nagata and Kobayashi, 2013).
//
// In each generation the members stand in a random ring, and each is parent A to
// the next as parent B. The edges in which the two differ fall into AB-cycles
// (cycles.go). An E-set is one of these, or in the second stage a block of them
// (block.go). Swapping A's edges in the E-set for B's leaves subtours (child.go),
// which are merged (merge.go). The best child, by length and by the entropy of the
// population's edges (census.go), replaces A (breeder.go).
//
// A child is only a list of cuts in A, and no tour is written except the winner's.
//
// A pair changes nothing that another pair reads: B's links and the census stay as
// they were until the generation ends. Each pair also has a random stream of its
// own. So the result does not depend on the number of workers.
package eax

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

const (
	// MaxPopulation keeps the entropy's sums within int64.
	MaxPopulation = 100_000
	// MaxCities is the most cities that a population should have in all: 3.2 GB.
	MaxCities = 1 << 27
	// usualCities is the same for a population whose size nobody chose.
	usualCities = 1 << 25

	defaultPopulation = 200
	defaultChildren   = 15
)

// DefaultPopulation returns the population that suits n cities.
func DefaultPopulation(n int) int { return min(defaultPopulation, LargestPopulation(n)) }

// LargestPopulation returns the most members that are worth their time and memory
// on n cities.
func LargestPopulation(n int) int { return max(2, min(usualCities/n, n*min(n, 64)/2, MaxPopulation)) }

// Options say how large a search to make.
type Options struct {
	Population int // 2 to MaxPopulation; zero for the default
	Children   int // of each pair of parents; zero for the default
	// Tours join the first generation, except those that repeat another. They are
	// not changed.
	Tours [][]int32
	// Elite, unless nil, is a good tour that joins only for the second stage, when it
	// can no longer draw everyone to itself. The result is no longer than it.
	Elite []int32
	// Restart follows each population with one twice as large, whose Elite is the
	// best so far, until the budget is spent or a tour is optimal.
	Restart bool
	Seed    uint64
	Workers int // zero for as many as help
}

// Evolve breeds tours of four cities or more until they no longer improve or the
// budget is spent, and reports each generation's best. It fails only if the budget
// is spent before it has a tour.
func Evolve(r *run.Run, opts Options) ([]int32, error) {
	given := slices.Clip(opts.Tours)
	if opts.Elite != nil {
		given = append(given, opts.Elite)
	}
	if len(given) == 0 {
		return onDistinct(r, opts)
	}
	// The search may not get as far as this tour. And where distances are rounded,
	// visiting twins together can lengthen it.
	best := shortest(r.Model, given)
	found, err := onDistinct(r, opts)
	if err != nil || r.Length(best) < r.Length(found) {
		return slices.Clone(best), nil
	}
	return found, nil
}

func shortest(m *cost.Model, tours [][]int32) []int32 {
	best, least := tours[0], m.Length(tours[0])
	for _, order := range tours[1:] {
		if length := m.Length(order); length < least {
			best, least = order, length
		}
	}
	return best
}

// onDistinct searches with each place kept once.
func onDistinct(r *run.Run, opts Options) ([]int32, error) {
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
	t, err := newTerrain(r.Ctx, r.Model)
	if err != nil {
		return nil, err
	}
	if !r.Symmetric {
		r.Proved(t.bound)
	}
	p := newPopulation(r, t, opts)
	var best *member
	if opts.Elite != nil {
		best = newMember(r.Model, slices.Clone(opts.Elite))
	}
	size, tours := cmp.Or(opts.Population, DefaultPopulation(r.N)), opts.Tours
	for {
		best = p.converge(size, tours, best)
		if best.length <= t.bound || !opts.Restart || r.Err() != nil {
			return best.order, nil
		}
		size, tours = max(size, min(2*size, LargestPopulation(r.N))), nil
	}
}

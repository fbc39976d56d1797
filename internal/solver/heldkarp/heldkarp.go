// Package heldkarp finds an optimal tour by the dynamic program over subsets of Bellman
// (1962) and of Held and Karp (1962).
//
// The last city is the depot. For each other city c, and each set S of the rest,
// the table holds the cost of the best path from the depot through all of S to c.
// It follows from the entries (S less b, b) for the members b of S, and those sets
// are lower as numbers, so one pass in numerical order fills the table.
//
// Each city has a row, indexed by S with the city's own bit squeezed out. So no
// entry is wasted, and the pass reads and writes each row from front to back. The
// tour is traced from the costs, with no table of predecessors.
//
// Unless the model has the instance's own costs, the table holds float64 sums of those.
// Rounding keeps the order of sums, so the program stays exact over any range of costs.
package heldkarp

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

// MaxCities is the most cities that Tour takes. Their table has 46 million entries.
const MaxCities = 23

const (
	// width is a power of two above MaxCities: an index masked by it needs no check.
	width = 32
	// skew keeps the rows from starting in the same set of the cache.
	skew = 16
	// slabEntries is how much is allocated between two looks at the context.
	slabEntries = 1 << 20
)

// Check returns an error if Tour does not take n cities.
func Check(n int) error {
	if n > MaxCities {
		return fmt.Errorf("%w: HeldKarp takes up to %d cities, not %d", tsp.ErrTooLarge, MaxCities, n)
	}
	return nil
}

// Tour returns an optimal tour, of two cities or more. Dummies that are tied to two cities
// do not count towards MaxCities. If no tour has a finite length, it returns the best on
// the model's costs for up to ranked cities, dummies included, and else any. It holds no
// tour until the end, so a spent budget is an error.
func Tour(r *run.Run, ranked int) ([]int32, error) {
	c, err := contract(r.Model)
	if err != nil {
		return nil, err
	}
	if !r.Exact || len(c.cities) < r.N {
		t := table[float64]{ties: c.ties, never: math.Inf(1)}
		order, length, err := t.solve(r, len(c.cities), c.cost)
		if err != nil {
			return nil, err
		}
		if math.Abs(length) <= math.MaxFloat64 {
			order = c.expand(order)
			r.Solved(order)
			return order, nil
		}
		if r.N > min(ranked, MaxCities) {
			return cost.Identity(r.N), nil
		}
	}
	var greatest int64
	for from := range int32(r.N) {
		for _, cost := range r.Row(from, make([]int64, r.N)) {
			greatest = max(greatest, cost, -cost)
		}
	}
	if greatest <= math.MaxInt32/int64(r.N) {
		return onModel[int32](r)
	}
	return onModel[int64](r)
}

func onModel[T int32 | int64](r *run.Run) ([]int32, error) {
	var t table[T]
	order, length, err := t.solve(r, r.N, func(from, to int32) T { return T(r.Cost(from, to)) })
	if err != nil {
		return nil, err
	}
	if r.Proved(int64(length)); r.Exact && !slices.Contains(r.TrueCosts(order), math.Inf(1)) {
		r.Solved(order)
	}
	return order, nil
}

type number interface{ int32 | int64 | float64 }

// A table holds the best paths, in a type that fits the sum of any n costs.
type table[T number] struct {
	depot int
	into  [MaxCities][width]T // into[to][from]
	rows  [width][]T
	ties  [width]uint32 // the set of cities that must be next to each
	never T             // the cost of a path that breaks a tie
}

// solve returns the best tour of n cities and its length. The tour is nil unless the length
// is finite.
func (t *table[T]) solve(r *run.Run, n int, cost func(from, to int32) T) ([]int32, T, error) {
	t.depot = n - 1
	for from := range int32(n) {
		for to := range int32(n) {
			if from != to {
				t.into[to][from] = cost(from, to)
			}
		}
	}
	if !t.allocate(r) || !t.fill(r) {
		return nil, 0, r.Err()
	}
	order, length := t.trace()
	// Of a tour and its reverse, rounding must not choose.
	if r.Symmetric && n > 2 && order != nil && order[1] < order[n-1] {
		slices.Reverse(order[1:])
	}
	return order, length, nil
}

func (t *table[T]) allocate(r *run.Run) bool {
	size := 1 << (t.depot - 1)
	size += min(skew, size/skew)
	var slab []T
	for city := range t.depot {
		if len(slab) == 0 {
			slab = make([]T, size*max(1, min(t.depot-city, slabEntries/size)))
			if r.Spent(len(slab)) {
				return false
			}
		}
		t.rows[city], slab = slab[:size], slab[size:]
	}
	return true
}

// squeeze removes a city's bit from a set, and moves the higher bits down.
func squeeze(set uint32, city int) uint32 {
	below := uint32(1)<<(city%width) - 1
	return set&below | set>>1&^below
}

func (t *table[T]) fill(r *run.Run) bool {
	for city := range t.depot {
		t.rows[city][0] = t.into[city][t.depot]
	}
	var (
		members [width]uint8
		paths   [width]T
	)
	all := uint32(1)<<t.depot - 1
	for set := uint32(1); set < all; set++ {
		size := 0
		for rest := set; rest != 0; rest &= rest - 1 {
			city := bits.TrailingZeros32(rest) % width
			members[size], paths[size] = uint8(city), t.rows[city][squeeze(set, city)]
			size++
		}
		for rest := all &^ set; rest != 0; rest &= rest - 1 {
			city := bits.TrailingZeros32(rest) % width
			if t.ties[city]&(set|1<<t.depot) == 0 {
				t.rows[city][squeeze(set, city)] = cheapest(members[:size], paths[:size], &t.into[city])
			} else {
				t.rows[city][squeeze(set, city)] = t.tiedPath(set, city, members[:size], paths[:size])
			}
		}
		if r.Spent(t.depot) {
			return false
		}
	}
	return true
}

// tiedPath returns the entry of a city that is tied to the depot or to a member of a set,
// which is not empty. The city must come last, or straight after that member.
func (t *table[T]) tiedPath(set uint32, city int, members []uint8, paths []T) T {
	switch before := t.ties[city] & set; {
	case t.ties[city]>>t.depot != 0 && len(members) < t.depot-1, before&(before-1) != 0:
		return t.never
	case before != 0:
		from := bits.TrailingZeros32(before)
		return t.rows[from][squeeze(set, from)] + t.into[city][from]
	}
	return cheapest(members, paths, &t.into[city])
}

// cheapest returns the least cost of extending a path that ends at one of members.
// Inlined, its minimum would compile to a branch that is hard to predict.
//
//go:noinline
func cheapest[T number](members []uint8, paths []T, arcs *[width]T) T {
	paths = paths[:len(members)]
	best := paths[0] + arcs[members[0]%width]
	for i := 1; i < len(members); i++ {
		best = min(best, paths[i]+arcs[members[i]%width])
	}
	return best
}

// trace follows the best tour backwards from the depot.
func (t *table[T]) trace() (order []int32, length T) {
	order = make([]int32, t.depot+1)
	order[0] = int32(t.depot)
	set, next := uint32(1)<<t.depot-1, t.depot
	for at := t.depot; at > 0; at-- {
		last, best, choices := -1, T(0), set
		if before := t.ties[next] & set; before != 0 && next != t.depot {
			choices = before
		}
		for rest := choices; rest != 0; rest &= rest - 1 {
			city := bits.TrailingZeros32(rest)
			if cost := t.rows[city][squeeze(set, city)] + t.into[next][city]; last < 0 || cost < best {
				last, best = city, cost
			}
		}
		if at == t.depot {
			if length = best; !(math.Abs(float64(length)) <= math.MaxFloat64) {
				return nil, length
			}
		}
		order[at], set, next = int32(last), set&^(1<<last), last
	}
	return order, length
}

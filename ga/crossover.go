package ga

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
)

// A Crossover makes a child of two tours. See [Genetic], and tsptest.CheckCrossover
// to test one of your own.
type Crossover interface {
	// Cross returns a tour that inherits from a and b. It leaves them as they were,
	// and draws all its random numbers from rng.
	Cross(ctx context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error)
}

// OrderCrossover (OX) keeps a random segment of the first parent in place. The other
// cities follow it in the order in which the second parent visits them, from the end
// of the segment onwards. A call takes O(n), and reads no cost. It passes on the
// order of cities, and so breaks many edges.
//
// Source: Davis, 1985.
type OrderCrossover struct{}

// Cross implements [Crossover].
func (OrderCrossover) Cross(_ context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	return withParents(in, a, b, rng, func(a, b tsp.Order) (tsp.Order, error) {
		from, to := randomSegment(len(a), rng)
		return crossInOrder(a, b, from, to), nil
	})
}

func crossInOrder(a, b tsp.Order, from, to int) tsp.Order {
	n, child, kept := len(a), slices.Clone(a), make([]bool, len(a))
	for _, city := range a[from:to] {
		kept[city] = true
	}
	at := to
	for _, city := range slices.Concat(b[to:], b[:to]) {
		if !kept[city] {
			child[at%n] = city
			at++
		}
	}
	return child
}

// PartiallyMappedCrossover (PMX) keeps a random segment of the first parent in
// place, and elsewhere the second parent's cities. Where one of those is in the
// segment already, it is replaced by the city that it displaced there. A call takes
// O(n), and reads no cost. It passes on positions, which mean little in a round
// trip.
//
// Source: Goldberg and Lingle, 1985.
type PartiallyMappedCrossover struct{}

// Cross implements [Crossover].
func (PartiallyMappedCrossover) Cross(_ context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	return withParents(in, a, b, rng, func(a, b tsp.Order) (tsp.Order, error) {
		from, to := randomSegment(len(a), rng)
		return crossMapped(a, b, from, to), nil
	})
}

// crossMapped swaps each city of the segment into its place in a copy of b. The swaps
// have the same effect as following the mapping from each displaced city.
func crossMapped(a, b tsp.Order, from, to int) tsp.Order {
	child, position := slices.Clone(b), positionsIn(b)
	for at := from; at < to; at++ {
		displaced, vacated := child[at], position[a[at]]
		child[at], child[vacated] = a[at], displaced
		position[displaced] = vacated
	}
	return child
}

// CycleCrossover (CX) gives each city the position that it has in one of the
// parents. The positions fall into cycles, the least sets at which both parents have
// the same cities, and each cycle comes from a random parent. A call takes O(n), and
// reads no cost. Parents that form a single cycle give a copy of one of them.
//
// Source: Oliver, Smith and Holland, 1987.
type CycleCrossover struct{}

// Cross implements [Crossover].
func (CycleCrossover) Cross(_ context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	return withParents(in, a, b, rng, func(a, b tsp.Order) (tsp.Order, error) {
		child, position, done := make(tsp.Order, len(a)), positionsIn(a), make([]bool, len(a))
		for first := range child {
			if done[first] {
				continue
			}
			parent := [2]tsp.Order{a, b}[rng.IntN(2)]
			for at := first; !done[at]; at = position[b[at]] {
				child[at], done[at] = parent[at], true
			}
		}
		return child, nil
	})
}

// withParents checks the input of a crossover, and runs it on copies of parents
// that have two cities or more.
func withParents(in tsp.Instance, a, b tsp.Tour, rng *rand.Rand, cross func(a, b tsp.Order) (tsp.Order, error)) (tsp.Order, error) {
	if rng == nil {
		return nil, fmt.Errorf("%w: the crossover's rng is nil", tsp.ErrInvalidParameter)
	}
	for i, parent := range [2]tsp.Tour{a, b} {
		if err := tsp.Validate(in, parent); err != nil {
			return nil, fmt.Errorf("parent %c: %w", 'a'+i, err)
		}
	}
	if a.Len() < 2 {
		return tsp.OrderOf(a), nil
	}
	return cross(tsp.OrderOf(a), tsp.OrderOf(b))
}

// randomSegment returns 0 ≤ from < to ≤ n, each such pair with the same chance.
func randomSegment(n int, rng *rand.Rand) (from, to int) {
	from, to = rng.IntN(n+1), rng.IntN(n)
	if to >= from {
		return from, to + 1
	}
	return to, from
}

func positionsIn(order tsp.Order) []int {
	position := make([]int, len(order))
	for at, city := range order {
		position[city] = at
	}
	return position
}

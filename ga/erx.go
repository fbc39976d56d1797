package ga

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
)

// EdgeRecombination (ERX) walks along the parents' edges. It takes an edge that
// both have if there is one, and else goes to the unvisited neighbour that has the
// fewest unvisited neighbours of its own. Ties fall at random. It begins, and
// leaves a dead end, at a random city that is not inside a path of shared edges.
// So the child has every edge that the parents share.
//
// On asymmetric costs it follows arcs only in their own direction. A call takes
// O(n) on an instance that keeps its set-up, and returns the first parent if ctx
// ends in set-up.
//
// Source: Whitley, Starkweather and Fuquay, 1989.
type EdgeRecombination struct{}

// Cross implements [Crossover].
func (EdgeRecombination) Cross(ctx context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	return withParents(in, a, b, rng, func(a, b tsp.Order) (tsp.Order, error) {
		m, err := cost.Of(ctx, in)
		if budget.Ended(ctx, err) {
			return a, nil
		}
		if err != nil {
			return nil, err
		}
		return recombineEdges(a, b, m.Symmetric, rng), nil
	})
}

func recombineEdges(a, b tsp.Order, symmetric bool, rng *rand.Rand) tsp.Order {
	table := make(edgeTable, len(a))
	for _, parent := range [2]tsp.Order{a, b} {
		from := parent[len(parent)-1]
		for _, to := range parent {
			table.add(from, to)
			if symmetric {
				table.add(to, from)
			}
			from = to
		}
	}
	var starts []int // The walk may start at any city that is not inside a path of shared edges.
	for city, row := range table {
		if row.sharedIn == 0 || symmetric && row.sharedIn == 1 {
			starts = append(starts, city)
		}
	}
	if len(starts) == 0 {
		return a // The parents are the same cycle.
	}
	rng.Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
	child := make(tsp.Order, 0, len(a))
	for _, city := range starts {
		for ; city >= 0 && !table[city].visited; city = table.next(city, rng) {
			child, table[city].visited = append(child, city), true
		}
	}
	return child
}

// An edgeTable lists each city's neighbours in the parents, and which of them both have.
type edgeTable []struct {
	to       [4]int32
	shared   [4]bool
	count    uint8
	sharedIn uint8 // sharedIn is the number of shared arcs that enter the city.
	visited  bool
}

func (t edgeTable) add(from, to int) {
	row := &t[from]
	for i, known := range row.to[:row.count] {
		if int(known) == to {
			row.shared[i] = true
			t[to].sharedIn++
			return
		}
	}
	row.to[row.count] = int32(to)
	row.count++
}

// next returns the city to go to, or -1 at a dead end.
func (t edgeTable) next(from int, rng *rand.Rand) int {
	row, chosen, fewest, ties := &t[from], -1, math.MaxInt, 0
	for i, to := range row.to[:row.count] {
		if t[to].visited {
			continue
		}
		if row.shared[i] {
			return int(to)
		}
		switch exits := t.exits(to); {
		case exits < fewest:
			chosen, fewest, ties = int(to), exits, 1
		case exits == fewest:
			if ties++; rng.IntN(ties) == 0 {
				chosen = int(to)
			}
		}
	}
	return chosen
}

// exits counts a city's unvisited neighbours.
func (t edgeTable) exits(city int32) (count int) {
	for _, to := range t[city].to[:t[city].count] {
		if !t[to].visited {
			count++
		}
	}
	return count
}

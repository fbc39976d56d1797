package candidates

import (
	"cmp"
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

const (
	perQuadrant = 3 // candidates in each quadrant of the plane; 1 in an octant
	spreadCount = 5 // most candidates that a row adds for their direction
)

// A breadth is how many of a city's nearest a list has, and how many in each
// quadrant at least.
type breadth struct{ nearest, quadrant int }

// Quadrant returns the arcs that a local search should try to add: each
// city's k nearest, for k ≥ 1, and the nearest in each direction. The latter
// join clusters, whose cities are otherwise near only to each other. The model
// keeps them. It fails only when ctx ends.
func Quadrant(ctx context.Context, m *cost.Model, k int) (*Lists, error) {
	return kept(ctx, m, breadth{k, perQuadrant})
}

func kept(ctx context.Context, m *cost.Model, b breadth) (*Lists, error) {
	b.nearest = max(1, min(b.nearest, m.N-1))
	return cost.Keep(ctx, m, listKey{breadth: b}, func() (*Lists, error) {
		if m.View != nil {
			return viewQuadrant(ctx, m, b)
		}
		return listQuadrant(ctx, m, b, nil)
	})
}

// listQuadrant makes lists that have none of the hidden cities.
func listQuadrant(ctx context.Context, m *cost.Model, b breadth, hidden []int32) (*Lists, error) {
	k := b.nearest
	if m.Tree != nil {
		size := max(k+b.quadrant, 4*b.quadrant) + 1
		return listAll(ctx, m, size, 64*k, func() ListFunc { return byOrthant(m, b, hidden) })
	}
	return listAll(ctx, m, k+spreadCount, 4*m.N, func() ListFunc { return byShadow(m, k, hidden) })
}

// byOrthant lists the candidates of points. One search for rather more than the
// nearest fills most orthants, and only the others need a search of their own.
func byOrthant(m *cost.Model, b breadth, hidden []int32) ListFunc {
	searcher := searcherWithout(m, hidden)
	k, orthants := b.nearest, m.Tree.Orthants()
	quota := max(1, b.quadrant*4/orthants)
	var list []Arc
	return func(city int32, arcs []Arc) []Arc {
		list = list[:0]
		var have [8]int
		for rank, to := range searcher.Nearest(city, city, max(k, 6*b.quadrant+2)) {
			o := m.Tree.Orthant(city, to)
			if o >= 0 {
				have[o]++
			}
			if rank < k || o >= 0 && have[o] <= quota {
				list = append(list, Arc{to, m.Cost(city, to)})
			}
		}
		for o, count := range have[:orthants] {
			if count < quota {
				for _, to := range searcher.NearestInOrthant(city, o, quota) {
					list = include(list, Arc{to, m.Cost(city, to)})
				}
			}
		}
		return append(arcs, list...)
	}
}

// byShadow lists the candidates of cities without coordinates. A chosen
// neighbour shadows the cities that it reaches more cheaply than the city does,
// and the cheapest city in no shadow lies in a new direction.
func byShadow(m *cost.Model, k int, hidden []int32) ListFunc {
	buffer := make([]int64, m.N)
	var list []Arc
	var lit []int32
	return func(city int32, arcs []Arc) []Arc {
		row := rowWithout(m, hidden, city, buffer)
		list = appendCheapest(m, list[:0], city, row, k)
		if len(list) < k {
			return append(arcs, list...)
		}
		lit = lit[:0]
		for to, c := range row {
			if c > list[0].Cost && c < m.Forbidden && int32(to) != city {
				lit = append(lit, int32(to))
			}
		}
		chosen := list[0].To
		for range spreadCount {
			kept := lit[:0]
			for _, to := range lit {
				if to != chosen && m.Cost(chosen, to) >= row[to] {
					kept = append(kept, to)
				}
			}
			if len(kept) == 0 { // a hub, such as a free dummy city, lies in no direction
				kept = slices.DeleteFunc(lit, func(to int32) bool { return to == chosen })
			}
			if lit = kept; len(lit) == 0 {
				break
			}
			chosen = slices.MinFunc(lit, func(a, b int32) int { return cmp.Compare(row[a], row[b]) })
			list = include(list, Arc{chosen, row[chosen]})
		}
		return append(arcs, list...)
	}
}

// include adds an arc to a sorted list that may have it already.
func include(list []Arc, arc Arc) []Arc {
	if slices.Contains(list, arc) {
		return list
	}
	return Insert(list, len(list)+1, arc)
}

package onetree

import (
	"math"

	"github.com/tsp/tsp/internal/core/cost"
)

// Prove returns a lower bound on every tour without a forbidden arc, in the
// model's units, or +Inf if the allowed arcs hold no 1-tree. It finds the lightest
// 1-tree of the full graph, in O(n²) time or about O(n log² n) on points, and adds
// its edges to the sparse graph. complete says that the graph had them all. It
// fails only when the context ends.
func (a *Ascent) Prove() (bound float64, complete bool, err error) {
	tree, err := a.fullOneTree()
	if err != nil || len(tree) < a.m.N {
		return math.Inf(1), true, err
	}
	// Each weight, and each partial sum, is rounded by less than 2⁻⁵¹ of the
	// magnitudes that went into it. That also covers a wrong choice between two
	// edges whose weights differ by no more.
	var magnitude, rounding float64
	for _, p := range a.penalty {
		magnitude = max(magnitude, math.Abs(p))
	}
	for city := range tree {
		weight := a.weight(&tree[city])
		bound += weight - a.leave[city] - a.enter[city]
		rounding += math.Abs(bound) + 4*math.Abs(weight) + 16*magnitude
	}
	return bound - rounding*0x1p-51, a.include(tree) == 0, nil
}

// fullOneTree returns the lightest 1-tree of all allowed arcs, or fewer than n
// edges if there is none.
func (a *Ascent) fullOneTree() ([]edge, error) {
	m := a.m
	root := newRootEdges[edge](m.Symmetric)
	for city := range int32(m.N) {
		if city == a.root {
			continue
		}
		if e, ok := arcOf(m, a.root, city); ok {
			root.offer(a.oriented(e), a.weight(&e), true)
		}
		if e, ok := arcOf(m, city, a.root); ok && !m.Symmetric {
			root.offer(e, a.weight(&e), false)
		}
	}
	span := a.spanAll
	if m.Tree != nil && m.Symmetric && m.N >= minTreeCities {
		span = a.spanPoints
	}
	tree, err := span()
	return root.appendTo(tree), err
}

// spanAll returns the lightest tree of all cities but the root, by Prim's method,
// or nil if there is none.
func (a *Ascent) spanAll() ([]edge, error) {
	m := a.m
	type frontier struct {
		weight float64
		city   int32
		edge   edge
	}
	outside := make([]frontier, 0, m.N)
	for city := range int32(m.N) {
		if city != a.root {
			outside = append(outside, frontier{weight: math.Inf(1), city: city})
		}
	}
	tree := make([]edge, 0, m.N)
	for next := 0; ; {
		city := outside[next].city
		outside[next] = outside[len(outside)-1]
		if outside = outside[:len(outside)-1]; len(outside) == 0 {
			return tree, nil
		}
		if a.meter.Spent(2 * len(outside)) {
			return nil, a.meter.Err()
		}
		least := math.Inf(1)
		for i := range outside {
			f := &outside[i]
			if c := m.Cost(city, f.city); c != m.Forbidden {
				if weight := float64(c) + a.leave[city] + a.enter[f.city]; weight < f.weight {
					f.weight, f.edge = weight, edge{city, f.city, float64(c)}
				}
			}
			if !m.Symmetric {
				if e, ok := arcOf(m, f.city, city); ok && a.weight(&e) < f.weight {
					f.weight, f.edge = a.weight(&e), e
				}
			}
			if f.weight < least {
				least, next = f.weight, i
			}
		}
		if math.IsInf(least, 1) {
			return nil, nil
		}
		tree = append(tree, a.oriented(outside[next].edge))
	}
}

// oriented returns an edge as the sparse graph has it.
func (a *Ascent) oriented(e edge) edge {
	if a.m.Symmetric && e.from > e.to {
		e.from, e.to = e.to, e.from
	}
	return e
}

func arcOf(m *cost.Model, from, to int32) (e edge, allowed bool) {
	cost := m.Cost(from, to)
	return edge{from, to, float64(cost)}, cost != m.Forbidden
}

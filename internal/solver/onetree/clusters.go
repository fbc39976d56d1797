package onetree

import (
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// A hierarchy is the single-linkage clustering of a spanning forest. Its nodes
// are the cities and then one for each edge, lightest first, so a parent always
// comes after its children.
type hierarchy struct {
	parent []int32   // -1 for a root
	height []float64 // the weight of a node's edge; for a city, the lightest of all
	sets   unionFind
}

// A unionFind is kept without path compression. Each link then records the
// weight at which two sets met, and the weights rise towards a root.
type unionFind struct {
	up     []int32
	weight []float64 // +Inf for a root
}

func (a *Ascent) newHierarchy() hierarchy {
	n := a.m.N
	a.forest.reset(len(a.edges))
	for id := range a.edges {
		e := &a.edges[id]
		a.forest.add(int32(id), e.from, e.to, a.weight(e))
	}
	tree := make([]edge, 0, n)
	for _, id := range a.forest.span(n) {
		e := a.edges[id]
		tree = append(tree, edge{e.from, e.to, a.weight(&e)})
	}
	slices.SortFunc(tree, func(x, y edge) int { return cmp.Compare(x.cost, y.cost) })

	h := hierarchy{parent: slices.Repeat([]int32{-1}, n+len(tree)), height: make([]float64, n+len(tree))}
	h.sets = unionFind{cost.Identity(n), slices.Repeat([]float64{math.Inf(1)}, n)}
	top, size := cost.Identity(n), slices.Repeat([]int32{1}, n)
	for i, e := range tree {
		small, large, node := h.sets.root(e.from), h.sets.root(e.to), int32(n+i)
		if size[small] > size[large] {
			small, large = large, small
		}
		h.parent[top[small]], h.parent[top[large]] = node, node
		h.height[node], h.height[e.from], h.height[e.to] = e.cost, tree[0].cost, tree[0].cost
		h.sets.up[small], h.sets.weight[small] = large, e.cost
		top[large], size[large] = node, size[large]+size[small]
	}
	return h
}

func (u *unionFind) root(city int32) int32 {
	for u.up[city] != city {
		city = u.up[city]
	}
	return city
}

// heaviest returns the greatest weight on the forest's path between two cities,
// or +Inf if there is none.
func (u *unionFind) heaviest(a, b int32) float64 {
	weight := math.Inf(-1)
	for a != b && weight <= math.MaxFloat64 {
		if u.weight[a] > u.weight[b] {
			a, b = b, a
		}
		weight, a = u.weight[a], u.up[a]
	}
	return weight
}

// clusters gives the sizes of the steps.
type clusters struct {
	parent          []int32
	separation      []float64 // of each node of the hierarchy from the other clusters
	reach           []float64 // of each city: the spread of its lightest edges
	scales          []stepScale
	direction, sums []float64
}

// spreadRank is the rank, among a city's edges, of the one that sets its reach.
const spreadRank = 5

func (a *Ascent) newClusters() clusters {
	h := a.newHierarchy()
	c := clusters{parent: h.parent, separation: make([]float64, len(h.parent)), sums: make([]float64, len(h.parent))}
	c.scales, c.direction = newStepScales(len(h.parent)), make([]float64, len(h.parent))
	for node, parent := range h.parent {
		if parent >= 0 {
			c.separation[node] = h.height[parent] - h.height[node]
		}
	}
	// Ties count once, or a city among many equal edges could never move.
	lightest := slices.Repeat([][spreadRank]float64{[spreadRank]float64(slices.Repeat([]float64{math.Inf(1)}, spreadRank))}, a.m.N)
	for id := range a.edges {
		e := &a.edges[id]
		keepDistinct(lightest[e.from][:], a.weight(e))
		keepDistinct(lightest[e.to][:], a.weight(e))
	}
	c.reach = make([]float64, a.m.N)
	for city := range c.reach {
		for _, weight := range lightest[city] {
			if !math.IsInf(weight, 1) {
				c.reach[city] = weight - lightest[city][0]
			}
		}
	}
	// All the edges of a path's dummy city cost the same, and it must move too.
	if slices.Contains(c.reach, 0) {
		usual := slices.Sorted(slices.Values(c.reach))[a.m.N/2]
		for city, reach := range c.reach {
			c.reach[city] = cmp.Or(reach, usual)
		}
	}
	return c
}

// keepDistinct puts a value into a sorted list that lacks it, at the cost of the last.
func keepDistinct(list []float64, value float64) {
	for i, other := range list {
		if value == other {
			return
		}
		if value < other {
			list[i], value = value, other
		}
	}
}

// mostExcess bounds the excess that counts for a cluster. Among tied edges, a small
// step can swing a large cluster's by hundreds.
const mostExcess = 2

// shifts returns, for each city, the sum of the steps of the clusters that hold it.
func (c *clusters) shifts(excess []float64, adapt bool) []float64 {
	n := len(c.reach)
	clear(c.sums[copy(c.sums, excess[:n]):])
	for city, entering := range excess[n:] {
		c.sums[city] = (c.sums[city] + entering) / 2
	}
	for node, parent := range c.parent {
		if parent >= 0 {
			c.sums[parent] += c.sums[node]
		}
	}
	for node := len(c.parent) - 1; node >= 0; node-- {
		if adapt {
			c.scales[node].adapt(c.sums[node])
		}
		c.direction[node] = float64(inertia*c.direction[node]) + float64((1-inertia)*c.sums[node])
		c.sums[node] = float64(max(-mostExcess, min(c.direction[node], mostExcess)) * c.separation[node] * c.scales[node].factor)
		if parent := c.parent[node]; parent >= 0 {
			c.sums[node] += c.sums[parent]
		}
	}
	return c.sums[:n]
}

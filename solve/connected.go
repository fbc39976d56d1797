package solve

import (
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
)

// A graph is the steps that a route may take between n nodes.
//
// Its searches look only at arcs into unvisited nodes, so a matrix with few holes
// takes about O(n), where gonum's topo.TarjanSCC would list all n² arcs and could
// not be interrupted. Their results are void once the budget is spent.
type graph struct {
	meter   *budget.Meter
	n       int
	allowed func(from, to int32) bool
}

func (g graph) reversed() graph {
	return graph{g.meter, g.n, func(from, to int32) bool { return g.allowed(to, from) }}
}

func (g graph) undirected() graph {
	return graph{g.meter, g.n, func(a, b int32) bool { return g.allowed(a, b) || g.allowed(b, a) }}
}

// components returns the strong components by Kosaraju's two searches, each
// sorted. No arc leads to an earlier one.
func (g graph) components() [][]int32 {
	var finished []int32
	forward := g.newWalk()
	for node := range int32(g.n) {
		finished = forward.from(node, finished)
	}
	var groups [][]int32
	backward := g.reversed().newWalk()
	for _, node := range slices.Backward(finished) {
		if group := backward.from(node, nil); len(group) > 0 {
			slices.Sort(group)
			groups = append(groups, group)
		}
	}
	return groups
}

// joins reports whether an arc leads from one group to another.
func (g graph) joins(tails, heads []int32) bool {
	for _, from := range tails {
		for _, to := range heads {
			if g.meter.Spent(costWork) || from != to && g.allowed(from, to) {
				return true
			}
		}
	}
	return false
}

// cutNode returns a node without which a connected, undirected graph falls apart,
// or -1. Below such a node in a depth-first tree is a branch with no edge past it.
func (g graph) cutNode() int32 {
	cut, branches := int32(-1), 0
	highest := slices.Repeat([]int{g.n}, g.n) // the least depth that an edge from each node's branch reaches
	g.newWalk().search(0, func(trail []frame) {
		depth := len(trail) - 1
		if depth == 0 {
			return
		}
		node, parent := trail[depth].node, trail[depth-1].node
		reach := min(highest[node], depth-1)
		for above := 0; above < reach && !g.meter.Spent(costWork); above++ {
			if g.allowed(node, trail[above].node) {
				reach = above
			}
		}
		highest[parent] = min(highest[parent], reach)
		if depth == 1 {
			branches++
		}
		if reach == depth-1 && (depth > 1 || branches > 1) && cut < 0 {
			cut = parent
		}
	})
	return cut
}

// A walk is a depth-first search that remembers where it has been.
type walk struct {
	graph
	skip []int32 // of an unvisited node, itself; of a visited one, a later node; n ends the list
}

// A frame is a node on the way down, with the next node to try from it.
type frame struct{ node, next int32 }

func (g graph) newWalk() *walk { return &walk{graph: g, skip: cost.Identity(g.n + 1)} }

// unvisited returns the first unvisited node from the given one on, or n.
func (w *walk) unvisited(node int32) int32 {
	for w.skip[node] != node {
		w.skip[node] = w.skip[w.skip[node]]
		node = w.skip[node]
	}
	return node
}

// from appends the unvisited nodes that root reaches, each when the search is
// done with it.
func (w *walk) from(root int32, finished []int32) []int32 {
	w.search(root, func(trail []frame) { finished = append(finished, trail[len(trail)-1].node) })
	return finished
}

// search calls finish with the trail from root to each node that it is done with.
func (w *walk) search(root int32, finish func(trail []frame)) {
	if w.skip[root] != root {
		return
	}
	w.skip[root]++
	trail := []frame{{node: root}}
	for len(trail) > 0 && !w.meter.Spent(costWork) {
		top := &trail[len(trail)-1]
		to := w.unvisited(top.next)
		top.next = to + 1
		switch {
		case int(to) == w.n:
			finish(trail)
			trail = trail[:len(trail)-1]
		case w.allowed(top.node, to):
			w.skip[to]++
			trail = append(trail, frame{node: to})
		}
	}
}

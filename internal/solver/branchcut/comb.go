package branchcut

// This file finds violated comb inequalities, as Grötschel and Holland (1991) do. A set that the solution leaves with
// a weight of 2 can be shrunk to a node without changing any degree. A blossom of the shrunk graph is then a comb
// of the whole, whose teeth are pairs of such sets.

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// withPathsShrunk returns a support in which each path of whole edges is one edge. More generally it shrinks a whole
// edge if a third node is joined to its ends by 1 in all, which hides no violated comb (Padberg and Rinaldi 1990).
func (s *separator) withPathsShrunk(g *support) *support {
	g = g.compact()
	g.shrinkWhile(s.shuffled(g.alive), 5, func(node int32, l link) bool {
		if l.weight < 1-wholeTolerance {
			return false
		}
		// The third node may be a neighbour of either end.
		closes := func(a, b int32) bool {
			return slices.ContainsFunc(g.links[a], func(third link) bool { return third.to != b && third.weight+g.weight(b, third.to) > 1-wholeTolerance })
		}
		return closes(node, l.to) || closes(l.to, node)
	}, func(int32) {})
	s.spent(g.work)
	return g.compact()
}

func (s *separator) shuffled(n int) []int32 {
	nodes := cost.Identity(n)
	s.random.Shuffle(n, func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	return nodes
}

// combs looks for blossoms in a support whose paths are shrunk, and again after some more whole edges are.
func (s *separator) combs(g *support) {
	s.blossoms(g)
	g = g.compact()
	for _, node := range s.shuffled(g.alive) {
		k := slices.IndexFunc(g.links[node], func(l link) bool { return l.weight > 1-wholeTolerance })
		if k >= 0 && g.alive > 6 && s.random.IntN(4) == 0 {
			g.merge(node, g.links[node][k].to)
		}
	}
	s.oddComponents(s.withPathsShrunk(g))
}

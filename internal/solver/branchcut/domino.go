package branchcut

// This file lists the dominoes that a violated inequality could have.
//
// A domino's weight is x(δ(A∪B)) + x(A:B) − 3, which the subtour inequalities keep from being negative. It is of
// use only below 1. Two dominoes are alike if their edges A:B differ by a cut, and of those only the lightest is kept.
// They come from growing a set from each node, always by the node most heavily joined to it, and from merging sets
// in pairs, always the two whose union has the lightest cut.

import (
	"slices"

	"github.com/tsp/tsp/internal/core/heap"
)

// A weightedDomino is on the nodes of a support.
type weightedDomino struct {
	domino
	weight float64
	size   int
}

// rank is the weight, but makes the smaller of two equal dominoes the lighter, since it gives a sparser row.
func (d *weightedDomino) rank() float64 { return d.weight + 1e-5*float64(d.size) }

type dominoList struct {
	all   []weightedDomino
	index map[uint64]int // by the hash of the edges A:B
	nodes int
}

// add takes a domino whose lists will not change.
func (l *dominoList) add(a, b []int32, weight float64, cycles uint64) {
	d := weightedDomino{domino{a, b}, max(0, weight), len(a) + len(b)}
	if weight > 1-leastDominoViolation || d.size >= l.nodes {
		return
	}
	if k, isKnown := l.index[cycles]; !isKnown {
		l.index[cycles], l.all = len(l.all), append(l.all, d)
	} else if d.rank() < l.all[k].rank() {
		l.all[k] = d
	}
}

// dominoes returns those of a support whose links have their hashes.
func (s *separator) dominoes(g *support) []weightedDomino {
	l := &dominoList{index: make(map[uint64]int, 4*g.alive), nodes: g.alive}
	s.grow(g, l)
	s.mergePairs(g, l)
	return l.all
}

// grow adds, for each set on the way, its dominoes with a single neighbour.
func (s *separator) grow(g *support, l *dominoList) {
	single, isInside := singletons(g.alive), make([]bool, g.alive)
	var frontier []link
	for seed := range int32(g.alive) {
		set, degree := append(make([]int32, 0, mostGrowth), seed), g.degrees[seed]
		frontier = frontier[:0]
		for {
			node := set[len(set)-1]
			isInside[node] = true
			for _, next := range g.links[node] {
				if isInside[next.to] {
					continue
				}
				k := indexOf(frontier, next.to)
				if k < 0 {
					k, frontier = len(frontier), append(frontier, link{to: next.to})
				}
				frontier[k].weight += next.weight
				frontier[k].cycles ^= next.cycles
			}
			best, heaviest := -1, 0.0
			for k, f := range frontier {
				l.add(set, single[f.to], degree+g.degrees[f.to]-f.weight-3, f.cycles)
				if weight := f.weight + 1e-4*s.random.Float64(); weight > heaviest {
					best, heaviest = k, weight
				}
			}
			if best < 0 || len(set) == mostGrowth || degree > heaviestGrowth {
				break
			}
			f := frontier[best]
			set, degree, frontier = append(set, f.to), degree+g.degrees[f.to]-2*f.weight, slices.Delete(frontier, best, best+1)
		}
		for _, node := range set {
			isInside[node] = false
		}
		if s.spent(100 * len(set)) {
			return
		}
	}
}

// mergePairs adds the dominoes of all neighbouring sets on the way.
func (s *separator) mergePairs(g *support, l *dominoList) {
	g = g.compact()
	g.members = singletons(g.alive)
	type pair struct {
		a, b int32
		size int // of the two when they were queued, which shows whether either has grown since
	}
	var queue heap.Heap[float64, pair]
	consider := func(a int32, to link) {
		union := g.degrees[a] + g.degrees[to.to] - 2*to.weight
		l.add(g.members[a], g.members[to.to], union+to.weight-3, to.cycles)
		queue.Push(union+mergeNoise*s.random.Float64(), pair{a, to.to, len(g.members[a]) + len(g.members[to.to])})
	}
	for node, links := range g.links {
		for _, to := range links {
			if int32(node) < to.to {
				consider(int32(node), to)
			}
		}
	}
	for len(queue) > 0 && g.alive > 3 {
		_, p := queue.Pop()
		if a, b := g.members[p.a], g.members[p.b]; a != nil && b != nil && len(a)+len(b) == p.size && 2*p.size <= l.nodes {
			node := g.merge(p.a, p.b)
			for _, to := range g.links[node] {
				consider(node, to)
			}
		}
	}
	s.spent(4 * g.work)
}

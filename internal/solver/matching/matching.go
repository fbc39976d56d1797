// Package matching finds a perfect matching of least cost in a complete graph, by Edmonds's blossom algorithm (1965).
//
// Each vertex has a potential, which includes the duals of the blossoms around it. The slack of an edge between two
// outermost blossoms is its cost less the potentials of its ends. No slack and no blossom's dual is ever negative, and
// the edges of the matching and of the blossoms are tight, so the matching is the cheapest once it is perfect.
//
// One alternating tree at a time grows from an unmatched vertex. The potentials of its outer vertices rise, and those of
// its inner ones fall, until one of three things happens. An edge to a blossom outside the tree becomes tight, and the
// tree grows or the matching does. An edge between two outer blossoms becomes tight, and its odd cycle shrinks to a
// blossom. Or an inner blossom's dual reaches zero, and it is expanded. Costs are doubled, which keeps all duals whole.
package matching

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

const none = -1

// A sign is the direction in which a blossom's dual moves.
type sign int64

const (
	outside sign = 0
	outer   sign = 1
	inner   sign = -1
)

type edge struct{ from, to int }

func (e edge) reversed() edge { return edge{e.to, e.from} }

// A blossom is a vertex, or an odd cycle of blossoms.
type blossom struct {
	parent *blossom
	// The first child has the base. Edge i leads from child i to the next, and is matched if i is odd.
	children []*blossom
	edges    []edge
	vertices []int
	base     int // the one vertex that is not matched within it
	dual     int64

	sign sign
	via  edge // by which the tree reaches an inner one
}

type solver struct {
	cost       func(a, b int) int64
	leaves     []blossom
	top        []*blossom // each vertex's outermost blossom
	mates      []int
	potentials []int64

	outers []int
	// nearest has each vertex's outer vertex of least slack, and the cost of that edge. All outer potentials move
	// alike, so it stays the nearest until the two come to share a blossom.
	nearest     []int
	nearestCost []int64
	work        int
}

// Cheapest returns each vertex's mate, for an even number of vertices with symmetric costs of which any n add up to
// less than 2⁶¹ in magnitude. It takes O(n) memory besides the blossoms, and fails only if the budget is spent.
func Cheapest(meter *budget.Meter, n int, cost func(a, b int) int64) ([]int, error) {
	s := &solver{
		cost: func(a, b int) int64 { return 2 * cost(a, b) }, leaves: make([]blossom, n), top: make([]*blossom, n),
		mates: slices.Repeat([]int{none}, n), potentials: slices.Repeat([]int64{math.MaxInt64}, n), nearest: make([]int, n), nearestCost: make([]int64, n),
	}
	for v := range n {
		s.leaves[v], s.top[v] = blossom{vertices: []int{v}, base: v}, &s.leaves[v]
		for u := range v {
			half := cost(u, v)
			s.potentials[u], s.potentials[v] = min(s.potentials[u], half), min(s.potentials[v], half)
		}
		if meter.Spent(v) {
			return nil, meter.Err()
		}
	}
	for root := range n {
		if s.mates[root] != none {
			continue
		}
		for v, b := range s.top {
			b.sign, s.nearest[v] = outside, none
		}
		s.outers = s.outers[:0]
		for s.makeOuter(s.top[root]); s.mates[root] == none; s.work = 0 {
			if s.step(); meter.Spent(s.work) {
				return nil, meter.Err()
			}
		}
	}
	return s.mates, nil
}

func (s *solver) offer(v, from int) {
	if s.top[v] == s.top[from] {
		return
	}
	if c := s.cost(from, v); s.nearest[v] == none || c-s.potentials[from] < s.nearestCost[v]-s.potentials[s.nearest[v]] {
		s.nearest[v], s.nearestCost[v] = from, c
	}
}

func (s *solver) makeOuter(b *blossom) {
	b.sign = outer
	for _, from := range b.vertices {
		for v := range s.top {
			s.offer(v, from)
		}
		s.outers, s.work = append(s.outers, from), s.work+len(s.top)
	}
}

// step moves the duals up to the next event, and handles it.
func (s *solver) step() {
	amount, at := int64(math.MaxInt64), none
	for v, b := range s.top {
		room := b.dual
		switch {
		case b.sign == inner && b.children == nil:
			continue
		case b.sign != inner:
			if s.nearest[v] != none && s.top[s.nearest[v]] == b {
				s.nearest[v], s.work = none, s.work+len(s.outers)
				for _, from := range s.outers {
					s.offer(v, from)
				}
			}
			if s.nearest[v] == none {
				continue
			}
			// An edge between outer vertices tightens from both ends.
			room = (s.nearestCost[v] - s.potentials[v] - s.potentials[s.nearest[v]]) >> b.sign
		}
		if room < amount || room == amount && b.sign == outside && s.mates[b.base] == none {
			amount, at = room, v
		}
	}
	for v, b := range s.top {
		if s.potentials[v] += int64(b.sign) * amount; v == b.base {
			b.dual += int64(b.sign) * amount
		}
	}
	s.work += 3 * len(s.top)
	switch b, tight := s.top[at], (edge{s.nearest[at], at}); {
	case b.sign == inner:
		s.expand(b)
	case b.sign == outer:
		s.shrink(tight)
	case s.mates[b.base] == none:
		s.augment(tight)
	default:
		b.sign, b.via = inner, tight
		s.makeOuter(s.top[s.mates[b.base]])
	}
}

// augment matches an edge from the tree to an unmatched blossom, and switches the path from it to the root.
func (s *solver) augment(e edge) {
	for {
		above := s.mates[s.top[e.from].base]
		if s.match(s.top[e.from], s.top[e.to], e); above == none {
			return
		}
		e = s.top[above].via
	}
}

// match matches an edge from one blossom to another, whose ends become their bases.
func (s *solver) match(from, to *blossom, e edge) {
	s.rebase(from, e.from)
	s.rebase(to, e.to)
	s.mates[e.from], s.mates[e.to] = e.to, e.from
}

// childWith returns the index of the child that has a vertex.
func (s *solver) childWith(b *blossom, v int) int {
	child := &s.leaves[v]
	for child.parent != b {
		child = child.parent
	}
	return slices.Index(b.children, child)
}

// rebase matches all of a blossom's vertices but one among themselves.
func (s *solver) rebase(b *blossom, base int) {
	if b.base == base {
		return
	}
	i := s.childWith(b, base)
	b.base, b.children, b.edges = base, slices.Concat(b.children[i:], b.children[:i]), slices.Concat(b.edges[i:], b.edges[:i])
	s.rebase(b.children[0], base)
	for j := 1; j < len(b.edges); j += 2 {
		s.match(b.children[j], b.children[j+1], b.edges[j])
	}
}

// pathToRoot returns the blossoms from an outer one up to the tree's root, and the edge from each to the next.
func (s *solver) pathToRoot(b *blossom) (path []*blossom, edges []edge) {
	for s.mates[b.base] != none {
		above := s.top[s.mates[b.base]]
		path, edges = append(path, b, above), append(edges, edge{b.base, above.base}, above.via.reversed())
		b = s.top[above.via.from]
	}
	return append(path, b), edges
}

// shrink makes a blossom of the cycle that an edge between two outer blossoms closes.
func (s *solver) shrink(e edge) {
	down, downEdges := s.pathToRoot(s.top[e.from])
	up, upEdges := s.pathToRoot(s.top[e.to])
	for len(down) > 1 && len(up) > 1 && down[len(down)-2] == up[len(up)-2] {
		down, up = down[:len(down)-1], up[:len(up)-1]
	}
	b := &blossom{base: down[len(down)-1].base, sign: outer}
	slices.Reverse(down)
	for _, e := range slices.Backward(downEdges[:len(down)-1]) {
		b.edges = append(b.edges, e.reversed())
	}
	b.children, b.edges = slices.Concat(down, up[:len(up)-1]), slices.Concat(b.edges, []edge{e}, upEdges[:len(up)-1])
	for _, child := range b.children {
		child.parent, b.vertices = b, append(b.vertices, child.vertices...)
	}
	s.makeTop(b)
	for _, child := range b.children {
		if child.sign == inner {
			s.makeOuter(child)
		}
	}
}

func (s *solver) makeTop(b *blossom) {
	b.parent = nil
	for _, v := range b.vertices {
		s.top[v] = b
	}
}

// expand replaces an inner blossom by its children. Those on the even path from its entry to its base stay in the tree.
func (s *solver) expand(b *blossom) {
	i, count, via := s.childWith(b, b.via.to), len(b.children), b.via
	for _, child := range b.children {
		s.makeTop(child)
		child.sign = outside
	}
	for {
		b.children[i].sign, b.children[i].via = inner, via
		switch {
		case i == 0:
			return
		case i%2 == 1:
			s.makeOuter(b.children[i+1])
			via, i = b.edges[i+1], (i+2)%count
		default:
			s.makeOuter(b.children[i-1])
			via, i = b.edges[i-2].reversed(), i-2
		}
	}
}

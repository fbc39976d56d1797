package branchcut

// This file finds violated domino-parity inequalities, by linear algebra over GF(2).
//
// An inequality is an odd number of dominoes and some single edges F, such that all their edges add up, modulo 2, to
// a cut. It is violated by as much as their weights stay below 1, where an edge weighs its value. A set of edges is a cut
// if it has an even number of edges in each fundamental cycle of a spanning tree. So each edge, and each domino, is a
// vector with a bit for each such cycle, and the task is to find a light, odd set of vectors that add up to zero.
//
// On a planar support that is a shortest cycle in the dual graph (Letchford 2000). Here the support may be any graph,
// so the search is a heuristic. It picks a basis of the vectors greedily, the lightest first, by Gauss-Jordan
// elimination. Each other vector then adds up to zero with some of the basis. Like the method of Caprara, Fischetti
// and Letchford (2000) it is sure to find a set of weight zero, which is violated the most.

import (
	"cmp"
	"math/bits"
	"slices"
)

// A cycleSpace has the vectors of a connected support's edges.
type cycleSpace struct {
	g *support
	// The tree lists the nodes so that each follows its parent. up has the edge to the parent.
	tree, parent, up []int32
	edgeOf           [][]int32 // by node and link
	values           []float64 // by edge
	words            int
	vectors          []uint64 // by edge
}

func (c *cycleSpace) vector(all []uint64, edge int32) []uint64 {
	return all[int(edge)*c.words:][:c.words]
}

func xor(into, from []uint64) {
	for w, word := range from {
		into[w] ^= word
	}
}

// newCycleSpace gives the support's links hashes of their vectors. It returns nil if the support is not connected.
func newCycleSpace(g *support) *cycleSpace {
	c := &cycleSpace{g: g, tree: []int32{0}, parent: make([]int32, g.alive), up: slices.Repeat([]int32{-1}, g.alive), edgeOf: make([][]int32, g.alive)}
	for node, links := range g.links {
		c.edgeOf[node] = make([]int32, len(links))
		for k, l := range links {
			if l.to < int32(node) {
				c.edgeOf[node][k] = c.edgeOf[l.to][indexOf(g.links[l.to], int32(node))]
			} else {
				c.edgeOf[node][k], c.values = int32(len(c.values)), append(c.values, l.weight)
			}
		}
	}
	for i := 0; i < len(c.tree); i++ {
		for k, l := range g.links[c.tree[i]] {
			if l.to != 0 && c.up[l.to] < 0 {
				c.parent[l.to], c.up[l.to], c.tree = c.tree[i], c.edgeOf[c.tree[i]][k], append(c.tree, l.to)
			}
		}
	}
	if len(c.tree) < g.alive {
		return nil
	}
	c.words = (len(c.values)-g.alive)/64 + 1
	c.vectors = make([]uint64, c.words*len(c.values))
	hashes, cycles := make([]uint64, len(c.values)), 0
	for node, links := range g.links {
		for k, l := range links {
			if e := c.edgeOf[node][k]; int32(node) < l.to && e != c.up[node] && e != c.up[l.to] {
				c.vector(c.vectors, e)[cycles/64], hashes[e] = 1<<(cycles%64), mix(uint64(cycles))
				cycles++
			}
		}
	}
	// The edges at a node are a cut, so the one to its parent is the sum of the others.
	for _, node := range slices.Backward(c.tree[1:]) {
		for _, e := range c.edgeOf[node] {
			if up := c.up[node]; e != up {
				xor(c.vector(c.vectors, up), c.vector(c.vectors, e))
				hashes[up] ^= hashes[e]
			}
		}
	}
	for node, links := range g.links {
		for k := range links {
			links[k].cycles = hashes[c.edgeOf[node][k]]
		}
	}
	return c
}

// A term is a domino or a single edge.
type term struct {
	domino       *domino // nil for an edge
	edges        []int32
	weight, rank float64
}

// terms returns one for each domino and for each edge that is light enough.
func (c *cycleSpace) terms(dominoes []weightedDomino) []term {
	terms, edges, isInside := make([]term, 0, len(dominoes)+len(c.values)), []int32(nil), make([]bool, c.g.alive)
	mark := func(set []int32, value bool) {
		for _, node := range set {
			isInside[node] = value
		}
	}
	for i := range dominoes {
		d, first := &dominoes[i], len(edges)
		mark(d.domino[0], true)
		for _, node := range d.domino[1] {
			for k, l := range c.g.links[node] {
				if isInside[l.to] {
					edges = append(edges, c.edgeOf[node][k])
				}
			}
		}
		mark(d.domino[0], false)
		terms = append(terms, term{&d.domino, edges[first:], d.weight, d.rank()})
	}
	for e, x := range c.values {
		if x < 1-leastDominoViolation {
			edges = append(edges, int32(e))
			terms = append(terms, term{nil, edges[len(edges)-1:], x, x})
		}
	}
	return terms
}

// A circuit is terms that add up to zero, of which an odd number are dominoes.
type circuit struct {
	terms []*term
	score float64
}

// circuits returns the violated ones that each term closes with the basis of those before it. It gives up if spent,
// which is told the work, returns true.
//
// The edges' vectors are kept in coordinates that change with the basis. A coordinate stands for a term of the basis
// once that has taken it, and is free before. A sum without a free coordinate thus names the terms that it depends on.
func (c *cycleSpace) circuits(terms []*term, spent func(work int) bool) (found []circuit) {
	vectors, basis := slices.Clone(c.vectors), make([]*term, 64*c.words)
	sum, isTaken, isDomino := make([]uint64, c.words), make([]uint64, c.words), make([]uint64, c.words)
	for _, t := range terms {
		clear(sum)
		for _, e := range t.edges {
			xor(sum, c.vector(vectors, e))
		}
		if spent(50 + len(t.edges)*c.words) {
			return nil
		}
		w, dominoes := 0, 0
		for ; w < c.words && sum[w]&^isTaken[w] == 0; w++ {
			dominoes += bits.OnesCount64(sum[w] & isDomino[w])
		}
		if w == c.words {
			if t.domino != nil {
				dominoes++
			}
			if dominoes%2 == 1 && dominoes <= mostDominoes {
				found = appendViolated(found, t, sum, basis)
			}
			continue
		}
		position := bits.TrailingZeros64(sum[w] &^ isTaken[w])
		bit := uint64(1) << position
		if basis[64*w+position], isTaken[w], sum[w] = t, isTaken[w]|bit, sum[w]&^bit; t.domino != nil {
			isDomino[w] |= bit
		}
		for at := 0; at < len(vectors); at += c.words {
			if vectors[at+w]&bit != 0 {
				xor(vectors[at:at+c.words], sum)
			}
		}
		spent(len(c.values) * (1 + c.words/8))
	}
	return found
}

func appendViolated(found []circuit, last *term, sum []uint64, basis []*term) []circuit {
	var room [16]*term
	terms, weight := append(room[:0], last), last.weight
	for w, word := range sum {
		for ; word != 0; word &= word - 1 {
			t := basis[64*w+bits.TrailingZeros64(word)]
			if terms, weight = append(terms, t), weight+t.weight; weight > 1-leastDominoViolation {
				return found
			}
		}
	}
	return append(found, circuit{slices.Clone(terms), (1 - weight) / float64(4+len(terms))})
}

// handle returns a side of the cut that a circuit's edges add up to.
func (c *cycleSpace) handle(terms []*term) (handle []int32) {
	isInCut, isInside := make([]bool, len(c.values)), make([]bool, c.g.alive)
	for _, t := range terms {
		for _, e := range t.edges {
			isInCut[e] = !isInCut[e]
		}
	}
	for _, node := range c.tree[1:] {
		if isInside[node] = isInside[c.parent[node]] != isInCut[c.up[node]]; isInside[node] {
			handle = append(handle, node)
		}
	}
	return handle
}

// dominoParity tries some orders of the terms, each with more noise than the last.
func (s *separator) dominoParity(g *support) {
	if g.alive > mostParityNodes {
		return
	}
	space := newCycleSpace(g)
	if space == nil {
		return
	}
	terms := space.terms(s.dominoes(g))
	type keyed struct {
		key  float64
		term *term
	}
	keys, order := make([]keyed, len(terms)), make([]*term, len(terms))
	for trial := range parityOrders {
		for i := range terms {
			keys[i] = keyed{terms[i].rank + (2e-5+parityNoise*float64(trial))*s.random.Float64(), &terms[i]}
		}
		slices.SortFunc(keys, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
		for i, k := range keys {
			order[i] = k.term
		}
		found := space.circuits(order, s.spent)
		slices.SortStableFunc(found, func(a, b circuit) int { return cmp.Compare(b.score, a.score) })
		// Circuits that share their terms cut off much the same, so each must bring some of its own.
		uses := map[*term]int{}
		for _, c := range found {
			shared := 0
			for _, t := range c.terms {
				shared += uses[t]
			}
			if float64(shared) > mostSharing*float64(len(c.terms)) {
				continue
			}
			var dominoes []domino
			for _, t := range c.terms {
				if uses[t]++; t.domino != nil {
					dominoes = append(dominoes, *t.domino)
				}
			}
			if s.offer(g, space.handle(c.terms), dominoes); s.spent(4 * g.alive) {
				return
			}
		}
	}
}

// Package twolevel is the two-level list (Fredman, Johnson, McGeoch and Ostheimer, 1995),
// the tour that local searches change: neighbours, order and
// the cost of each edge in O(1), a reversal in O(√n), and undo.
//
// The cities lie in an array of slots, cut into pieces of about √n. The tour is
// a ring of these pieces, each read upwards or downwards: a two-level list. A
// short reversal within a piece moves its cities. Any other cuts the two end
// pieces and turns whole pieces round, so no city moves. Pieces that fit again
// are joined, which is what happens on undo, and when no spare piece is left the
// array is laid out afresh. A small tour is one piece, and so a plain array.
//
// Each city has two sides, 0 towards the slot below and 1 towards the slot
// above, and keeps the neighbour and the edge's cost on each. Turning a piece
// round changes only which side faces forward.
//
// Order comes from labels. Going forward, the sides of cities have consecutive
// labels modulo 2³², an even one behind each city and an odd one before it. The
// unused labels form a single range, on an edge between two pieces. So unsigned
// subtraction compares positions, and a reversal is a reflection of labels.
package twolevel

import (
	"math"

	"github.com/tsp/tsp/internal/core/cost"
)

// A Node is a city's place in the tour.
type Node struct {
	Link [2]int32 // the neighbour on each side
	Cost [2]int64 // of the edge on each side

	slot  int32
	piece int32
}

// A Tour is a tour of three cities or more, with its length. It belongs to one
// goroutine.
type Tour struct {
	// Nodes is indexed by city. A search may mark a Cost, if it restores it
	// before the next change.
	Nodes []Node

	m       *cost.Model
	length  int64
	mask    uint32 // all ones if the tour runs against the ring of pieces
	journal []Flip
	version uint64

	cities, spare []int32 // by slot
	pieces        []piece
	free          []int32 // pieces not in the ring
	pieceSize     int32   // the most cities in a piece
}

// New returns the tour that visits the cities in the given order.
func New(m *cost.Model, order []int32) *Tour {
	n := len(order)
	t := &Tour{m: m, Nodes: make([]Node, n), cities: make([]int32, n), pieceSize: int32(n)}
	count := 1
	if n > arrayLimit {
		t.pieceSize = int32(max(minPieceSize, math.Sqrt(float64(n))))
		t.spare = make([]int32, 0, n)
		count = 3*n/int(t.pieceSize) + 64
	}
	t.pieces, t.free = make([]piece, count), make([]int32, 0, count)
	t.Reset(order)
	return t
}

// Reset makes t the tour of another order, and empties the journal.
func (t *Tour) Reset(order []int32) {
	copy(t.cities, order)
	t.version++
	t.length, t.mask, t.journal = 0, 0, t.journal[:0]
	from := order[len(order)-1]
	for _, to := range order {
		cost := t.m.Cost(from, to)
		t.link(from, 1, to, 0, cost)
		t.length += cost
		from = to
	}
	t.cutEvenly()
}

// Length returns the sum of the edges' costs.
func (t *Tour) Length() int64 { return t.length }

// Version returns a number that grows with every change, so that a search can tell whether
// what it has derived from the tour still holds.
func (t *Tour) Version() uint64 { return t.version }

// Label returns the label of a city's side 0. Its lowest bit is therefore the
// side that faces backward.
func (t *Tour) Label(city int32) uint32 { return t.ringLabel(city) ^ t.mask }

func (t *Tour) ringLabel(city int32) uint32 {
	node := &t.Nodes[city]
	p := &t.pieces[node.piece]
	return p.base + (uint32(node.slot)<<1 ^ p.mask)
}

// Back returns the side of a city that faces backward.
func (t *Tour) Back(city int32) uint32 { return (t.pieces[t.Nodes[city].piece].mask ^ t.mask) & 1 }

// Next returns the city after a city.
func (t *Tour) Next(city int32) int32 { return t.Nodes[city].Link[t.Back(city)^1] }

// Prev returns the city before a city.
func (t *Tour) Prev(city int32) int32 { return t.Nodes[city].Link[t.Back(city)] }

// Edge returns the city after a city if forward is 1, and else the one before, with the
// cost of the edge between them.
func (t *Tour) Edge(city int32, forward uint32) (other int32, cost int64) {
	node, side := &t.Nodes[city], (t.Back(city)^forward)&1
	return node.Link[side], node.Cost[side]
}

// Steps returns the number of edges on the way forward from a to b.
func (t *Tour) Steps(a, b int32) int {
	steps := (t.Label(b)&^1 - t.Label(a)&^1) >> 1
	if n := uint32(len(t.Nodes)); steps >= n {
		steps += n - 1<<31 // the unused labels lie between them
	}
	return int(steps)
}

// Between reports whether b lies on the way forward from a to c, ends included.
func (t *Tour) Between(a, b, c int32) bool {
	origin := t.Label(a)
	return t.Label(b)-origin <= t.Label(c)-origin
}

// Order returns the cities in visiting order, from city 0.
func (t *Tour) Order() []int32 { return t.AppendOrder(make([]int32, 0, len(t.Nodes)), 0) }

// AppendOrder appends the cities in visiting order, from the given one. It reads the slots,
// which is several times as fast as following the links.
func (t *Tour) AppendOrder(order []int32, first int32) []int32 {
	start, n := len(order), len(t.Nodes)
	id, from := t.Nodes[first].piece, t.Nodes[first].slot
	for len(order) < start+n {
		p := &t.pieces[id]
		if p.mask == t.mask {
			order = append(order, t.cities[from : p.high+1][:min(int(p.high+1-from), start+n-len(order))]...)
		} else {
			for slot := from; slot >= p.low && len(order) < start+n; slot-- {
				order = append(order, t.cities[slot])
			}
		}
		if id = p.next; t.mask != 0 {
			id = p.prev
		}
		if from = t.pieces[id].low; t.pieces[id].mask != t.mask {
			from = t.pieces[id].high
		}
	}
	return order
}

// Reprice asks the model again for the cost of the edge after a city. The costs in the
// journal stay as they were, so edges that Undo brings back need this too.
func (t *Tour) Reprice(city int32) {
	next, old := t.Edge(city, 1)
	cost := t.m.Cost(city, next)
	t.link(city, t.Back(city)^1, next, t.Back(next), cost)
	t.length += cost - old
	t.version++
}

func (t *Tour) link(a int32, sideA uint32, b int32, sideB uint32, cost int64) {
	nodeA, nodeB := &t.Nodes[a], &t.Nodes[b]
	nodeA.Link[sideA&1], nodeA.Cost[sideA&1] = b, cost
	nodeB.Link[sideB&1], nodeB.Cost[sideB&1] = a, cost
}

func (n *Node) swapSides() {
	n.Link[0], n.Link[1] = n.Link[1], n.Link[0]
	n.Cost[0], n.Cost[1] = n.Cost[1], n.Cost[0]
}

// Side returns the side on which a neighbour lies.
func (n *Node) Side(neighbor int32) uint32 {
	if n.Link[0] == neighbor {
		return 0
	}
	return 1
}

package search

import (
	"fmt"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/move"
)

// errInsideSegment is made once, since a search that draws its moves at random may meet it often.
var errInsideSegment = fmt.Errorf("%w: the city that a segment is to follow lies within it", tsp.ErrInvalidParameter)

// Reverse reverses the segment from first forward to last: a 2-opt move. The rest of the
// tour keeps its direction. It takes O(√n), and on asymmetric costs also a time in
// proportion to the segment.
func (t *Tour) Reverse(first, last int) error {
	b, c, changes, err := t.reversal(first, last)
	if changes {
		t.list.Turn(b, c)
		t.noteChanges()
	}
	return err
}

// ReverseDelta returns what [Tour.Reverse] would add to the length and the penalties. It
// takes O(1), or on asymmetric costs a time in proportion to the segment.
//
// Like the other deltas it is +Inf for a move that leaves more forbidden arcs than before,
// -Inf for one that leaves fewer, and NaN for arguments that the move refuses.
func (t *Tour) ReverseDelta(first, last int) float64 {
	b, c, changes, err := t.reversal(first, last)
	if !changes {
		return noChange(err)
	}
	a, d := t.list.Prev(b), t.list.Next(c)
	var sum delta
	sum.exchange(t, []move.Edge{{a, b}, {c, d}}, []move.Edge{{a, c}, {b, d}})
	for from := b; !t.plain.Symmetric && from != c; from = t.list.Next(from) {
		to := t.list.Next(from)
		sum.exchange(t, []move.Edge{{from, to}}, []move.Edge{{to, from}})
	}
	return sum.total()
}

// reversal checks the ends of a segment to reverse, and returns them in the model's numbers.
func (t *Tour) reversal(first, last int) (b, c int32, changes bool, err error) {
	if err := t.check(first, last); err != nil || first == last || t.list == nil {
		return 0, 0, false, err
	}
	if b, c = t.plain.Inner(first), t.plain.Inner(last); t.list.Next(c) == b {
		c = t.list.Prev(c) // reversing all cities but one turns the whole tour round
	}
	return b, c, true, nil
}

// Move takes out the segment from first forward to last, and puts it behind the city after,
// in the same direction: an Or-opt move, or with a long segment a swap of two segments. That
// city must lie outside the segment. It takes O(√n), however long the segment is.
func (t *Tour) Move(first, last, after int) error {
	m, changes, err := t.orOpt(first, last, after)
	if changes {
		m.Apply(t.list)
		t.noteChanges()
	}
	return err
}

// MoveDelta is [Tour.ReverseDelta] for [Tour.Move], in O(1).
func (t *Tour) MoveDelta(first, last, after int) float64 {
	m, changes, err := t.orOpt(first, last, after)
	if !changes {
		return noChange(err)
	}
	removed, added, k := m.Edges()
	var sum delta
	sum.exchange(t, removed[:k], added[:k])
	return sum.total()
}

func (t *Tour) orOpt(first, last, after int) (m move.Move, changes bool, err error) {
	if err := t.check(first, last, after); err != nil {
		return m, false, err
	}
	if t.Between(first, after, last) {
		return m, false, errInsideSegment
	}
	if t.Prev(first) == after {
		return m, false, nil
	}
	e, a, d := t.plain.Inner(first), t.plain.Inner(last), t.plain.Inner(after)
	return move.Move{A: a, B: t.list.Next(a), C: t.list.Next(d), D: d, E: e, F: t.list.Prev(e)}, true, nil
}

// DoubleBridge cuts the edges after four different cities, given in any order, and puts the
// segments between them in the opposite order. Each keeps its direction. No single descent
// move undoes that, which makes it the usual kick. It takes O(√n).
func (t *Tour) DoubleBridge(a, b, c, d int) error {
	cuts, err := t.doubleBridge([4]int{a, b, c, d})
	if err == nil {
		cuts.Apply(t.list)
		t.noteChanges()
	}
	return err
}

// DoubleBridgeDelta is [Tour.ReverseDelta] for [Tour.DoubleBridge], in O(1).
func (t *Tour) DoubleBridgeDelta(a, b, c, d int) float64 {
	cuts, err := t.doubleBridge([4]int{a, b, c, d})
	if err != nil {
		return math.NaN()
	}
	removed, added := cuts.Edges(t.list)
	var sum delta
	sum.exchange(t, removed[:], added[:])
	return sum.total()
}

var errSameCut = fmt.Errorf("%w: a double bridge needs four different cities", tsp.ErrInvalidParameter)

func (t *Tour) doubleBridge(cities [4]int) (move.DoubleBridge, error) {
	if err := t.check(cities[:]...); err != nil {
		return move.DoubleBridge{}, err
	}
	for i := range cities {
		for _, other := range cities[:i] {
			if other == cities[i] {
				return move.DoubleBridge{}, errSameCut
			}
		}
	}
	given := 0
	next := func(int32) int32 { given++; return t.plain.Inner(cities[given]) }
	return move.DrawDoubleBridge(t.list, t.plain.Inner(cities[0]), next, nil), nil
}

// noChange is the delta of a move that changes nothing, or that is refused.
func noChange(err error) float64 {
	if err != nil {
		return math.NaN()
	}
	return 0
}

// A delta sums the instance's own costs of the edges that a move exchanges.
type delta struct {
	added, removed float64
	forbidden      int
}

// exchange counts some edges. Those on both sides cancel first, so that a large cost which
// stays in the tour takes no digits from the others.
func (d *delta) exchange(t *Tour, removed, added []move.Edge) {
	sum := func(edges, others []move.Edge, total *float64, sign int) {
	edges:
		for _, e := range edges {
			for _, other := range others {
				if other == e || t.plain.Symmetric && other == (move.Edge{e[1], e[0]}) {
					continue edges
				}
			}
			if c := t.plain.TrueCost(e[0], e[1]); math.IsInf(c, 1) {
				d.forbidden += sign
			} else {
				*total += c + t.penalty(e[0], e[1]).Amount
			}
		}
	}
	sum(removed, added, &d.removed, -1)
	sum(added, removed, &d.added, 1)
}

func (d *delta) total() float64 {
	if d.forbidden != 0 {
		return math.Inf(d.forbidden)
	}
	return d.added - d.removed
}

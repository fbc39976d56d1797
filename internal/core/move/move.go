// Package move prices and makes the moves of the local searches: 2-opt, Or-opt and the
// double bridge.
//
// The first two are sequential exchanges (Lin and Kernighan, 1973). They remove an edge,
// add one at its end, remove one there, and so on, until a last new edge closes the tour
// at the city where they began. A search knows the gain of the earlier steps from the
// tour and its candidate lists. The last step needs a cost that neither has, and a Pricer
// computes it for all of them.
package move

import (
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// None stands in place of a city.
const None = -1

// A Move replaces the edge A–B with A–C, and removes C–D.
//
// A 2-opt move then adds D–B, and has None for E and F. An Or-opt move also removes
// F–E, and puts the segment E … A between D and C: it adds D–E and F–B. In an Or-opt move
// on asymmetric costs B follows A and C follows D, so nothing is reversed.
type Move struct {
	Gain             int64
	A, B, C, D, E, F int32
}

// An Edge joins two cities. On asymmetric costs it leads from the first.
type Edge [2]int32

// Edges returns the k edges that a move removes, and the k that it adds.
func (m Move) Edges() (removed, added [3]Edge, k int) {
	if m.E == None {
		return [3]Edge{{m.A, m.B}, {m.D, m.C}}, [3]Edge{{m.A, m.C}, {m.D, m.B}}, 2
	}
	return [3]Edge{{m.A, m.B}, {m.D, m.C}, {m.F, m.E}}, [3]Edge{{m.A, m.C}, {m.D, m.E}, {m.F, m.B}}, 3
}

// Apply makes the move.
func (m Move) Apply(t *twolevel.Tour) {
	forward := t.Next(m.A) == m.B
	if m.E == None {
		if forward {
			t.Reverse(m.B, m.C)
		} else {
			t.Reverse(m.C, m.B)
		}
		return
	}
	first, last, after, ahead := m.E, m.A, m.D, t.Next(m.C) == m.D
	if !forward {
		first, last = last, first
	}
	if ahead {
		after = m.C
	}
	t.Swap(first, last, after)
	if forward == ahead {
		t.Reverse(first, last)
	}
}

// A Pricer prices the last step of sequential exchanges. Its methods are small enough to be
// inlined into the searches' inner loops.
type Pricer struct {
	cost.Probe // its Within rules out most last edges among points without a square root
}

// NewPricer returns a Pricer. Call CloseAt before anything else.
func NewPricer(m *cost.Model) Pricer { return Pricer{m.NewProbe()} }

// CloseAt sets the city that the last new edge enters.
func (p *Pricer) CloseAt(city int32) { p.Aim(city) }

// Gain returns the gain of an exchange that has gained so much with all its edges removed,
// and closes the tour from a city.
func (p *Pricer) Gain(gained int64, from int32) int64 { return gained - p.Cost(from) }

package efdra

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// An exchange is a move as the agenda keeps it. It removes two or three edges of the tour and joins the ends anew. Its
// lowest city comes first, so that it has one spelling.
//
// On symmetric costs it is the 2-opt move that replaces a–b and c–d with a–c and
// b–d, and e is move.None. On asymmetric ones it replaces a→b, c→d and e→f with a→d,
// c→f and e→b, which swaps two adjacent segments and reverses nothing.
type exchange struct {
	gain             int64
	a, b, c, d, e, f int32
}

func reversal(gain int64, a, b, c, d int32) exchange {
	if min(c, d) < min(a, b) {
		a, b, c, d = c, d, a, b
	}
	if b < a {
		a, b, c, d = b, a, d, c
	}
	return exchange{gain, a, b, c, d, move.None, move.None}
}

func swap(gain int64, a, b, c, d, e, f int32) exchange {
	for a > min(c, e) {
		a, b, c, d, e, f = c, d, e, f, a, b
	}
	return exchange{gain, a, b, c, d, e, f}
}

// compare orders moves by gain. Ties go by the cities, so that the steepest move
// does not depend on the order in which moves were found.
func compare(x, y exchange) int {
	if x.gain != y.gain {
		return cmp.Compare(x.gain, y.gain)
	}
	return slices.Compare([]int32{x.a, x.b, x.c, x.d, x.e, x.f}, []int32{y.a, y.b, y.c, y.d, y.e, y.f})
}

// current reports whether the tour has the edges that the move removes.
func (m *exchange) current(t *twolevel.Tour) bool {
	if m.e == move.None {
		return linked(t, m.a, m.b) && linked(t, m.c, m.d)
	}
	return t.Next(m.a) == m.b && t.Next(m.c) == m.d && t.Next(m.e) == m.f
}

func linked(t *twolevel.Tour, a, b int32) bool {
	link := &t.Nodes[a].Link
	return min(uint32(link[0]^b), uint32(link[1]^b)) == 0 // a branch here is hard to predict
}

// fits reports whether a current move leaves one tour.
func (m *exchange) fits(t *twolevel.Tour) bool {
	if m.e == move.None {
		return (t.Next(m.a) == m.b) == (t.Next(m.c) == m.d)
	}
	return t.Between(m.a, m.c, m.e)
}

// apply makes a move that fits, and lists the moves that its new edges allow.
func (s *search) apply(m exchange) {
	if m.e != move.None {
		s.t.Swap(m.b, m.c, m.e)
		s.scan(move.Edge{m.a, m.d}, move.Edge{m.c, m.f}, move.Edge{m.e, m.b})
		return
	}
	move.Move{A: m.a, B: m.b, C: m.c, D: m.d, E: move.None}.Apply(s.t)
	s.scan(move.Edge{m.a, m.c}, move.Edge{m.b, m.d})
}

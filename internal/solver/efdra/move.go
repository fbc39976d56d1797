package efdra

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/twolevel"
)

// An edge joins two cities. On asymmetric costs it leads from the first.
type edge [2]int32

// A move removes two or three edges of the tour and joins the ends anew. Its
// lowest city comes first, so that it has one spelling.
//
// On symmetric costs it is the 2-opt move that replaces a–b and c–d with a–c and
// b–d, and e is noCity. On asymmetric ones it replaces a→b, c→d and e→f with a→d,
// c→f and e→b, which swaps two adjacent stretches and reverses nothing.
type move struct {
	gain             int64
	a, b, c, d, e, f int32
}

const noCity = -1

func reversal(gain int64, a, b, c, d int32) move {
	if min(c, d) < min(a, b) {
		a, b, c, d = c, d, a, b
	}
	if b < a {
		a, b, c, d = b, a, d, c
	}
	return move{gain, a, b, c, d, noCity, noCity}
}

func swap(gain int64, a, b, c, d, e, f int32) move {
	for a > min(c, e) {
		a, b, c, d, e, f = c, d, e, f, a, b
	}
	return move{gain, a, b, c, d, e, f}
}

// compare orders moves by gain. Ties go by the cities, so that the steepest move
// does not depend on the order in which moves were found.
func compare(x, y move) int {
	if x.gain != y.gain {
		return cmp.Compare(x.gain, y.gain)
	}
	return slices.Compare([]int32{x.a, x.b, x.c, x.d, x.e, x.f}, []int32{y.a, y.b, y.c, y.d, y.e, y.f})
}

// current reports whether the tour has the edges that the move removes.
func (m *move) current(t *twolevel.Tour) bool {
	if m.e == noCity {
		return linked(t, m.a, m.b) && linked(t, m.c, m.d)
	}
	return t.Next(m.a) == m.b && t.Next(m.c) == m.d && t.Next(m.e) == m.f
}

func linked(t *twolevel.Tour, a, b int32) bool {
	link := &t.Nodes[a].Link
	return min(uint32(link[0]^b), uint32(link[1]^b)) == 0 // a branch here is hard to predict
}

// fits reports whether a current move leaves one tour.
func (m *move) fits(t *twolevel.Tour) bool {
	if m.e == noCity {
		return (t.Next(m.a) == m.b) == (t.Next(m.c) == m.d)
	}
	return t.Between(m.a, m.c, m.e)
}

// apply makes a move that fits, and lists the moves that its new edges allow.
func (s *search) apply(m move) {
	if m.e != noCity {
		s.t.Swap(m.b, m.c, m.e)
		s.scan(edge{m.a, m.d}, edge{m.c, m.f}, edge{m.e, m.b})
		return
	}
	if s.t.Next(m.a) == m.b {
		s.t.Reverse(m.b, m.c)
	} else {
		s.t.Reverse(m.c, m.b)
	}
	s.scan(edge{m.a, m.c}, edge{m.b, m.d})
}

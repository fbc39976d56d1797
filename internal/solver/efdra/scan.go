package efdra

import (
	"math"

	"github.com/tsp/tsp/internal/core/move"
)

// scanAll makes the agenda anew from all the tour's edges.
func (s *search) scanAll() {
	s.agenda.clear()
	for city := range int32(s.m.N) {
		if s.spent(0) {
			return
		}
		s.scan(move.Edge{city, s.t.Next(city)})
		s.agenda.fileLongList()
	}
	s.agenda.file()
}

// scan lists the moves that gain by removing one of some edges of the tour.
func (s *search) scan(edges ...move.Edge) {
	for _, e := range edges {
		if s.m.Symmetric {
			s.scanReversals(e[0], e[1])
			s.scanReversals(e[1], e[0])
		} else {
			s.scanSwaps(e[0], e[1])
		}
	}
}

// scanReversals lists the 2-opt moves that take b from a and give it a
// neighbour, or a city whose neighbour it is. That includes the city on a's other
// side, since such a move fits once another has parted the two.
func (s *search) scanReversals(a, b int32) {
	nodes, arcs := s.t.Nodes, s.others.Of(a)
	removed := nodes[a].Cost[nodes[a].Side(b)&1]
	// If a–c is no shorter than either old edge, b–d must be shorter than both.
	// Where that makes d a neighbour of b, the scan from b finds the move.
	bar := int64(math.MaxInt64)
	if near := s.lists.Of(b); len(near) > 0 && s.opts.Neighbors > 0 && removed <= near[min(s.opts.Neighbors, len(near))-1].Cost {
		bar = removed
	}
	s.pricer.CloseAt(b)
	for _, arc := range arcs {
		c := arc.To
		if arc.Cost >= max(bar, nodes[c].Cost[0], nodes[c].Cost[1]) || c == b {
			continue
		}
		for side, d := range &nodes[c].Link {
			gained := removed - arc.Cost + nodes[c].Cost[side]
			if !s.pricer.Within(d, gained) || d == a || d == b {
				continue
			}
			if gain := s.pricer.Gain(gained, d); gain > 0 {
				s.agenda.add(reversal(gain, a, b, c, d))
			}
		}
	}
	s.spent(2 * len(arcs))
}

// scanSwaps lists the swaps that remove the arc x→y. A swap counts if, in some
// rotation, its first two new arcs go to neighbours and it gains after each. The
// arc can be the first, second or third that such a swap removes.
func (s *search) scanSwaps(x, y int32) {
	t := s.t
	removed := s.leaving(x)
	for _, arc := range s.lists.Of(x) {
		if arc.Cost >= removed {
			break
		}
		s.closeSwaps(removed-arc.Cost, x, y, t.Prev(arc.To), arc.To)
	}
	for _, arc := range s.others.Of(y) {
		if gain := s.leaving(arc.To) - arc.Cost; gain > 0 {
			s.closeSwaps(gain, arc.To, t.Next(arc.To), x, y)
		}
	}
	for _, second := range s.others.Of(y) {
		c := second.To
		if c == x {
			continue
		}
		d, later := t.Next(c), s.leaving(c)-second.Cost
		firsts := s.others.Of(d)
		for _, first := range firsts {
			a := first.To
			if gain := s.leaving(a) - first.Cost; gain > max(0, -later) && a != x && s.t.Next(a) != x {
				b := t.Next(a)
				if gain += later + removed - s.m.Cost(x, b); gain > 0 {
					s.agenda.add(swap(gain, a, b, c, d, x, y))
				}
			}
		}
		if s.spent(len(firsts)) {
			return
		}
	}
}

// closeSwaps lists the swaps that begin by replacing a→b with a→d, for a gain.
func (s *search) closeSwaps(gain int64, a, b, c, d int32) {
	gain += s.leaving(c)
	arcs := s.lists.Of(c)
	for _, arc := range arcs {
		if arc.Cost >= gain {
			break
		}
		f := arc.To
		e := s.t.Prev(f)
		if f == b || f == d || e == b { // the last would close a loop of one city
			continue
		}
		if total := gain - arc.Cost + s.leaving(e) - s.m.Cost(e, b); total > 0 {
			s.agenda.add(swap(total, a, b, c, d, e, f))
		}
	}
	s.spent(len(arcs))
}

// leaving returns the cost of the tour's arc out of a city.
func (s *search) leaving(city int32) int64 { return s.t.Nodes[city].Cost[(s.t.Back(city)^1)&1] }

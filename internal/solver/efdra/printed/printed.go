// Package printed has the templates of the EFDRA paper as they are printed: the
// tour is a plain array, each trial works on a copy, and each step of a descent
// prices all the neighbour moves anew. Tests hold package efdra to these, and the
// bench command times it against them. The two share only the drawing of kicks.
package printed

import (
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/efdra"
)

// A Search holds what the templates need.
type Search struct {
	efdra.Options
	Model  *cost.Model
	Lists  *candidates.Lists
	Kicker *efdra.Kicker
	// BothEnds adds the 2-opt moves that remove the edges before a city and its
	// neighbour to the paper's, which remove those after them. That doubles the
	// work, and makes the steps exactly those of package efdra.
	BothEnds bool
}

// Descend is the paper's Figure 3.
func (s *Search) Descend(order []int32, limit int) []int32 {
	p := newArray(order)
	s.descend(p, limit)
	return p.cities
}

// Improve is the paper's Figure 7.
func (s *Search) Improve(order []int32) []int32 { return s.improve(newArray(order), s.Depth).cities }

func (s *Search) improve(p *array, depth int) *array {
	for {
		before := s.Model.Length(p.cities)
		s.descend(p, 1)
		if p = s.trials(p, depth); s.Model.Length(p.cities) == before {
			return p
		}
	}
}

// trials returns the first result that is shorter than p, or else p.
func (s *Search) trials(p *array, depth int) *array {
	length := s.Model.Length(p.cities)
	for range s.Trials {
		q := p.clone()
		for range s.SwapEdges / 4 {
			q.swapBlocks(s.Kicker.Blocks(q))
		}
		s.descend(q, s.Descents)
		if s.Model.Length(q.cities) < length {
			return q
		}
		if s.Reconnect == 0 {
			continue
		}
		q = p.clone()
		q.paste(s.Kicker.Reconnection(q, s.Reconnect))
		if depth == 0 {
			s.descend(q, s.Descents)
		} else {
			s.Kicker.Focus()
			q = s.improve(q, depth-1)
			s.Kicker.Unfocus()
		}
		if s.Model.Length(q.cities) < length {
			return q
		}
	}
	return p
}

func (s *Search) descend(p *array, limit int) {
	step := s.steepestSwap
	if s.Model.Symmetric {
		step = s.steepestReversal
	}
	for limit > 0 && step(p) {
		limit--
	}
}

// A choice is the best move so far. Of equal moves the one whose cities compare
// greatest wins, as in package efdra.
type choice struct {
	gain   int64
	cities [6]int32
}

func (c *choice) offer(gain int64, cities [6]int32) {
	if gain > c.gain || slices.Compare(cities[:], c.cities[:]) > 0 {
		*c = choice{gain, cities}
	}
}

// steepestReversal replaces a–b and c–d with a–c and b–d, if that gains anywhere.
func (s *Search) steepestReversal(p *array) bool {
	var best choice
	sides := []int{1, -1}
	if !s.BothEnds {
		sides = sides[:1]
	}
	for _, side := range sides {
		for _, a := range p.cities {
			b := p.beside(a, side)
			removed := s.Model.Cost(a, b)
			for _, arc := range s.Lists.Of(a) {
				c, d := arc.To, p.beside(arc.To, side)
				if c == b || d == a {
					continue
				}
				if gain := removed + s.Model.Cost(c, d) - arc.Cost - s.Model.Cost(b, d); gain >= max(1, best.gain) {
					spellings := [][6]int32{{a, b, c, d}, {b, a, d, c}, {c, d, a, b}, {d, c, b, a}}
					best.offer(gain, slices.MinFunc(spellings, byFirstCity))
				}
			}
		}
	}
	if best.gain == 0 {
		return false
	}
	a, b, c := best.cities[0], best.cities[1], best.cities[2]
	if p.Next(a) != b {
		b, c = c, b
	}
	p.reverse(b, c)
	return true
}

// steepestSwap replaces a→b, c→d and e→f with a→d, c→f and e→b, if that gains
// anywhere after each new arc. The paper has no such move.
func (s *Search) steepestSwap(p *array) bool {
	var best choice
	cost := s.Model.Cost
	for _, a := range p.cities {
		for _, first := range s.Lists.Of(a) {
			b, c, d := p.Next(a), p.Prev(first.To), first.To
			for _, second := range s.Lists.Of(c) {
				e, f := p.Prev(second.To), second.To
				if a == c || c == e || e == a || !p.Between(a, c, e) {
					continue
				}
				one := cost(a, b) - cost(a, d)
				two := one + cost(c, d) - cost(c, f)
				if gain := two + cost(e, f) - cost(e, b); one > 0 && two > 0 && gain >= max(1, best.gain) {
					spellings := [][6]int32{{a, b, c, d, e, f}, {c, d, e, f, a, b}, {e, f, a, b, c, d}}
					best.offer(gain, slices.MinFunc(spellings, byFirstCity))
				}
			}
		}
	}
	if best.gain == 0 {
		return false
	}
	a, b, c, d, e := best.cities[0], best.cities[1], best.cities[2], best.cities[3], best.cities[4]
	p.paste(a, slices.Concat(p.path(d, e), p.path(b, c)))
	return true
}

func byFirstCity(x, y [6]int32) int { return int(x[0] - y[0]) }

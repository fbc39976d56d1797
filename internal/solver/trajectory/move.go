package trajectory

import "github.com/tsp/tsp/internal/core/move"

const (
	shortSegment = 3 // the most cities in a segment whose far end needs no candidate edge
)

// An opening is the part that the moves share: all but E and F of a move.Move. Its gain is
// that of the two removed edges over a–c.
type opening struct {
	gain       int64
	a, b, c, d int32
	forward    uint32 // 1 if b follows a
	ahead      uint32 // 1 if d lies from c as b does from a, which a 2-opt move needs
}

// open sets c and d of an opening that has the rest, given what a–c saves over
// a–b. It reports whether a–c is a new edge.
func (s *Search) open(o *opening, c int32, saved int64) bool {
	d, cost := s.Tour.Edge(c, o.forward^o.ahead^1)
	o.c, o.d, o.gain = c, d, saved+cost
	return c != o.b && d != o.a
}

func (s *Search) twoOpt(o *opening) move.Move {
	return move.Move{Gain: s.pricer.Gain(o.gain, o.d), A: o.a, B: o.b, C: o.c, D: o.d, E: move.None, F: move.None}
}

// fits reports whether the segment e … a leaves out both c and d.
func (s *Search) fits(o *opening, e int32) bool {
	if e == o.d {
		return false
	}
	if o.forward == 1 {
		return !s.Tour.Between(e, o.c, o.a)
	}
	return !s.Tour.Between(o.a, o.c, e)
}

// orOpt returns the move of a segment that fits, given the cost of d–e.
func (s *Search) orOpt(o *opening, e int32, added int64) move.Move {
	f, removed := s.Tour.Edge(e, o.forward^1)
	return move.Move{Gain: s.pricer.Gain(o.gain-added+removed, f), A: o.a, B: o.b, C: o.c, D: o.d, E: e, F: f}
}

// Propose draws a move from a city. It returns false if there is none, or if its
// first new edge alone loses more than slack.
func (s *Search) Propose(city int32, slack int64) (move.Move, bool) {
	bits := s.Rand.Uint64()
	o := opening{a: city, forward: 1}
	if s.Run.Symmetric {
		o.forward, o.ahead = uint32(bits&1), uint32(bits>>1&1)
	}
	list := s.Candidates.Of(city)
	if len(list) == 0 {
		return move.Move{}, false
	}
	var removed int64
	o.b, removed = s.Tour.Edge(city, o.forward)
	arc := list[pick(uint16(bits>>16), len(list))]
	if arc.Cost-removed > slack || !s.open(&o, arc.To, removed-arc.Cost) {
		return move.Move{}, false
	}
	if s.pricer.CloseAt(o.b); o.ahead == 1 && bits>>2&1 == 1 {
		return s.twoOpt(&o), true
	}
	if list = s.Candidates.Of(o.d); bits>>3&1 == 1 && len(list) > 0 {
		arc = list[pick(uint16(bits>>32), len(list))]
		if arc.Cost-o.gain > slack || !s.fits(&o, arc.To) {
			return move.Move{}, false
		}
		return s.orOpt(&o, arc.To, arc.Cost), true
	}
	e := city
	for range pick(uint16(bits>>48), shortSegment) {
		e, _ = s.Tour.Edge(e, o.forward^1)
	}
	if !s.fits(&o, e) {
		return move.Move{}, false
	}
	return s.orOpt(&o, e, s.Run.Cost(o.d, e)), true
}

// pick turns random bits into an index below n.
func pick(bits uint16, n int) int { return int(bits) * n >> 16 }

// EachMove visits the moves that give a city an edge no dearer than the one that
// it loses.
func (s *Search) EachMove(city int32, visit func(move.Move)) {
	sides := uint32(1)
	if s.Run.Symmetric {
		sides = 2
	}
	for backward := range sides {
		b, removed := s.Tour.Edge(city, backward^1)
		s.pricer.CloseAt(b)
		for _, arc := range s.Candidates.Of(city) {
			if arc.Cost > removed || s.Run.Spent(64) {
				break
			}
			for ahead := range sides {
				if o := (opening{a: city, b: b, forward: backward ^ 1, ahead: ahead}); s.open(&o, arc.To, removed-arc.Cost) {
					s.eachClosing(&o, visit)
				}
			}
		}
	}
}

func (s *Search) eachClosing(o *opening, visit func(move.Move)) {
	if o.ahead == 1 {
		visit(s.twoOpt(o))
	}
	for e, size := o.a, 1; size <= shortSegment && e != o.c && e != o.d; size++ {
		visit(s.orOpt(o, e, s.Run.Cost(o.d, e)))
		e, _ = s.Tour.Edge(e, o.forward^1)
	}
	for _, arc := range s.Candidates.Of(o.d) {
		if arc.Cost >= o.gain {
			break
		}
		if s.fits(o, arc.To) {
			visit(s.orOpt(o, arc.To, arc.Cost))
		}
	}
}

package walk

import "github.com/tsp/tsp/internal/core/twolevel"

const (
	none         = -1 // in place of a city
	shortSegment = 3  // the most cities in a segment whose far end needs no candidate edge
)

// A move replaces the edge a–b with the candidate edge a–c, and removes c–d.
//
// A 2-opt move then adds d–b, and has none for e and f. An Or-opt move also
// removes f–e, and puts the segment e … a between d and c: it adds d–e and f–b.
// On asymmetric costs b follows a and c follows d, so nothing is reversed.
type move struct {
	gain             int64
	a, b, c, d, e, f int32
}

// An opening is the part that the moves share: all but e and f. Its gain is that
// of the two removed edges over a–c.
type opening struct {
	gain       int64
	a, b, c, d int32
	forward    uint32 // 1 if b follows a
	ahead      uint32 // 1 if d lies from c as b does from a, which a 2-opt move needs
}

// edge returns the city after a city if forward is 1, else the one before, and
// the cost of the edge between them.
func (w *walker) edge(city int32, forward uint32) (int32, int64) {
	node, side := &w.t.Nodes[city], (w.t.Back(city)^forward)&1
	return node.Link[side], node.Cost[side]
}

// open sets c and d of an opening that has the rest, given what a–c saves over
// a–b. It reports whether a–c is a new edge.
func (w *walker) open(o *opening, c int32, saved int64) bool {
	d, cost := w.edge(c, o.forward^o.ahead^1)
	o.c, o.d, o.gain = c, d, saved+cost
	return c != o.b && d != o.a
}

func (w *walker) twoOpt(o *opening) move {
	return move{o.gain - w.r.Cost(o.d, o.b), o.a, o.b, o.c, o.d, none, none}
}

// fits reports whether the segment e … a leaves out both c and d.
func (w *walker) fits(o *opening, e int32) bool {
	if e == o.d {
		return false
	}
	if o.forward == 1 {
		return !w.t.Between(e, o.c, o.a)
	}
	return !w.t.Between(o.a, o.c, e)
}

// orOpt returns the move of a segment that fits, given the cost of d–e.
func (w *walker) orOpt(o *opening, e int32, added int64) move {
	f, removed := w.edge(e, o.forward^1)
	return move{o.gain - added + removed - w.r.Cost(f, o.b), o.a, o.b, o.c, o.d, e, f}
}

func (m move) apply(t *twolevel.Tour) {
	forward, ahead := t.Next(m.a) == m.b, t.Next(m.c) == m.d
	if m.e == none {
		if forward {
			t.Reverse(m.b, m.c)
		} else {
			t.Reverse(m.c, m.b)
		}
		return
	}
	first, last, after := m.e, m.a, m.d
	if !forward {
		first, last = last, first
	}
	if ahead {
		after = m.c
	}
	t.Swap(first, last, after)
	if forward == ahead {
		t.Reverse(first, last)
	}
}

// propose draws a move from a city. It returns false if there is none, or if its
// first new edge alone loses more than slack.
func (w *walker) propose(city int32, slack int64) (move, bool) {
	bits := w.rng.Uint64()
	o := opening{a: city, forward: 1}
	if w.r.Symmetric {
		o.forward, o.ahead = uint32(bits&1), uint32(bits>>1&1)
	}
	list := w.candidates.Of(city)
	if len(list) == 0 {
		return move{}, false
	}
	var removed int64
	o.b, removed = w.edge(city, o.forward)
	arc := list[pick(uint16(bits>>16), len(list))]
	if arc.Cost-removed > slack || !w.open(&o, arc.To, removed-arc.Cost) {
		return move{}, false
	}
	if o.ahead == 1 && bits>>2&1 == 1 {
		return w.twoOpt(&o), true
	}
	if list = w.candidates.Of(o.d); bits>>3&1 == 1 && len(list) > 0 {
		arc = list[pick(uint16(bits>>32), len(list))]
		if arc.Cost-o.gain > slack || !w.fits(&o, arc.To) {
			return move{}, false
		}
		return w.orOpt(&o, arc.To, arc.Cost), true
	}
	e := city
	for range pick(uint16(bits>>48), shortSegment) {
		e, _ = w.edge(e, o.forward^1)
	}
	if !w.fits(&o, e) {
		return move{}, false
	}
	return w.orOpt(&o, e, w.r.Cost(o.d, e)), true
}

// pick turns random bits into an index below n.
func pick(bits uint16, n int) int { return int(bits) * n >> 16 }

// eachMove visits the moves that give a city an edge no dearer than the one that
// it loses.
func (w *walker) eachMove(city int32, visit func(move)) {
	sides := uint32(1)
	if w.r.Symmetric {
		sides = 2
	}
	for backward := range sides {
		b, removed := w.edge(city, backward^1)
		for _, arc := range w.candidates.Of(city) {
			if arc.Cost > removed || w.r.Spent(64) {
				break
			}
			for ahead := range sides {
				if o := (opening{a: city, b: b, forward: backward ^ 1, ahead: ahead}); w.open(&o, arc.To, removed-arc.Cost) {
					w.eachClosing(&o, visit)
				}
			}
		}
	}
}

func (w *walker) eachClosing(o *opening, visit func(move)) {
	if o.ahead == 1 {
		visit(w.twoOpt(o))
	}
	for e, size := o.a, 1; size <= shortSegment && e != o.c && e != o.d; size++ {
		visit(w.orOpt(o, e, w.r.Cost(o.d, e)))
		e, _ = w.edge(e, o.forward^1)
	}
	for _, arc := range w.candidates.Of(o.d) {
		if arc.Cost >= o.gain {
			break
		}
		if w.fits(o, arc.To) {
			visit(w.orOpt(o, arc.To, arc.Cost))
		}
	}
}

// edges returns the k edges that a move removes, and the k that it adds.
func (m move) edges() (removed, added [3]pair, k int) {
	if m.e == none {
		return [3]pair{{m.a, m.b}, {m.d, m.c}}, [3]pair{{m.a, m.c}, {m.d, m.b}}, 2
	}
	return [3]pair{{m.a, m.b}, {m.d, m.c}, {m.f, m.e}}, [3]pair{{m.a, m.c}, {m.d, m.e}, {m.f, m.b}}, 3
}

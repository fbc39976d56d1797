package walk

import "github.com/tsp/tsp/internal/core/move"

const (
	shortSegment = 3 // the most cities in a segment whose far end needs no candidate edge
)

// An opening is the part that the moves share: all but E and F of a move.Move. saved is what a–c
// saves over a–b, and gain adds the cost of c–d to that.
type opening struct {
	saved, gain int64
	a, b, c, d  int32
	forward     uint32 // 1 if b follows a
	ahead       uint32 // 1 if d lies from c as b does from a, which a 2-opt move needs
}

// open sets c and d of an opening that has the rest, given what a–c saves over
// a–b. It reports whether a–c is a new edge.
func (w *walker) open(o *opening, c int32, saved int64) bool {
	d, cost := w.t.Edge(c, o.forward^o.ahead^1)
	o.c, o.d, o.saved, o.gain = c, d, saved, saved+cost
	return c != o.b && d != o.a
}

func (w *walker) twoOpt(o *opening) move.Move {
	gain := w.pricer.Gain(o.saved, o.c, w.t.Back(o.c)^o.forward, move.AnyGain)
	return move.Move{Gain: gain, A: o.a, B: o.b, C: o.c, D: o.d, E: move.None, F: move.None}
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
func (w *walker) orOpt(o *opening, e int32, added int64) move.Move {
	side := w.t.Back(e) ^ o.forward ^ 1
	return move.Move{Gain: w.pricer.Gain(o.gain-added, e, side, move.AnyGain), A: o.a, B: o.b, C: o.c, D: o.d, E: e, F: w.t.Nodes[e].Link[side&1]}
}

// propose draws a move from a city. It returns false if there is none, or if its
// first new edge alone loses more than slack.
func (w *walker) propose(city int32, slack int64) (move.Move, bool) {
	bits := w.rng.Uint64()
	o := opening{a: city, forward: 1}
	if w.r.Symmetric {
		o.forward, o.ahead = uint32(bits&1), uint32(bits>>1&1)
	}
	list := w.candidates.Of(city)
	if len(list) == 0 {
		return move.Move{}, false
	}
	var removed int64
	o.b, removed = w.t.Edge(city, o.forward)
	arc := list[pick(uint16(bits>>16), len(list))]
	if arc.Cost-removed > slack || !w.open(&o, arc.To, removed-arc.Cost) {
		return move.Move{}, false
	}
	if w.pricer.CloseAt(o.b); o.ahead == 1 && bits>>2&1 == 1 {
		return w.twoOpt(&o), true
	}
	if list = w.candidates.Of(o.d); bits>>3&1 == 1 && len(list) > 0 {
		arc = list[pick(uint16(bits>>32), len(list))]
		if arc.Cost-o.gain > slack || !w.fits(&o, arc.To) {
			return move.Move{}, false
		}
		return w.orOpt(&o, arc.To, arc.Cost), true
	}
	e := city
	for range pick(uint16(bits>>48), shortSegment) {
		e, _ = w.t.Edge(e, o.forward^1)
	}
	if !w.fits(&o, e) {
		return move.Move{}, false
	}
	return w.orOpt(&o, e, w.r.Cost(o.d, e)), true
}

// pick turns random bits into an index below n.
func pick(bits uint16, n int) int { return int(bits) * n >> 16 }

// eachMove visits the moves that give a city an edge no dearer than the one that
// it loses.
func (w *walker) eachMove(city int32, visit func(move.Move)) {
	sides := uint32(1)
	if w.r.Symmetric {
		sides = 2
	}
	for backward := range sides {
		b, removed := w.t.Edge(city, backward^1)
		w.pricer.CloseAt(b)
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

func (w *walker) eachClosing(o *opening, visit func(move.Move)) {
	if o.ahead == 1 {
		visit(w.twoOpt(o))
	}
	for e, size := o.a, 1; size <= shortSegment && e != o.c && e != o.d; size++ {
		visit(w.orOpt(o, e, w.r.Cost(o.d, e)))
		e, _ = w.t.Edge(e, o.forward^1)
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

package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

// OrOpt moves a few consecutive cities to another place in the tour, for as long
// as that shortens it (Or, 1976). On symmetric costs they may go in either way
// round, and on asymmetric ones they keep their direction.
//
// It tries only the places next to a city's candidates, and a move takes O(1), so a
// descent from a fair tour takes about O(n) time and memory. It cannot undo a crossing
// of two long edges: [TwoOpt] and [LinKernighan] can.
type OrOpt struct {
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 8.
	Neighbors int
	// MaxSegment is the most cities that move together. Zero means 3.
	MaxSegment int
}

// Improve implements [tsp.Improver].
func (o OrOpt) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(checkNeighbors("OrOpt", o.Neighbors), run.InRange("OrOpt.MaxSegment", o.MaxSegment, 0, 1000)); err != nil {
		return nil, err
	}
	return overCandidates(ctx, in, start, o.Neighbors, defaultNeighbors, func(r *run.Run, candidates *candidates.Lists, order []int32) []int32 {
		s := newShifter(r.Model, candidates, order, min(cmp.Or(o.MaxSegment, 3), r.N-2))
		untilStuck(r, s.queue, s.longest*(32+o.Neighbors), s.improve)
		for i := range order[1:] {
			order[i+1] = s.stops[order[i]].link[ahead]
		}
		return order
	})
}

// The sides of a stop.
const (
	behind = iota
	ahead
)

// A stop is a city in a doubly linked tour, which is all that shifts need.
type stop struct {
	link [2]int32
	cost [2]int64
	// The numbers of the last move that changed the links, and of the first since a
	// look that found nothing. They spare a second look at what is still the same.
	changed, looked int64
}

// A shifter makes shifts on one tour.
type shifter struct {
	m          *cost.Model
	candidates *candidates.Lists
	longest    int
	stops      []stop
	queue      *twolevel.Queue
	moves      int64
	inSegment  []bool
	probe      cost.Probe
}

func newShifter(m *cost.Model, candidates *candidates.Lists, order []int32, longest int) *shifter {
	s := &shifter{
		m: m, candidates: candidates, longest: longest, probe: m.NewProbe(),
		stops: make([]stop, m.N), queue: twolevel.NewQueue(m.N), inSegment: make([]bool, m.N),
	}
	from := order[len(order)-1]
	for _, to := range order {
		s.link(from, to)
		from = to
	}
	return s
}

func (s *shifter) link(from, to int32) {
	a, b, cost := &s.stops[from], &s.stops[to], s.m.Cost(from, to)
	a.link[ahead], a.cost[ahead], a.changed = to, cost, s.moves
	b.link[behind], b.cost[behind], b.changed = from, cost, s.moves
}

// improve makes the best shift of a segment that ends at a city, if there is one.
func (s *shifter) improve(city int32) {
	if !s.changedAround(city) {
		return
	}
	best := s.bestShift(city, behind, shift{})
	if s.m.Symmetric { // otherwise candidates are arcs out of city, so it must come last
		best = s.bestShift(city, ahead, best)
	}
	if best.gain > 0 {
		s.apply(best)
	} else {
		s.stops[city].looked = s.moves + 1
	}
}

// changedAround reports whether a city's shifts may differ from those of the last look.
func (s *shifter) changedAround(city int32) bool {
	last := int64(0)
	for _, arc := range s.candidates.Of(city) {
		last = max(last, s.stops[arc.To].changed)
	}
	ends := [2]int32{city, city}
	for range s.longest {
		for side, end := range ends {
			last, ends[side] = max(last, s.stops[end].changed), s.stops[end].link[side]
		}
	}
	return last >= s.stops[city].looked
}

// A shift moves the segment first … last to the edge that leaves after.
type shift struct {
	gain               int64
	first, last, after int32
	reversed           bool
}

// bestShift returns the best way to put a segment that runs from a city towards one
// side next to one of that city's candidates, or best if that is as good.
func (s *shifter) bestShift(city int32, towards int, best shift) shift {
	stops, sides := s.stops, 1
	if s.m.Symmetric {
		sides = 2
	}
	outside, tail := stops[city].link[towards^1], city
	for range s.longest {
		s.inSegment[tail] = true
		s.probe.Aim(tail)
		beyond := stops[tail].link[towards]
		saved := stops[city].cost[towards^1] + stops[tail].cost[towards] - s.m.Cost(beyond, outside)
		for _, arc := range s.candidates.Of(city) {
			if s.inSegment[arc.To] {
				continue
			}
			for side := range sides { // of the candidate, on which the segment goes
				other, room := stops[arc.To].link[side], saved-arc.Cost+stops[arc.To].cost[side]
				if !s.probe.Within(other, max(0, room-best.gain)) || s.inSegment[other] {
					continue
				}
				if gain := room - s.probe.Cost(other); gain > best.gain {
					best = shift{gain, tail, city, other, side != towards}
					if towards == ahead {
						best.first, best.last = city, tail
					}
					if side == ahead {
						best.after = arc.To
					}
				}
			}
		}
		tail = beyond
	}
	for at := city; s.inSegment[at]; at = stops[at].link[towards] {
		s.inSegment[at] = false
	}
	return best
}

func (s *shifter) apply(move shift) {
	s.moves++
	stops, first, last := s.stops, move.first, move.last
	previous, next, before := stops[first].link[behind], stops[last].link[ahead], stops[move.after].link[ahead]
	if move.reversed {
		for at := first; at != next; at = stops[at].link[behind] {
			turned := &stops[at]
			turned.link, turned.cost = [2]int32{turned.link[1], turned.link[0]}, [2]int64{turned.cost[1], turned.cost[0]}
		}
		first, last = last, first
	}
	s.link(previous, next)
	s.link(move.after, first)
	s.link(last, before)
	for _, city := range [...]int32{previous, first, last, next, move.after, before} {
		// These are nearly all that the move concerns, so few passes over all cities remain.
		s.queue.Push(city)
		s.queue.Push(stops[city].link[behind])
		s.queue.Push(stops[city].link[ahead])
		for _, arc := range s.candidates.Of(city) {
			s.queue.Push(arc.To)
		}
	}
}

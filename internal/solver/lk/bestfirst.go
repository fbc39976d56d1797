package lk

// This file is the thorough search for a move on asymmetric costs.
//
// There a step has one way to go on for each candidate, and few paths close cheaply, so
// the good moves are long and hard to guess. Like Dijkstra's search, this one always goes
// on from the path with the most gain, and visits each free end only with the best gain
// that has led there. A path is kept as its last step and the path before that. To go on
// from it, the searcher takes back its steps to where the two paths part, and makes the
// others.

import (
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
)

// maxTrail bounds the steps of a path, since each makes the next dearer.
const maxTrail = 300

// A trail is a path that the search has reached.
type trail struct {
	step
	parent, depth int32 // parent is -1 for the path without steps
}

// A stride is a step that the searcher has made, with the state after it.
type stride struct {
	trail            int32
	at               shape
	reversals, marks int
}

// A frontier is the state of a best-first search.
type frontier struct {
	trails  []trail
	waiting []int32  // a heap of trails, greatest rank first
	strides []stride // by depth
	way     []int32  // scratch
	// best is the trail with the most gain to each free end, without a cycle and with one.
	// An entry is stale unless that trail leads there.
	best [][2]int32
	ends []int32 // of each trail: twice its free end, plus one if it has a cycle
}

// bestFirst goes on from up to s.paths paths, until one leads to a move.
func (s *searcher) bestFirst(end int32, gain int64, arcs []candidates.Arc) {
	f := &s.frontier
	if f.best == nil {
		f.best = make([][2]int32, s.m.N)
	}
	f.trails, f.ends = append(f.trails[:0], trail{step{gain: gain}, -1, 0}), append(f.ends[:0], 2*end)
	f.waiting, f.best[end][0] = append(f.waiting[:0], 0), 0
	f.strides = append(f.strides[:0], stride{0, shape{end: end}, 0, len(s.marks)})
	for paths := s.paths; paths > 0 && len(f.waiting) > 0; {
		id := f.pop()
		if key := f.ends[id]; f.best[key/2][key%2] != id {
			continue
		}
		paths--
		at, from := s.walkTo(id), f.trails[id]
		if id > 0 {
			arcs = s.guide.Of(at.end)
		}
		for _, st := range s.bestSteps(0, at, from.gain, arcs) {
			if st.rank > closing {
				next := s.take(at, st)
				s.branch(len(s.breadth), next, st.gain, s.guide.Of(next.end))
				return
			}
			if from.depth < maxTrail {
				key := 2 * s.t.Nodes[st.to].Link[st.side&1]
				if at.split == 0 {
					key++
				}
				f.offer(trail{st, id, from.depth + 1}, key)
			}
		}
	}
}

// walkTo makes the searcher's path that of a trail, and returns its shape.
func (s *searcher) walkTo(id int32) shape {
	f := &s.frontier
	f.way = f.way[:0]
	for depth := f.trails[id].depth; int(depth) >= len(f.strides) || f.strides[depth].trail != id; depth-- {
		f.way, id = append(f.way, id), f.trails[id].parent
	}
	f.strides = f.strides[:f.trails[id].depth+1]
	last := f.strides[len(f.strides)-1]
	s.reversals = s.reversals[:last.reversals]
	s.restore(last.marks)
	at := last.at
	for _, id := range slices.Backward(f.way) {
		at = s.take(at, f.trails[id].step)
		f.strides = append(f.strides, stride{id, at, len(s.reversals), len(s.marks)})
	}
	s.work += len(f.way)
	return at
}

// offer queues a trail, unless one with as much gain has led to the same end.
func (f *frontier) offer(t trail, key int32) {
	best := &f.best[key/2][key%2]
	if int(*best) < len(f.trails) && f.ends[*best] == key && f.trails[*best].gain >= t.gain {
		return
	}
	*best = int32(len(f.trails))
	f.trails, f.ends, f.waiting = append(f.trails, t), append(f.ends, key), append(f.waiting, 0)
	at := len(f.waiting) - 1
	for ; at > 0 && f.trails[f.waiting[(at-1)/2]].rank < t.rank; at = (at - 1) / 2 {
		f.waiting[at] = f.waiting[(at-1)/2]
	}
	f.waiting[at] = *best
}

func (f *frontier) pop() int32 {
	heap := f.waiting
	top, last := heap[0], heap[len(heap)-1]
	heap = heap[:len(heap)-1]
	at := 0
	for child := 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && f.trails[heap[child+1]].rank > f.trails[heap[child]].rank {
			child++
		}
		if f.trails[heap[child]].rank <= f.trails[last].rank {
			break
		}
		heap[at], at = heap[child], child
	}
	f.waiting[at], f.waiting = last, heap
	return top
}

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
	"github.com/tsp/tsp/internal/core/heap"
)

// maxPathSteps bounds the steps of a path, since each makes the next dearer.
const maxPathSteps = 300

// A treeNode is a path that the search has reached: its last step, and its parent.
type treeNode struct {
	step
	parent, depth int32 // parent is -1 for the path without steps
}

// A madeStep is a step that the searcher has made, with the state after it.
type madeStep struct {
	node             int32
	at               deltaPath
	reversals, marks int
}

// A frontier is the state of a best-first search.
type frontier struct {
	nodes   []treeNode
	waiting heap.Heap[int64, int32] // the nodes to extend, by their negated ranks
	made    []madeStep              // by depth
	way     []int32                 // scratch
	// best is the node with the most gain to each free end, without a cycle and with one.
	// An entry is stale unless that node leads there.
	best [][2]int32
	ends []int32 // of each node: twice its free end, plus one if it has a cycle
}

// bestFirst goes on from up to s.paths paths, until one leads to a move.
func (s *searcher) bestFirst(end int32, gain int64, arcs []candidates.Arc) {
	f := &s.frontier
	if f.best == nil {
		f.best = make([][2]int32, s.m.N)
	}
	f.nodes, f.ends = append(f.nodes[:0], treeNode{step{gain: gain}, -1, 0}), append(f.ends[:0], 2*end)
	f.waiting.Reset()
	f.waiting.Push(0, 0)
	f.best[end][0] = 0
	f.made = append(f.made[:0], madeStep{0, deltaPath{end: end}, 0, len(s.marks)})
	for paths := s.paths; paths > 0 && len(f.waiting) > 0; {
		_, id := f.waiting.Pop()
		if key := f.ends[id]; f.best[key/2][key%2] != id {
			continue
		}
		paths--
		at, from := s.walkTo(id), f.nodes[id]
		if id > 0 {
			arcs = s.weighted.Of(at.end)
		}
		for _, st := range s.bestSteps(0, at, from.gain, arcs) {
			if st.rank > closing {
				next := s.take(at, st)
				s.branch(len(s.breadth), next, st.gain, s.weighted.Of(next.end))
				return
			}
			if from.depth < maxPathSteps {
				key := 2 * s.t.Nodes[st.to].Link[st.side&1]
				if at.split == 0 {
					key++
				}
				f.offer(treeNode{st, id, from.depth + 1}, key)
			}
		}
	}
}

// walkTo makes the searcher's path that of a node, and returns it.
func (s *searcher) walkTo(id int32) deltaPath {
	f := &s.frontier
	f.way = f.way[:0]
	for depth := f.nodes[id].depth; int(depth) >= len(f.made) || f.made[depth].node != id; depth-- {
		f.way, id = append(f.way, id), f.nodes[id].parent
	}
	f.made = f.made[:f.nodes[id].depth+1]
	last := f.made[len(f.made)-1]
	s.reversals = s.reversals[:last.reversals]
	s.restore(last.marks)
	at := last.at
	for _, id := range slices.Backward(f.way) {
		at = s.take(at, f.nodes[id].step)
		f.made = append(f.made, madeStep{id, at, len(s.reversals), len(s.marks)})
	}
	s.work += len(f.way)
	return at
}

// offer queues a node, unless one with as much gain has led to the same end.
func (f *frontier) offer(t treeNode, key int32) {
	best := &f.best[key/2][key%2]
	if int(*best) < len(f.nodes) && f.ends[*best] == key && f.nodes[*best].gain >= t.gain {
		return
	}
	*best = int32(len(f.nodes))
	f.nodes, f.ends = append(f.nodes, t), append(f.ends, key)
	f.waiting.Push(-t.rank, *best)
}

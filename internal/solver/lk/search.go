package lk

// This file finds one improving move.
//
// Removing an edge leaves a path from a free end to a fixed anchor. A step adds
// a candidate edge at the free end and removes one of the candidate's own edges,
// whose other city becomes the free end. If the removed edge faces the front,
// the step is a 2-opt move and the path stays a path. If it faces the back, the
// front closes into a cycle, which a later step opens again: such pairs are the
// Or-opt moves and segment swaps. Steps go on while the removed edges outweigh
// the added ones, and the best prefix that closes into a shorter tour is made.
//
// Edges are weighed with the node penalties of the ascent. On a path these cancel, but for those
// of its two ends. So a step's gain is kept in true costs, and the ends' penalties
// are added only to choose among steps.
//
// Nearly all steps lead nowhere, so they never touch the tour. The path is the
// tour's labels, counted from the first free end, and passed through a short
// list of reversals. The lowest bit of a label tells which side of a city faces
// the front. A removed edge is marked by its cost, on both its sides. An added
// edge joins two marked sides, so the same mark keeps it from being removed.
//
// On asymmetric costs the path runs against the tour, so that the free end is
// the tail of the arc to add. Only edges that face the back are removed, and so
// every segment keeps its direction.

import (
	"math"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/core/vector"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// parameters are the extent of a search and of its kicks.
type parameters struct {
	breadth []int // steps tried at the first levels; deeper ones try one
	depth   int   // most steps in a move
	walk    int   // the candidate edges between the cuts of the narrowest kick
	scales  int   // of kicks, each twice as wide as the last
}

// On asymmetric costs this makes only the first descent, and carries on the moves that
// a best-first search has found.
var (
	symmetricParameters  = parameters{breadth: []int{5, 3}, depth: maxDepth, walk: 10, scales: 4}
	asymmetricParameters = parameters{breadth: []int{maxBreadth}, depth: 12, walk: 5, scales: 2}
	shallowBreadth       = []int{3}
)

const (
	// With the penalties few chains go deep, but those few make the changes that kicks cannot.
	maxDepth   = 50
	maxBreadth = 8

	removed = math.MinInt64 // the cost that marks a removed edge
	closing = 1 << 62       // added to the rank of a step that gives the best tour so far
)

// A deltaPath is the path after some steps. The labels below split, if any, form a
// cycle from city first to last, and the path from the free end follows them.
type deltaPath struct {
	end         int32
	split       uint32
	first, last int32
}

// A step adds an edge to a city and removes the edge on one of its sides.
type step struct {
	rank, gain int64 // gain is of all the steps up to this one
	to         int32
	side       uint32
	label      uint32 // of that side: odd if it faces the back
}

// A mark remembers the two sides of a removed edge.
type mark struct {
	near, far *int64
	cost      int64
}

// A searcher finds and makes moves on one tour.
type searcher struct {
	parameters
	m             *cost.Model
	t             *twolevel.Tour
	weighted      *onetree.Weighted
	anchorPenalty int64      // the anchor's penalty
	probe         cost.Probe // from the anchor
	work          int        // candidates looked at

	allowedLoss int64 // a move may lose less than this
	paths       int   // that a best-first search goes on from; zero for none
	frontier    frontier

	mask, origin uint32 // turn the tour's labels into the path's
	reversals    []vector.Reversal
	labels       [8]uint32 // see locate
	marks        []mark
	best         int64 // the gain of the best move so far,
	bestCount    int   // and its number of reversals
	steps        [maxDepth][maxBreadth + 1]step
}

// improve looks for a move that removes the edge on one side of a city, and adds one of
// the given arcs there. It makes the move, if there is one that shortens the tour, and
// reports whether it did.
func (s *searcher) improve(end int32, side uint32, firsts []candidates.Arc) bool {
	t := s.t
	gain := t.Nodes[end].Cost[side]
	if gain == removed {
		return false
	}
	anchor := t.Nodes[end].Link[side]
	s.probe.Aim(anchor)
	s.anchorPenalty = s.weighted.Enter[anchor]
	s.mask = -(t.Back(end) ^ side)
	s.origin = (t.Label(end) ^ s.mask) &^ 1
	s.reversals, s.best = s.reversals[:0], 0
	s.remove(end, side)
	if s.paths > 0 {
		s.bestFirst(end, gain+s.allowedLoss, firsts)
	} else {
		s.branch(0, deltaPath{end: end}, gain+s.allowedLoss, firsts)
	}
	s.restore(0)
	if s.best == 0 {
		return false
	}
	for _, r := range s.reversals[:s.bestCount] {
		if s.mask == 0 {
			t.Reverse(r.First, r.Last)
		} else {
			t.Reverse(r.Last, r.First)
		}
	}
	return true
}

// branch tries the best few steps from a path, until one leads to a move.
func (s *searcher) branch(depth int, at deltaPath, gain int64, arcs []candidates.Arc) {
	if depth == s.depth {
		return
	}
	if depth >= len(s.breadth) && at.split == 0 && s.m.Symmetric {
		s.greedySteps(depth, at.end, gain)
		return
	}
	reversals, marks := len(s.reversals), len(s.marks)
	for _, st := range s.bestSteps(depth, at, gain, arcs) {
		next := s.take(at, st)
		s.branch(depth+1, next, st.gain, s.weighted.Of(next.end))
		if s.best > 0 {
			return
		}
		s.reversals = s.reversals[:reversals]
		s.restore(marks)
	}
}

// bestSteps returns the steps worth trying from a path, best first.
func (s *searcher) bestSteps(depth int, at deltaPath, gain int64, arcs []candidates.Arc) []step {
	steps, count, breadth := &s.steps[depth], 0, 1
	if depth < len(s.breadth) {
		breadth = s.breadth[depth]
	}
	symmetric, links := s.m.Symmetric, s.t.Nodes[at.end].Link
	for k, arc := range arcs {
		if gain+s.anchorPenalty-arc.Cost <= s.best {
			break
		}
		if k%len(s.labels) == 0 {
			s.locate(arcs[k:], gain+s.anchorPenalty-s.best)
		}
		if symmetric && (arc.To == links[0] || arc.To == links[1]) {
			continue
		}
		s.work++
		label, node := s.labels[k%len(s.labels)], &s.t.Nodes[arc.To]
		opens := label < at.split
		for back := range uint32(2) {
			side := (label ^ back) & 1
			if back == 0 && !symmetric || back == 1 && !opens && at.split != 0 || node.Cost[side] == removed {
				continue
			}
			end := node.Link[side]
			st := step{gain: gain - arc.Cost + s.weighted.Enter[arc.To] + node.Cost[side], to: arc.To, side: side, label: label&^1 | back}
			st.rank = st.gain + s.weighted.Leave[end]
			if (opens || at.split == 0 && back == 0) && s.probe.Within(end, st.gain-s.best) {
				st.rank = s.rankClosing(end, st.gain, st.rank)
			}
			i := count
			for ; i > 0 && steps[i-1].rank < st.rank; i-- {
				steps[i] = steps[i-1]
			}
			steps[i], count = st, min(count+1, breadth)
		}
	}
	return steps[:count]
}

// greedySteps is branch for the deep levels on symmetric costs, where most time goes:
// one 2-opt step a level, without backtracking.
func (s *searcher) greedySteps(depth int, end int32, gain int64) {
	nodes, penalty := s.t.Nodes, s.weighted.Enter
	for ; depth < s.depth; depth++ {
		best := step{rank: math.MinInt64}
		links := nodes[end].Link
		arcs := s.weighted.Of(end)
		for i, arc := range arcs[:s.locate(arcs, gain+s.anchorPenalty-s.best)] {
			if arc.To == links[0] || arc.To == links[1] {
				continue
			}
			s.work++
			label, node := s.labels[i], &nodes[arc.To]
			cost, next := node.Cost[label&1], node.Link[label&1]
			if cost == removed {
				continue
			}
			total := gain - arc.Cost + penalty[arc.To] + cost
			rank := total + penalty[next]
			if s.probe.Within(next, total-s.best) {
				rank = s.rankClosing(next, total, rank)
			}
			if rank > best.rank {
				best = step{rank, total, arc.To, label & 1, label &^ 1}
			}
		}
		if best.rank == math.MinInt64 {
			return
		}
		end, gain = s.take(deltaPath{end: end}, best).end, best.gain
	}
}

// rankClosing raises the rank of a step that leaves a path with the given free end,
// if that closes into the best tour so far.
func (s *searcher) rankClosing(end int32, gain, rank int64) int64 {
	if closed := gain - s.probe.Cost(end); closed > s.best {
		return closing + closed
	}
	return rank
}

// locate puts in s.labels the path's label of side 0 for the first few of some arcs' cities. It stops before one that
// costs limit or more, and returns their number.
func (s *searcher) locate(arcs []candidates.Arc, limit int64) (count int) {
	for ; count < min(len(arcs), len(s.labels)) && arcs[count].Cost < limit; count++ {
		s.labels[count] = s.t.Label(arcs[count].To) ^ s.mask - s.origin
	}
	if count > 0 {
		vector.Reflect(&s.labels, count, s.reversals)
	}
	return count
}

func reversal(low, size uint32, first, last int32) vector.Reversal {
	return vector.Reversal{Low: low, Size: size, First: first, Last: last}
}

// take makes a step on the path, and returns the new path.
func (s *searcher) take(at deltaPath, st step) deltaPath {
	next := deltaPath{end: s.remove(st.to, st.side)}
	border, back := (st.label+1)&^1, st.label&1 == 1 // border is the first label past the removed edge
	switch {
	case st.label >= at.split && !back: // a 2-opt step, which leaves a cycle as it is
		s.reversals = append(s.reversals, reversal(at.split, border-at.split, at.end, next.end))
		next.split, next.first, next.last = at.split, at.first, at.last
	case at.split == 0: // the front becomes a cycle
		next.split, next.first, next.last = border, at.end, st.to
	case back: // the cycle opens, and its two parts change places
		rest := at.split - border
		s.reversals = append(s.reversals, reversal(0, at.split, at.first, at.last),
			reversal(0, rest, at.last, next.end), reversal(rest, border, st.to, at.first))
	default: // the cycle opens, and each part turns round
		s.reversals = append(s.reversals, reversal(0, border, at.first, next.end),
			reversal(border, at.split-border, st.to, at.last))
	}
	if st.rank > closing {
		s.best, s.bestCount = st.rank-closing, len(s.reversals)
	}
	return next
}

// remove marks the edge on one side of a city, and returns its other city.
func (s *searcher) remove(city int32, side uint32) int32 {
	node := &s.t.Nodes[city]
	other := node.Link[side&1]
	near, far := &node.Cost[side&1], &s.t.Nodes[other].Cost[s.t.Nodes[other].Side(city)&1]
	s.marks = append(s.marks, mark{near, far, *near})
	*near, *far = removed, removed
	return other
}

// restore takes away all but the first keep marks.
func (s *searcher) restore(keep int) {
	for _, m := range s.marks[keep:] {
		*m.near, *m.far = m.cost, m.cost
	}
	s.marks = s.marks[:keep]
}

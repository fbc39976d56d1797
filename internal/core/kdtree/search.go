package kdtree

import (
	"math"

	"github.com/tsp/tsp/internal/core/geom"
)

// A Searcher finds near points in a Tree, among those that it has not removed.
// Each goroutine needs its own.
//
// A search starts in the point's own leaf and climbs towards the root, entering each
// sibling whose box could hold something nearer than the worst point kept.
type Searcher struct {
	tree    *Tree
	removed []bool  // nil until the first Remove
	left    []int32 // points not removed, by node

	from         geom.Point
	self, except int32
	region       *geom.Box // nil for everywhere
	k            int
	worst        float64
	found        []int32
	distances    []float64
	orthant      geom.Box
}

// NewSearcher returns a Searcher over all of t's points.
func (t *Tree) NewSearcher() *Searcher { return &Searcher{tree: t} }

// Remove hides a point from later searches. It must not be removed already.
func (s *Searcher) Remove(point int32) {
	t := s.tree
	if s.removed == nil {
		s.removed = make([]bool, len(t.Points))
		s.left = make([]int32, 2*t.leaves)
		for leaf := range t.leaves {
			s.left[t.leaves+leaf] = int32(t.leafStart(leaf+1) - t.leafStart(leaf))
		}
		for node := t.leaves - 1; node > 0; node-- {
			s.left[node] = s.left[2*node] + s.left[2*node+1]
		}
	}
	s.removed[point] = true
	for node := t.LeafOf(point); node > 0; node /= 2 {
		s.left[node]--
	}
}

// Nearest returns the k ≥ 1 points nearest to a point, nearest first, leaving
// out the point itself and except. The next search overwrites the result.
func (s *Searcher) Nearest(point, except int32, k int) []int32 {
	s.region = nil
	return s.search(point, except, k, math.Inf(1))
}

// HasTwin reports whether another point is at the same place, as far as a squared
// distance can tell.
func (s *Searcher) HasTwin(point int32) bool {
	s.region = nil
	return len(s.search(point, point, 1, math.SmallestNonzeroFloat64)) > 0
}

// search finds up to k points whose distance, by the tree's norm, is below a limit.
func (s *Searcher) search(point, except int32, k int, limit float64) []int32 {
	s.from, s.self, s.except = s.tree.Points[point], point, except
	s.k, s.worst = k, limit
	s.found, s.distances = s.found[:0], s.distances[:0]
	node := s.tree.LeafOf(point)
	s.visit(node)
	for ; node > 1; node /= 2 {
		if s.reach(node^1) < s.worst {
			s.visit(node ^ 1)
		} else if s.enclosed(node / 2) {
			break
		}
	}
	if s.tree.Cost != nil && len(s.found) > 1 {
		for i, to := range s.found {
			s.insert(i, to, s.tree.Cost(int(point), int(to)))
		}
	}
	return s.found
}

// insert puts a point among the first found, which are sorted, and overwrites the one at last.
func (s *Searcher) insert(last int, point int32, distance float64) {
	for ; last > 0 && s.distances[last-1] > distance; last-- {
		s.found[last], s.distances[last] = s.found[last-1], s.distances[last-1]
	}
	s.found[last], s.distances[last] = point, distance
}

// enclosed reports whether all that is nearer than the worst point kept lies within a
// node's box. No other node has a point in there.
func (s *Searcher) enclosed(node int) bool {
	box, all := &s.tree.boxes[node], &s.tree.boxes[1]
	for axis, v := range &s.from {
		if all.Low[axis] < all.High[axis] && s.tree.norm.Of(min(v-box.Low[axis], box.High[axis]-v), 0, 0) < s.worst {
			return false
		}
	}
	return all.Low != all.High // if all are at one place, every node has points there
}

// reach returns the least distance that a wanted point of the node can have.
func (s *Searcher) reach(node int) float64 {
	box := &s.tree.boxes[node]
	if s.left != nil && s.left[node] == 0 || s.region != nil && !meets(s.region, &box.Low, &box.High) {
		return math.Inf(1)
	}
	return s.tree.norm.Of(
		outside(s.from[0], box.Low[0], box.High[0]),
		outside(s.from[1], box.Low[1], box.High[1]),
		outside(s.from[2], box.Low[2], box.High[2]))
}

// outside returns how far v lies outside the range from low to high.
func outside(v, low, high float64) float64 {
	if v < low {
		return low - v
	}
	if v > high {
		return v - high
	}
	return 0
}

func meets(b *geom.Box, low, high *geom.Point) bool {
	return low[0] <= b.High[0] && high[0] >= b.Low[0] &&
		low[1] <= b.High[1] && high[1] >= b.Low[1] &&
		low[2] <= b.High[2] && high[2] >= b.Low[2]
}

func (s *Searcher) visit(node int) {
	t := s.tree
	if node >= t.leaves {
		s.scan(t.leafStart(node-t.leaves), t.leafStart(node-t.leaves+1))
		return
	}
	near, far := 2*node, 2*node+1
	nearReach, farReach := s.reach(near), s.reach(far)
	if farReach < nearReach {
		near, far, nearReach, farReach = far, near, farReach, nearReach
	}
	if nearReach < s.worst {
		s.visit(near)
	}
	if farReach < s.worst {
		s.visit(far)
	}
}

// scan offers the points lo … hi-1 to the sorted list of those kept.
func (s *Searcher) scan(lo, hi int) {
	for i := lo; i < hi; i++ {
		p, point := &s.tree.Points[i], int32(i)
		d := s.tree.norm.Of(p[0]-s.from[0], p[1]-s.from[1], p[2]-s.from[2])
		if d >= s.worst || point == s.self || point == s.except ||
			s.removed != nil && s.removed[i] || s.region != nil && !meets(s.region, p, p) {
			continue
		}
		if len(s.found) < s.k {
			s.found, s.distances = append(s.found, 0), append(s.distances, 0)
		}
		s.insert(len(s.found)-1, point, d)
		if len(s.found) == s.k {
			s.worst = s.distances[s.k-1]
		}
	}
}

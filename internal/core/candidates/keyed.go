package candidates

import (
	"math"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/kdtree"
)

// NoKey is the key of a city that is not in a KeyedSet.
const NoKey = math.MinInt64

// A KeyedSet is a changing set of cities, each with a key, for branch and bound.
// On points each node of the k-d tree knows its greatest key, so that a search
// can pass it by. A path's dummies, and all cities without points, are scanned.
type KeyedSet struct {
	tree     *kdtree.Tree // of the stops, or nil
	meter    *budget.Meter
	keys     []int64
	greatest []int64 // by node
}

// NewKeyedSet returns a set in which all cities have the given key, which may be
// NoKey. It counts its work on the meter, but never stops for it.
func NewKeyedSet(m *cost.Model, meter *budget.Meter, key int64) *KeyedSet {
	s := &KeyedSet{tree: m.Base().Tree, meter: meter, keys: make([]int64, m.N)}
	if s.tree != nil {
		s.greatest = make([]int64, s.tree.Nodes())
	}
	for _, keys := range [][]int64{s.keys, s.greatest} {
		for i := range keys {
			keys[i] = key
		}
	}
	return s
}

// outside returns the first city that is not in the tree.
func (s *KeyedSet) outside() int32 {
	if s.tree == nil {
		return 0
	}
	return int32(len(s.tree.Points))
}

// Key returns a city's key.
func (s *KeyedSet) Key(city int32) int64 { return s.keys[city] }

// Set gives a city a key. NoKey removes it.
func (s *KeyedSet) Set(city int32, key int64) {
	s.keys[city] = key
	if city >= s.outside() {
		return
	}
	node := s.tree.LeafOf(city)
	key = s.keys[s.greatestOf(s.tree.Span(node))]
	for ; node > 0 && s.greatest[node] != key; node /= 2 {
		s.greatest[node] = key
		key = max(key, s.greatest[node^1])
	}
}

// Greatest returns a member with the greatest key. There must be a member.
func (s *KeyedSet) Greatest() int32 {
	tree := s.tree
	if tree == nil {
		return s.greatestOf(0, int32(len(s.keys)))
	}
	node := 1
	for !tree.IsLeaf(node) {
		if node *= 2; s.greatest[node] < s.greatest[node+1] {
			node++
		}
	}
	best := s.greatestOf(tree.Span(node))
	for dummy := s.outside(); int(dummy) < len(s.keys); dummy++ {
		if s.keys[dummy] > s.keys[best] {
			best = dummy
		}
	}
	return best
}

func (s *KeyedSet) greatestOf(first, end int32) int32 {
	best := first
	for city := first + 1; city < end; city++ {
		if s.keys[city] > s.keys[best] {
			best = city
		}
	}
	return best
}

// Search visits the members, but for those in nodes whose bound is *limit or
// more. bound gets a node and its greatest key. visit may lower the limit, and
// may Set the city that it is given.
func (s *KeyedSet) Search(limit *int64, bound func(node int, key int64) int64, visit func(city int32)) {
	if s.scan(s.outside(), int32(len(s.keys)), visit); s.tree == nil {
		return
	}
	boundOf := func(node int) int64 {
		if s.greatest[node] == NoKey {
			return math.MaxInt64
		}
		return bound(node, s.greatest[node])
	}
	var descend func(node int)
	descend = func(node int) {
		if s.tree.IsLeaf(node) {
			first, end := s.tree.Span(node)
			s.scan(first, end, visit)
			return
		}
		near, far := 2*node, 2*node+1
		nearBound, farBound := boundOf(near), boundOf(far)
		if farBound < nearBound {
			near, far, nearBound, farBound = far, near, farBound, nearBound
		}
		if nearBound < *limit {
			descend(near)
		}
		if farBound < *limit {
			descend(far)
		}
	}
	descend(1)
}

func (s *KeyedSet) scan(first, end int32, visit func(city int32)) {
	s.meter.Spent(4 * int(end-first))
	for city := first; city < end; city++ {
		if s.keys[city] != NoKey {
			visit(city)
		}
	}
}

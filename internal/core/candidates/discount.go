package candidates

import (
	"math"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/kdtree"
)

const (
	// Hidden is a discount that keeps a city out of every search with a limit of up to noLimit.
	Hidden  = -1 << 62
	noLimit = 1 << 61
)

// A DiscountSearch finds, among points, the arcs that are cheap once a discount on the
// city that they enter is taken off. Each goroutine needs its own.
//
// Each node of the k-d tree keeps an upper bound on its cities' discounts. A
// search tightens the bounds that it passes, so lowering a discount is free.
type DiscountSearch struct {
	m        *cost.Model
	tree     *kdtree.Tree // of the stops
	discount []int64
	group    []int32
	ceiling  []int64 // by node
	member   []int32 // by node: one of its cities if they are known to share a group, else -1

	from    int32
	limit   int64
	visit   func(to int32, cost int64) int64
	work    int
	maxWork int // after which a search enters no more nodes
}

// NewDiscountSearch returns a DiscountSearch for a model whose Base has a Tree. It shares the slices
// with the caller, who may lower discounts and merge groups at will. If group is
// not nil, arcs within a group are left out.
func NewDiscountSearch(m *cost.Model, discount []int64, group []int32) *DiscountSearch {
	nodes := m.Base().Tree.Nodes()
	s := &DiscountSearch{m: m, tree: m.Base().Tree, discount: discount, group: group, ceiling: make([]int64, nodes), member: make([]int32, nodes), maxWork: math.MaxInt}
	for node := range nodes {
		s.ceiling[node], s.member[node] = Hidden, -1
	}
	for city := range int32(m.N) {
		s.Raised(city)
	}
	return s
}

// Raised must be called after a city's discount has grown.
func (s *DiscountSearch) Raised(city int32) {
	if int(city) >= len(s.tree.Points) {
		return
	}
	for node := s.tree.LeafOf(city); node > 0 && s.ceiling[node] < s.discount[city]; node /= 2 {
		s.ceiling[node] = s.discount[city]
	}
}

// Search visits the arcs out of a city whose discounted cost is below a limit,
// near ones first as a rule. visit gets the full cost, and returns the limit from
// then on, which must not grow. The result is the work done.
func (s *DiscountSearch) Search(from int32, limit int64, visit func(to int32, cost int64) int64) int {
	s.from, s.limit, s.visit, s.work = from, limit, visit, 0
	stops := int32(len(s.tree.Points))
	for dummy := stops; int(dummy) < s.m.N; dummy++ {
		s.try(dummy)
		s.work += 4
	}
	node := s.tree.LeafOf(min(from, stops-1))
	s.enter(node)
	for ; node > 1; node /= 2 {
		if s.least(node^1) < s.limit {
			s.enter(node ^ 1)
		}
	}
	return s.work
}

// least returns a lower bound on the discounted costs of a node's wanted cities.
func (s *DiscountSearch) least(node int) int64 {
	if city := s.member[node]; city >= 0 && s.group[city] == s.group[s.from] || s.work > s.maxWork {
		return math.MaxInt64
	}
	s.work += 8
	return s.m.CostToNode(s.from, node) - s.ceiling[node]
}

func (s *DiscountSearch) enter(node int) {
	if s.tree.IsLeaf(node) {
		s.scan(node)
		return
	}
	near, far := 2*node, 2*node+1
	nearLeast, farLeast := s.least(near), s.least(far)
	if farLeast < nearLeast {
		near, far, nearLeast, farLeast = far, near, farLeast, nearLeast
	}
	if nearLeast < s.limit {
		s.enter(near)
	}
	if farLeast < s.limit {
		s.enter(far)
	}
	s.ceiling[node] = max(s.ceiling[near], s.ceiling[far])
	if a, b := s.member[near], s.member[far]; a >= 0 && b >= 0 && s.group[a] == s.group[b] {
		s.member[node] = a
	}
}

func (s *DiscountSearch) scan(leaf int) {
	first, end := s.tree.Span(leaf)
	ceiling, oneGroup := int64(Hidden), s.group != nil
	for to := first; to < end; to++ {
		ceiling = max(ceiling, s.discount[to])
		oneGroup = oneGroup && s.group[to] == s.group[first]
		s.try(to)
	}
	s.ceiling[leaf] = ceiling
	if oneGroup {
		s.member[leaf] = first
	}
	s.work += 4 * int(end-first)
}

func (s *DiscountSearch) try(to int32) {
	discount := s.discount[to]
	if to == s.from || discount == Hidden || s.group != nil && s.group[to] == s.group[s.from] {
		return
	}
	if cost := s.m.Cost(s.from, to); cost-discount < s.limit {
		s.limit = s.visit(to, cost)
	}
}

package solve

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/run"
)

// initialOrder returns a copy of a tour of some of n cities, or nil if it is empty.
func initialOrder(n int, t tsp.Tour) (tsp.Order, error) {
	if t == nil || t.Len() == 0 {
		return nil, nil
	}
	if t.Len() < 0 || t.Len() > n {
		return nil, fmt.Errorf("%w: it has %d cities, the instance has %d", tsp.ErrInvalidTour, t.Len(), n)
	}
	order, seen := tsp.OrderOf(t), make([]bool, n)
	for i, city := range order {
		switch {
		case city < 0 || city >= n:
			return nil, fmt.Errorf("%w: city %d at position %d is outside 0…%d", tsp.ErrInvalidTour, city, i, n-1)
		case seen[city]:
			return nil, fmt.Errorf("%w: city %d comes again at position %d", tsp.ErrInvalidTour, city, i)
		}
		seen[city] = true
	}
	return order, nil
}

// complete returns the route of some stops with the others put in, each where it
// adds least. That takes O(log n) a stop on points, and O(n) otherwise. Once one
// of the contexts has ended, for the set-up or for the work, the rest go at the end.
func complete(setUp, work context.Context, in tsp.Instance, rules *ends.Rules, stops tsp.Order) (tsp.Order, error) {
	if len(stops) == rules.Stops {
		return enforce(rules, stops), nil
	}
	cycle := rules.Cycle(stops)
	if len(cycle) == rules.Nodes() {
		return rules.Route(cycle), nil
	}
	present := make([]bool, rules.Nodes())
	for _, node := range cycle {
		present[node] = true
	}
	outer := func(city int32) int { return int(city) }
	m, err := cost.Of(setUp, in)
	switch {
	case err == nil:
		outer = m.Outer // which keeps near points together
		cycle = newInserter(budget.New(work), m, rules, cycle).insertAll(present)
	case !budget.Ended(setUp, err):
		return nil, err
	}
	for city := range int32(rules.Stops) {
		if !present[outer(city)] {
			cycle = append(cycle, outer(city))
		}
	}
	return rules.Route(cycle), nil
}

// An inserter grows a cycle of nodes, in the model's numbering.
type inserter struct {
	m     *cost.Model
	meter *budget.Meter
	rules *ends.Rules
	first int32
	next  []int32
	arcs  *candidates.KeyedSet // the stops whose arc out may be split, each with its cost
	last  int32                // the last stop of an open route
}

func newInserter(meter *budget.Meter, m *cost.Model, rules *ends.Rules, cycle []int) *inserter {
	s := &inserter{
		m: m, meter: meter, rules: rules, first: m.Inner(cycle[0]),
		next: make([]int32, rules.Nodes()), arcs: candidates.NewKeyedSet(m, meter, candidates.NoKey),
	}
	for i, node := range cycle {
		s.join(m.Inner(node), m.Inner(cycle[(i+1)%len(cycle)]))
	}
	return s
}

func (s *inserter) cost(from, to int32) int64 {
	if from == to || int(max(from, to)) == s.rules.Depot {
		return 0
	}
	return s.m.Cost(from, to)
}

func (s *inserter) locked(from int32) bool {
	return s.rules.Locked(s.m.Outer(from), s.m.Outer(s.next[from]))
}

func (s *inserter) join(from, to int32) {
	s.next[from] = to
	switch {
	case int(from) == s.rules.Depot:
	case int(to) == s.rules.Depot:
		s.last = from
		fallthrough
	case s.locked(from):
		s.arcs.Set(from, candidates.NoKey)
	default:
		s.arcs.Set(from, s.cost(from, to))
	}
}

// insertAll puts in the stops that are not present while the budget lasts, and
// returns the cycle. A random order keeps the arcs short, and so the searches.
func (s *inserter) insertAll(present []bool) []int {
	for _, stop := range run.Rand(0, 0).Perm(s.rules.Stops) {
		if present[stop] {
			continue
		}
		if s.meter.Spent(64) {
			break
		}
		city := s.m.Inner(stop)
		from := s.cheapestPlace(city)
		s.join(city, s.next[from])
		s.join(from, city)
		present[stop] = true
	}
	cycle := slices.Grow([]int{s.m.Outer(s.first)}, len(s.next))
	for node := s.next[s.first]; node != s.first; node = s.next[node] {
		cycle = append(cycle, s.m.Outer(node))
	}
	return cycle
}

// cheapestPlace returns the node after which a city adds least.
func (s *inserter) cheapestPlace(city int32) int32 {
	best, least := s.first, int64(math.MaxInt64)
	try := func(from int32) {
		to := s.next[from]
		if added := s.cost(from, city) + s.cost(city, to) - s.cost(from, to); added < least && !s.locked(from) {
			best, least = from, added
		}
	}
	if s.rules.Depot != ends.None {
		try(s.last)
		try(int32(s.rules.Depot))
	}
	// By the triangle inequality, the way back is at least the way there less the arc.
	s.arcs.Search(&least, func(node int, longest int64) int64 { return 2 * (s.m.CostToNode(city, node) - longest - 1) }, try)
	return best
}

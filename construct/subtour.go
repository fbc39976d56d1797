package construct

import (
	"context"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

// neverPruned is the key of an arc to a path's dummy, for which the triangle inequality does not hold.
const neverPruned = 1 << 61

// A subtour is a directed cycle that grows by one city at a time. It begins as
// one city, with an arc to itself that costs nothing.
type subtour struct {
	*run.Run
	next  []int32
	costs []int64              // of the arc out of each city
	arcs  *candidates.KeyedSet // the cycle's cities, with those costs as keys
}

// An insertionRule picks the next step, given the last: to goes in after from,
// which adds cost. Before the first step, both are the first city. Once the
// budget is spent it may return anything.
type insertionRule func(last link) link

// insertFrom is the Construct of a rule with a Start field of the given name.
func insertFrom(ctx context.Context, in tsp.Instance, name string, start int, newRule func(*subtour) insertionRule) (tsp.Order, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	if err := run.InRange(name, start, 0, max(in.Len()-1, 0)); err != nil {
		return nil, err
	}
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return insertAll(r, r.Inner(start), newRule) })
}

// insertAll grows a tour from its first city.
func insertAll(r *run.Run, first int32, newRule func(*subtour) insertionRule) ([]int32, error) {
	s := &subtour{Run: r, next: make([]int32, r.N), costs: make([]int64, r.N), arcs: candidates.NewKeyedSet(r.Model, r.Meter, candidates.NoKey)}
	s.next[first] = first
	s.arcs.Set(first, 0)
	rule, step := newRule(s), link{from: first, to: first}
	for range r.N - 1 {
		if step = rule(step); r.Spent(64) {
			return nil, r.Err()
		}
		s.join(step.to, s.next[step.from])
		s.join(step.from, step.to)
	}
	order := append(make([]int32, 0, r.N), first)
	for city := s.next[first]; city != first; city = s.next[city] {
		order = append(order, city)
	}
	return order, nil
}

func (s *subtour) join(from, to int32) {
	s.next[from], s.costs[from] = to, s.Cost(from, to)
	if s.arcs.Set(from, s.costs[from]); int(to) >= s.Base().N {
		s.arcs.Set(from, neverPruned)
	}
}

func (s *subtour) has(city int32) bool { return s.arcs.Key(city) != candidates.NoKey }

// detour returns what it adds to put a city in after from.
func (s *subtour) detour(from, city int32) int64 {
	return s.Cost(from, city) + s.Cost(city, s.next[from]) - s.costs[from]
}

// cheapestPlace returns the step that adds least among those that insert a city.
func (s *subtour) cheapestPlace(city int32) link {
	best := link{to: city, cost: math.MaxInt64}
	s.arcs.Search(&best.cost, func(node int, longest int64) int64 {
		// The triangle inequality bounds the way back, but for rounding.
		there := s.CostToNode(city, node)
		back := max(0, there-longest-s.TriangleSlack()-there>>40)
		return there + back - longest
	}, func(from int32) {
		if cost := s.detour(from, city); cost < best.cost {
			best.from, best.cost = from, cost
		}
	})
	return best
}

// separation is the cost of the cheaper of the two arcs between two cities.
func (s *subtour) separation(a, b int32) int64 {
	if s.Symmetric {
		return s.Cost(a, b)
	}
	return min(s.Cost(a, b), s.Cost(b, a))
}

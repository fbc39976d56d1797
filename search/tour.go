package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// A Tour is a tour that changes in place. It is a [tsp.Tour], and takes about 100 bytes a
// city, and some more for each kind of descent that has run on it.
//
// A method that returns an error has left the tour as it was. A Tour belongs to one
// goroutine, even to read it, but any number of them may share an instance.
type Tour struct {
	in tsp.Instance
	// plain has the instance's costs as integers, and cities numbered so that near ones are
	// near in memory. Only exported methods take the caller's numbers. seen is the same
	// model, or one that adds the penalties.
	plain, seen *cost.Model
	penalties   *cost.Penalties // nil until one is set
	list        *twolevel.Tour  // on seen's costs; nil below three cities, which have one tour
	first       int32           // the city at position 0
	meter       budget.Meter    // of the running descent

	history
	lengths
	searches
	edgeTable edgeTable

	order        []int32 // by position, for At
	orderVersion uint64  // of the list, when order was made
	visited      []bool  // scratch
}

// NewTour returns start as a Tour of in. That takes O(n), besides the set-up that every
// algorithm needs: the instance keeps that if it is one of package instance, or comes from
// instance.Prepare. It fails with ctx's error if that ends during the set-up.
func NewTour(ctx context.Context, in tsp.Instance, start tsp.Tour) (*Tour, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	if start == nil || start.Len() != in.Len() { // before the set-up, which may be long
		return nil, tsp.Validate(in, start)
	}
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	t := &Tour{in: in, plain: m, order: make([]int32, 0, m.N), visited: make([]bool, m.N)}
	if err := t.Reset(ctx, start); err != nil {
		return nil, err
	}
	return t, nil
}

// Reset begins anew from another tour, with no penalties, as [NewTour] would. But it keeps
// the candidates, the queues and all the memory.
func (t *Tour) Reset(ctx context.Context, start tsp.Tour) error {
	order, err := t.convert(start)
	if err != nil {
		return err
	}
	m := t.plain.Origin()
	if len(order) > 2 && !m.Fixed() {
		if m, err = m.Fit(ctx, m.TrueCosts(order)); err != nil {
			return err
		}
	}
	if len(order) > 0 {
		t.first = order[0]
	}
	switch {
	case m.N < 3:
		t.seen = m
	case m == t.seen:
		t.list.Reset(order)
		t.countAll()
	default:
		t.penalties = nil
		t.rebuild(m, order)
	}
	t.begin(order)
	return nil
}

// rebuild puts the tour on another model's costs, and drops all that depends on the old ones.
func (t *Tour) rebuild(m *cost.Model, order []int32) {
	t.plain, t.seen = m, m
	if t.penalties != nil {
		t.seen = t.penalties.Model
	}
	t.list, t.orderVersion = twolevel.New(t.seen, order), 0
	t.dropKernels()
	t.countAll()
}

// convert checks a tour, and returns it in the model's numbers. The next call of convert or
// positions overwrites the result.
func (t *Tour) convert(tour tsp.Tour) ([]int32, error) {
	n := t.plain.N
	if tour == nil || tour.Len() != n {
		return nil, tsp.Validate(t.in, tour)
	}
	if tour == tsp.Tour(t) {
		return t.positions(), nil
	}
	clear(t.visited)
	order := t.order[:n]
	t.orderVersion = 0
	for i := range order {
		city := tour.At(i)
		if uint(city) >= uint(n) || t.visited[city] {
			if t.list == nil {
				t.order = append(t.order[:0], t.committed...)
			}
			return nil, tsp.Validate(t.in, tour)
		}
		t.visited[city], order[i] = true, t.plain.Inner(city)
	}
	t.order = order
	return order, nil
}

// positions returns the cities by position, which is read-only.
func (t *Tour) positions() []int32 {
	if t.list != nil && t.orderVersion != t.list.Version() {
		t.order, t.orderVersion = t.list.AppendOrder(t.order[:0], t.first), t.list.Version()
	}
	return t.order
}

// Len returns the number of cities.
func (t *Tour) Len() int { return t.plain.N }

// Symmetric reports whether every arc of the instance costs as much as its reverse.
func (t *Tour) Symmetric() bool { return t.plain.Symmetric }

// At returns the city at a position, or -1 if there is no such position. Position 0 keeps
// the city that the start tour began with. The first call after a change takes O(n), so a
// search should follow [Tour.Next] and [Tour.Prev] instead.
func (t *Tour) At(position int) int {
	if !t.has(position) {
		return -1
	}
	return t.plain.Outer(t.positions()[position])
}

// Order returns a copy of the tour, which begins with the same city as the start tour did.
func (t *Tour) Order() tsp.Order { return t.AppendOrder(make(tsp.Order, 0, t.Len())) }

// AppendOrder appends what [Tour.Order] returns, so that a search can keep a tour without
// allocating.
func (t *Tour) AppendOrder(order tsp.Order) tsp.Order {
	order = slices.Grow(order, t.Len())
	for _, city := range t.positions() {
		order = append(order, t.plain.Outer(city))
	}
	return order
}

// Next returns the city after a city, in O(1). It is -1 if there is no such city.
func (t *Tour) Next(city int) int { return t.neighbor(city, 1) }

// Prev returns the city before a city, in O(1). It is -1 if there is no such city.
func (t *Tour) Prev(city int) int { return t.neighbor(city, 0) }

func (t *Tour) neighbor(city int, forward uint32) int {
	switch {
	case !t.has(city):
		return -1
	case t.list == nil:
		return t.Len() - 1 - city
	}
	other, _ := t.list.Edge(t.plain.Inner(city), forward)
	return t.plain.Outer(other)
}

// Between reports, in O(1), whether b lies on the way forward from a to c, ends included.
// It is false if one of them is no city.
func (t *Tour) Between(a, b, c int) bool {
	switch {
	case !t.has(a) || !t.has(b) || !t.has(c):
		return false
	case t.list == nil:
		return b == a || b == c
	}
	return t.list.Between(t.plain.Inner(a), t.plain.Inner(b), t.plain.Inner(c))
}

func (t *Tour) has(city int) bool { return uint(city) < uint(t.plain.N) }

// check returns an error unless all are cities.
func (t *Tour) check(cities ...int) error {
	for _, city := range cities {
		if !t.has(city) {
			return fmt.Errorf("%w: city %d is outside 0…%d", tsp.ErrInvalidParameter, city, t.Len()-1)
		}
	}
	return nil
}

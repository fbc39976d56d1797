package cost

import (
	"context"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/core/geom"
)

// fewTwins cannot crowd a list of candidates. Among many points they are not worth a
// second model.
const (
	fewTwins   = 3
	manyCities = 4096
)

// Distinct is a model of points with each place kept once. Cities at one place
// can as well be visited together, and would crowd each other's candidates.
type Distinct struct {
	Model *Model
	// Lossless is true if no tour is shorter than the best that keeps twins together.
	// Rounded distances can make a detour pay.
	Lossless bool
	place    []int32 // of each city, in Model's numbering
	first    []int32 // city of each place
	next     []int32 // city at the same place, or -1
}

type distinctKey struct{}

// Distinct returns the model without duplicate points, or nil if it has none, next
// to none, or costs that are not distances. The model keeps it. It fails only when ctx ends.
func (m *Model) Distinct(ctx context.Context) (*Distinct, error) {
	if m.Base().Tree == nil || m.Promised() {
		return nil, nil
	}
	return Keep(ctx, m, distinctKey{}, func() (*Distinct, error) {
		if m.View != nil {
			return m.distinctView(ctx)
		}
		d, err := m.merge(ctx, func(int) bool { return false })
		if d != nil {
			d.link()
		}
		return d, err
	})
}

// distinctView keeps the stops that are tied to a dummy apart from their twins.
func (m *Model) distinctView(ctx context.Context) (*Distinct, error) {
	if d, err := m.base.Distinct(ctx); d == nil {
		return nil, err
	}
	d, err := m.base.merge(ctx, func(stop int) bool { return m.View.Ties[stop][0] != ends.None })
	if d == nil {
		return nil, err
	}
	places := d.Model.N
	view := m.View.Renumber(places, func(stop int) int32 { return d.place[stop] })
	if d.Model, err = fromView(budget.New(ctx), d.Model, view); err != nil {
		return nil, err
	}
	d.place = append(d.place, Identity(view.Len())[places:]...)
	d.link()
	return d, nil
}

// merge finds the places of points, with one of its own for each city that is to
// stay apart. It returns nil if no two cities share one.
func (m *Model) merge(ctx context.Context, apart func(city int) bool) (*Distinct, error) {
	meter, searcher := budget.New(ctx), m.Tree.NewSearcher()
	d := &Distinct{Lossless: !m.metric.Whole(), place: make([]int32, m.N)}
	numbers := make(map[geom.Point]int32)
	firsts := make([]int32, 0, m.N)
	for city, point := range m.points {
		if meter.Spent(32) {
			return nil, meter.Err()
		}
		number, seen := int32(len(firsts)), false
		// Only points with a twin go through the map, which stays small.
		if searcher.HasTwin(int32(city)) && !apart(city) {
			if earlier, ok := numbers[point]; ok {
				number, seen = earlier, true
			}
			numbers[point] = number
		}
		if !seen {
			firsts = append(firsts, int32(city))
		}
		d.place[city] = number
	}
	if twins := m.N - len(firsts); twins == 0 || twins <= fewTwins && m.N >= manyCities {
		return nil, nil
	}
	var err error
	if d.Model, err = m.Part(ctx, firsts); err != nil {
		return nil, err
	}
	for city, number := range d.place {
		d.place[city] = d.Model.Inner(int(number))
	}
	return d, nil
}

// link chains the cities of each place.
func (d *Distinct) link() {
	d.first, d.next = make([]int32, d.Model.N), make([]int32, len(d.place))
	for i := range d.first {
		d.first[i] = -1
	}
	for city, place := range d.place {
		d.next[city], d.first[place] = d.first[place], int32(city)
	}
}

// Shrink returns the places in the order in which a tour first visits them.
func (d *Distinct) Shrink(order []int32) []int32 {
	seen := make([]bool, d.Model.N)
	places := make([]int32, 0, d.Model.N)
	for _, city := range order {
		if place := d.place[city]; !seen[place] {
			seen[place] = true
			places = append(places, place)
		}
	}
	return places
}

// Expand returns the tour that visits all the cities of each place in turn.
func (d *Distinct) Expand(places []int32) []int32 {
	order := make([]int32, 0, len(d.place))
	for _, place := range places {
		for city := d.first[place]; city >= 0; city = d.next[city] {
			order = append(order, city)
		}
	}
	return order
}

package candidates

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
)

// InverseQuadrant is the Inverse of Quadrant's lists. The model keeps it.
func InverseQuadrant(ctx context.Context, m *cost.Model, k int) (*Lists, error) {
	lists, err := Quadrant(ctx, m, k)
	if err != nil {
		return nil, err
	}
	return cost.Keep(ctx, m, listKey{breadth{k, perQuadrant}, true}, func() (*Lists, error) { return Inverse(ctx, m, lists) })
}

// Inverse gives the cities that have each city as a candidate, each with the cost of its
// arc, in no particular order. On symmetric costs the city's own list is included, and no
// city comes twice. It fails only when ctx ends.
func Inverse(ctx context.Context, m *cost.Model, lists *Lists) (*Lists, error) {
	meter := budget.New(ctx)
	each := func(visit func(city int32, arc Arc)) {
		for from := int32(0); int(from) < m.N && !meter.Spent(1); from++ {
			for _, arc := range lists.Of(from) {
				back := Arc{from, arc.Cost}
				visit(arc.To, back)
				if m.Symmetric && !slices.Contains(lists.Of(arc.To), back) {
					visit(from, arc)
				}
				meter.Spent(len(lists.Of(arc.To)))
			}
		}
	}
	turned, count := &Lists{spans: make([]span, m.N)}, uint32(0)
	each(func(city int32, _ Arc) { turned.spans[city].end++ })
	for city, s := range turned.spans {
		count += s.end
		turned.spans[city] = span{count, count}
	}
	// Each list fills from its end.
	turned.arcs = make([]Arc, count)
	each(func(city int32, arc Arc) {
		turned.spans[city].first--
		turned.arcs[turned.spans[city].first] = arc
	})
	return turned, meter.Err()
}

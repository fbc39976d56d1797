package instance

import (
	"context"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/ends"
)

// Anywhere is a start or an end of a path that the search may choose.
const Anywhere = -1

// A Leg is a step that a route must take: To comes straight after From. That
// holds on symmetric and asymmetric costs alike. In a round trip, the step from
// the last stop back to the first counts too.
type Leg struct {
	From, To int
	// EitherWay lets From come straight after To instead, at the cost of that
	// direction. TSPLIB's fixed edges are such legs.
	EitherWay bool
}

// A Path poses a route with given ends and locked legs as a plain round trip, so
// that any algorithm can solve it. [Path.Stops] turns the tour into the route.
//
// Its first cities are those of the instance, the stops, under their own numbers.
// Dummy cities follow: one or two between the ends of an open path, and one inside
// each locked leg. Forbidden arcs hold them in place. So a tour of finite length
// is a route that keeps its ends and locks, and has that route's length.
//
// A symmetric instance stays symmetric, with one exception. A symmetric tour has no
// direction, and can be turned to suit only one run of one-way legs, where fixed
// ends and the legs locked to them count as a run. With two runs or more the Path
// is asymmetric, which makes searches weaker. [Leg.EitherWay] avoids that.
//
// A Path shares the instance's set-up, and adds O(n) time and memory. It has no
// coordinates, but on points its neighbours still come from the k-d tree. The
// insertion and patching constructions take O(n²) time on it.
type Path struct {
	cache
	base  tsp.Instance
	rules *ends.Rules
	view  *ends.View
}

// NewPath returns the view of the routes through all the cities of in, from start
// to end, that have the locked legs. Either end may be [Anywhere]. If both are the
// same city, the routes are round trips that begin there.
//
// Ends and locks that are out of range or contradict each other give an error
// that matches [tsp.ErrInvalidParameter]. It prepares in as [Prepare] does.
func NewPath(ctx context.Context, in tsp.Instance, start, end int, locked ...Leg) (*Path, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	legs := make([]ends.Leg, len(locked))
	for i, leg := range locked {
		legs[i] = ends.Leg(leg)
	}
	rules, err := ends.New(in.Len(), start, end, legs)
	if err != nil {
		return nil, err
	}
	if in, err = Prepare(ctx, in); err != nil {
		return nil, err
	}
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	p := &Path{base: in, rules: rules, view: rules.View(m.Symmetric)}
	cost.Attach(&p.cache, p, cost.Source{Base: m, View: p.view})
	return p, nil
}

// Len returns the number of stops and dummy cities.
func (p *Path) Len() int { return p.view.Len() }

// Cost returns the cost of an arc.
func (p *Path) Cost(from, to int) float64 {
	a, b, allowed := p.view.Arc(int32(from), int32(to))
	switch {
	case !allowed:
		return math.Inf(1)
	case a == ends.None:
		return 0
	}
	return p.base.Cost(int(a), int(b))
}

// Open reports whether the routes end without returning to their first stop.
func (p *Path) Open() bool { return !p.rules.Closed }

// Stops returns the route that a tour of p stands for: each stop once, in
// visiting order. The route always has its ends and locked legs. Where the tour,
// of length +Inf, breaks them, stops are moved.
func (p *Path) Stops(t tsp.Tour) (tsp.Order, error) {
	if err := tsp.Validate(p, t); err != nil {
		return nil, err
	}
	return p.view.Route(p.rules, tsp.OrderOf(t)), nil
}

// Tour is the inverse of [Path.Stops]: it returns the tour of p that visits all
// the stops in the given order, for an Improver to start from. Stops are moved
// where the order breaks an end or a locked leg.
func (p *Path) Tour(stops tsp.Tour) (tsp.Order, error) {
	if err := tsp.Validate(p.base, stops); err != nil {
		return nil, err
	}
	return p.view.Tour(p.rules, tsp.OrderOf(stops)), nil
}

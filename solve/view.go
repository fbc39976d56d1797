package solve

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/ends"
)

// A view is the round trip that the method solves, and converts its tours to and from routes.
type view struct {
	tsp.Instance
	path  *instance.Path // nil if there are no dummy cities, so that every tour is a route
	rules *ends.Rules
}

func (j *job) newView(ctx context.Context, prepared tsp.Instance) (view, error) {
	if j.rules.Plain() {
		return view{Instance: prepared, rules: j.rules}, nil
	}
	path, err := instance.NewPath(ctx, prepared, j.rules.Start, j.rules.End, j.opts.Locked...)
	if err != nil {
		return view{}, err
	}
	return view{Instance: path, path: path}, nil
}

// tour returns the tour that stands for a route which keeps the rules.
func (v view) tour(stops tsp.Order) (tsp.Order, error) {
	if v.path == nil {
		return stops, nil
	}
	return v.path.Tour(stops)
}

// stops returns the route that a tour stands for.
func (v view) stops(tour tsp.Order) (tsp.Order, error) {
	if v.path == nil {
		return enforce(v.rules, tour), nil
	}
	return v.path.Stops(tour)
}

// enforce returns a route of all the stops that keeps the rules. It may be the given slice.
func enforce(rules *ends.Rules, stops tsp.Order) tsp.Order {
	switch {
	case !rules.Plain():
		return rules.Route(rules.Cycle(stops))
	case rules.Start == ends.None || stops[0] == rules.Start:
		return stops
	}
	return rules.Route(stops)
}

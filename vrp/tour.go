package vrp

// This file hands one vehicle without rules to package solve.

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/solver/sisr"
	"github.com/tsp/tsp/solve"
)

// solveTour returns the route, and whether it is proved optimal. The cities of its instance are
// the stops, and then the vehicle's ends.
func (s *solution) solveTour(ctx context.Context) (sisr.Solution, bool, error) {
	v, stops := &s.p.Vehicles[0], len(s.p.Stops)
	var places []int
	for _, stop := range s.p.Stops {
		places = append(places, stop.Place)
	}
	start := Anywhere
	if v.Start != Anywhere {
		start, places = len(places), append(places, v.Start)
	}
	end := start
	if v.End != v.Start {
		if end = Anywhere; v.End != Anywhere {
			end, places = len(places), append(places, v.End)
		}
	}
	in, err := s.tourInstance(context.WithoutCancel(ctx), places)
	if err != nil {
		return nil, false, err
	}
	routeOf := func(order tsp.Order) sisr.Solution {
		var route []int32
		for _, city := range order {
			if city < stops {
				route = append(route, int32(city))
			}
		}
		return sisr.Solution{route}
	}
	opts := solve.Options{Seed: s.opts.Seed, Workers: s.opts.Workers, Initial: s.initialTour(start, end)}
	if deadline, ok := ctx.Deadline(); ok && s.opts.TimeLimit > 0 {
		opts.TimeLimit = max(1, time.Until(deadline))
	}
	if s.opts.Observer != nil {
		ctx = tsp.WithObserver(ctx, func(p tsp.Progress) { s.report(routeOf(p.Order)) })
	}
	res, err := solve.Path(ctx, in, start, end, opts)
	if errors.Is(err, context.DeadlineExceeded) {
		// The deadline had passed before that call, and then solve makes no tour.
		opts.TimeLimit = time.Nanosecond
		res, err = solve.Path(context.WithoutCancel(ctx), in, start, end, opts)
	}
	return routeOf(res.Order), res.Optimal, err
}

func (s *solution) tourInstance(ctx context.Context, places []int) (tsp.Instance, error) {
	table := s.Types[0].Cost
	if s.points != nil && len(s.sources) == 1 {
		part, err := s.pointsAt(ctx, places)
		if err != nil {
			return nil, err
		}
		return part.Instance(), nil
	}
	inner := make([]int32, len(places))
	for i, place := range places {
		inner[i] = s.inner(place)
	}
	return instance.NewFunc(len(places), func(from, to int) float64 {
		if value := table.At(inner[from], inner[to]); value < sisr.Forbidden {
			return value
		}
		return math.Inf(1)
	})
}

// initialTour returns the cities of Options.Initial, each once, or nil if it has none.
func (s *solution) initialTour(start, end int) tsp.Tour {
	if len(s.opts.Initial.Routes) == 0 {
		return nil
	}
	seen := map[int]bool{Anywhere: true}
	return tsp.Order(slices.DeleteFunc(slices.Concat([]int{start}, s.opts.Initial.Routes[0].Stops(), []int{end}), func(city int) bool {
		defer func() { seen[city] = true }()
		return seen[city]
	}))
}

package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/tspio"
)

// withFixedEdges returns an instance whose tours are the round trips that have
// the file's fixed edges.
func withFixedEdges(ctx context.Context, problem *tspio.Problem, path string) (tsp.Instance, error) {
	if len(problem.Locked) == 0 {
		return problem.Instance, nil
	}
	view, err := instance.NewPath(ctx, problem.Instance, 0, 0, problem.Locked...)
	if errors.Is(err, tsp.ErrInvalidParameter) {
		return nil, fmt.Errorf("%s: no tour can have its fixed edges: %s (counting from 0)", displayName(path), frontend.CauseOf(err))
	}
	return view, err
}

// missingEdge returns the first of the file's fixed edges that a route lacks.
func missingEdge(r tspio.Route) (edge instance.Leg, found bool) {
	next := make([]int, len(r.Order))
	for i, city := range r.Order {
		next[city] = r.Order[(i+1)%len(r.Order)]
	}
	if r.Open {
		next[r.Order[len(r.Order)-1]] = instance.Anywhere
	}
	for _, edge := range r.Problem.Locked {
		if next[edge.From] != edge.To && next[edge.To] != edge.From {
			return edge, true
		}
	}
	return edge, false
}

package tsptest

import (
	"context"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
)

const (
	symmetry rule = "symmetry"
	geometry rule = "geometry"

	// Searches mostly use the arcs between near cities, which a sample of a large instance
	// would miss. So the arcs to this many neighbours of every city are checked too.
	nearChecked = 5
)

// checkClaims checks what an instance says of itself through the optional interfaces.
func (g guard) checkClaims(where string, in tsp.Instance, claims cost.Claims) error {
	if !claims.Symmetric && claims.Promise == nil {
		return nil
	}
	arcs := arcsToCheck(in.Len())
	var promise *cost.Promise
	if claims.Promise != nil {
		err := g.run(where, nil, func() (err error) {
			if promise, err = claims.Promise(); err != nil {
				return geometry.broken(where, "%w", err)
			}
			return nil
		})
		if err != nil {
			return err
		}
		neighbors, err := instance.Neighbors(context.Background(), promise.Coordinates, nearChecked)
		if err != nil {
			return err
		}
		for from, list := range neighbors {
			for _, to := range list {
				arcs = append(arcs, arc{from, to})
			}
		}
	}
	for batch := range slices.Chunk(arcs, batchSize) {
		err := g.run(where, nil, func() error {
			for _, a := range batch {
				c := in.Cost(a.from, a.to)
				if promise != nil {
					if err := promise.Check(a.from, a.to, c); err != nil {
						return geometry.broken(where, "%w", err)
					}
				}
				if err := claims.CheckSymmetry(a.from, a.to, c, in.Cost(a.to, a.from)); err != nil {
					return symmetry.broken(where, "%w", err)
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

package bound

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// HeldKarp returns the bound of Held and Karp ("The traveling-salesman problem and
// minimum spanning trees", 1970 and 1971), approached from below by subgradient
// ascent. On asymmetric costs it is never below [Assignment].
//
// The ascent takes some thousands of steps of O(n) each, on a sparse graph. Up to
// a few dozen passes over all n² arcs prove its results and add the arcs that it
// missed. Memory is O(n). If ctx ends, it returns the best bound that it has
// proven, or the context's error if it has none yet.
func HeldKarp(ctx context.Context, in tsp.Instance) (float64, error) {
	return prove(ctx, in, func(m *cost.Model) (float64, error) { return onetree.RealBound(ctx, m) })
}

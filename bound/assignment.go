package bound

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// Assignment returns the least cost of leaving and entering each city once, in
// any number of cycles. It takes O(n²) as a rule and O(n³) at worst, and no n²
// memory for points. If ctx ends first, it returns the context's error.
//
// On symmetric costs most of its cycles are pairs, and it is far below the optimum.
// It is the cost of assign.CycleFactor, whose package gives the method and its
// source.
func Assignment(ctx context.Context, in tsp.Instance) (float64, error) {
	return prove(ctx, in, func(m *cost.Model) (float64, error) {
		m, factor, err := lap.FittedFactor(ctx, m)
		if err != nil {
			return 0, err
		}
		return m.RealBound(onetree.AssignmentBound(m, factor)), nil
	})
}

package bound

import (
	"cmp"
	"context"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/portfolio"
)

// LP returns the bound of a linear program with subtour, comb and domino-parity inequalities: the one that branch
// and cut has before it first branches. It is derived from the duals in exact arithmetic, over all arcs.
//
// It takes some times as long as [HeldKarp] on hundreds of cities, and far longer on many thousands. If ctx ends, it
// returns the best bound that it has proven, or the context's error if it has none yet.
func LP(ctx context.Context, in tsp.Instance) (float64, error) {
	in, err := instance.Prepare(ctx, in)
	if err != nil {
		return 0, err
	}
	return prove(ctx, in, func(m *cost.Model) (float64, error) {
		if m.N == 3 { // A cycle cover of three cities is a tour.
			return Assignment(ctx, in)
		}
		bounds := scope.NewBounds(in)
		unobserved := scope.Scope{Workers: scope.Of(ctx).Workers, Bounds: bounds}.Attach(ctx)
		_, err := run.Improve(unobserved, in, m.Export(cost.Identity(m.N)), func(r *run.Run, _ []int32) ([]int32, error) {
			return portfolio.RootBound(r), nil
		})
		if lower, _ := bounds.Get(); !math.IsInf(lower, -1) {
			return lower, nil
		}
		return 0, cmp.Or(err, budget.New(ctx).Err())
	})
}

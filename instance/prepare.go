package instance

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
)

// Prepare checks every cost of in, and returns an instance with the same costs
// that keeps its set-up from call to call. Without it, each algorithm looks at
// all n² costs of an Instance of your own anew. The costs must not change
// afterwards. This package's instances are returned as they are.
//
// What a [SymmetricInstance] or [GeometricInstance] says of itself is kept, and only the
// costs that those interfaces leave to be asked for are checked.
//
// It fails with [context.DeadlineExceeded] once the clock has passed ctx's deadline,
// which can be a moment before ctx.Err says so.
func Prepare(ctx context.Context, in tsp.Instance) (tsp.Instance, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	if !cost.Cached(in) {
		f := &Func{n: in.Len(), cost: in.Cost}
		cost.Attach(&f.cache, f, cost.Source{Claims: readClaims(in)})
		in = f
	}
	if _, err := cost.Of(ctx, in); err != nil {
		return nil, err
	}
	return in, nil
}

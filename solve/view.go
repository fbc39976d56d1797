package solve

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
)

// A view is the round trip that the method solves, and the way to and from routes.
type view struct {
	tsp.Instance
	tour, stops func(tsp.Tour) (tsp.Order, error)
	plain       bool // there are no dummies, so every tour is a route
}

func (j *job) newView(ctx context.Context, prepared tsp.Instance) (view, error) {
	if j.rules.Plain() {
		rotate := func(t tsp.Tour) (tsp.Order, error) { return j.rules.Route(tsp.OrderOf(t)), nil }
		return view{Instance: prepared, tour: rotate, stops: rotate, plain: true}, nil
	}
	path, err := instance.NewPath(ctx, prepared, j.rules.Start, j.rules.End, j.opts.Locked...)
	if err != nil {
		return view{}, err
	}
	return view{Instance: path, tour: path.Tour, stops: path.Stops}, nil
}

// mended returns c, but that on a Path its tour is made to keep the ends and the
// locked legs. A weak improver might never manage that.
func mended(c tsp.Constructor) tsp.Constructor {
	return tsp.ConstructorFunc(func(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
		tour, err := c.Construct(ctx, in)
		if err != nil {
			return nil, err
		}
		return run.Mend(in, tour)
	})
}

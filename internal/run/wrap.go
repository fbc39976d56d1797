package run

import (
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
)

// OnDistinct returns a kernel that runs the given one with duplicate points merged.
func OnDistinct(kernel ImproveKernel) ImproveKernel {
	return func(r *Run, order []int32) ([]int32, error) {
		d, err := r.Distinct(r.Ctx)
		if err != nil {
			return nil, err
		}
		if d == nil {
			return kernel(r, order)
		}
		inner := newRun(r.Ctx, r.Scope, d.Model, func(places []int32) tsp.Order { return r.export(d.Expand(places)) })
		if !d.Lossless {
			inner.Bounds = nil
		}
		places, err := inner.improve(d.Shrink(order), kernel)
		if err != nil {
			return nil, err
		}
		return d.Expand(places), nil
	}
}

// EnforceEnds makes a tour of an instance.Path keep its ends and locked legs, which a search among
// near cities may never achieve. A tour of any other instance stays as it is.
func EnforceEnds(in tsp.Instance, tour tsp.Order) (tsp.Order, error) {
	path, ok := in.(interface {
		Stops(tsp.Tour) (tsp.Order, error)
		Tour(tsp.Tour) (tsp.Order, error)
	})
	if !ok || !cost.Cached(in) || !math.IsInf(tsp.Length(in, tour), 1) {
		return tour, nil
	}
	stops, err := path.Stops(tour)
	if err != nil {
		return nil, err
	}
	return path.Tour(stops)
}

// WithEndsEnforced returns a kernel that runs the given one from what EnforceEnds makes of the start, if
// that is shorter.
func WithEndsEnforced(in tsp.Instance, kernel ImproveKernel) ImproveKernel {
	return func(r *Run, order []int32) ([]int32, error) {
		if r.Base() == r.Model || !r.UsesForbidden(order) {
			return kernel(r, order)
		}
		tour, err := EnforceEnds(in, r.Export(order))
		if err != nil {
			return nil, err
		}
		if mended := r.Import(tour); r.Length(mended) < r.Length(order) {
			order = mended
		}
		return r.improve(order, kernel)
	}
}

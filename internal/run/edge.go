package run

// This file is the edge between the public interfaces and the kernels. A tour is converted
// once on its way in and once on its way out.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
)

// A ConstructKernel gets two cities or more. If its budget is spent it returns its tour
// if it has one, and else r.Err().
type ConstructKernel func(r *Run) ([]int32, error)

// An ImproveKernel gets a tour of four cities or more, which it may change, and
// returns its best. If its budget is spent in set-up it may return the context's
// error instead.
type ImproveKernel func(r *Run, order []int32) ([]int32, error)

// A call is one use of Construct or Improve.
type call struct {
	scope.Scope
	in       tsp.Instance
	kernel   ImproveKernel
	export   func(order []int32) tsp.Order
	oneScale bool // the kernel gives the same tour on any Scale
}

// begin reads the context's Scope, and binds its observers to in.
func begin(ctx context.Context, in tsp.Instance, kernel ImproveKernel) (context.Context, call) {
	ctx = watch.Begin(ctx, in)
	c := call{Scope: scope.Of(ctx), in: in, kernel: kernel}
	c.Bounds = c.Bounds.For(in)
	return ctx, c
}

// Construct runs a constructor's kernel, and again if its tour calls for another Scale.
func Construct(ctx context.Context, in tsp.Instance, kernel ConstructKernel) (tsp.Order, error) {
	return construct(ctx, in, kernel, true)
}

// ConstructOnce is Construct for a kernel that only compares costs. Every Scale keeps their order.
func ConstructOnce(ctx context.Context, in tsp.Instance, kernel ConstructKernel) (tsp.Order, error) {
	return construct(ctx, in, kernel, false)
}

func construct(ctx context.Context, in tsp.Instance, kernel ConstructKernel, rescale bool) (tsp.Order, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	ctx, c := begin(ctx, in, func(r *Run, _ []int32) ([]int32, error) { return kernel(r) })
	order := make(tsp.Order, min(in.Len(), 1))
	if in.Len() >= 2 {
		m, err := cost.Of(ctx, in)
		if err != nil {
			return nil, err
		}
		c.export, c.oneScale = m.Export, !rescale
		inner, err := c.fit(ctx, m, nil)
		if err != nil {
			return nil, err
		}
		order = m.Export(inner)
	}
	c.Observers.Report(order)
	return order, nil
}

// Improve runs an improver's kernel. The result begins with the same city as start.
func Improve(ctx context.Context, in tsp.Instance, start tsp.Tour, kernel ImproveKernel) (tsp.Order, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	order, valid := permutation(start, in.Len())
	if !valid {
		return nil, cmp.Or(tsp.Validate(in, start), tsp.ErrInvalidTour)
	}
	ctx, c := begin(ctx, in, func(r *Run, order []int32) ([]int32, error) { return r.improve(order, kernel) })
	if plain, ok := start.(tsp.Order); ok {
		c.Observers.Report(plain)
	} else if len(c.Observers) > 0 {
		c.Observers.Report(tsp.OrderOf(start))
	}
	found, err := c.improve(ctx, start, order)
	if err != nil && !budget.Ended(ctx, err) {
		return nil, err
	}
	if found == nil {
		return tsp.OrderOf(start), nil
	}
	c.Observers.Report(found)
	return found, nil
}

// permutation returns the cities of t, and whether it has each of n cities once. The sign bit
// of entry i marks that city i has been seen, so the check needs no memory of its own.
func permutation(t tsp.Tour, n int) (order []int32, valid bool) {
	if t == nil || t.Len() != n {
		return nil, false
	}
	order = make([]int32, n)
	for i := range order {
		city := t.At(i)
		if city < 0 || city >= n || order[city] < 0 {
			return nil, false
		}
		order[city] |= math.MinInt32
		order[i] |= int32(city)
	}
	for i := range order {
		order[i] &= math.MaxInt32
	}
	return order, true
}

// improve renumbers the cities of start in place and runs the kernel on them. It returns nil if the
// kernel has no tour, or one that is longer by the true costs, of which it saw only a rounded form.
func (c call) improve(ctx context.Context, start tsp.Tour, order []int32) (tsp.Order, error) {
	m, err := cost.Of(ctx, c.in)
	if err = cmp.Or(err, budget.New(ctx).Err()); err != nil || m.N < 3 {
		return nil, err
	}
	for i, city := range order {
		order[i] = m.Inner(int(city))
	}
	first, before := order[0], trueScore(m, order, 0)
	c.export = func(order []int32) tsp.Order {
		outer, at := make(tsp.Order, 0, m.N), slices.Index(order, first)
		for _, part := range [2][]int32{order[at:], order[:at]} {
			for _, city := range part {
				outer = append(outer, m.Outer(city))
			}
		}
		return outer
	}
	if order, err = c.fit(ctx, m, order); err != nil {
		return nil, err
	}
	found := c.export(order)
	if plain, _ := start.(tsp.Order); !slices.Equal(found, plain) && before.Less(trueScore(m, order, slices.Index(order, first))) {
		return nil, nil
	}
	return found, nil
}

// trueScore sums the instance's own costs along a tour from a position, as tsp.Length would.
func trueScore(m *cost.Model, order []int32, at int) (s score.Score) {
	from := order[at]
	for _, part := range [2][]int32{order[at+1:], order[:at+1]} {
		for _, to := range part {
			s.Add(m.TrueCost(from, to))
			from = to
		}
	}
	return s
}

// improve runs a kernel, or answers for it if there are too few cities.
func (r *Run) improve(order []int32, kernel ImproveKernel) ([]int32, error) {
	if r.best = order; r.N > 3 {
		return kernel(r, order)
	}
	if r.N == 3 {
		if reverse := []int32{order[0], order[2], order[1]}; r.Length(reverse) < r.Length(order) {
			return reverse, nil
		}
	}
	return order, nil
}

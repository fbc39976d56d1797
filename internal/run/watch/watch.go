// Package watch applies the methods of scope.Observers to the observers of a context. It is
// for code at the public edge, which has a context but no run.Run.
package watch

import (
	"context"

	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/core/score"
)

// NoTarget is the target of an observer that waits for no particular length.
const NoTarget = scope.NoTarget

// With adds an unbound observer to ctx.
func With(ctx context.Context, target float64, notify scope.Notify) context.Context {
	return replace(ctx, scope.Of(ctx).Observers.With(target, notify))
}

// Without hides the observers of ctx, for inner work whose tours are of no interest.
func Without(ctx context.Context) context.Context { return replace(ctx, nil) }

// Begin binds the unbound observers of ctx to in.
func Begin(ctx context.Context, in score.Instance) context.Context {
	return replace(ctx, scope.Of(ctx).Observers.Bind(in))
}

func replace(ctx context.Context, observers scope.Observers) context.Context {
	s := scope.Of(ctx)
	if len(s.Observers)+len(observers) == 0 {
		return ctx
	}
	s.Observers = observers
	return s.Attach(ctx)
}

// Active reports whether ctx has an observer.
func Active(ctx context.Context) bool { return len(scope.Of(ctx).Observers) > 0 }

// Target returns the greatest length that an observer of ctx waits for, or NoTarget.
func Target(ctx context.Context) float64 { return scope.Of(ctx).Observers.Target() }

// Report offers a permutation to the bound observers of ctx.
func Report(ctx context.Context, order []int) { scope.Of(ctx).Observers.Report(order) }

package parallel

import (
	"context"

	"github.com/tsp/tsp/internal/core/scope"
)

// WithLimit returns a context under which set-up uses at most so many workers. Zero or
// less changes nothing. The results of set-up never depend on their number.
func WithLimit(ctx context.Context, workers int) context.Context {
	if s := scope.Of(ctx); workers > 0 && workers != s.Workers {
		s.Workers = workers
		return s.Attach(ctx)
	}
	return ctx
}

// Limit returns the limit of ctx, or zero if it has none.
func Limit(ctx context.Context) int { return scope.Of(ctx).Workers }

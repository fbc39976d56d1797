package parallel

import "context"

type limitKey struct{}

// WithLimit returns a context under which set-up uses at most so many workers. Zero or
// less changes nothing. Set-up has no Workers of its own, since the algorithms share it,
// and its results never depend on their number.
func WithLimit(ctx context.Context, workers int) context.Context {
	if workers <= 0 {
		return ctx
	}
	return context.WithValue(ctx, limitKey{}, workers)
}

// Limit returns the limit of ctx, or zero if it has none.
func Limit(ctx context.Context) int {
	workers, _ := ctx.Value(limitKey{}).(int)
	return workers
}

package vrp

import "context"

// SolveBySearch is Solve without the exact method for a few stops.
func SolveBySearch(ctx context.Context, p *Problem, opts Options) (Plan, error) {
	return (&solution{p: p, opts: opts, skipExact: true}).run(ctx)
}

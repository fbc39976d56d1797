package onetree

import (
	"context"
	"math"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
)

// The ascent for a bound is long, and in rounds: each ends with a proof, which
// also adds the edges that the sparse graph lacks.
const (
	boundSteps     = 2000
	boundFirstStep = 0.4
	boundLastStep  = 0.001
	boundRounds    = 20
)

// RealBound is Bound in the instance's units. Where costs span a wide range, it begins on the
// Scale of the assignment bound, unless that is finer and says little, as on symmetric costs.
func RealBound(ctx context.Context, m *cost.Model) (float64, error) {
	if m.Fixed() || m.Promised() {
		return risingBound(ctx, m)
	}
	fitted, factor, err := lap.FittedFactor(ctx, m)
	if err != nil {
		return 0, err
	}
	if !m.Symmetric || fitted.Ceiling() > m.Ceiling() {
		m = fitted
	}
	bound := fitted.RealBound(AssignmentBound(fitted, factor))
	// The only error is the context's, and the first bound holds.
	if better, err := risingBound(ctx, m); err == nil {
		bound = max(bound, better)
	}
	return bound, nil
}

// QuickBound is Bound after a short ascent, for a caller who will go on to a better one.
func QuickBound(ctx context.Context, m *cost.Model) (float64, error) {
	a, err := New(ctx, m, 0)
	if err != nil {
		return 0, err
	}
	if err := a.ascendRoughly(); err != nil {
		return 0, err
	}
	bound, _, err := a.Prove()
	return max(bound, a.start), err
}

// risingBound proves a bound that comes near the Ceiling again on a coarser Scale, since
// compressed costs may have weakened it.
func risingBound(ctx context.Context, m *cost.Model) (float64, error) {
	bound, err := Bound(ctx, m)
	if err != nil {
		return 0, err
	}
	bound = m.RealBound(bound)
	if m.Compresses() && !m.Promised() && bound > m.Ceiling()/2 && !math.IsInf(bound, 1) {
		if coarser, err := m.Coarser(ctx); err == nil { // or the context has ended
			if again, err := risingBound(ctx, coarser); err == nil {
				bound = max(bound, again)
			}
		}
	}
	return bound, nil
}

// Bound returns a lower bound on every tour without a forbidden arc, in the model's
// units, for three cities or more. If ctx ends it returns the best so far, or an
// error if there is none.
func Bound(ctx context.Context, m *cost.Model) (float64, error) {
	a, err := New(ctx, m, 0)
	if err != nil {
		return 0, err
	}
	if a.start == math.Inf(1) {
		return a.start, nil
	}
	best, _, err := a.Prove()
	if err != nil {
		return 0, err
	}
	best = max(best, a.start)
	// A short ascent comes first, so that a deadline finds a fair bound.
	if a.ascendRoughly() == nil {
		if bound, _, err := a.Prove(); err == nil {
			best = max(best, bound)
		}
	}
	// A proof should not take much longer than the steps before it.
	rounds := max(3, min(boundRounds, 100_000/m.N))
	size := func(round int) float64 {
		return boundFirstStep * power(boundLastStep/boundFirstStep, float64(round)/float64(rounds))
	}
	for round := 0; round < rounds && !math.IsInf(best, 1); round++ {
		tour, err := a.Ascend(boundSteps/rounds, size(round), size(round+1))
		if err != nil {
			break
		}
		bound, complete, err := a.Prove()
		if err != nil {
			break
		}
		if best = max(best, bound); tour && complete {
			break
		}
	}
	return best, nil
}

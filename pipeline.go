package tsp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
)

// ConstructorFunc makes a function a [Constructor].
type ConstructorFunc func(ctx context.Context, in Instance) (Order, error)

// Construct calls f.
func (f ConstructorFunc) Construct(ctx context.Context, in Instance) (Order, error) {
	if f == nil {
		return nil, fmt.Errorf("%w: the ConstructorFunc is nil", ErrInvalidParameter)
	}
	return f(ctx, in)
}

// ImproverFunc makes a function an [Improver].
type ImproverFunc func(ctx context.Context, in Instance, start Tour) (Order, error)

// Improve calls f.
func (f ImproverFunc) Improve(ctx context.Context, in Instance, start Tour) (Order, error) {
	if f == nil {
		return nil, fmt.Errorf("%w: the ImproverFunc is nil", ErrInvalidParameter)
	}
	return f(ctx, in, start)
}

// Chain returns a Constructor that builds a tour with first, and then runs the
// improvers on it as [Sequence] does.
func Chain(first Constructor, improvers ...Improver) Constructor {
	rest := Sequence(improvers...)
	return ConstructorFunc(func(ctx context.Context, in Instance) (Order, error) {
		ctx = watch.Begin(ctx, in)
		order, _, err := construct(ctx, first, in)
		if err != nil || len(improvers) == 0 {
			return order, err
		}
		return rest.Improve(ctx, in, order)
	})
}

// Sequence returns an Improver that runs the improvers in turn, each on the
// best tour so far. It stops early when the context ends. A stage that returns
// something other than a tour is an error; a longer tour is passed over.
func Sequence(improvers ...Improver) Improver {
	return rounds{improvers: slices.Clone(improvers)}
}

// UntilStable returns an Improver that repeats a [Sequence] of the improvers
// until each in turn has failed to shorten the tour.
func UntilStable(improvers ...Improver) Improver {
	return rounds{improvers: slices.Clone(improvers), repeat: true}
}

type rounds struct {
	improvers []Improver
	repeat    bool
}

func (r rounds) Improve(ctx context.Context, in Instance, start Tour) (Order, error) {
	if err := Validate(in, start); err != nil {
		return nil, err
	}
	if i := slices.Index(r.improvers, nil); i >= 0 {
		return nil, fmt.Errorf("%w: improver %d is nil", ErrInvalidParameter, i)
	}
	ctx = watch.Begin(ctx, in)
	best := OrderOf(start)
	bestScore, err := measure(in, best)
	if err != nil {
		return nil, err
	}
	watch.Report(ctx, best)

	count := len(r.improvers)
	for turn, failures := 0, 0; failures < count && (r.repeat || turn < count) && ctx.Err() == nil; turn++ {
		improver := r.improvers[turn%count]
		// A copy, so that a stage that works in place cannot spoil the best tour.
		next, err := improver.Improve(ctx, in, slices.Clone(best))
		if budget.Ended(ctx, err) {
			break
		}
		if err != nil {
			return nil, err
		}
		if err := Validate(in, next); err != nil {
			return nil, fmt.Errorf("result of %T: %w", improver, err)
		}
		nextScore, err := measure(in, next)
		if err != nil {
			return nil, err
		}
		failures++
		if nextScore.Less(bestScore) {
			failures = 0
			watch.Report(ctx, next)
		}
		if !bestScore.Less(nextScore) {
			best, bestScore = next, nextScore
		}
	}
	return best, nil
}

// BestOf returns a Constructor that runs seeded(0) … seeded(n-1), up to
// GOMAXPROCS at a time, and keeps the shortest tour. Ties go to the lowest seed.
// When the context ends it returns the best of the tours that it has. Calls of
// seeded may overlap.
func BestOf(n int, seeded func(seed uint64) Constructor) Constructor {
	return ConstructorFunc(func(ctx context.Context, in Instance) (Order, error) {
		if n < 1 || seeded == nil {
			return nil, fmt.Errorf("%w: BestOf needs a function and a count of 1 or more, not %d", ErrInvalidParameter, n)
		}
		var (
			mu        sync.Mutex
			best      Order
			bestScore score.Score
			bestSeed  = -1
		)
		ctx = watch.Begin(ctx, in)
		err := parallel.For(ctx, 0, n, func(ctx context.Context, _, seed int) error {
			order, s, err := construct(ctx, seeded(uint64(seed)), in)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			if bestSeed < 0 || s.Less(bestScore) || s == bestScore && seed < bestSeed {
				best, bestScore, bestSeed = order, s, seed
			}
			return nil
		})
		if err != nil && (bestSeed < 0 || !budget.Ended(ctx, err)) {
			return nil, err
		}
		return best, nil
	})
}

// construct runs c, and checks, scores and reports its tour.
func construct(ctx context.Context, c Constructor, in Instance) (Order, score.Score, error) {
	if c == nil {
		return nil, score.Score{}, fmt.Errorf("%w: the constructor is nil", ErrInvalidParameter)
	}
	if _, err := size(in); err != nil {
		return nil, score.Score{}, err
	}
	order, err := c.Construct(ctx, in)
	if err != nil {
		return nil, score.Score{}, err
	}
	if err := Validate(in, order); err != nil {
		return nil, score.Score{}, fmt.Errorf("result of %T: %w", c, err)
	}
	s, err := measure(in, order)
	if err != nil {
		return nil, s, err
	}
	watch.Report(ctx, order)
	return order, s, nil
}

// measure scores a valid tour. An invalid cost is an error, since it would make
// every comparison meaningless.
func measure(in Instance, order Order) (score.Score, error) {
	s := score.Of(in, order)
	if s.Sum >= -math.MaxFloat64 {
		return s, nil
	}
	for i, from := range order {
		to := order[(i+1)%len(order)]
		if c := in.Cost(from, to); math.IsNaN(c) || math.IsInf(c, -1) {
			return s, fmt.Errorf("%w: the cost from city %d to city %d is %v", ErrInvalidInstance, from, to, c)
		}
	}
	return s, nil // valid costs whose sum overflows
}

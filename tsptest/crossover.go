package tsptest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
)

// A Crossover has the method of a ga.Crossover.
type Crossover interface {
	Cross(ctx context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error)
}

// CheckCrossover returns an error if c breaks one of the package's rules for a
// Constructor, changes a parent, or takes a parent that is no tour without a
// [tsp.ErrInvalidTour]. The child may be longer than its parents. To be repeatable,
// c must draw all its random numbers from the rng that it is given.
func CheckCrossover(c Crossover) error { return newGuard().checkCrossover(c) }

func (g guard) checkCrossover(c Crossover) error {
	if c == nil {
		return fmt.Errorf("tsptest: %w: the Crossover is nil", tsp.ErrInvalidParameter)
	}
	x := crossover{g, c}
	withRandomMate := func(ctx context.Context, in tsp.Instance, a tsp.Tour) (tsp.Order, error) {
		return c.Cross(ctx, in, a, testkit.Tour(in.Len(), 2), testkit.Rand(1))
	}
	return firstBreach(x.checkPairs, x.checkBadParents, algorithm{guard: g, solve: withRandomMate}.check)
}

// A crossover is a Crossover under test.
type crossover struct {
	guard
	Crossover
}

// with returns the algorithm that crosses a trial's start with b.
func (c crossover) with(b tsp.Tour, seed uint64) algorithm {
	return algorithm{guard: c.guard, solve: func(ctx context.Context, in tsp.Instance, a tsp.Tour) (tsp.Order, error) {
		return c.Cross(ctx, in, a, b, testkit.Rand(seed))
	}}
}

// matesOf returns second parents for a: an unrelated tour, and those related tours
// that leave a crossover few edges or none to choose from.
func matesOf(a tsp.Order) []tsp.Order {
	half := len(a) / 2
	reversed, halfReversed := slices.Clone(a), slices.Clone(a)
	slices.Reverse(reversed)
	slices.Reverse(halfReversed[half:])
	return []tsp.Order{testkit.Tour(len(a), 2), slices.Clone(a), slices.Concat(a[half:], a[:half]), reversed, halfReversed}
}

func (c crossover) checkPairs() error {
	seed := uint64(0)
	for _, s := range samples() {
		r := anyInstance
		if s.forbids() {
			r = forbiddenArcs
		}
		for _, mate := range matesOf(newTrial(s).start) {
			t, passed := newTrial(s), slices.Clone(mate)
			t = t.when("with the parents %v and %v", t.start, mate)
			var b tsp.Tour = passed
			if seed++; seed%3 == 0 {
				t.own, b = true, ownTour{passed}
			}
			if _, err := c.with(b, seed).tour(context.Background(), r, t); err != nil {
				return err
			}
			if !slices.Equal(passed, mate) {
				return inputUnchanged.broken(t.name, "the second parent became %v", passed)
			}
		}
	}
	return nil
}

func (c crossover) checkBadParents() error {
	for _, bad := range nonTours() {
		for _, parents := range [][2]tsp.Order{{bad, testkit.Tour(small, 1)}, {testkit.Tour(small, 1), bad}} {
			t := newTrial(asymmetricSample(small)).when("with the parents %v and %v", parents[0], parents[1])
			t.start = parents[0]
			out, err := c.with(parents[1], 1).call(context.Background(), t)
			if err != nil {
				return blame(badInput, err, noPanic, validArcs)
			}
			if !errors.Is(out.err, tsp.ErrInvalidTour) {
				return badInput.broken(t.name, "the error is %v, want tsp.ErrInvalidTour, as from tsp.Validate", out.err)
			}
		}
	}
	return nil
}

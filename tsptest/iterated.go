package tsptest

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
)

// A Kick is a localsearch.Kick.
type Kick interface {
	Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error)
}

// CheckKick returns an error if k breaks one of the package's rules for a valid instance and
// tour, which is all that a search passes to it. Its result may be longer, and may have more
// forbidden arcs. To be repeatable it must draw all its random numbers from rng.
func CheckKick(k Kick) error {
	if k == nil {
		return fmt.Errorf("tsptest: %w: the Kick is nil", tsp.ErrInvalidParameter)
	}
	a := algorithm{guard: newGuard(), solve: func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		return k.Kick(ctx, in, start, testkit.Rand(uint64(in.Len())))
	}}
	return firstBreach(a.checkSamples, a.checkRepeatable, a.checkShareable)
}

// An Acceptance is a localsearch.Acceptance.
type Acceptance interface {
	Accept(round int, proposed, current, best float64, rng *rand.Rand) bool
}

// CheckAcceptance returns an error unless the rule is repeatable and shareable, never panics
// or hangs, and accepts every tour that is shorter than the best. It is tried on lengths of
// any sign and size.
func CheckAcceptance(a Acceptance) error {
	if a == nil {
		return fmt.Errorf("tsptest: %w: the Acceptance is nil", tsp.ErrInvalidParameter)
	}
	g := newGuard()
	answers := func(where string) (accepted []bool, err error) {
		err = g.run(where, nil, func() (err error) {
			accepted, err = acceptances(a, where)
			return err
		})
		return accepted, err
	}
	want, err := answers("a search")
	if err != nil {
		return err
	}
	again := func(r rule, where string) error {
		got, err := answers(where)
		if err == nil && !slices.Equal(got, want) {
			return r.broken(where, "the same lengths and random numbers gave other answers")
		}
		return err
	}
	return firstBreach(
		func() error { return again(repeatable, "a second search") },
		func() error {
			return together(3, func(int) error { return again(shareable, "a search beside others") })
		},
	)
}

// acceptances returns the rule's answers in a few made-up searches.
func acceptances(a Acceptance, where string) (accepted []bool, err error) {
	lengths, rng := testkit.Rand(1), testkit.Rand(2)
	for _, start := range []float64{1000, 1e-9, 1e300, -1000, 0} {
		current, best := start, start
		for round := range 200 {
			proposed := current + max(math.Abs(start), 1e-9)*float64(lengths.IntN(9)-3)/1000
			accepted = append(accepted, a.Accept(round, proposed, current, best, rng))
			switch {
			case accepted[len(accepted)-1]:
				current, best = proposed, min(best, proposed)
			case proposed < best:
				return nil, newBest.broken(where, "the length %v was refused in round %d, when the best was %v", proposed, round, best)
			}
		}
	}
	return accepted, nil
}

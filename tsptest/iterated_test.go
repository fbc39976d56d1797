package tsptest

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/tsp/tsp"
)

type kickFunc func(start tsp.Tour, rng *rand.Rand) tsp.Order

func (f kickFunc) Kick(_ context.Context, _ tsp.Instance, start tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	return f(start, rng), nil
}

type acceptFunc func(proposed, current float64, rng *rand.Rand) bool

func (f acceptFunc) Accept(_ int, proposed, current, _ float64, rng *rand.Rand) bool {
	return f(proposed, current, rng)
}

func shuffled(order tsp.Order, rng *rand.Rand) tsp.Order {
	rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

func TestChecksOfKicksAndAcceptances(t *testing.T) {
	var calls atomic.Uint64
	for i, c := range []struct {
		err  error
		want rule
	}{
		{CheckKick(kickFunc(func(start tsp.Tour, rng *rand.Rand) tsp.Order { return shuffled(tsp.OrderOf(start), rng) })), ""},
		{CheckKick(kickFunc(func(start tsp.Tour, rng *rand.Rand) tsp.Order { return shuffled(start.(tsp.Order), rng) })), inputUnchanged},
		{CheckKick(kickFunc(func(start tsp.Tour, _ *rand.Rand) tsp.Order { return make(tsp.Order, start.Len()) })), anyInstance},
		{CheckKick(kickFunc(func(start tsp.Tour, _ *rand.Rand) tsp.Order {
			return shuffled(tsp.OrderOf(start), rand.New(rand.NewPCG(calls.Add(1), 0)))
		})), repeatable},
		{CheckAcceptance(acceptFunc(func(proposed, current float64, rng *rand.Rand) bool { return proposed < current || rng.IntN(9) == 0 })), ""},
		{CheckAcceptance(acceptFunc(func(proposed, current float64, _ *rand.Rand) bool { return proposed < 1.01*current })), newBest},
		{CheckAcceptance(acceptFunc(func(proposed, current float64, _ *rand.Rand) bool { return proposed < current || calls.Add(1) < 100 })), repeatable},
		{CheckAcceptance(acceptFunc(func(_, current float64, rng *rand.Rand) bool { return rng.IntN(int(current)) >= 0 })), noPanic},
	} {
		var b *breach
		if errors.As(c.err, &b) != (c.want != "") || b != nil && b.rule != c.want {
			t.Errorf("case %d: got %v, want the rule %q", i, c.err, c.want)
		}
	}
	if !errors.Is(CheckKick(nil), tsp.ErrInvalidParameter) || !errors.Is(CheckAcceptance(nil), tsp.ErrInvalidParameter) {
		t.Error("nil passed a check")
	}
}

package tsptest

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/tsp/tsp"
)

// A faultyCrossover is a one-point crossover. Its fault, unless nil, has the last word.
type faultyCrossover struct {
	trusts string // trusts names a parent that is not validated.
	fault  func(in tsp.Instance, a, b tsp.Tour, child tsp.Order) tsp.Order
}

func (c faultyCrossover) Cross(_ context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	errs := map[string]error{"a": tsp.Validate(in, a), "b": tsp.Validate(in, b)}
	delete(errs, c.trusts)
	if err := cmp.Or(errs["a"], errs["b"]); err != nil {
		return nil, err
	}
	child := tsp.OrderOf(a)[:rng.IntN(a.Len()+1)]
	for _, city := range tsp.OrderOf(b) {
		if !slices.Contains(child, city) {
			child = append(child, city)
		}
	}
	if c.fault != nil {
		child = c.fault(in, a, b, child)
	}
	return child, nil
}

func TestCheckCrossoverPassesASoundOne(t *testing.T) {
	if err := CheckCrossover(faultyCrossover{}); err != nil {
		t.Error(err)
	}
	if err := CheckCrossover(nil); !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("a nil Crossover gave %v", err)
	}
}

func TestCheckCrossoverNamesTheBrokenRule(t *testing.T) {
	reverse := func(parent tsp.Tour) {
		if order, ok := parent.(tsp.Order); ok {
			slices.Reverse(order)
		}
	}
	var calls atomic.Int64
	for name, c := range map[string]struct {
		faultyCrossover
		want rule
	}{
		"trusts the first parent":  {faultyCrossover{trusts: "a"}, badInput},
		"trusts the second parent": {faultyCrossover{trusts: "b"}, badInput},
		"changes the first parent": {faultyCrossover{fault: func(_ tsp.Instance, a, _ tsp.Tour, child tsp.Order) tsp.Order {
			reverse(a)
			return child
		}}, inputUnchanged},
		"changes the second parent": {faultyCrossover{fault: func(_ tsp.Instance, _, b tsp.Tour, child tsp.Order) tsp.Order {
			reverse(b)
			return child
		}}, inputUnchanged},
		"has no child of equal parents": {faultyCrossover{fault: func(_ tsp.Instance, a, b tsp.Tour, child tsp.Order) tsp.Order {
			if a.Len() > 5 && slices.Equal(tsp.OrderOf(a), tsp.OrderOf(b)) {
				return nil
			}
			return child
		}}, anyInstance},
		"takes only an Order": {faultyCrossover{fault: func(_ tsp.Instance, _, b tsp.Tour, _ tsp.Order) tsp.Order {
			return slices.Clone(b.(tsp.Order))
		}}, noPanic},
		"reads the diagonal": {faultyCrossover{fault: func(in tsp.Instance, _, _ tsp.Tour, child tsp.Order) tsp.Order {
			in.Cost(0, 0)
			return child
		}}, validArcs},
		"has random numbers of its own": {faultyCrossover{fault: func(_ tsp.Instance, _, _ tsp.Tour, child tsp.Order) tsp.Order {
			if calls.Add(1)%2 == 0 {
				slices.Reverse(child)
			}
			return child
		}}, repeatable},
	} {
		var got *breach
		if err := CheckCrossover(c.faultyCrossover); !errors.As(err, &got) || got.rule != c.want {
			t.Errorf("one that %s: got %v, want a breach of %q", name, err, c.want)
		}
	}
}

package ga

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
)

// An individual is a member of a Genetic's population. It never changes, and the
// user's parts see only copies of it.
type individual struct {
	order       []int32
	code        []int // nil without an Encoder
	cost        int64 // in the model's units, which also rank forbidden arcs
	length      float64
	fingerprint uint64 // the same for all ways to write one cycle
}

// A nursery makes individuals with a Genetic's parts, and checks what each part
// returns. It is safe for concurrent use.
type nursery struct {
	Genetic
	in    tsp.Instance
	model *cost.Model
	codes *codeSpace // nil without an Encoder
}

// found returns a member of a first generation.
func (n *nursery) found(ctx context.Context, seed uint64) (*individual, error) {
	order, err := n.seed(ctx, n.in, seed)
	if err != nil {
		return nil, err
	}
	return n.raise(ctx, order, nil)
}

// breed returns a child. On its way that is a tour or a code, whichever the next
// step needs, and the other is nil unless it is up to date.
func (n *nursery) breed(ctx context.Context, a, b *individual, rng *rand.Rand) (_ *individual, err error) {
	var order tsp.Order
	var code []int
	if n.Crossover == nil {
		code = n.codes.cross(a.code, b.code, rng)
	} else {
		order, err = n.Crossover.Cross(ctx, n.in, n.model.Export(a.order), n.model.Export(b.order), rng)
		if err = n.vet("Genetic.Crossover", order, err); err != nil {
			return nil, err
		}
	}
	switch {
	case rng.Float64() >= n.MutationRate:
	case n.Mutation == nil:
		if code, err = n.codeOf(order, code); err != nil {
			return nil, err
		}
		order, code = nil, n.codes.mutate(code, rng)
	default:
		if order, err = n.tourOf(order, code); err != nil {
			return nil, err
		}
		order, err = n.Mutation.Kick(ctx, n.in, order, rng)
		if code, err = nil, n.vet("Genetic.Mutation", order, err); err != nil {
			return nil, err
		}
	}
	if order, err = n.tourOf(order, code); err != nil {
		return nil, err
	}
	return n.raise(ctx, order, code)
}

// raise takes a tour through the memetic step. Even with an error it returns the
// best that it has, since that may be no more than a spent budget.
func (n *nursery) raise(ctx context.Context, order tsp.Order, code []int) (*individual, error) {
	child := n.measure(order)
	improved, err := n.Improver.Improve(ctx, n.in, slices.Clone(order))
	if err = n.vet("Genetic.Improver", improved, err); err != nil {
		return child, err
	}
	if !slices.Equal(improved, order) {
		if grown := n.measure(improved); grown.cost <= child.cost {
			child, order, code = grown, improved, nil
		}
	}
	if n.codes != nil && ctx.Err() == nil {
		child.code, err = n.codeOf(order, code)
		return child, err
	}
	return child, ctx.Err()
}

// tourOf returns order, or the tour of code if that is nil.
func (n *nursery) tourOf(order tsp.Order, code []int) (tsp.Order, error) {
	if order != nil {
		return order, nil
	}
	order, err := n.codes.encoder.Decode(slices.Clone(code))
	return order, n.vet("Genetic.Encoder", order, err)
}

// codeOf returns code, or the code of order if that is nil.
func (n *nursery) codeOf(order tsp.Order, code []int) ([]int, error) {
	if code != nil {
		return code, nil
	}
	code, err := n.codes.encode(order)
	if err != nil {
		return nil, fmt.Errorf("Genetic.Encoder: %w", err)
	}
	return code, nil
}

// vet returns an error that names a part, if that failed or returned no tour.
func (n *nursery) vet(part string, order tsp.Order, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", part, err)
	}
	if err := tsp.Validate(n.in, order); err != nil {
		return fmt.Errorf("result of %s: %w", part, err)
	}
	return nil
}

func (n *nursery) measure(order tsp.Order) *individual {
	inner := n.model.Import(order)
	return &individual{
		order: inner, cost: n.model.Length(inner), length: tsp.Length(n.in, order),
		fingerprint: fingerprintOf(inner, n.model.Symmetric),
	}
}

// fingerprintOf sums a hash of each edge, so the first city does not count, nor
// the direction on symmetric costs.
func fingerprintOf(order []int32, symmetric bool) (sum uint64) {
	from := order[len(order)-1]
	for _, to := range order {
		hash := uint64(from)<<32 | uint64(to)
		if symmetric && to < from {
			hash = uint64(to)<<32 | uint64(from)
		}
		for range 2 {
			hash *= 0x9e3779b97f4a7c15
			hash ^= hash >> 32
		}
		sum, from = sum+hash, to
	}
	return sum
}

package ga

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
)

// An individual is a member of a Genetic's population. It never changes, and the
// user's parts see only copies of it.
type individual struct {
	order       []int32
	code        []int // code is nil without an Encoder.
	cost        int64 // cost is in the model's units, which also rank tours with forbidden arcs.
	length      float64
	fingerprint uint64
}

// newChild crosses two parents, perhaps mutates the child, and improves it. Between these
// steps the child is a tour or a code, and the other form is nil unless it is up to date.
func (e *evolution) newChild(ctx context.Context, a, b *individual, rng *rand.Rand) (_ *individual, err error) {
	var order tsp.Order
	var code []int
	if e.Crossover == nil {
		code = e.codes.cross(a.code, b.code, rng)
	} else {
		order, err = e.Crossover.Cross(ctx, e.in, e.run.Export(a.order), e.run.Export(b.order), rng)
		if err = e.checkResult("Genetic.Crossover", order, err); err != nil {
			return nil, err
		}
	}
	switch {
	case rng.Float64() >= e.MutationRate:
	case e.Mutation == nil:
		if code, err = e.codeOf(order, code); err != nil {
			return nil, err
		}
		order, code = nil, e.codes.mutate(code, rng)
	default:
		if order, err = e.tourOf(order, code); err != nil {
			return nil, err
		}
		order, err = e.Mutation.Kick(ctx, e.in, order, rng)
		if code, err = nil, e.checkResult("Genetic.Mutation", order, err); err != nil {
			return nil, err
		}
	}
	if order, err = e.tourOf(order, code); err != nil {
		return nil, err
	}
	return e.memeticStep(ctx, order, code)
}

// memeticStep returns the individual that the Improver makes of a tour. With an error it
// still returns the best that it has, since the error may only say that the time is up.
func (e *evolution) memeticStep(ctx context.Context, order tsp.Order, code []int) (*individual, error) {
	child := e.newIndividual(order)
	improved, err := e.Improver.Improve(ctx, e.in, slices.Clone(order))
	if err = e.checkResult("Genetic.Improver", improved, err); err != nil {
		return child, err
	}
	if !slices.Equal(improved, order) {
		if better := e.newIndividual(improved); better.cost <= child.cost {
			child, order, code = better, improved, nil
		}
	}
	if e.codes != nil && ctx.Err() == nil {
		child.code, err = e.codeOf(order, code)
		return child, err
	}
	return child, ctx.Err()
}

// tourOf returns order. If order is nil, it decodes code.
func (e *evolution) tourOf(order tsp.Order, code []int) (tsp.Order, error) {
	if order != nil {
		return order, nil
	}
	order, err := e.codes.encoder.Decode(slices.Clone(code))
	return order, e.checkResult("Genetic.Encoder", order, err)
}

// codeOf returns code. If code is nil, it encodes order.
func (e *evolution) codeOf(order tsp.Order, code []int) ([]int, error) {
	if code != nil {
		return code, nil
	}
	code, err := e.codes.encode(order)
	if err != nil {
		return nil, fmt.Errorf("Genetic.Encoder: %w", err)
	}
	return code, nil
}

// checkResult returns an error that names a part of the Genetic, if that part failed or
// returned something other than a tour.
func (e *evolution) checkResult(part string, order tsp.Order, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", part, err)
	}
	if err := tsp.Validate(e.in, order); err != nil {
		return fmt.Errorf("result of %s: %w", part, err)
	}
	return nil
}

func (e *evolution) newIndividual(order tsp.Order) *individual {
	inner := e.run.Import(order)
	return &individual{order: inner, cost: e.run.Length(inner), length: tsp.Length(e.in, order), fingerprint: e.run.Fingerprint(inner)}
}

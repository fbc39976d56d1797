package encoding

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/digits"
	"github.com/tsp/tsp/internal/solver/rank"
)

// Rank returns the rank code of an instance. The first digit
// is the initial city. Each later one says which unvisited city comes next: 0 the
// cheapest to go to, 1 the second cheapest, and so on. All zeros is thus the
// nearest-neighbour tour from city 0. Of equal costs the lower city comes first,
// and forbidden arcs come last. Costs that differ only by rounding may count as
// equal.
//
// A code has n digits, and digit i is below n-i. Decode gives back the very order
// that was encoded. The Encoder takes O(n) memory and is safe for concurrent use.
// On points in the plane a small digit takes O(log n) as a rule, and a large one
// O(√n) plus the cities that tie with it. Without coordinates it takes up to O(n).
//
// Source: Likas and Paschos, "A new representation of traveling salesman tours and
// its use in heuristics".
func Rank(in tsp.Instance) (tsp.Encoder, error) {
	ctx := context.Background()
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	return newRank(ctx, in, m)
}

// newRank returns an Encoder whose calls fail once ctx has ended.
func newRank(ctx context.Context, in tsp.Instance, m *cost.Model) (tsp.Encoder, error) {
	if m.N < 2 {
		return Ordinal(in)
	}
	coder, err := rank.NewCoder(ctx, m)
	if err != nil {
		return nil, err
	}
	return &rankCode{factorial(m.N), ctx, in, m, coder}, nil
}

type rankCode struct {
	factorial
	ctx   context.Context
	in    tsp.Instance
	m     *cost.Model
	coder *rank.Coder
}

func (e *rankCode) Encode(t tsp.Tour) ([]int, error) {
	if err := tsp.Validate(e.in, t); err != nil {
		return nil, err
	}
	meter := budget.New(e.ctx)
	code := e.coder.Encode(meter, e.m.Import(tsp.OrderOf(t)))
	if code == nil {
		return nil, meter.Err()
	}
	return code, nil
}

func (e *rankCode) Decode(code []int) (tsp.Order, error) {
	if err := digits.Check(e, code); err != nil {
		return nil, err
	}
	meter := budget.New(e.ctx)
	order := e.coder.Decode(meter, code)
	if order == nil {
		return nil, meter.Err()
	}
	return e.m.Export(order), nil
}

package lap

import (
	"context"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// A Factor is a set of disjoint cycles, of two cities or more, that covers the
// cities at least cost. Forbidden arcs count as the model's Forbidden, so it has
// as few as can be.
type Factor struct {
	Next []int32
	Cost int64
	// Row[a]+Column[b] is at most the cost of any arc from a to b, and equal for
	// those chosen. No Column is above 0.
	Row, Column []int64
}

type factorKey struct{}

// CycleFactor returns a minimum cycle factor. With fewer than two cities there is
// none, and it returns the identity at no cost. The model keeps it. It fails only
// when ctx ends.
func CycleFactor(ctx context.Context, m *cost.Model) (*Factor, error) {
	return cost.Keep(ctx, m, factorKey{}, func() (*Factor, error) { return solveFactor(ctx, m) })
}

// FittedFactor is CycleFactor on the model of m's instance whose Scale fits the factor.
func FittedFactor(ctx context.Context, m *cost.Model) (*cost.Model, *Factor, error) {
	for tried := map[*cost.Model]bool{}; ; {
		factor, err := CycleFactor(ctx, m)
		if err != nil || m.Fixed() || m.N < 2 || tried[m] {
			return m, factor, err
		}
		tried[m] = true
		costs := make([]float64, m.N)
		for city, next := range factor.Next {
			costs[city] = m.TrueCost(int32(city), next)
		}
		if m, err = m.Fit(ctx, costs); err != nil {
			return nil, nil, err
		}
	}
}

func solveFactor(ctx context.Context, m *cost.Model) (*Factor, error) {
	if m.N < 2 {
		return &Factor{Next: cost.Identity(m.N), Row: make([]int64, m.N), Column: make([]int64, m.N)}, nil
	}
	s := newFactorSolver(m)
	if err := s.solve(ctx); err != nil {
		return nil, err
	}
	a := s.assignment()
	f := &Factor{Next: a.ColumnOf, Row: a.Row, Column: a.Column}
	for city := range f.Next {
		f.Cost += f.Row[city] + f.Column[city]
	}
	return f, nil
}

// newFactorSolver poses the problem whose rows are the cities that arcs leave, and
// whose columns are those that they enter.
func newFactorSolver(m *cost.Model) *solver {
	s := newSolver(m, m.N, m.N)
	s.barred, s.readWork = cost.Identity(m.N), 16*m.N // a user's Cost may be slow
	if m.Base().Tree != nil {
		s.treeSearch = candidates.NewDiscountSearch(m, s.columnDual, nil)
	}
	return s
}

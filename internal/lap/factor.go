package lap

import (
	"context"

	"github.com/tsp/tsp/internal/model"
)

// CycleFactor returns a minimum cycle factor. With fewer than two cities there is
// none, and it returns the identity at no cost. The model keeps it. It fails only
// when ctx ends.
func CycleFactor(ctx context.Context, m *model.Model) (*model.Factor, error) {
	return m.Factor(ctx, func() (*model.Factor, error) { return solveFactor(ctx, m) })
}

// FittedFactor is CycleFactor on the model of m's instance whose Scale fits the factor.
func FittedFactor(ctx context.Context, m *model.Model) (*model.Model, *model.Factor, error) {
	for tried := map[*model.Model]bool{}; ; {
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

func solveFactor(ctx context.Context, m *model.Model) (*model.Factor, error) {
	if m.N < 2 {
		return &model.Factor{Next: model.Identity(m.N), Row: make([]int64, m.N), Column: make([]int64, m.N)}, nil
	}
	s := newFactorSolver(m)
	if err := s.solve(ctx); err != nil {
		return nil, err
	}
	a := s.assignment()
	f := &model.Factor{Next: a.ColumnOf, Row: a.Row, Column: a.Column}
	for city := range f.Next {
		f.Cost += f.Row[city] + f.Column[city]
	}
	return f, nil
}

// newFactorSolver poses the problem whose rows are the cities that arcs leave, and
// whose columns are those that they enter.
func newFactorSolver(m *model.Model) *solver {
	s := newSolver(m, m.N, m.N)
	s.barred, s.readWork = model.Identity(m.N), 16*m.N // a user's Cost may be slow
	if m.Tree != nil {
		s.scout = m.NewScout(s.columnDual, nil)
	}
	return s
}

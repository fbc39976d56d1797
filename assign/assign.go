package assign

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/tsp/tsp"
	costs "github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
)

// ErrInfeasible means that every assignment has a forbidden pair.
var ErrInfeasible = errors.New("no assignment exists")

// Unassigned stands for the partner of a row or a column that is left over.
const Unassigned = -1

// A Result is an assignment of least cost. It pairs every row or every column,
// whichever are fewer.
type Result struct {
	// ColumnOf holds the column of each row, and RowOf the row of each column, or
	// [Unassigned].
	ColumnOf, RowOf []int
	// Cost is the sum of the costs of the pairs.
	Cost float64
	// RowDual[i]+ColumnDual[j] is at most the cost of pairing i with j, and equals it
	// for the pairs chosen, up to rounding. An assignment with that pair costs at
	// least the difference more than this one. On the longer side of a rectangle the
	// duals are at most 0, and are 0 for those left over, so all of them sum to Cost.
	RowDual, ColumnDual []float64
}

// Solve returns an assignment of least cost, where costs[i][j] is the cost of
// pairing row i with column j. It neither changes nor copies the matrix.
//
// The error wraps [ErrInfeasible] if forbidden pairs leave no assignment, and
// [tsp.ErrInvalidInstance] for a ragged matrix or a cost of NaN or -Inf. If ctx
// ends first, it is the context's error.
func Solve[T constraints.Integer | constraints.Float](ctx context.Context, costs [][]T) (*Result, error) {
	rows, columns := len(costs), 0
	if rows > 0 {
		columns = len(costs[0])
	}
	for i, row := range costs {
		if len(row) != columns {
			return nil, fmt.Errorf("%w: row %d has %d costs, but row 0 has %d", tsp.ErrInvalidInstance, i, len(row), columns)
		}
	}
	if rows > columns {
		return SolveFunc(ctx, rows, columns, func(row, column int) float64 { return float64(costs[row][column]) })
	}
	return solve(ctx, &problem[T]{
		rows: rows, columns: columns,
		row:  func(i int) []T { return costs[i] },
		cost: func(i, j int) T { return costs[i][j] },
	})
}

// SolveFunc is [Solve] for costs that a function gives. It asks for each cost
// twice or more, on the calling goroutine, and must get the same answer each time.
func SolveFunc(ctx context.Context, rows, columns int, cost func(row, column int) float64) (*Result, error) {
	switch {
	case cost == nil:
		return nil, fmt.Errorf("%w: the cost function is nil", tsp.ErrInvalidInstance)
	case min(rows, columns) < 0:
		return nil, fmt.Errorf("%w: it has %d rows and %d columns", tsp.ErrInvalidInstance, rows, columns)
	case max(rows, columns) > costs.MaxCities:
		return nil, fmt.Errorf("%w: %d rows and %d columns, the limit is %d", tsp.ErrTooLarge, rows, columns, costs.MaxCities)
	}
	p := &problem[float64]{rows: rows, columns: columns, cost: cost}
	if rows > columns {
		p = &problem[float64]{rows: columns, columns: rows, cost: func(i, j int) float64 { return cost(j, i) }, transposed: true}
	}
	buffer := make([]float64, p.columns)
	p.row = func(i int) []float64 {
		for j := range buffer {
			buffer[j] = p.cost(i, j)
		}
		return buffer
	}
	return solve(ctx, p)
}

func solve[T number](ctx context.Context, p *problem[T]) (*Result, error) {
	if err := p.scanCosts(ctx); err != nil {
		return nil, err
	}
	for {
		found, err := lap.Solve(ctx, p, p.rows, p.columns)
		if shortage := new(lap.ShortageError); errors.As(err, &shortage) {
			return nil, p.infeasible(shortage.Rows)
		}
		if err != nil {
			return nil, err
		}
		if !p.sharpen(found.ColumnOf) {
			return p.result(found), nil
		}
	}
}

func (p *problem[T]) result(found *lap.Assignment) *Result {
	r := &Result{
		ColumnOf: make([]int, p.rows), RowOf: slices.Repeat([]int{Unassigned}, p.columns),
		RowDual: unscale(found.Row, p.real), ColumnDual: unscale(found.Column, p.real),
	}
	for i, j := range found.ColumnOf {
		r.ColumnOf[i], r.RowOf[j] = int(j), i
		r.Cost += float64(p.cost(i, int(j)))
	}
	if p.transposed {
		r.ColumnOf, r.RowOf, r.RowDual, r.ColumnDual = r.RowOf, r.ColumnOf, r.ColumnDual, r.RowDual
	}
	return r
}

func unscale(duals []int64, convert func(float64) float64) []float64 {
	values := make([]float64, len(duals))
	for i, dual := range duals {
		values[i] = convert(float64(dual))
	}
	return values
}

// infeasible names rows that can use one column too few.
func (p *problem[T]) infeasible(rows []int32) error {
	side, other := "row", "column"
	if p.transposed {
		side, other = other, side
	}
	if len(rows) == 1 {
		return fmt.Errorf("%w: every pair of %s %d is forbidden", ErrInfeasible, side, rows[0])
	}
	const mostNamed = 8
	names := fmt.Sprint(rows)
	if len(rows) > mostNamed {
		names = fmt.Sprintf("%v and %d more", rows[:mostNamed], len(rows)-mostNamed)
	}
	return fmt.Errorf("%w: %ss %s can use only %d of the %ss", ErrInfeasible, side, names, len(rows)-1, other)
}

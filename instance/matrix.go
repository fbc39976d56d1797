package instance

import (
	"fmt"
	"math"

	"golang.org/x/exp/constraints"
	"gonum.org/v1/gonum/mat"

	"github.com/tsp/tsp"
	costs "github.com/tsp/tsp/internal/core/cost"
)

// maxMatrixCities is 40,000, and 10,000 where an int has 32 bits.
const maxMatrixCities = 10_000 + 30_000*(math.MaxInt>>62)

// A Matrix is an instance with every cost stored: in 4 bytes if all are whole
// numbers that fit an int32, and else in 8, with 8 more once it is solved. It
// holds up to 40,000 cities, or 10,000 on a 32-bit platform.
type Matrix struct {
	cache
	n      int
	narrow []int32 // row by row; nil if wide is used
	wide   []float64
}

// NewMatrix returns the instance in which rows[i][j] is the cost from city i to
// city j. +Inf forbids an arc, and the diagonal is ignored. It copies the rows.
func NewMatrix[T constraints.Integer | constraints.Float](rows [][]T) (*Matrix, error) {
	for i, row := range rows {
		if len(row) != len(rows) {
			return nil, fmt.Errorf("%w: row %d has %d costs, but there are %d rows",
				tsp.ErrInvalidInstance, i, len(row), len(rows))
		}
	}
	return NewMatrixFunc(len(rows), func(from, to int) float64 { return float64(rows[from][to]) })
}

// NewMatrixFromGonum is [NewMatrix] for a square gonum matrix.
func NewMatrixFromGonum(m mat.Matrix) (*Matrix, error) {
	if m == nil {
		return nil, fmt.Errorf("%w: the matrix is nil", tsp.ErrInvalidInstance)
	}
	rows, columns := m.Dims()
	if rows != columns {
		return nil, fmt.Errorf("%w: the matrix is %d×%d, not square", tsp.ErrInvalidInstance, rows, columns)
	}
	return NewMatrixFunc(rows, m.At)
}

// NewMatrixFunc returns the matrix of n cities with the given costs. It calls
// cost once for each arc, row by row, and never for the diagonal.
func NewMatrixFunc(n int, cost func(from, to int) float64) (*Matrix, error) {
	if err := checkFunc(n, cost); err != nil {
		return nil, err
	}
	if n > maxMatrixCities {
		return nil, fmt.Errorf("%w: a matrix of %d cities, the limit is %d", tsp.ErrTooLarge, n, maxMatrixCities)
	}
	m := &Matrix{n: n, narrow: make([]int32, n*n)}
	for from := range n {
		for to := range n {
			if from == to {
				continue
			}
			c := cost(from, to)
			if m.wide == nil && math.Abs(c) <= math.MaxInt32 && c == float64(int32(c)) {
				m.narrow[from*n+to] = int32(c)
				continue
			}
			if err := costs.CheckCost(from, to, c); err != nil {
				return nil, err
			}
			if m.wide == nil {
				m.widen(from*n + to)
			}
			m.wide[from*n+to] = c
		}
	}
	costs.Attach(&m.cache, m, costs.Source{Narrow: m.narrow, Dense: true})
	return m, nil
}

// widen moves the first count costs to the wide table.
func (m *Matrix) widen(count int) {
	m.wide = make([]float64, len(m.narrow))
	for i, c := range m.narrow[:count] {
		m.wide[i] = float64(c)
	}
	m.narrow = nil
}

// Len returns the number of cities.
func (m *Matrix) Len() int { return m.n }

// Cost returns the cost of an arc, and 0 on the diagonal.
func (m *Matrix) Cost(from, to int) float64 {
	if m.wide != nil {
		return m.wide[from*m.n:][:m.n][to]
	}
	return float64(m.narrow[from*m.n:][:m.n][to])
}

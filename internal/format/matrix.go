package format

import (
	"math"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// A rowReader fills dst with the listed costs of a row. Rows come in order.
type rowReader func(row int, dst []float64) error

// ReadMatrix builds a matrix from the rows of a file.
func ReadMatrix(s *scan.Scanner, n int, listed shape, read rowReader) (*instance.Matrix, error) {
	if err := s.CheckMatrix(n); err != nil {
		return nil, err
	}
	build := readTriangle
	if listed == fullShape {
		build = readSquare
	}
	var readErr error
	m, err := build(n, listed, func(row int, dst []float64) error {
		readErr = read(row, dst)
		return readErr
	})
	if readErr != nil {
		return nil, readErr
	}
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return m, nil
}

// readSquare holds back the first eighth of the rows, so that a file must earn
// the n² allocation. The others go straight into the matrix.
func readSquare(n int, listed shape, read rowReader) (*instance.Matrix, error) {
	held, err := holdRows(n, (n+7)/8, listed, read)
	if err != nil {
		return nil, err
	}
	costs, current := make([]float64, n), -1
	return instance.NewMatrixFunc(n, func(from, to int) float64 {
		if from < len(held) {
			return held[from].At(to)
		}
		if from != current {
			current = from
			if read(from, costs) != nil {
				return math.NaN() // stops NewMatrixFunc
			}
		}
		return costs[to]
	})
}

func readTriangle(n int, listed shape, read rowReader) (*instance.Matrix, error) {
	held, err := holdRows(n, n, listed, read)
	if err != nil {
		return nil, err
	}
	return instance.NewMatrixFunc(n, func(from, to int) float64 {
		if (from < to) != listed.upper {
			from, to = to, from
		}
		return held[from].At(to)
	})
}

// A HeldRow is the costs from one column on, in 4 bytes each where that is exact.
type HeldRow struct {
	first  int
	narrow []int32
	Wide   []float64
}

// At returns the cost in a column.
func (r *HeldRow) At(column int) float64 {
	if r.Wide != nil {
		return r.Wide[column-r.first]
	}
	return float64(r.narrow[column-r.first])
}

// holdRows reads and keeps the first count of n rows.
func holdRows(n, count int, listed shape, read rowReader) ([]HeldRow, error) {
	var held []HeldRow
	scratch := make([]float64, n)
	for row := range count {
		first, end := listed.Span(row, n)
		if err := read(row, scratch[first:end]); err != nil {
			return nil, err
		}
		held = append(held, HoldRow(first, scratch[first:end]))
	}
	return held, nil
}

// HoldRow copies the costs of the columns from first on.
func HoldRow(first int, costs []float64) HeldRow {
	narrow := make([]int32, len(costs))
	for i, c := range costs {
		if narrow[i] = int32(c); float64(narrow[i]) != c {
			return HeldRow{first: first, Wide: slices.Clone(costs)}
		}
	}
	return HeldRow{first: first, narrow: narrow}
}

package format

import (
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// ReadJSONRows reads a square array of arrays, after its opening bracket. It shows
// each row to check.
func ReadJSONRows(s *scan.Scanner, check rowReader) (*instance.Matrix, error) {
	if s.Accept(']') {
		return nil, s.Errorf("the array has no rows")
	}
	// The first row tells the size.
	costs := make([]float64, s.Options.MostInMatrix())
	n, more, err := readJSONRow(s, 0, costs)
	switch {
	case err != nil:
		return nil, err
	case more:
		return nil, s.TooLarge("row 0 has more than %d costs, the limit for a matrix", len(costs))
	case n == 0:
		return nil, s.Errorf("row 0 is empty")
	}

	m, err := ReadMatrix(s, n, fullShape, func(row int, dst []float64) error {
		if row == 0 {
			copy(dst, costs)
		} else if err := readLaterJSONRow(s, row, dst); err != nil {
			return err
		}
		return check(row, dst)
	})
	if err != nil {
		return nil, err
	}
	if s.Accept(',') {
		if s.Accept('[') {
			return nil, s.Errorf("the matrix is not square: it has %d columns, and more rows", n)
		}
		return nil, s.Errorf("a comma follows the last row")
	}
	if !s.Accept(']') {
		return nil, s.Errorf(`want "]" after the last row, found %s`, scan.NextJSON(s))
	}
	return m, nil
}

// readLaterJSONRow reads a comma, and a row that fills dst exactly.
func readLaterJSONRow(s *scan.Scanner, row int, dst []float64) error {
	n := len(dst)
	if s.Accept(']') {
		return s.Errorf("the matrix is not square: it has %d columns and %d rows", n, row)
	}
	if !s.Accept(',') {
		return s.Errorf(`want "," after row %d, found %s`, row-1, scan.NextJSON(s))
	}
	count, more, err := readJSONRow(s, row, dst)
	switch {
	case err != nil:
		return err
	case more:
		return s.Errorf("row %d has more costs than the %d of row 0", row, n)
	case count < n:
		return s.Errorf("row %d has %d costs, but row 0 has %d", row, count, n)
	}
	return nil
}

// readJSONRow reads an array into dst. It stops early if there is more than fits.
func readJSONRow(s *scan.Scanner, row int, dst []float64) (count int, more bool, err error) {
	if !s.Accept('[') {
		return 0, false, s.Errorf("want row %d as an array of costs, found %s", row, scan.NextJSON(s))
	}
	if s.Accept(']') {
		return 0, false, nil
	}
	for count < len(dst) {
		// The last cost has no comma after it, so it is left to the slow path.
		count += s.PlainNumbers(dst[count:len(dst)-1], ',', true)
		word, err := s.NumberText()
		if err != nil {
			return 0, false, err
		}
		cost, ok := scan.ParseCost(word)
		if !ok {
			return 0, false, s.Errorf("row %d, column %d: want a finite number or null, found %s", row, count, scan.Found(word))
		}
		s.Progress()
		dst[count] = cost
		count++
		if s.Accept(']') {
			return count, false, nil
		}
		if !s.Accept(',') {
			return 0, false, s.Errorf(`row %d, column %d: want "," or "]" after the cost, found %s`, row, count-1, scan.NextJSON(s))
		}
	}
	if s.Accept(']') {
		return 0, false, s.Errorf("a comma follows the last cost of row %d", row)
	}
	return count, true, nil
}

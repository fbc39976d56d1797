package vroom

import (
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A matrix is a square table as it was read. It has no rows if it is absent.
type matrix struct {
	origin
	rows []format.HeldRow
}

// matrices are those of one profile.
type matrices struct{ durations, distances, costs matrix }

func (d *decoder) profiles(dst *map[string]*matrices) reader {
	return func(path string) error {
		*dst = map[string]*matrices{}
		return d.entries(path, func(profile, path string) error {
			if (*dst)[profile] != nil {
				return d.s.Errorf("the matrices of the profile %s come twice", scan.Quote(profile))
			}
			m := new(matrices)
			(*dst)[profile] = m
			return d.object(path, "a profile's matrices", []member{
				{"durations", d.matrix(&m.durations)}, {"distances", d.matrix(&m.distances)}, {"costs", d.matrix(&m.costs)},
			})
		})
	}
}

func (d *decoder) matrix(m *matrix) reader {
	return func(path string) error {
		if m.origin = d.here(path); !d.s.At('[') {
			return d.want(path, "an array of rows")
		}
		row, size := make([]float64, d.s.Options.MostInMatrix()+1), 0
		err := d.s.Array(func(i int) error {
			count, err := d.row(path, row)
			if i == 0 {
				size = count
			}
			switch {
			case err != nil:
				return err
			case count != size:
				return d.s.Errorf("%s[%d] has %d numbers, but the first row has %d", path, i, count, size)
			case i >= size:
				return d.s.Errorf("%s has more rows than its %d columns", path, size)
			}
			m.rows = append(m.rows, format.HoldRow(0, row[:size]))
			return nil
		})
		switch {
		case err != nil:
			return err
		case size == 0:
			return d.s.Errorf("%s is empty", path)
		case len(m.rows) != size:
			return d.s.Errorf("%s has %d rows, but %d columns", path, len(m.rows), size)
		}
		return nil
	}
}

// row reads an array into dst, with null as +Inf, and returns its length.
func (d *decoder) row(path string, dst []float64) (count int, err error) {
	if !d.s.At('[') {
		return 0, d.want(path, "a row of numbers")
	}
	err = d.s.Array(func(int) error {
		// The fast path takes only numbers that a comma follows, so one more is always due.
		if count += d.s.PlainNumbers(dst[count:], ',', false); count >= len(dst)-1 {
			return d.s.TooManyStops()
		}
		count++
		d.s.Progress()
		if d.null() {
			dst[count-1] = math.Inf(1)
			return nil
		}
		return d.amount(&dst[count-1])(path)
	})
	return count, err
}

// instance returns the first n rows and columns.
func (m *matrix) instance(n int) (*instance.Matrix, error) {
	return instance.NewMatrixFunc(n, func(from, to int) float64 { return m.rows[from].At(to) })
}

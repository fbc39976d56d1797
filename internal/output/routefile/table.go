package routefile

import (
	"fmt"
	"io"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/workbook"
)

// A Column is one thing that a file says of each row. Its name and its cells are each one line.
type Column struct {
	Name string
	Cell func(row int) workbook.Cell
}

// Number returns the cell of a number, with every digit.
func Number(v float64) workbook.Cell {
	return workbook.Cell{Text: string(scan.AppendNumber(nil, v)), IsNumber: !math.IsInf(v, 0)}
}

// Details returns the columns of a file about n places, for rows that are each at a place.
func Details[C ~struct {
	Name       string
	Cells      []string
	Coordinate bool
}](details []C, n int, place func(row int) int) (columns []Column, hasCoordinates bool, err error) {
	for _, given := range details {
		detail := format.Column(given)
		if len(detail.Cells) != n {
			return nil, false, fmt.Errorf("%w: the column %s has %d cells for %d cities",
				tsp.ErrInvalidInstance, scan.Quote(detail.Name), len(detail.Cells), n)
		}
		hasCoordinates = hasCoordinates || detail.Coordinate
		columns = append(columns, Column{Line(detail.Name), func(row int) workbook.Cell {
			cell := workbook.Cell{Text: Line(detail.Cells[place(row)])}
			if detail.Coordinate {
				_, cell.IsNumber = scan.ParseNumber([]byte(cell.Text))
			}
			return cell
		}})
	}
	return columns, hasCoordinates, nil
}

// Coordinates returns a column for each axis of the locations, or else of the points. Both may be nil.
func Coordinates(locations []instance.LatLon, points *instance.Points, place func(row int) int) (columns []Column) {
	switch {
	case len(locations) > 0:
		return []Column{
			{"lat", func(row int) workbook.Cell { return Number(locations[place(row)].Lat) }},
			{"lon", func(row int) workbook.Cell { return Number(locations[place(row)].Lon) }},
		}
	case points != nil:
		for axis, name := range []string{"x", "y", "z"}[:points.Dims()] {
			columns = append(columns, Column{name, func(row int) workbook.Cell { return Number(points.Point(place(row))[axis]) }})
		}
	}
	return columns
}

// WriteWorkbook writes a workbook of one sheet. A codec must be registered.
func WriteWorkbook(w io.Writer, sheet string, columns []Column, rows int) error {
	return workbook.Registered.Write(w, sheet, func(yield func([]workbook.Cell) bool) {
		row := make([]workbook.Cell, len(columns))
		for k, column := range columns {
			row[k] = workbook.Cell{Text: column.Name}
		}
		for i := 0; yield(row) && i < rows; i++ {
			for k, column := range columns {
				row[k] = column.Cell(i)
			}
		}
	})
}

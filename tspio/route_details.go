package tspio

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/output/places"
)

// A routeColumn is one thing that a route's file says of each visit. Its name and its
// cells are each one line.
type routeColumn struct {
	name string
	cell func(visit int) workbook.Cell
}

// ownColumns is the count of the columns that every table of a route begins with.
const ownColumns = 3

func numberCell(v float64) workbook.Cell {
	return workbook.Cell{Text: string(scan.AppendNumber(nil, v)), IsNumber: !math.IsInf(v, 0)}
}

// detailedColumns returns the route's own columns, the visit number, the problem's
// details, and the coordinates unless the details have them.
func (s *routeSheet) detailedColumns() ([]routeColumn, error) {
	p := s.Problem
	city := func(visit int) int { return s.Order[visit%len(s.Order)] }
	columns := []routeColumn{
		{"stop", func(i int) workbook.Cell {
			name := p.stopName(city(i))
			return workbook.Cell{Text: name, IsNumber: len(p.Labels) == 0}
		}},
		{"leg_cost", func(i int) workbook.Cell { return numberCell(s.visits[i].leg) }},
		{"running_total", func(i int) workbook.Cell { return numberCell(s.visits[i].total) }},
		{"visit", func(i int) workbook.Cell { return workbook.Cell{Text: strconv.Itoa(i + 1), IsNumber: true} }},
	}
	for _, detail := range p.Details {
		if len(detail.Cells) != len(s.Order) {
			return nil, fmt.Errorf("%w: the column %s has %d cells for %d cities",
				tsp.ErrInvalidInstance, scan.Quote(detail.Name), len(detail.Cells), len(s.Order))
		}
		columns = append(columns, routeColumn{labelLine(detail.Name), func(i int) workbook.Cell {
			cell := workbook.Cell{Text: labelLine(detail.Cells[city(i)])}
			if detail.Coordinate {
				_, cell.IsNumber = scan.ParseNumber([]byte(cell.Text))
			}
			return cell
		}})
	}
	if slices.ContainsFunc(p.Details, func(c Column) bool { return c.Coordinate }) {
		return columns, nil
	}
	axes, position, err := p.coordinates()
	for axis, name := range axes {
		columns = append(columns, routeColumn{name, func(i int) workbook.Cell { return numberCell(position(city(i))[axis]) }})
	}
	return columns, err
}

// coordinates returns the names of the problem's axes, if it has any, and what gives a
// city's position on them.
func (p *Problem) coordinates() (axes []string, position func(city int) []float64, err error) {
	found, err := places.Of(p.Instance, p.Locations)
	if found != nil {
		return []string{"lat", "lon"}, func(city int) []float64 { return []float64{found[city].Lat, found[city].Lon} }, nil
	}
	if points, ok := p.Instance.(*instance.Points); ok && err == nil {
		return []string{"x", "y", "z"}[:points.Dims()], points.Point, nil
	}
	return nil, nil, err
}

// checkWorkbook refuses a problem whose route cannot be written as a workbook.
func checkWorkbook(p *Problem) error {
	const otherRows, otherColumns = 2, 7 // the header and the way back; ours and three axes
	switch {
	case workbook.Registered == nil:
		return fmt.Errorf("%w: %s", tsp.ErrInvalidParameter, workbook.Missing)
	case p.Instance.Len() > workbook.MaxRows-otherRows, len(p.Details) > workbook.MaxColumns-otherColumns:
		return fmt.Errorf("%w: a workbook has room for %d stops and %d columns of details; write a CSV",
			tsp.ErrTooLarge, workbook.MaxRows-otherRows, workbook.MaxColumns-otherColumns)
	}
	return nil
}

func (s *routeSheet) writeWorkbook(w io.Writer) error {
	return workbook.Registered.Write(w, "Route", func(yield func([]workbook.Cell) bool) {
		row := make([]workbook.Cell, len(s.columns))
		for k, column := range s.columns {
			row[k] = workbook.Cell{Text: column.name}
		}
		for i := 0; yield(row) && i < len(s.visits); i++ {
			for k, column := range s.columns {
				row[k] = column.cell(i)
			}
		}
	})
}

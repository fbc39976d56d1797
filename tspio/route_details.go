package tspio

import (
	"fmt"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/output/routefile"
)

// ownColumns is the count of the columns that every table of a route begins with.
const ownColumns = 3

// detailedColumns returns the route's own columns, the visit number, the problem's
// details, and the coordinates unless the details have them.
func (s *routeSheet) detailedColumns() ([]routefile.Column, error) {
	p := s.Problem
	city := func(visit int) int { return s.Order[visit%len(s.Order)] }
	columns := []routefile.Column{
		{Name: "stop", Cell: func(i int) workbook.Cell {
			name := p.stopName(city(i))
			return workbook.Cell{Text: name, IsNumber: len(p.Labels) == 0}
		}},
		{Name: "leg_cost", Cell: func(i int) workbook.Cell { return routefile.Number(s.visits[i].leg) }},
		{Name: "running_total", Cell: func(i int) workbook.Cell { return routefile.Number(s.visits[i].total) }},
		{Name: "visit", Cell: func(i int) workbook.Cell { return workbook.Cell{Text: strconv.Itoa(i + 1), IsNumber: true} }},
	}
	details, hasCoordinates, err := routefile.Details(p.Details, len(s.Order), city)
	if columns = append(columns, details...); hasCoordinates || err != nil {
		return columns, err
	}
	found, err := places.Of(p.Instance, p.Locations)
	points, _ := p.Instance.(*instance.Points)
	return append(columns, routefile.Coordinates(found, points, city)...), err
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

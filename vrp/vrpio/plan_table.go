package vrpio

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/output/page"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/timetable"
	"github.com/tsp/tsp/vrp"
)

// A planTable is a measured plan as rows: those of each route, and then the stops left out.
type planTable struct {
	*File
	plan  vrp.Plan
	names timetable.Names
	rows  []timetable.Row
	// routes has the rows of each route.
	routes [][]timetable.Row
	shapes *Shapes
}

func (f *File) timetableNames() timetable.Names {
	return timetable.Names{Problem: &f.Problem, Labels: f.Labels, Dimensions: f.Dimensions}
}

func (f *File) newPlanTable(plan vrp.Plan) *planTable {
	t := &planTable{File: f, plan: plan, names: f.timetableNames()}
	for _, route := range plan.Routes {
		t.routes = append(t.routes, t.names.Rows(route))
	}
	t.rows = append(slices.Concat(t.routes...), t.names.LeftOut(plan)...)
	return t
}

// suits refuses a format of rows that the file lacks something for.
func (f *File) suits(extension string) error {
	switch n := f.places(); {
	case len(f.Locations) != 0 && len(f.Locations) != n, f.Points != nil && f.Points.Len() != n:
		return fmt.Errorf("%w: the coordinates are not those of its %d places", tsp.ErrInvalidInstance, n)
	case extension == ".xlsx" && workbook.Registered == nil:
		return fmt.Errorf("%w: %s", tsp.ErrInvalidParameter, workbook.Missing)
	case extension == ".xlsx" && (len(f.Problem.Stops) >= workbook.MaxRows || len(f.Details) >= workbook.MaxColumns):
		return errWorkbookSize
	case extension == ".html":
		return cmp.Or(page.CheckSize(len(f.Problem.Stops)), places.Check(f.Locations))
	case extension != ".csv" && extension != ".xlsx" && len(f.Locations) == 0:
		return fmt.Errorf("%w: %s needs latitudes and longitudes, and the problem has none; a CSV does not", tsp.ErrInvalidParameter, extension[1:])
	}
	return places.Check(f.Locations)
}

// writeRows writes a plan in a format that suits the file.
func (f *File) writeRows(w io.Writer, extension string, plan vrp.Plan, o WriteOptions) error {
	plan, _, err := f.measure(plan)
	if err != nil {
		return err
	}
	if err := cmp.Or(f.checkShapes(plan, o.Shapes), o.Page.Validate()); err != nil {
		return err
	}
	t := f.newPlanTable(plan)
	t.shapes = o.Shapes
	switch extension {
	case ".html":
		return t.writePage(w, o.Page)
	case ".geojson":
		return t.writeGeoJSON(bufio.NewWriter(w), o.Details)
	case ".gpx":
		return t.writeGPX(bufio.NewWriter(w))
	case ".kml":
		return t.writeKML(bufio.NewWriter(w))
	}
	return t.writeTable(w, extension == ".xlsx", o.Details || extension == ".xlsx")
}

// places returns the number of places, of a problem that is valid.
func (f *File) places() int {
	travels := append([]vrp.Travel{f.Problem.Travel}, slices.Collect(maps.Values(f.Problem.Profiles))...)
	for _, travel := range travels {
		for _, in := range []tsp.Instance{travel.Time, travel.Distance, travel.Cost} {
			if in != nil {
				return in.Len()
			}
		}
	}
	return 0
}

func (f *File) hasDistances() bool {
	for _, travel := range f.Problem.Profiles {
		if travel.Distance != nil {
			return true
		}
	}
	return f.Problem.Travel.Distance != nil
}

// distance returns the name of a distance, and its value in that unit.
func (t *planTable) distance(v float64) (name string, cell workbook.Cell) {
	if t.Problem.Clock {
		return "distance_km", rounded(v/1000, 3)
	}
	return "distance", rounded(v, 6)
}

// span is distance for a length of time.
func (t *planTable) span(name string, v float64) (string, workbook.Cell) {
	if t.Problem.Clock {
		return name + "_min", rounded(v/60, 2)
	}
	return name, rounded(v, 6)
}

func (t *planTable) moment(v float64) workbook.Cell {
	if t.Problem.Clock {
		return workbook.Cell{Text: timetable.Clock(v, true)}
	}
	return rounded(v, 6)
}

func rounded(v float64, decimals int) workbook.Cell {
	return routefile.Number(timetable.Rounded(v, decimals))
}

// columns returns what the plan says of each of some rows. It begins with the vehicle and the stop.
func (t *planTable) columns(rows []timetable.Row) []routefile.Column {
	var columns []routefile.Column
	add := func(name string, cell func(r *timetable.Row) workbook.Cell) {
		columns = append(columns, routefile.Column{Name: name, Cell: func(i int) workbook.Cell { return cell(&rows[i]) }})
	}
	// addVisited adds a column that is blank for a stop that is left out.
	addVisited := func(name string, cell func(r *timetable.Row) workbook.Cell) {
		add(name, func(r *timetable.Row) workbook.Cell {
			if r.Kind == timetable.LeftOut {
				return workbook.Cell{}
			}
			return cell(r)
		})
	}
	addMeasure := func(measure func(r *timetable.Row) (string, workbook.Cell)) {
		name, _ := measure(&timetable.Row{})
		addVisited(name, func(r *timetable.Row) workbook.Cell {
			_, cell := measure(r)
			return cell
		})
	}
	addVisited("vehicle", func(r *timetable.Row) workbook.Cell { return workbook.Cell{Text: t.names.Vehicle(r.Vehicle)} })
	add("stop", func(r *timetable.Row) workbook.Cell { return workbook.Cell{Text: r.Name} })
	add("kind", func(r *timetable.Row) workbook.Cell { return workbook.Cell{Text: r.Kind} })
	if t.stopDirectory().hasNamesakes() {
		add("index", func(r *timetable.Row) workbook.Cell {
			if r.Kind != timetable.Stop && r.Kind != timetable.LeftOut {
				return workbook.Cell{}
			}
			return routefile.Number(float64(r.Index))
		})
	}
	addVisited("arrival", func(r *timetable.Row) workbook.Cell { return t.moment(r.Arrival) })
	addMeasure(func(r *timetable.Row) (string, workbook.Cell) { return t.span("wait", r.Wait) })
	addVisited("departure", func(r *timetable.Row) workbook.Cell { return t.moment(r.Departure) })
	if slices.ContainsFunc(rows, func(r timetable.Row) bool { return r.Late > 0 }) {
		addMeasure(func(r *timetable.Row) (string, workbook.Cell) { return t.span("late", r.Late) })
	}
	dimensions := timetable.Dimensions(t.plan)
	for k := range dimensions {
		addVisited(t.names.Load(k, dimensions), func(r *timetable.Row) workbook.Cell { return rounded(r.Load[k], 9) })
	}
	if t.hasDistances() {
		addMeasure(func(r *timetable.Row) (string, workbook.Cell) { return t.distance(r.Distance) })
	}
	if len(t.plan.Unserved) > 0 {
		add("reason", func(r *timetable.Row) workbook.Cell { return workbook.Cell{Text: r.Reason} })
		add("proved", func(r *timetable.Row) workbook.Cell {
			if r.Kind != timetable.LeftOut {
				return workbook.Cell{}
			}
			return workbook.Cell{Text: map[bool]string{true: "yes", false: "no"}[r.Proved]}
		})
	}
	return columns
}

// details returns the file's other columns for some rows, and the coordinates unless those have
// them. A name that the plan's own columns have too gets a prefix.
func (t *planTable) details(rows []timetable.Row, own []routefile.Column, withCoordinates bool) ([]routefile.Column, error) {
	place := func(i int) int { return rows[i].Place }
	columns, hasCoordinates, err := routefile.Details(t.Details, t.places(), place)
	if withCoordinates && !hasCoordinates {
		columns = append(columns, routefile.Coordinates(t.Locations, t.Points, place)...)
	}
	for k, column := range columns {
		if slices.ContainsFunc(own, func(c routefile.Column) bool { return strings.EqualFold(c.Name, column.Name) }) {
			columns[k].Name = "input " + column.Name
		}
		// A break has the place where the vehicle was last, which says nothing about it.
		columns[k].Cell = func(i int) workbook.Cell {
			if rows[i].Kind == timetable.Break {
				return workbook.Cell{}
			}
			return column.Cell(i)
		}
	}
	return columns, err
}

func (t *planTable) writeTable(w io.Writer, isWorkbook, withDetails bool) error {
	columns := t.columns(t.rows)
	if withDetails {
		details, err := t.details(t.rows, columns, true)
		if err != nil {
			return err
		}
		columns = append(columns, details...)
	}
	switch {
	case !isWorkbook:
		return routefile.WriteCSV(w, columns, len(t.rows))
	case len(t.rows) >= workbook.MaxRows || len(columns) > workbook.MaxColumns:
		return errWorkbookSize
	}
	return routefile.WriteWorkbook(w, "Plan", columns, len(t.rows))
}

var errWorkbookSize = fmt.Errorf("%w: a workbook has room for %d rows and %d columns; write a CSV",
	tsp.ErrTooLarge, workbook.MaxRows, workbook.MaxColumns)

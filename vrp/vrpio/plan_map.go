package vrpio

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/palette"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/timetable"
)

// path returns the places of some rows, without the breaks.
func (t *planTable) path(name string, rows []timetable.Row) routefile.Path {
	rows = slices.DeleteFunc(slices.Clone(rows), func(r timetable.Row) bool { return r.Kind == timetable.Break })
	path := routefile.Path{Name: name, AppendName: func(dst []byte, i int) []byte {
		if rows[i].Kind == timetable.LeftOut {
			dst = append(dst, "left out: "...)
		}
		return routefile.AppendXML(dst, rows[i].Name)
	}}
	for _, row := range rows {
		path.Places = append(path.Places, t.Locations[row.Place])
	}
	return path
}

func (t *planTable) line(route int) routefile.Path {
	path := t.path(t.names.Vehicle(t.plan.Routes[route].Vehicle), t.routes[route])
	path.Shapes = t.shapes.Of(route)
	return path
}

// totals returns what a map says of each route.
func (t *planTable) totals() []routefile.Column {
	routes := t.plan.Routes
	duration, _ := t.span("duration", 0)
	columns := []routefile.Column{
		{Name: "stops", Cell: func(i int) workbook.Cell { return routefile.Number(float64(len(routes[i].Stops()))) }},
		{Name: "cost", Cell: func(i int) workbook.Cell { return rounded(routes[i].Cost, 6) }},
		{Name: duration, Cell: func(i int) workbook.Cell {
			_, cell := t.span("", routes[i].Duration)
			return cell
		}},
	}
	if name, _ := t.distance(0); t.hasDistances() {
		columns = append(columns, routefile.Column{Name: name, Cell: func(i int) workbook.Cell {
			_, cell := t.distance(routes[i].Distance)
			return cell
		}})
	}
	return columns
}

// points returns the rows that are marked on a map, and what it says of them besides their names.
func (t *planTable) points(withDetails bool) ([]timetable.Row, []routefile.Column, error) {
	rows := slices.DeleteFunc(slices.Clone(t.rows), func(r timetable.Row) bool { return r.Kind == timetable.Break })
	columns := t.columns(rows)
	columns[1] = routefile.Column{Name: "visit", Cell: func(i int) workbook.Cell {
		if rows[i].Number == 0 {
			return workbook.Cell{}
		}
		return routefile.Number(float64(rows[i].Number))
	}}
	if !withDetails {
		return rows, columns, nil
	}
	details, err := t.details(rows, append(slices.Clip(columns), routefile.Column{Name: "name"}), false)
	return rows, append(columns, details...), err
}

// writeGeoJSON writes one feature a line. The routes come first, so that a viewer draws the stops over them.
func (t *planTable) writeGeoJSON(out *bufio.Writer, withDetails bool) error {
	rows, columns, err := t.points(withDetails)
	if err != nil {
		return err
	}
	begin := func(dst []byte, isFirst bool, name string, columns []routefile.Column, row int) []byte {
		if !isFirst {
			dst = append(dst, ',')
		}
		dst = listing.AppendJSON(append(dst, "\n"+`{"type":"Feature","properties":{"name":`...), name)
		return routefile.AppendJSONProperties(dst, columns, row)
	}
	fmt.Fprint(out, `{"type":"FeatureCollection","features":[`)
	totals := t.totals()
	for i := range t.routes {
		line, colour := t.line(i), palette.Route(i)
		fmt.Fprintf(out, `%s,"stroke":"#%02x%02x%02x"},"geometry":`, begin(nil, i == 0, line.Name, totals, i), colour.R, colour.G, colour.B)
		routefile.WriteLineGeometry(out, line.Line())
		fmt.Fprint(out, "}")
	}
	_ = listing.Write(out, len(rows), func(dst []byte, i int) []byte {
		dst = begin(dst, len(t.routes)+i == 0, rows[i].Name, columns, i)
		return append(routefile.AppendLonLat(append(dst, `},"geometry":{"type":"Point","coordinates":`...), t.Locations[rows[i].Place]), "}}"...)
	})
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}

func (t *planTable) writeGPX(out *bufio.Writer) error {
	routes := make([]routefile.Path, len(t.routes))
	for i := range routes {
		routes[i] = t.line(i)
	}
	routefile.WriteGPX(out, t.path("", t.names.LeftOut(t.plan)), routes...)
	return out.Flush()
}

func (t *planTable) writeKML(out *bufio.Writer) error {
	rows, columns, err := t.points(true)
	if err != nil {
		return err
	}
	routefile.BeginKML(out, t.Name)
	style := func(route int) string { return "route" + strconv.Itoa(route+1) }
	for i := range t.routes {
		routefile.WriteKMLStyle(out, style(i), palette.Route(i))
	}
	totals := t.totals()
	for i := range t.routes {
		var data []byte
		for _, column := range totals {
			data = routefile.AppendKMLData(data, column.Name, column.Cell(i).Text)
		}
		if line := t.line(i); len(line.Places) > 1 {
			routefile.WriteKMLLine(out, line, style(i), data)
		}
	}
	routefile.WriteKMLPoints(out, t.path("", rows), columns)
	routefile.EndKML(out)
	return out.Flush()
}

package vrpio

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/output/page"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/timetable"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

func (t *planTable) writePage(w io.Writer, o tspio.PageOptions) error {
	columns, _, err := routefile.Details(t.Details, t.places(), func(place int) int { return place })
	if err != nil {
		return err
	}
	plan, total := t.plan, timetable.Total(t.plan)
	p := &page.Page{
		Options: page.Options(o), Title: cmp.Or(routefile.Line(t.Name), "Plan"), Locations: t.Locations, Points: t.Points,
		Facts: []string{units.Counted(len(plan.Routes), "vehicle"), units.Counted(len(t.Problem.Stops)-len(plan.Unserved), "stop")},
	}
	if len(plan.Unserved) > 0 {
		p.Facts = append(p.Facts, units.Exact(float64(len(plan.Unserved)))+" left out")
	}
	if len(plan.Routes) > 0 {
		p.Facts = append(p.Facts, t.names.Measures(total))
	}
	for _, warning := range t.Warnings {
		p.Notes = append(p.Notes, routefile.Line(warning))
	}
	for i, route := range plan.Routes {
		hours := t.names.Moment(route.Visits[0].Departure) + "–" + t.names.Moment(route.Visits[len(route.Visits)-1].Arrival)
		shown := page.Route{
			Name: t.names.Vehicle(route.Vehicle), Shapes: t.shapes.Of(i),
			Facts: []string{units.Counted(len(route.Stops()), "stop"), hours, t.names.Measures(route)},
		}
		if name := t.profileOf(route); name != "car" { // A request that names no profile has this one.
			shown.Profile = name
		}
		for k := range t.routes[i] {
			shown.Rows = append(shown.Rows, t.pageRow(t.routes[i], k, columns))
		}
		p.Routes = append(p.Routes, shown)
	}
	for _, row := range t.names.LeftOut(plan) {
		p.LeftOut = append(p.LeftOut, page.Row{
			Kind: page.LeftOut, Place: row.Place, Name: row.Name, Alert: row.Reason, Details: page.Details(columns, row.Place),
		})
	}
	return page.Write(w, p)
}

// pageRow returns row k of a route.
func (t *planTable) pageRow(rows []timetable.Row, k int, columns []routefile.Column) page.Row {
	row, names := rows[k], t.names
	shown := page.Row{Kind: page.Depot, Number: row.Number, Place: row.Place, Name: row.Name, Time: names.Moment(row.Arrival)}
	add := func(name, value string) {
		if value != "" {
			shown.Facts = append(shown.Facts, strings.TrimSpace(name+" "+value))
		}
	}
	switch row.Kind {
	case timetable.Start:
		shown.Time = names.Moment(row.Departure)
	case timetable.Break:
		shown.Kind = page.Break
	case timetable.Stop:
		shown.Kind = page.Stop
	}
	if row.Kind != timetable.Break {
		shown.Details = page.Details(columns, row.Place)
		for _, last := range slices.Backward(rows[:k]) {
			if last.Kind != timetable.Break {
				if row.Distance > last.Distance {
					add("drive", names.Distance(row.Distance-last.Distance))
				}
				break
			}
		}
	}
	if row.Kind == timetable.Stop && len(t.Details) == 0 { // A sheet's own columns have the hours.
		add("open", t.hours(t.Problem.Stops[row.Index].Windows))
	}
	add("wait", names.Delay(row.Wait))
	if leaves := names.Moment(row.Departure); leaves != shown.Time {
		add("leave", leaves)
	}
	for d, load := range row.Load {
		add(names.Load(d, len(row.Load)), names.Number(load))
	}
	if late := names.Delay(row.Late); late != "" {
		shown.Alert = late + " late"
	}
	return shown
}

func (t *planTable) hours(windows []vrp.Window) string {
	texts := make([]string, len(windows))
	for i, w := range windows {
		if texts[i] = "from " + t.names.Moment(w.Open); w.Close > 0 && w.Close < math.MaxUint32 {
			texts[i] = t.names.Moment(w.Open) + "–" + t.names.Moment(w.Close)
		}
	}
	return strings.Join(texts, ", ")
}

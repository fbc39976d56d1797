package vrpio

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/timetable"
	"github.com/tsp/tsp/vrp"
)

// readPlanTable reads a plan from a CSV or a workbook, if the file is one. It also returns the
// names of the stops that the problem lacks.
func (f *File) readPlanTable(s *scan.Scanner) (plan vrp.Plan, unknown []string, isTable bool, err error) {
	archive, err := s.Archive()
	separator, source := byte(','), s
	switch {
	case err != nil:
	case archive != nil && workbook.Is(archive):
		source, err = workbook.FindRoute(s, archive, `a plan, whose header has "vehicle" and "stop"`, func(head []byte) bool {
			found, _ := table.PlanSeparator(head)
			return found == ','
		})
	case archive != nil:
		err = s.ErrorAt(0, "this zip archive is no workbook; save the plan as .xlsx or CSV")
	default:
		if separator, isTable = table.PlanSeparator(s.HeadOf(scan.ChunkSize)); !isTable || s.At('{') {
			return plan, nil, false, nil
		}
	}
	if err != nil {
		return plan, nil, true, err
	}
	rows, hasKinds, err := table.ReadPlan(source, separator)
	if err := source.Outcome(err); err != nil {
		return plan, nil, true, err
	}
	m := planMatcher{s: source, File: f, names: f.timetableNames(), stops: f.stopDirectory()}
	plan, err = m.match(rows, hasKinds)
	return plan, m.unknown, true, err
}

// A planMatcher finds the vehicles and the stops that the rows of a plan name.
type planMatcher struct {
	*File
	s       *scan.Scanner
	names   timetable.Names
	stops   directory
	unknown []string
}

// match gives each vehicle its rows, in their order.
func (m *planMatcher) match(rows []table.PlanRow, hasKinds bool) (vrp.Plan, error) {
	rows = slices.DeleteFunc(rows, func(row table.PlanRow) bool {
		isEnd := strings.EqualFold(row.Kind, timetable.Start) || strings.EqualFold(row.Kind, timetable.End)
		return isEnd || row.Vehicle == "" && (hasKinds || row.Stop == "")
	})
	for _, row := range rows {
		switch {
		case row.Vehicle == "":
			return vrp.Plan{}, m.s.ErrorAt(row.Line, "%s has no vehicle; name one in each row, or delete the row to leave the stop out", scan.Quote(row.Stop))
		case row.Stop == "":
			return vrp.Plan{}, m.s.ErrorAt(row.Line, "the row of %s names no stop", scan.Quote(row.Vehicle))
		}
	}
	vehicles, err := m.matchVehicles(rows)
	if err != nil {
		return vrp.Plan{}, err
	}
	visits := make(map[int][]vrp.Visit)
	for _, row := range rows {
		v := vehicles[foldName(row.Vehicle)]
		if strings.EqualFold(row.Kind, timetable.Break) {
			visits[v] = m.appendBreak(visits[v], v, row)
		} else if visits[v], err = m.appendStop(visits[v], v, row); err != nil {
			return vrp.Plan{}, err
		}
	}
	var plan vrp.Plan
	for _, v := range slices.Sorted(maps.Keys(visits)) {
		if route := (vrp.Route{Vehicle: v, Visits: visits[v]}); route.Stops() != nil {
			plan.Routes = append(plan.Routes, route)
		}
	}
	if len(plan.Routes) == 0 && len(m.unknown) > 0 {
		return plan, m.s.ErrorAt(0, "it has none of the problem's stops, only others such as %s", m.unknown[0])
	}
	return plan, nil
}

// matchVehicles returns the vehicle of each folded name. If all the vehicles are alike,
// any name will do, such as a driver's.
func (m *planMatcher) matchVehicles(rows []table.PlanRow) (map[string]int, error) {
	fleet := m.Problem.Vehicles
	known := newDirectory(len(fleet), m.names.Vehicle)
	vehicles, taken := make(map[string]int), make(map[int]bool)
	// Exact names come first, so that "truck 1" does not join the route of "vehicle 1".
	for _, byNumber := range []bool{false, true} {
		for _, row := range rows {
			key := foldName(row.Vehicle)
			if _, done := vehicles[key]; done {
				continue
			}
			if found := known.find(row.Vehicle, byNumber); len(found) == 1 && (!byNumber || !taken[found[0]]) {
				vehicles[key], taken[found[0]] = found[0], true
			} else if byNumber && len(found) == 1 {
				return nil, m.s.ErrorAt(row.Line, "%s could be %s, which the plan also calls by another name; use one name for it",
					scan.Quote(row.Vehicle), scan.Quote(m.names.Vehicle(found[0])))
			} else if !byNumber && len(found) > 1 {
				return nil, m.s.ErrorAt(row.Line, "several vehicles are called %s", scan.Quote(row.Vehicle))
			}
		}
	}
	free, areAlike := 0, sync.OnceValue(m.vehiclesAreAlike)
	for _, row := range rows {
		key := foldName(row.Vehicle)
		if _, done := vehicles[key]; done {
			continue
		}
		for taken[free] {
			free++
		}
		switch {
		case !areAlike():
			return nil, m.s.ErrorAt(row.Line, "there is no vehicle %s; the first is %s", scan.Quote(row.Vehicle), scan.Quote(m.names.Vehicle(0)))
		case free >= len(fleet):
			return nil, m.s.ErrorAt(row.Line, "with %s, the plan has more vehicles than the problem's %d; --vehicles says how many there are",
				scan.Quote(row.Vehicle), len(fleet))
		}
		vehicles[key], taken[free] = free, true
	}
	return vehicles, nil
}

func (m *planMatcher) vehiclesAreAlike() bool {
	return !slices.ContainsFunc(m.Problem.Vehicles, func(v vrp.Vehicle) bool {
		first := m.Problem.Vehicles[0]
		v.Name = first.Name
		return !reflect.DeepEqual(v, first)
	})
}

// appendBreak takes the first of the vehicle's breaks of that name that the route lacks.
func (m *planMatcher) appendBreak(visits []vrp.Visit, v int, row table.PlanRow) []vrp.Visit {
	for b := range m.Problem.Vehicles[v].Breaks {
		isTaken := func(visit vrp.Visit) bool { return visit.Kind == vrp.BreakVisit && visit.Index == b }
		if routefile.NameKey(m.names.Break(v, b)) == routefile.NameKey(row.Stop) && !slices.ContainsFunc(visits, isTaken) {
			return append(visits, vrp.Visit{Kind: vrp.BreakVisit, Index: b})
		}
	}
	m.lacks("the break", row)
	return visits
}

func (m *planMatcher) appendStop(visits []vrp.Visit, v int, row table.PlanRow) ([]vrp.Visit, error) {
	found := m.stops.find(row.Stop, false)
	if index, err := strconv.Atoi(row.Index); err == nil && len(found) > 1 && slices.Contains(found, index) {
		found = []int{index}
	}
	isDepot := func(place int) bool {
		return place >= 0 && (strings.EqualFold(routefile.NameKey(m.names.Place(place)), routefile.NameKey(row.Stop)) ||
			len(m.Labels) == 0 && row.Stop == strconv.Itoa(place))
	}
	switch vehicle := &m.Problem.Vehicles[v]; {
	case len(found) == 1:
		return append(visits, vrp.Visit{Kind: vrp.StopVisit, Index: found[0]}), nil
	case len(found) > 1:
		return nil, m.s.ErrorAt(row.Line, `several stops are called %s; say which in a column "index", with %d or %d`, scan.Quote(row.Stop), found[0], found[1])
	case !isDepot(vehicle.Start) && !isDepot(vehicle.End):
		m.lacks("the stop", row)
		if len(m.unknown) == 1 { // Only the first is named in the error.
			m.unknown[0] += m.nearStop(row.Stop)
		}
	}
	return visits, nil
}

// nearStop suggests, in brackets, the stop that a name may be a misspelling of.
func (m *planMatcher) nearStop(name string) string {
	names := make([]string, len(m.Problem.Stops))
	for stop := range names {
		names[stop] = m.names.Stop(stop)
	}
	if near, ok := lookup.Nearest(names, name); ok {
		return " (did you mean " + scan.Quote(near) + "?)"
	}
	return ""
}

func (m *planMatcher) lacks(what string, row table.PlanRow) {
	m.unknown = append(m.unknown, fmt.Sprintf("%s %s in row %d", what, scan.Quote(row.Stop), row.Line))
}

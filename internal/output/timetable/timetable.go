// Package timetable names the lines of a plan, and spells its times, for the terminal and for files.
package timetable

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/vrp"
)

// The kinds of row, as files name them.
const (
	Start   = "start"
	Stop    = "stop"
	Break   = "break"
	End     = "end"
	LeftOut = "left out"
)

// Names says what the parts of a problem are called.
type Names struct {
	Problem *vrp.Problem
	// Labels has a name for each place, or is nil.
	Labels []string
	// Dimensions names the dimensions of a load, or is nil.
	Dimensions []string
}

func nameOr(name, kind string, index int) string {
	if name = routefile.Line(name); name != "" {
		return name
	}
	return kind + " " + strconv.Itoa(index)
}

// Stop names a stop in one line.
func (n Names) Stop(stop int) string { return nameOr(n.Problem.Stops[stop].Name, "stop", stop) }

// Vehicle names a vehicle in one line.
func (n Names) Vehicle(v int) string { return nameOr(n.Problem.Vehicles[v].Name, "vehicle", v) }

// Break names a vehicle's break in one line.
func (n Names) Break(v, b int) string {
	return nameOr(n.Problem.Vehicles[v].Breaks[b].Name, "break", b)
}

// Place names a place in one line.
func (n Names) Place(place int) string {
	if place < len(n.Labels) {
		return nameOr(n.Labels[place], "place", place)
	}
	return nameOr("", "place", place)
}

// Load names one of so many dimensions of a load.
func (n Names) Load(dimension, count int) string {
	switch {
	case count == 1:
		return "load"
	case len(n.Dimensions) == count:
		return "load " + routefile.Line(n.Dimensions[dimension])
	}
	return "load " + strconv.Itoa(dimension+1)
}

// A Row is a visit, or a stop that is left out.
type Row struct {
	vrp.Visit
	Kind, Name string
	// Vehicle is -1 for a stop that is left out.
	Vehicle int
	// Number counts a route's stops from 1. It is 0 in any other row.
	Number int
	// Reason says why a stop is left out, and Proved that no plan can serve it.
	Reason string
	Proved bool
}

// Rows returns the rows of a measured route. An end that is anywhere has none.
func (n Names) Rows(route vrp.Route) []Row {
	rows, vehicle, number := make([]Row, 0, len(route.Visits)), &n.Problem.Vehicles[route.Vehicle], 0
	for _, visit := range route.Visits {
		row := Row{Visit: visit, Vehicle: route.Vehicle}
		switch {
		case visit.Kind == vrp.StopVisit:
			number++
			row.Kind, row.Name, row.Number = Stop, n.Stop(visit.Index), number
		case visit.Kind == vrp.BreakVisit:
			row.Kind, row.Name = Break, n.Break(route.Vehicle, visit.Index)
		case visit.Kind == vrp.StartVisit && vehicle.Start != vrp.Anywhere:
			row.Kind, row.Name = Start, n.Place(visit.Place)
		case visit.Kind == vrp.EndVisit && vehicle.End != vrp.Anywhere:
			row.Kind, row.Name = End, n.Place(visit.Place)
		default:
			continue
		}
		rows = append(rows, row)
	}
	return rows
}

// LeftOut returns the rows of the stops that a plan leaves out.
func (n Names) LeftOut(plan vrp.Plan) []Row {
	rows := make([]Row, len(plan.Unserved))
	for i, u := range plan.Unserved {
		rows[i] = Row{
			Visit: vrp.Visit{Index: u.Stop, Place: n.Problem.Stops[u.Stop].Place},
			Kind:  LeftOut, Name: n.Stop(u.Stop), Vehicle: -1, Reason: routefile.Line(u.Reason), Proved: u.Proved,
		}
	}
	return rows
}

// Clock spells seconds as 08:30:00, or without the seconds as 08:30. The hours go on past 24, as
// in a railway's timetable. A time after the first year counts from 1970, and has its date in UTC.
func Clock(t float64, withSeconds bool) string {
	const year, lastDate = 365 * 24 * 3600, 253402300799
	if !(t >= 0 && t < lastDate) {
		return strconv.FormatFloat(t, 'g', 6, 64)
	}
	whole := int64(math.Round(t))
	if !withSeconds {
		whole = 60 * int64(math.Round(t/60))
	}
	text := fmt.Sprintf("%02d:%02d:%02d", whole/3600, whole/60%60, whole%60)
	if whole >= year {
		text = time.Unix(whole, 0).UTC().Format(time.DateTime)
	}
	if !withSeconds {
		return text[:len(text)-len(":00")]
	}
	return text
}

// Rounded drops the noise that sums leave in the last digits, and all past so many decimals.
func Rounded(v float64, decimals int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'f', decimals, 64), 64)
	if err != nil || rounded == 0 { // -0 is 0
		return 0
	}
	return rounded
}

// Dimensions returns how many the loads of a measured plan have.
func Dimensions(plan vrp.Plan) int {
	if len(plan.Routes) == 0 || len(plan.Routes[0].Visits) == 0 {
		return 0
	}
	return len(plan.Routes[0].Visits[0].Load)
}

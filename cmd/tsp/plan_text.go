package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/tsp/tsp/internal/output/timetable"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// mostLeftOut is how many of the stops left out a terminal lists.
const mostLeftOut = 30

// A planText is what "tsp route" prints for people. The summary comes last, so that it does not
// scroll away.
type planText struct {
	file  *vrpio.File
	plan  vrp.Plan
	names timetable.Names
	saved []string // the files that hold the plan
}

func newPlanText(file *vrpio.File, plan vrp.Plan, saved []string) planText {
	return planText{file, plan, timetable.Names{Problem: &file.Problem, Labels: file.Labels, Dimensions: file.Dimensions}, saved}
}

func (t planText) write(w io.Writer) error { return t.writeAbridged(w, isTerminal(w)) }

// writeAbridged gives a large plan only a line for each route, if mayAbridge is set.
func (t planText) writeAbridged(w io.Writer, mayAbridge bool) error {
	b := bufio.NewWriter(w) // keeps the first error for Flush
	for _, note := range t.file.Notes {
		fmt.Fprintln(b, frontend.Printable(note))
	}
	if len(t.file.Notes) > 0 {
		fmt.Fprintln(b)
	}
	isLong := mayAbridge && len(t.file.Problem.Stops)-len(t.plan.Unserved) > mostVisits
	if isLong {
		t.writeRoutes(b)
	} else {
		for _, route := range t.plan.Routes {
			t.writeVisits(b, route)
		}
	}
	leftOut := t.names.LeftOut(t.plan)
	if mayAbridge && len(leftOut) > mostLeftOut {
		leftOut, isLong = leftOut[:mostLeftOut], true
	}
	t.writeLeftOut(b, leftOut)
	if isLong {
		fmt.Fprint(b, "Not every stop is shown here: --out plan.csv saves them all, and a pipe gets them all.\n\n")
	}
	t.writeSummary(b)
	return b.Flush()
}

func (t planText) writeVisits(w io.Writer, route vrp.Route) {
	rows := t.names.Rows(route)
	fmt.Fprintf(w, "%s: %s, %s\n", frontend.Printable(t.names.Vehicle(route.Vehicle)), units.Counted(len(route.Stops()), "stop"), t.names.Measures(route))
	header := []string{"visit", "arrive", "wait", "late", "leave"}
	dimensions := timetable.Dimensions(t.plan)
	for k := range dimensions {
		header = append(header, frontend.Printable(t.names.Load(k, dimensions)))
	}
	lines := [][]string{append(header, "stop")}
	for _, row := range rows {
		line := []string{row.Kind, t.names.Moment(row.Arrival), t.names.Delay(row.Wait), t.names.Delay(row.Late), t.names.Moment(row.Departure)}
		switch row.Kind {
		case timetable.Stop:
			line[0] = strconv.Itoa(row.Number)
		case timetable.Start:
			line[1] = ""
		case timetable.End:
			line[4] = ""
		}
		for _, load := range row.Load {
			line = append(line, t.names.Number(load))
		}
		lines = append(lines, append(line, frontend.Printable(row.Name)))
	}
	writeColumns(w, lines)
}

func (t planText) writeRoutes(w io.Writer) {
	lines := [][]string{{"stops", "leave", "end", "distance", "most load", "vehicle"}}
	for _, route := range t.plan.Routes {
		var (
			loads    []string
			distance string
		)
		for k := range timetable.Dimensions(t.plan) {
			fullest := slices.MaxFunc(route.Visits, func(a, b vrp.Visit) int { return cmp.Compare(a.Load[k], b.Load[k]) })
			loads = append(loads, t.names.Number(fullest.Load[k]))
		}
		if route.Distance > 0 {
			distance = t.names.Distance(route.Distance)
		}
		lines = append(lines, []string{
			strconv.Itoa(len(route.Stops())), t.names.Moment(route.Visits[0].Departure), t.names.Moment(route.Visits[len(route.Visits)-1].Arrival),
			distance, strings.Join(loads, ", "), frontend.Printable(t.names.Vehicle(route.Vehicle)),
		})
	}
	writeColumns(w, lines)
}

// writeColumns aligns a header and its rows, without the columns that are blank. The name stands
// last, where a long one or a wide script moves no other column.
func writeColumns(w io.Writer, lines [][]string) {
	last := len(lines[0]) - 1
	widths := make([]int, last)
	for k := range widths {
		for _, line := range lines[1:] {
			widths[k] = max(widths[k], utf8.RuneCountInString(line[k]))
		}
		if widths[k] > 0 {
			widths[k] = max(widths[k], utf8.RuneCountInString(lines[0][k]))
		}
	}
	for _, line := range lines {
		for k, width := range widths {
			if width > 0 {
				fmt.Fprintf(w, "  %*s", width, line[k])
			}
		}
		fmt.Fprintf(w, "  %s\n", line[last])
	}
	fmt.Fprintln(w)
}

func (t planText) writeLeftOut(w io.Writer, rows []timetable.Row) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintln(w, "left out:")
	for _, row := range rows {
		proof := "not proved: another plan may serve it"
		if row.Proved {
			proof = "proved: no plan can serve it"
		}
		fmt.Fprintf(w, "  %s: %s (%s)\n", frontend.Printable(row.Name), frontend.Printable(row.Reason), proof)
	}
	if more := len(t.plan.Unserved) - len(rows); more > 0 {
		fmt.Fprintf(w, "  and %d more\n", more)
	}
	fmt.Fprintln(w)
}

func (t planText) writeSummary(w io.Writer) {
	proof := ""
	if t.plan.Optimal {
		proof = " (optimal)"
	}
	fmt.Fprintf(w, "name:     %s\ncost:     %s%s\nroutes:   %d\nserved:   %d\nunserved: %d\n", frontend.Printable(t.file.Name),
		formatCost(t.plan.Cost), proof, len(t.plan.Routes), len(t.file.Problem.Stops)-len(t.plan.Unserved), len(t.plan.Unserved))
	if len(t.plan.Routes) > 0 {
		fmt.Fprintf(w, "in all:   %s\n", t.names.Measures(timetable.Total(t.plan)))
	}
	if len(t.plan.Routes) > 1 {
		longest := slices.MaxFunc(t.plan.Routes, func(a, b vrp.Route) int { return cmp.Compare(a.Duration, b.Duration) })
		fmt.Fprintf(w, "longest:  %s (%s)\n", t.names.Span(longest.Duration), frontend.Printable(t.names.Vehicle(longest.Vehicle)))
	}
	if len(t.saved) > 0 {
		fmt.Fprintf(w, "saved:    %s\n", frontend.Printable(strings.Join(t.saved, ", ")))
	}
}

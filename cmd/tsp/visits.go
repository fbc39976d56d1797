package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// A terminal gets every visit up to these counts, and else only the route's two ends.
const (
	mostVisits      = 500
	mostSavedVisits = 50 // if --out has them all
	visitsAtEachEnd = 10
)

// A visitList is what "tsp solve" prints on a terminal. The summary comes last, so
// that it does not scroll away.
type visitList struct {
	problem *tspio.Problem
	res     solve.Result
	seconds float64
	saved   []string // the files that hold the route
}

func (v visitList) write(w io.Writer) error {
	var b strings.Builder
	v.writeVisits(&b)
	v.writeSummary(&b)
	_, err := io.WriteString(w, b.String())
	return err
}

func (v visitList) writeVisits(b *strings.Builder) {
	order, n := v.res.Order, len(v.res.Order)
	most, where := mostVisits, "--out route.csv saves them all, and a pipe gets them all"
	if len(v.saved) > 0 {
		most, where = mostSavedVisits, "all are in "+frontend.Printable(v.saved[0])
	}
	rows := n
	returns := frontend.EndsAtItsStart(tspio.Route{Problem: v.problem, Order: order})
	if !v.res.Open && !returns && n > 1 {
		rows, returns = n+1, true
	}
	// The stop stands last, where a long label or a wide script moves no other column.
	table := tabwriter.NewWriter(b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(table, "visit\tleg\ttotal\t  stop\n")
	fmt.Fprintf(table, "1\t\t\t  %s\n", v.stop(order[0]))
	total := 0.0
	for i := 1; i < rows; i++ {
		leg := v.problem.Instance.Cost(order[i-1], order[i%n])
		total += leg
		switch {
		case n <= most || i < visitsAtEachEnd || i >= n-visitsAtEachEnd:
			visit := strconv.Itoa(i + 1)
			if returns && i == rows-1 {
				visit = "back"
			}
			fmt.Fprintf(table, "%s\t%s\t%s\t  %s\n", visit, v.length(leg), v.length(total), v.stop(order[i%n]))
		case i == visitsAtEachEnd:
			fmt.Fprintf(table, "...\t\t\t  %d more visits\n", n-2*visitsAtEachEnd)
		}
	}
	_ = table.Flush() // a strings.Builder never fails
	if n > most {
		fmt.Fprintf(b, "\nSome visits are left out here: %s.\n", where)
	}
}

func (v visitList) writeSummary(b *strings.Builder) {
	stops, kind, proof := len(v.res.Order), "a round trip", ""
	if lookup.DepotTwice(v.problem) {
		stops--
	}
	if v.res.Open && !frontend.EndsAtItsStart(tspio.Route{Problem: v.problem, Order: v.res.Order}) {
		kind = "one way"
	}
	if v.res.Optimal {
		proof = " (optimal)"
	}
	fmt.Fprintf(b, "\nname:    %s\nstops:   %d, %s\nlength:  %s%s\n", frontend.Printable(v.problem.Name), stops, kind, v.length(v.res.Length), proof)
	if v.res.Bounded && !v.res.Optimal {
		fmt.Fprintf(b, "bound:   %s (at most %s, or %s, can be saved)\n", units.Length(v.res.LowerBound, v.problem.Unit, math.Floor),
			units.Length(v.res.Length-v.res.LowerBound, v.problem.Unit, math.Ceil), frontend.FormatGap(v.res.Gap))
	}
	fmt.Fprintf(b, "search:  %s\n", units.Seconds(math.Ceil(1000*v.seconds)/1000, math.Round))
	if len(v.saved) > 0 {
		fmt.Fprintf(b, "saved:   %s\n", frontend.Printable(strings.Join(v.saved, ", ")))
	}
}

func (v visitList) length(length float64) string {
	return units.Length(length, v.problem.Unit, math.Round)
}

func (v visitList) stop(city int) string {
	if len(v.problem.Labels) == 0 || strings.TrimSpace(v.problem.Labels[city]) == "" {
		return "city " + strconv.Itoa(city)
	}
	return frontend.Printable(v.problem.Labels[city])
}

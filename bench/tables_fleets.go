package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/testkit/days"
	"github.com/tsp/tsp/vrp/vrpio"
)

// These are the names of the contestants of a fleet table.
const (
	ourSide  = "ours"
	peerSide = "peer"
)

func fleetTables(o *options) []table {
	return []table{
		cvrpTable("cvrp", shrunk(o, 15*time.Second)), cvrpTable("cvrp-long", shrunk(o, time.Minute)), largeCVRPTable(shrunk(o, 2*time.Minute)),
		pyvrpTable(shrunk(o, time.Minute)), roadsTable(o), daysTable(o), shipmentsTable(shrunk(o, 30*time.Second)),
		oneVehicleTable(shrunk(o, 2*time.Second)), fleetWorkersTable(shrunk(o, 15*time.Second)),
	}
}

// beside completes a table in which we run at the same time as a peer.
func (t table) beside(peer router, limit time.Duration) table {
	t.contestants, t.schedule = []contestant{peer.contestant(), ourRouter(ourSide, 1, lasting(limit))}, inPairs
	t.notes = append(t.notes, fmt.Sprintf("The time limit is %v s. The two sides run at the same time, on one core each.", limit.Seconds()))
	return t.checked(peer)
}

// after completes a table in which we get a share of the time that VROOM has taken.
func (t table) after(share float64) table {
	t.contestants = []contestant{vroom.contestant(), ourRouter(ourSide, 1, shareOfPeer(share))}
	t.notes = append(t.notes, fmt.Sprintf("The sides take turns, on one core. Our `--time` is %v × VROOM's time. Times are of whole processes.", share))
	return t.checked(vroom)
}

// checked gives a table the notes on its peers, and on the plans that do not count.
func (t table) checked(peers ...router) table {
	t.seeds = 1
	t.finish = func(all view) (notes []string, _ error) {
		for _, ro := range peers {
			if notes = append(notes, ro.notes...); all.by(peerSide).empty() {
				notes = []string{ro.name + " is not on PATH."}
			}
		}
		notes = append(notes, fmt.Sprintf("%s, with %s each. `vrp.Check` measures every plan.",
			plural(len(all.problems()), "instance"), plural(all.last().seed, "seed")))
		for _, s := range all.runs {
			if s.fault != "" {
				notes = append(notes, fmt.Sprintf("Left out of the means: %s, %s, seed %d: %s.", s.problem.name, s.contestant, s.seed, s.fault))
			}
		}
		return notes, nil
	}
	return t
}

func excessColumns(peer string) []column {
	ours, theirs := mean.of(excess).by(ourSide), mean.of(excess).by(peerSide)
	return []column{number("Our excess", formatFinePercent, ours), number(peer+" excess", formatFinePercent, theirs), number("Ratio", formatRatio, ours.over(theirs))}
}

func timeColumns(peer string) []column {
	return []column{number("Our time", formatSeconds, mean.of(seconds).by(ourSide)), number(peer+" time", formatSeconds, mean.of(seconds).by(peerSide))}
}

func feasibleColumns(peer string) []column {
	count := func(side string) func(view) string {
		return func(v view) string {
			return formatCount(runCount(v.by(side).where(func(s sample) bool { return s.fault == "" })), runCount(v.by(side)))
		}
	}
	return []column{text("Ours feasible", count(ourSide)), text(peer+" feasible", count(peerSide))}
}

// pairs counts the pairs of runs of which something holds.
func pairs(title string, holds func(ours, theirs sample) bool) column {
	return text(title, func(v view) string {
		ours, theirs, count := v.by(ourSide).runs, v.by(peerSide).runs, 0.0
		for i, s := range theirs {
			count += oneIf(holds(ours[i], s))
		}
		return formatCount(count, float64(len(theirs)))
	})
}

// beats ranks two plans by the aims of their problem. One that breaks a rule beats none.
func beats(a, b sample) bool {
	if a.fault != "" || b.fault != "" {
		return a.fault == ""
	}
	f, err := vrpio.ReadFile(a.problem.path) // as both runs have done
	return err == nil && aims.Better(&f.Problem, a.plan, b.plan)
}

func asGood(ours, theirs sample) bool { return ours.fault == "" && !beats(theirs, ours) }

func cvrpTable(name string, limit time.Duration) table {
	return table{
		name: name, about: fmt.Sprintf("the X files beside HGS-CVRP, for %v s", limit.Seconds()),
		labels: []string{"Instance"}, rows: eachOf(routingFiles("cvrp", "X-*", "")),
		columns: excessColumns("HGS"), summary: []summary{allRow},
	}.beside(hgsFor(limit), limit)
}

func largeCVRPTable(limit time.Duration) table {
	return table{
		name: "cvrp-large", about: "thousands of stops with loads: excess and memory",
		labels: []string{"Instance"}, rows: eachOf(joined(routingFiles("cvrp", "Leuven1", ""), routingFiles("cvrp", "Antwerp1", ""))),
		contestants: []contestant{ourRouter(ourSide, 1, lasting(limit))}, schedule: inPairs,
		columns: []column{
			number("Excess", formatPercent, mean.of(excess)), number("Time", formatSeconds, mean.of(seconds)), number("Peak memory", formatPeak, greatest.of(peak)),
		},
		notes: []string{fmt.Sprintf("The time limit is %v s. Two runs go at the same time, on one core each.", limit.Seconds())},
	}.checked()
}

func pyvrpTable(limit time.Duration) table {
	return table{
		name: "pyvrp", about: "windows, prizes, depots, mixed fleets and skills beside PyVRP; names are such as skills-PR02",
		labels: []string{"Family"},
		rows: forEach([]string{"vrptw", "prizes", "depots", "mixed-fleet", "skills"}, func(folder string) []row {
			return []row{{labels: []string{"`" + folder + "`"}, instances: routingFiles(folder, "*", folder+"-")}}
		}),
		columns: slices.Concat(excessColumns("PyVRP"), []column{pairs("As good", asGood)}, feasibleColumns("PyVRP")),
	}.beside(pyvrpFor(limit), limit)
}

// costOverPeer is the mean share by which our plans cost more than the peer's, where they leave out as many stops.
var costOverPeer = mean.ofProblems(func(v view) float64 {
	if mean.of(leftOut).by(ourSide)(v) != mean.of(leftOut).by(peerSide)(v) {
		return math.NaN()
	}
	return excessOver(mean.of(length).by(ourSide)(v), mean.of(length).by(peerSide)(v))
})

func leftOut(s sample) float64 { return float64(len(s.plan.Unserved)) }

// requestsTable has a row of so many generated requests for each size.
func requestsTable(o *options, kind string, draw func(seed uint64, stops int) []byte, count uint64, sizes ...int) table {
	return table{
		labels: []string{"Stops"},
		rows: forEach(sizes, func(stops int) []row {
			stops = shrunk(o, stops)
			return []row{{labels: []string{fmt.Sprint(stops)}, instances: drawnRequests(kind, draw, count, stops)}}
		}),
		columns: append([]column{
			pairs("As good", asGood), pairs("Better", beats), number("Cost over VROOM's", formatPercent, costOverPeer),
			number("We leave out", formatWhole, sum.of(leftOut).by(ourSide)), number("VROOM leaves out", formatWhole, sum.of(leftOut).by(peerSide)),
		}, timeColumns("VROOM")...),
		summary: []summary{allRow},
		notes:   []string{"Plans are ranked by priority, stops served and cost. The mean cost is of the pairs that leave out as many stops."},
	}
}

func roadsTable(o *options) table {
	t := requestsTable(o, "road", days.Road, 3, 200, 300, 450)
	t.name, t.about = "vroom-roads", "road matrices with loads and windows, in a quarter of VROOM's time"
	return t.after(0.25)
}

func daysTable(o *options) table {
	t := requestsTable(o, "day", days.Day, 21, 12, 25, 50, 100, 200)
	t.name, t.about = "vroom-days", "days with every rule at once, a third with too few vans, in VROOM's time"
	return t.after(1)
}

func shipmentsTable(limit time.Duration) table {
	vehicles := func(s sample) float64 {
		if s.fault != "" {
			return math.NaN()
		}
		return float64(len(s.plan.Routes))
	}
	total := func(f figure) statistic { return sum.ofProblems(mean.of(f)) }
	return table{
		name: "vroom-shipments", about: "Li and Lim's shipments beside VROOM",
		labels: []string{"Instance"}, rows: eachOf(routingFiles("shipments", "*", "")),
		columns: []column{
			number("Best known vehicles", formatWhole, total(func(s sample) float64 { return s.problem.vehicles })),
			number("Our vehicles", formatWhole, total(vehicles).by(ourSide)), number("VROOM vehicles", formatWhole, total(vehicles).by(peerSide)),
			number("Our distance", formatRatio, total(length).by(ourSide)), number("VROOM distance", formatRatio, total(length).by(peerSide)),
			pairs("As good", asGood), number("VROOM time", formatSeconds, mean.of(seconds).by(peerSide)),
		},
		summary: []summary{allRow},
		notes: []string{
			"Plans are ranked by vehicles, then distance. VROOM gets that aim as a fixed cost, and the file scaled by 1000, with travel times rounded up.",
		},
	}.beside(vroom, limit)
}

func oneVehicleTable(limit time.Duration) table {
	return table{
		name: "lkh-special", about: "one vehicle with windows or precedences beside LKH-3",
		labels: []string{"Files"},
		rows: []row{
			{labels: []string{"`tsptw`"}, instances: routingFiles("tsptw", "*", "")},
			{labels: []string{"`sop` but prob.100"}, instances: routingFiles("sop", "*", "").without("prob.100")},
			{labels: []string{"prob.100"}, instances: routingFiles("sop", "prob.100", "")},
		},
		columns: slices.Concat(excessColumns("LKH")[:2], feasibleColumns("LKH"),
			[]column{pairs("As good", asGood), extreme("Our worst", formatPercent, greatest, mean.of(excess).by(ourSide))}),
	}.beside(lkhSpecialFor(limit), limit)
}

func fleetWorkersTable(limit time.Duration) table {
	shorter := limit * 6 / 10
	return table{
		name: "fleet-workers", about: "two workers in 0.6 of one worker's time",
		labels: []string{"Instance"}, rows: eachOf(joined(routingFiles("cvrp", "X-*", ""), routingFiles("vrptw", "*_1", ""))),
		contestants: []contestant{ourRouter("1 worker", 1, lasting(limit)), ourRouter("2 workers", 2, lasting(shorter))},
		columns: forEach([]string{"1 worker", "2 workers"}, func(name string) []column {
			return []column{number("Excess, "+name, formatFinePercent, mean.of(excess).by(name))}
		}),
		summary: []summary{allRow},
		notes:   []string{fmt.Sprintf("One worker has %v s, and two have %v s. They take turns, since two workers need two cores.", limit.Seconds(), shorter.Seconds())},
	}.checked()
}

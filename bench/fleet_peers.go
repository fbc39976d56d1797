package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// hgsFor is Vidal's HGS-CVRP.
func hgsFor(limit time.Duration) router {
	return router{
		name: "hgs", notes: []string{"HGS-CVRP has its defaults."},
		launch: func(_ context.Context, t trial, _ *vrpio.File, planFile string) (launch, error) {
			return launch{Program: "hgs", Args: []string{
				t.problem.path, planFile, "-t", formatLength(limit.Seconds()), "-seed", strconv.Itoa(t.seed), "-round", "1", "-log", "0",
			}}, nil
		},
	}
}

//go:embed pyvrp.py
var pyvrpScript string

// pyvrpRoundings has PyVRP's name for the distances of the folders in which they are not exact.
var pyvrpRoundings = map[string]string{"vrptw": "dimacs", "prizes": "dimacs"}

// pyvrpFor is PyVRP, in the interpreter that the first line of its command names.
func pyvrpFor(limit time.Duration) router {
	return router{
		name: "pyvrp",
		notes: []string{
			"PyVRP has its default parameters, and its reading and set-up come on top of the limit.",
			"For `skills`, its forbidden arcs cost 10⁹ in place of 2⁴⁴, on which its set-up took minutes.",
		},
		launch: func(_ context.Context, t trial, _ *vrpio.File, planFile string) (launch, error) {
			path, _ := exec.LookPath("pyvrp") // an error is that of ReadFile too
			script, err := os.ReadFile(path)
			first, _, _ := strings.Cut(string(script), "\n")
			python := []string{"python3"}
			if named, ok := strings.CutPrefix(first, "#!"); ok && strings.Contains(named, "python") {
				python = strings.Fields(named)
			}
			rounding := cmp.Or(pyvrpRoundings[filepath.Base(filepath.Dir(t.problem.path))], "exact")
			return launch{Program: python[0], Args: append(python[1:],
				"-c", pyvrpScript, t.problem.path, rounding, formatLength(limit.Seconds()), strconv.Itoa(t.seed), planFile)}, err
		},
	}
}

// lkhSpecialFor is LKH-3, for one vehicle with windows or precedences.
func lkhSpecialFor(limit time.Duration) router {
	return router{
		name: "LKH",
		notes: []string{"LKH-3 makes one run with `SPECIAL` and no limit on its trials, and its preprocessing comes on top of the time limit. " +
			"Files with decimals get `SCALE = 10000`."},
		launch: func(_ context.Context, t trial, _ *vrpio.File, planFile string) (launch, error) {
			text := fmt.Sprintf("SPECIAL\nPROBLEM_FILE = %s\nTOUR_FILE = %s\nRUNS = 1\nMAX_TRIALS = 1000000000\nTIME_LIMIT = %v\nSEED = %d\n",
				t.problem.path, planFile, limit.Seconds(), t.seed)
			if t.problem.optimum != math.Trunc(t.problem.optimum) {
				text += "SCALE = 10000\nPRECISION = 1\n"
			}
			file := filepath.Join(filepath.Dir(planFile), "parameters")
			return launch{Program: "LKH", Args: []string{file}}, os.WriteFile(file, []byte(text), 0o600)
		},
		readPlan: func(f *vrpio.File, planFile string) (vrp.Plan, error) {
			tour, err := tspio.ReadTourFile(planFile) // which begins at the depot
			var route []int
			for _, place := range tour {
				if stop := slices.IndexFunc(f.Problem.Stops, func(s vrp.Stop) bool { return s.Place == place }); stop >= 0 {
					route = append(route, stop)
				}
			}
			return vrp.NewPlan([][]int{route}), err
		},
	}
}

// vroom takes a request as it is, and a file of Li and Lim as a request.
var vroom = router{
	name: "vroom", notes: []string{"VROOM runs with `-x 5 -t 1`, to its end."},
	launch: func(_ context.Context, t trial, f *vrpio.File, planFile string) (l launch, err error) {
		input := t.problem.path
		if filepath.Ext(input) != ".json" {
			input = filepath.Join(filepath.Dir(planFile), "request.json")
			err = writeShipments(input, &f.Problem)
		}
		return launch{Program: "vroom", Args: []string{"-i", input, "-o", planFile, "-x", "5", "-t", "1"}}, err
	},
}

// writeShipments writes a problem of Li and Lim as a request, with the ids that vrpio gives it.
func writeShipments(path string, p *vrp.Problem) error {
	const (
		scale = 1000
		// This is above what any vehicle saves in distance, and a whole fleet's still fits VROOM's 32 bits.
		fixedCost = 10_000 * scale
	)
	span := func(w vrp.Window) string { return fmt.Sprintf("[%.0f,%.0f]", scale*w.Open, scale*w.Close) }
	step := func(s vrp.Stop) string {
		return fmt.Sprintf(`{"id":%d,"location_index":%[1]d,"service":%.0f,"time_windows":[%s]}`, s.Place, scale*s.Service, span(s.Windows[0]))
	}
	matrix := func(round func(float64) float64) []byte {
		in := p.Travel.Distance
		text, _ := json.Marshal(newCostTable(in.Len(), func(from, to int) float64 { return round(scale * in.Cost(from, to)) })) // all are finite
		return text
	}
	var vehicles, shipments []string
	for i, v := range p.Vehicles {
		vehicles = append(vehicles, fmt.Sprintf(`{"id":%d,"start_index":%d,"end_index":%d,"capacity":[%.0f],"time_window":%s,"costs":{"fixed":%d}}`,
			i+1, v.Start, v.End, v.Capacity[0], span(v.Shift), fixedCost))
	}
	for _, s := range p.Shipments {
		shipments = append(shipments, fmt.Sprintf(`{"amount":[%.0f],"pickup":%s,"delivery":%s}`, s.Amount[0], step(p.Stops[s.Pickup]), step(p.Stops[s.Delivery])))
	}
	return os.WriteFile(path, fmt.Appendf(nil, `{"vehicles":[%s],"shipments":[%s],"matrices":{"car":{"durations":%s,"costs":%s}}}`,
		strings.Join(vehicles, ","), strings.Join(shipments, ","), matrix(math.Ceil), matrix(math.Round)), 0o600)
}

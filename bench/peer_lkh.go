package main

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
)

// lkh is Helsgaun's LKH.
var lkh = peer{
	name:     "LKH",
	settings: "LKH makes one run with its defaults, and stops at the optimum where one is published.",
	args:     lkhArgs(""),
	readTour: func(tourFile string, _ int) (tsp.Order, error) { return tspio.ReadTourFile(tourFile) },
}

// lkhFor is LKH with a limit on its run.
func lkhFor(limit time.Duration) peer {
	pe, setting := lkh, fmt.Sprint("TIME_LIMIT = ", limit.Seconds())
	pe.limit, pe.args = limit, lkhArgs(setting+"\n")
	pe.settings = "LKH makes one run with its defaults and `" + setting + "`, which limits that run. Its reading and preprocessing come on top, and count."
	return pe
}

// lkhArgs returns a peer's args, with more lines for the parameter file.
func lkhArgs(more string) func(p *problem, seed int, tourFile string) ([]string, error) {
	return func(p *problem, seed int, tourFile string) ([]string, error) {
		file := filepath.Join(filepath.Dir(tourFile), "parameters")
		return []string{file}, os.WriteFile(file, []byte(lkhParameters(p, seed, tourFile)+more), 0o644)
	}
}

func lkhParameters(p *problem, seed int, tourFile string) string {
	text := fmt.Sprintf("PROBLEM_FILE = %s\nTOUR_FILE = %s\nRUNS = 1\nSEED = %d\n", p.path, tourFile, seed)
	if p.optimum != 0 {
		text += "OPTIMUM = " + formatLength(p.optimum) + "\n"
	}
	return text
}

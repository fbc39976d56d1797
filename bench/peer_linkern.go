package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/tsp/tsp"
)

// linkern is Concorde's chained Lin-Kernighan, with its default settings.
var linkern = peer{
	name: "linkern",
	args: func(p *problem, seed int, tourFile string) ([]string, error) {
		return []string{"-s", strconv.Itoa(seed), "-Q", "-o", tourFile, p.path}, nil
	},
	readTour: func(tourFile string, _ int) (tsp.Order, error) {
		text, err := os.ReadFile(tourFile)
		if err != nil {
			return nil, err
		}
		return parseEdgeList(string(text))
	},
}

// linkernFor is linkern with a limit on its search.
func linkernFor(limit time.Duration) peer {
	pe, seconds := linkern, fmt.Sprint(limit.Seconds())
	pe.limit = limit
	pe.settings = "linkern has `-t " + seconds + "`, which limits its search, and no limit on its kicks. Its reading and set-up come on top, and count."
	pe.args = func(p *problem, seed int, tourFile string) ([]string, error) {
		args, err := linkern.args(p, seed, tourFile)
		return append([]string{"-t", seconds, "-R", "1000000000"}, args...), err
	}
	return pe
}

// parseEdgeList reads the numbers of cities and of edges, then a line for each
// edge in tour order: its two 0-based cities, and a cost that is not trusted.
func parseEdgeList(text string) (tsp.Order, error) {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	var cities, edges int
	if _, err := fmt.Sscan(lines[0], &cities, &edges); err != nil {
		return nil, fmt.Errorf("line 1: %w", err)
	}
	if edges != cities || edges != len(lines)-1 {
		return nil, fmt.Errorf("line 1: %d cities and %d edges, and %d lines follow", cities, edges, len(lines)-1)
	}
	from, to := make(tsp.Order, edges), make([]int, edges)
	for i, line := range lines[1:] {
		if _, err := fmt.Sscan(line, &from[i], &to[i]); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+2, err)
		}
	}
	for i, city := range to {
		if next := from[(i+1)%edges]; city != next {
			return nil, fmt.Errorf("line %d: the edge ends at city %d, but the next starts at %d", i+2, city, next)
		}
	}
	return from, nil
}

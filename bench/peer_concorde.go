package main

import (
	"os"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
)

// concorde is Concorde's branch and cut, with its default settings. It ends only with a proof.
var concorde = peer{
	name: "concorde",
	args: func(p *problem, seed int, tourFile string) ([]string, error) {
		return []string{"-s", strconv.Itoa(seed), "-o", tourFile, p.path}, nil
	},
	readTour: func(tourFile string, _ int) (tour tsp.Order, err error) {
		text, err := os.ReadFile(tourFile)
		for i, word := range strings.Fields(string(text)) {
			city, err := strconv.Atoi(word)
			if err != nil {
				return nil, err
			}
			if i > 0 { // The count of the cities comes first.
				tour = append(tour, city)
			}
		}
		return tour, err
	},
}

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
)

// gaEAX is Nagata's GA-EAX. It takes no seed and repeats itself, so a seed picks
// the city at which its copy of the file begins. Unlike a shuffle, that keeps
// cities together in memory that the file has together, and so keeps its speed.
var gaEAX = peer{
	name: "GA-EAX",
	settings: "GA-EAX makes one trial with a population of 100 and 30 children, to its own end. " +
		"It takes no seed, so with seed k its copy of the file begins at the k-th city, which gives a different run.",
	args: func(p *problem, seed int, tourFile string) ([]string, error) {
		const file = "rotated.tsp"
		text, err := rotatedFile(p, seed-1)
		if err != nil {
			return nil, err
		}
		return []string{"1", filepath.Base(tourFile), "100", "30", file},
			os.WriteFile(filepath.Join(filepath.Dir(tourFile), file), []byte(text), 0o644)
	},
	readTour: func(tourFile string, seed int) (tsp.Order, error) {
		text, err := os.ReadFile(tourFile + "_BestSol")
		if err != nil {
			return nil, err
		}
		return parseRotatedTour(string(text), seed-1)
	},
}

// rotatedFile returns p as a file that begins at the given city. GA-EAX needs the
// spaces before the colons.
func rotatedFile(p *problem, first int) (string, error) {
	in, err := p.load()
	if err != nil {
		return "", err
	}
	points := euclidean(in)
	if points == nil {
		return "", fmt.Errorf("%s is not an EUC_2D file", p.name)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "NAME : rotated\nTYPE : TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n", in.Len())
	for i := range in.Len() {
		point := points.Point((first + i) % in.Len())
		fmt.Fprintln(&text, i+1, formatLength(point[0]), formatLength(point[1]))
	}
	return text.String() + "EOF\n", nil
}

// parseRotatedTour reads a line that is not trusted, then the 1-based cities of a
// rotatedFile. It returns them as the original numbers them.
func parseRotatedTour(text string, first int) (tsp.Order, error) {
	_, cities, ok := strings.Cut(text, "\n")
	if !ok {
		return nil, errors.New("there is no second line")
	}
	fields := strings.Fields(cities)
	tour := make(tsp.Order, len(fields))
	for i, field := range fields {
		city, err := strconv.Atoi(field)
		if err != nil || city < 1 || city > len(tour) {
			return nil, fmt.Errorf("%q is not one of %d cities", field, len(tour))
		}
		tour[i] = (first + city - 1) % len(tour)
	}
	return tour, nil
}

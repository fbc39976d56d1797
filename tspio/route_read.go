package tspio

import (
	"io"
	"os"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
	"github.com/tsp/tsp/internal/format/tsplib"
)

// A SavedRoute is a route from a file, in the city numbers of a [Problem] that may
// have gained or lost stops since the file was written.
type SavedRoute struct {
	// Order has no city twice. It lacks the problem's new stops, which solve inserts
	// if it is the Initial of its Options. [tsp.Validate] tells if it is whole.
	Order tsp.Order
	// Open is true if the file shows a path, which does not return to its start.
	// A TSPLIB tour never does.
	Open bool
	// Unknown has the names of the file's stops that the problem lacks.
	Unknown []string
}

// ReadRoute reads a route through p that [WriteRoute] wrote as [RouteTSPLIB] or
// [RouteCSV], gzipped or not, and also after a spreadsheet has saved it. GeoJSON and
// GPX are refused. A CSV's stops are matched to p's by name, and its costs are
// ignored. A TSPLIB tour has only numbers, so it may not have more cities than p.
//
// The name is for messages. Unless p is at fault, any error is an [*Error].
func ReadRoute(r io.Reader, name string, p *Problem) (SavedRoute, error) {
	if _, err := placesFor(RouteCSV, p); err != nil {
		return SavedRoute{}, err
	}
	s := ReadOptions{}.scanner(r, name, tsp.ErrInvalidTour)
	saved, err := readRoute(s, p)
	if err := s.Outcome(err); err != nil {
		return SavedRoute{}, publicError(err)
	}
	return saved, nil
}

// ReadRouteFile is [ReadRoute] for the file at path. If the file cannot be opened,
// the error is that of [os.Open].
func ReadRouteFile(path string, p *Problem) (SavedRoute, error) {
	f, err := os.Open(path)
	if err != nil {
		return SavedRoute{}, err
	}
	defer f.Close()
	return ReadRoute(f, path, p)
}

func readRoute(s *scan.Scanner, p *Problem) (SavedRoute, error) {
	if first, _ := s.Peek(); first == '{' || first == '<' {
		return SavedRoute{}, s.Errorf("want a TSPLIB tour or a route as CSV; JSON and GPX cannot be read as a tour")
	}
	if separator, ok := table.RouteSeparator(s.Head()); ok {
		return readRouteCSV(s, separator, p)
	}
	order, err := tsplib.ReadTour(s)
	if n := p.Instance.Len(); err == nil && len(order) > n {
		err = s.ErrorAt(0, "it has %d cities, and the problem only %d", len(order), n)
	}
	return SavedRoute{Order: order}, err
}

func readRouteCSV(s *scan.Scanner, separator byte, p *Problem) (SavedRoute, error) {
	names, lines, err := table.ReadStopNames(s, separator)
	if err != nil {
		return SavedRoute{}, err
	}
	saved := SavedRoute{Open: len(names) < 2 || names[0] != names[len(names)-1]}
	if !saved.Open {
		names = names[:len(names)-1]
	}
	// A spreadsheet may have kept the apostrophe before a formula, or dropped it.
	cities := make(map[string][]int, p.Instance.Len())
	for city := range p.Instance.Len() {
		name := defused(p.stopName(city))
		cities[name] = append(cities[name], city)
	}
	var seen tsplib.CitySet
	for i, name := range names {
		switch matches := cities[defused(labelLine(name))]; {
		case len(matches) == 0:
			saved.Unknown = append(saved.Unknown, name)
		case len(matches) > 1:
			return SavedRoute{}, s.ErrorAt(lines[i], "cities %d and %d are both named %s; a TSPLIB tour would tell them apart",
				matches[0], matches[1], scan.Quote(name))
		case !seen.Add(matches[0]):
			return SavedRoute{}, s.ErrorAt(lines[i], "the stop %s comes twice", scan.Quote(name))
		default:
			saved.Order = append(saved.Order, matches[0])
		}
	}
	if len(saved.Order) == 0 {
		return SavedRoute{}, s.ErrorAt(0, "it has none of the problem's stops")
	}
	return saved, nil
}

// stopName returns the name that a written route has for a city, before any quoting.
func (p *Problem) stopName(city int) string {
	if len(p.Labels) > 0 {
		if name := labelLine(p.Labels[city]); name != "" {
			return name
		}
	}
	return strconv.Itoa(city)
}

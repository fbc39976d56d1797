package tspio

import (
	"io"
	"os"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
	"github.com/tsp/tsp/internal/format/tsplib"
	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/output/routefile"
)

// A SavedRoute is a route from a file, in the city numbers of a [Problem] that may
// have gained or lost stops since the file was written.
type SavedRoute struct {
	// Order has no city twice. It lacks the problem's new stops, which solve inserts
	// if it is the Initial of its Options. [tsp.Validate] tells if it is whole.
	Order tsp.Order
	// Open is true if the file shows a path, which does not return to its start.
	// A tour of TSPLIB or Concorde never does.
	Open bool
	// Unknown has the names of the file's stops that the problem lacks.
	Unknown []string
}

// ReadRoute reads a route through p in any format that [WriteRoute] writes, gzipped or
// not, and also after a spreadsheet has saved it. Stops are matched to p's by name, or by
// number or position where that fits better. Those of one name are told apart by their
// positions, or else by the legs' costs, or else by their order. A tour of TSPLIB or
// Concorde has only numbers, so it may not have more cities than p.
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
	route, named, err := readItinerary(s)
	if err != nil {
		return SavedRoute{}, err
	}
	if named {
		return matchRoute(s, route, p)
	}
	order, err := tsplib.ReadTour(s)
	if n := p.Instance.Len(); err == nil && len(order) > n {
		err = s.ErrorAt(0, "it has %d cities, and the problem only %d", len(order), n)
	}
	return SavedRoute{Order: order}, err
}

// readItinerary reads a route if its format is one that names the stops.
func readItinerary(s *scan.Scanner) (route format.Itinerary, named bool, err error) {
	archive, err := s.Archive()
	if err != nil {
		return route, false, err
	}
	var stops *geo.Stops
	switch {
	case archive != nil && workbook.Is(archive):
		route, err = readRouteSheet(s, archive)
	case archive != nil && geo.IsKMZ(archive):
		stops, err = geo.ReadKMZ(s, archive, geo.ForRoute)
	case archive != nil:
		err = unknownArchive(s, archive)
	case s.At('<'):
		stops, err = geo.ReadXML(s, geo.ForRoute)
	case s.At('{'):
		stops, err = geo.ReadJSONRoute(s)
	default:
		separator, ok := table.RouteSeparator(s.Head())
		if !ok {
			return route, false, nil
		}
		route, err = table.ReadRoute(s, separator)
	}
	if err == nil && stops != nil {
		route, err = stops.Itinerary()
	}
	return route, true, err
}

func readRouteSheet(s *scan.Scanner, archive *scan.Archive) (format.Itinerary, error) {
	sheet, err := workbook.FindRoute(s, archive, "a route, whose header begins with stop and leg_cost", func(head []byte) bool {
		separator, _ := table.RouteSeparator(head)
		return separator == ','
	})
	if err != nil {
		return format.Itinerary{}, err
	}
	route, err := table.ReadRoute(sheet, ',')
	return route, sheet.Outcome(err)
}

// stopName returns the name that a written route has for a city, before any quoting.
func (p *Problem) stopName(city int) string {
	if len(p.Labels) > 0 {
		if name := routefile.Line(p.Labels[city]); name != "" {
			return name
		}
	}
	return strconv.Itoa(city)
}

package table

import (
	"bytes"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// RouteSeparator recognises the header of a route as CSV.
func RouteSeparator(head []byte) (separator byte, ok bool) {
	for _, separator := range []byte(separators) {
		for row := range sampleRows(head, separator) {
			if len(row) >= 2 && scan.Is(row[0], "stop") && scan.Is(row[1], "leg_cost") {
				return separator, true
			}
			break
		}
	}
	return 0, false
}

// ReadRoute reads a visit from each row below the header. A leg's cost and a position
// only tell apart stops of one name, so a row may lack them.
func ReadRoute(s *scan.Scanner, separator byte) (format.Itinerary, error) {
	var route format.Itinerary
	rows := &recordReader{s: s, separator: separator}
	header, err := rows.next()
	if err != nil {
		return route, err
	}
	axes, nameSize := routeAxes(header), 0
	for {
		row, err := rows.next()
		switch {
		case err != nil || row == nil:
			return route, err
		case len(row[0]) == 0:
			return route, s.Errorf("the row names no stop")
		case len(route.Visits) > scan.MaxCities: // a round trip has its first stop twice
			return route, s.TooLarge("the route has more stops than the limit of %d", scan.MaxCities)
		case !scan.Legible(row[0]):
			return route, s.Errorf("the stop %s is neither UTF-8 nor Windows-1252; save the file as UTF-8", scan.Quote(row[0]))
		}
		v := format.Visit{Name: string(scan.AppendText(nil, row[0])), Line: s.Last}
		v.Leg, v.HasLeg = routeNumber(row, 1)
		if first, ok := routeNumber(row, axes[0]); ok {
			v.Position[0] = first
			v.Position[1], v.HasPosition = routeNumber(row, axes[1])
		}
		if nameSize += len(v.Name); nameSize > scan.MaxLabelText {
			return route, s.TooLarge("the names take more than the limit of %d GiB", scan.MaxLabelText>>30)
		}
		route.Visits = scan.Push(route.Visits, v)
		s.Progress()
	}
}

// routeAxes returns the columns of the latitude and the longitude, or of x and y, or -1.
func routeAxes(header [][]byte) [2]int {
	find := func(words string) int {
		return slices.IndexFunc(header, func(name []byte) bool { return format.HasWord(format.Words(string(name)), words) })
	}
	if axes := [2]int{find("lat latitude"), find("lon lng long longitude")}; min(axes[0], axes[1]) >= 0 {
		return axes
	}
	return [2]int{find("x"), find("y")}
}

// routeNumber reads a cell with either decimal mark.
func routeNumber(row [][]byte, column int) (float64, bool) {
	if column < 0 || column >= len(row) {
		return 0, false
	}
	if v, ok := scan.ParseCost(row[column]); ok {
		return v, true
	}
	return scan.ParseNumber(bytes.Replace(bytes.TrimPrefix(row[column], []byte("'")), []byte(","), []byte("."), 1))
}

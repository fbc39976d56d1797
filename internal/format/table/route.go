package table

import (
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

// ReadStopNames returns the first cell of each row below the header, and its line.
func ReadStopNames(s *scan.Scanner, separator byte) (names []string, lines []int, err error) {
	rows := &recordReader{s: s, separator: separator}
	if _, err := rows.next(); err != nil {
		return nil, nil, err
	}
	var list format.LabelList
	for {
		row, err := rows.next()
		switch {
		case err != nil || row == nil:
			return list.Strings(), lines, err
		case len(row[0]) == 0:
			return nil, nil, s.Errorf("the row names no stop")
		case len(lines) > scan.MaxCities: // a round trip has its first stop twice
			return nil, nil, s.TooLarge("the route has more stops than the limit of %d", scan.MaxCities)
		case !scan.Legible(row[0]):
			return nil, nil, s.Errorf("the stop %s is neither UTF-8 nor Windows-1252; save the file as UTF-8", scan.Quote(row[0]))
		}
		if err := list.Add(s, row[0]); err != nil {
			return nil, nil, err
		}
		lines = scan.Push(lines, s.Last)
		s.Progress()
	}
}

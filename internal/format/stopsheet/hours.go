package stopsheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// readHours gives the stops their windows, and keeps those of the depots for the shift.
func (s *sheet) readHours() (err error) {
	opens, closes, windows := s.with(opensRole), s.with(closesRole), s.with(windowRole)
	if len(opens) != len(closes) && len(opens)+len(closes) > 1 {
		return s.errorAt(noStop, "the columns %s do not pair up as openings and closes; leave one out with --ignore", namesOf(opens, closes))
	}
	for use, columns := range map[string][]*column{"the earliest start": opens, "the latest start": closes, "time windows": windows} {
		for _, c := range columns {
			c.use = use
		}
	}
	s.hours = make([][]interval, len(s.stopAt))
	for place := range s.hours {
		if s.hours[place], err = s.hoursOf(place, opens, closes, windows); err != nil {
			return err
		}
	}
	if !s.plain && s.firstDay == "" {
		s.placeOnShift()
	}
	for i := range s.Problem.Stops {
		stop := &s.Problem.Stops[i]
		for _, w := range s.hours[stop.Place] {
			stop.Windows = append(stop.Windows, w.window())
		}
	}
	return nil
}

// hoursOf reads one row. The first column of openings goes with the first of closes, and so on.
func (s *sheet) hoursOf(place int, opens, closes, windows []*column) (paired []interval, err error) {
	for pair := range max(len(opens), len(closes)) {
		w := always
		for i, end := range []*float64{&w.open, &w.close} {
			columns := [...][]*column{opens, closes}[i]
			if len(columns) == 0 || columns[pair].cells[place] == "" {
				continue
			}
			c := columns[pair]
			if *end, err = s.moment(c.cells[place], c.unit); err == nil {
				w, err = s.ordered(w)
			}
			if err != nil {
				return nil, s.cellError(c, place, err)
			}
		}
		if w != always {
			paired = append(paired, w)
		}
	}
	var listed []interval
	for _, c := range windows {
		if c.cells[place] == "" {
			continue
		}
		list, err := s.intervals(c.cells[place], c.unit)
		if err == nil && paired != nil && list != nil && !slices.Equal(list, paired) {
			err = fmt.Errorf("differs from the hours in %s; keep one of them", namesOf(opens, closes))
		}
		if err != nil {
			return nil, s.cellError(c, place, err)
		}
		listed = append(listed, list...)
	}
	if paired != nil {
		return paired, nil
	}
	return listed, nil
}

// placeOnShift decides on which day each window is. Without a shift, the depot's hours stand for one.
func (s *sheet) placeOnShift() {
	shift := s.shift
	if shift == always && len(s.hours[s.start]) == 1 {
		shift = s.hours[s.start][0]
	}
	warned := shift.passesMidnight()
	for place, hours := range s.hours {
		var placed []interval
		for _, w := range hours {
			placed = append(placed, w.during(shift)...)
			if !warned && w.open >= 0 && w.passesMidnight() {
				warned = true
				s.warnAt(place, "%s is taken to be open through midnight, from %s to %s; for work at night, give a --shift such as 22:00-06:00",
					scan.Quote(s.placeName(place)), clockText(w.open), clockText(w.close-day))
			}
		}
		s.hours[place] = placed
	}
}

func namesOf(lists ...[]*column) string {
	var names []string
	for _, c := range slices.Concat(lists...) {
		names = append(names, scan.Quote(c.name))
	}
	return strings.Join(names, ", ")
}

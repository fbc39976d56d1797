package tsplib

import (
	"cmp"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
)

const wantTour = "want a TSPLIB tour: the line TOUR_SECTION, the cities numbered from 1, and -1; " +
	"or Concorde's: a line with the number of cities, then the cities numbered from 0"

// ReadTour reads a file that holds one tour, in TSPLIB's format or one of Concorde's.
func ReadTour(s *scan.Scanner) (tsp.Order, error) {
	first, ok := s.Peek()
	if !ok {
		return nil, s.ErrorAt(0, "the file is empty")
	}
	if !Recognize(s.Head()) {
		if scan.StartsNumber(first) {
			return readConcordeTour(s)
		}
		return nil, s.Errorf(wantTour)
	}
	var (
		h     header
		order tsp.Order
	)
	err := h.read(s, func(key, value string) (err error) {
		switch {
		case key == "TOUR_SECTION":
			order, err = readTourSection(s, &h)
		case key == "TYPE" && FileType(value) != "TOUR":
			err = s.Errorf("TYPE is %s, want TOUR", scan.Quote(value))
		case !isField(key):
			err = s.Errorf("%s does not belong in a tour", scan.Quote(key))
		}
		if err == nil && order != nil && h.dimension > 0 && len(order) != h.dimension {
			err = s.Errorf("the tour has %d cities, but DIMENSION is %d", len(order), h.dimension)
		}
		return err
	})
	if err == nil && order == nil {
		err = s.Errorf("the file ends without a TOUR_SECTION")
	}
	return order, err
}

// A tourList collects the cities of a tour.
type tourList struct {
	order tsp.Order
	seen  CitySet
}

func (l *tourList) add(s *scan.Scanner, city int) error {
	switch {
	case len(l.order) == scan.MaxCities:
		return s.TooLarge("the tour has more cities than the limit of %d", scan.MaxCities)
	case !l.seen.Add(city):
		return s.Errorf("city %d comes twice", city)
	}
	l.order = scan.Push(l.order, city)
	s.Progress()
	return nil
}

// readTourSection reads a permutation, after which the first city may come again.
func readTourSection(s *scan.Scanner, h *header) (tsp.Order, error) {
	var l tourList
	ends := func(word []byte) bool { return len(word) == 0 || endsList(word) || isEOF(word) }
	word := s.Word(scan.Blank)
	for ; !ends(word); word = s.Word(scan.Blank) {
		city, err := parseCity(s, word, cmp.Or(h.dimension, scan.MaxCities))
		if err != nil {
			return nil, err
		}
		if count := len(l.order); count > 0 && city == l.order[0] && count >= h.dimension && ends(nextWord(s)) {
			continue
		}
		if err := l.add(s, city); err != nil {
			return nil, err
		}
	}
	switch {
	case len(l.order) == 0:
		return nil, s.Errorf("the tour has no cities")
	case h.dimension == 0 && len(word) == 0:
		return nil, s.Errorf("the file may be cut short: it has no DIMENSION, and no -1 ends the tour")
	}
	h.ended = isEOF(word)
	// A missing number in a tour that is too short is not the cause to name.
	if _, err := renumber(s, s.Last, l.order); err != nil && len(l.order) >= h.dimension {
		return nil, err
	}
	if h.ended {
		return l.order, readPastEOF(s)
	}
	// The format allows a list of tours, which a second -1 ends.
	if b, ok := s.Peek(); ok && scan.StartsNumber(b) && !endsList(s.Word(scan.Blank)) {
		return nil, s.Errorf("a second tour begins; want one")
	}
	return l.order, nil
}

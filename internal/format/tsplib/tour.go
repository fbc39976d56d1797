package tsplib

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
)

// ReadTour reads a file that holds one tour.
func ReadTour(s *scan.Scanner) (tsp.Order, error) {
	if _, ok := s.Peek(); !ok {
		return nil, s.ErrorAt(0, "the file is empty")
	}
	if !Recognize(s.Head()) {
		return nil, s.Errorf("want a TSPLIB tour: the line TOUR_SECTION, the cities numbered from 1, and -1")
	}
	var (
		h     header
		order tsp.Order
	)
	err := h.read(s, func(key, value string) (err error) {
		switch {
		case key == "TOUR_SECTION":
			order, err = readTourSection(s, h.dimension)
		case key == "TYPE" && fileType(value) != "TOUR":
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

// readTourSection reads a permutation. The dimension is 0 if it is unknown.
func readTourSection(s *scan.Scanner, dimension int) (tsp.Order, error) {
	var (
		order tsp.Order
		seen  CitySet
	)
	word := s.Word(scan.Blank)
	for ; len(word) > 0 && !endsList(word) && !isEOF(word); word = s.Word(scan.Blank) {
		if len(order) == scan.MaxCities {
			return nil, s.TooLarge("the tour has more cities than the limit of %d", scan.MaxCities)
		}
		city, err := parseCity(s, word, cmp.Or(dimension, scan.MaxCities))
		if err != nil {
			return nil, err
		}
		if !seen.Add(city) {
			return nil, s.Errorf("city %d comes twice", city+1)
		}
		order = scan.Push(order, city)
		s.Progress()
	}
	switch {
	case len(order) == 0:
		return nil, s.Errorf("the tour has no cities")
	case dimension == 0 && len(word) == 0:
		return nil, s.Errorf("the file may be cut short: it has no DIMENSION, and no -1 ends the tour")
	case dimension == 0 && slices.Max(order) >= len(order):
		return nil, s.Errorf("the tour has city %d, but only %d cities", slices.Max(order)+1, len(order))
	case isEOF(word):
		return order, readPastEOF(s)
	}
	// The format allows a list of tours, which a second -1 ends.
	if b, ok := s.Peek(); ok && scan.StartsNumber(b) && !endsList(s.Word(scan.Blank)) {
		return nil, s.Errorf("a second tour begins; want one")
	}
	return order, nil
}

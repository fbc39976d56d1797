package tsplib

import (
	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
)

// readConcordeTour reads the two layouts of Concorde's programs, which number cities
// from 0. The solver writes the number of cities, then the cities. Linkern writes the
// numbers of cities and of edges, then a line for each edge.
func readConcordeTour(s *scan.Scanner) (tsp.Order, error) {
	line, _ := s.NextLine()
	words := appendWords(nil, line)
	n, ok := scan.ParseWhole(words[0])
	switch {
	case !ok || n < 1 || len(words) > 2:
		return nil, s.Errorf(wantTour)
	case n > scan.MaxCities:
		return nil, s.TooLarge("the tour has more cities than the limit of %d", scan.MaxCities)
	}
	read := readCycle
	if len(words) == 2 {
		if edges, _ := scan.ParseNumber(words[1]); edges != n {
			return nil, s.Errorf("want as many edges as cities, as in linkern's tours, found %s", scan.Quote(line))
		}
		read = readEdges
	}
	var l tourList
	if err := read(s, &l, int(n)); err != nil {
		return nil, err
	}
	if word := s.Word(scan.Blank); len(word) > 0 {
		return nil, s.Errorf("%s follows the %d cities that the first line counts", scan.Quote(word), int(n))
	}
	return l.order, nil
}

func readCycle(s *scan.Scanner, l *tourList, n int) error {
	for i := range n {
		word := s.Word(scan.Blank)
		if len(word) == 0 {
			return s.Errorf("the file ends after %d of the %d cities that its first line counts", i, n)
		}
		city, err := parseFromZero(s, word, n)
		if err != nil {
			return err
		}
		if err := l.add(s, city); err != nil {
			return err
		}
	}
	return nil
}

// readEdges reads the edges in the order of the tour. Their costs are not used.
func readEdges(s *scan.Scanner, l *tourList, n int) error {
	var words [][]byte
	reached := 0
	for i := range n {
		if _, ok := s.Peek(); !ok {
			return s.Errorf("the file ends after %d of the %d edges that its first line counts", i, n)
		}
		line, _ := s.NextLine()
		if words = appendWords(words[:0], line); len(words) != 3 || !scan.IsLocalNumber(words[2]) {
			return s.Errorf("want an edge's two cities and its cost, found %s", scan.Quote(line))
		}
		from, err := parseFromZero(s, words[0], n)
		if err != nil {
			return err
		}
		if i > 0 && from != reached {
			return s.Errorf("the edge starts at city %d, but the one before ends at city %d", from, reached)
		}
		if reached, err = parseFromZero(s, words[1], n); err != nil {
			return err
		}
		if err := l.add(s, from); err != nil {
			return err
		}
	}
	if reached != l.order[0] {
		return s.Errorf("the last edge ends at city %d, but the first starts at city %d", reached, l.order[0])
	}
	return nil
}

func parseFromZero(s *scan.Scanner, word []byte, n int) (int, error) {
	city, ok := scan.ParseWhole(word)
	if !ok || city >= float64(n) {
		return 0, s.Errorf("want a city of 0…%d, since the first line counts %d, found %s", n-1, n, scan.Quote(word))
	}
	return int(city), nil
}

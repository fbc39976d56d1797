package tsplib

import (
	"errors"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A nodeList collects the lines of a NODE_COORD_SECTION.
type nodeList struct {
	weights   weightType
	dimension int
	points    format.PointList
	cities    []int32
	words     [][]byte
}

func (r *reader) readNodes() error {
	if r.explicit {
		return r.skipDisplayData()
	}
	s, n := r.s, r.dimension
	nodes := nodeList{weights: r.weights, dimension: n, points: format.PointList{Dims: r.weights.Dims}}
	var seen CitySet
	ahead := scan.Splitter[nodeList]{S: s, Ends: "\n", Read: nodes.readPiece, Join: func(part *nodeList) bool {
		return nodes.join(part, &seen)
	}}
	for len(nodes.cities) < n {
		if ahead.Advance() {
			continue
		}
		if !r.atNumber() {
			return s.Errorf("only %d of %d cities were found before %s", len(nodes.cities), n, scan.Found(s.Word(scan.Blank)))
		}
		nodes.reserve(1)
		if err := nodes.readLine(s, &seen); err != nil {
			return err
		}
	}
	// Some writers close this section as they would a list.
	if r.atNumber() && !endsList(s.Word(scan.Blank)) {
		return s.Errorf("there are more cities than the %d of DIMENSION", n)
	}
	nodes.points.Arrange(nodes.cities)
	var err error
	r.problem.Instance, err = nodes.points.Build(s, r.weights.Metric)
	return err
}

func (l *nodeList) reserve(more int) {
	if len(l.cities)+more > cap(l.cities) {
		l.cities = scan.Grow(l.cities, more, l.dimension)
		l.points.Reserve(more, l.dimension)
	}
}

// readLine reads a city. Unless seen is nil, it must be a new one.
func (l *nodeList) readLine(s *scan.Scanner, seen *CitySet) error {
	line, _ := s.NextLine()
	if l.words = appendWords(l.words[:0], line); len(l.words) != 1+l.weights.Dims {
		return s.Errorf("want a city's number and %d coordinates for %s, found %s", l.weights.Dims, l.weights.Name, scan.Quote(line))
	}
	city, err := parseCity(s, l.words[0], l.dimension)
	if err != nil {
		return err
	}
	if seen != nil && !seen.Add(city) {
		return s.Errorf("city %d comes twice", city+1)
	}
	l.cities = scan.Push(l.cities, int32(city))
	return l.points.Add(s, l.words[1:])
}

// errListEnds is the error of a piece with text that is not part of its list.
var errListEnds = errors.New("the list ends")

func (l *nodeList) readPiece(s *scan.Scanner, part *nodeList) error {
	*part = nodeList{l.weights, l.dimension, part.points.Emptied(&l.points), part.cities[:0], part.words}
	for b, ok := s.Peek(); ok; b, ok = s.Peek() {
		if !scan.StartsNumber(b) {
			return errListEnds
		}
		if err := part.readLine(s, nil); err != nil {
			return err
		}
	}
	return nil
}

// join adds a part whose cities are all new, and so not too many.
func (l *nodeList) join(part *nodeList, seen *CitySet) bool {
	if !seen.addAll(part.cities) {
		return false
	}
	l.reserve(len(part.cities))
	l.cities = append(l.cities, part.cities...)
	l.points.Join(&part.points)
	return true
}

// appendWords appends the parts of line between blanks.
func appendWords(words [][]byte, line []byte) [][]byte {
	for end := 0; end < len(line); end++ {
		start := end
		for end < len(line) && scan.ClassOf[line[end]] != scan.Blank {
			end++
		}
		if end > start {
			words = append(words, line[start:end])
		}
	}
	return words
}

package tsplib

import (
	"bytes"
	"cmp"
	"errors"
	"math"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A nodeList collects the lines of a NODE_COORD_SECTION.
type nodeList struct {
	dimension int // 0 if it is not yet known
	limit     int // on the cities, until then
	points    format.PointList
	cities    []int32
	words     [][]byte
}

// most returns how many cities there may be.
func (l *nodeList) most() int { return cmp.Or(l.dimension, l.limit) }

func (r *reader) readNodes() error {
	if r.explicit {
		return r.skipDisplayData()
	}
	s := r.s
	nodes := &nodeList{dimension: r.dimension, limit: s.MostStops(), points: format.PointList{Dims: r.weights.Dims}}
	if !r.atNumber() {
		return s.Errorf("no cities were found before %s", scan.Found(s.Word(scan.Blank)))
	}
	if nodes.points.Dims == 0 { // the type comes later, so the first line tells
		line, _, _ := bytes.Cut(s.Head(), []byte("\n"))
		nodes.points.Dims = min(max(len(appendWords(nil, line))-1, 2), 3)
	}
	var seen CitySet
	ahead := scan.Splitter[nodeList]{S: s, Ends: "\n", Read: nodes.readPiece, Join: func(part *nodeList) bool {
		return nodes.join(part, &seen)
	}}
	line := s.Last
	for ; len(nodes.cities) < nodes.most(); line = s.Last {
		if ahead.Advance() {
			continue
		}
		if !r.atNumber() || nodes.dimension == 0 && endsList(nextWord(s)) {
			break
		}
		nodes.reserve(1)
		if err := nodes.readLine(s, &seen); err != nil {
			return err
		}
	}
	if count := len(nodes.cities); count == 0 || count < nodes.dimension {
		return s.Errorf("only %d of %d cities were found before %s", count, max(nodes.dimension, 1), scan.Found(s.Word(scan.Blank)))
	}
	// Some writers close this section as they would a list.
	if r.atNumber() && !endsList(s.Word(scan.Blank)) {
		return r.tooManyCities()
	}
	base, err := renumber(s, line, nodes.cities)
	if err != nil {
		return err
	}
	nodes.points.Arrange(nodes.cities)
	r.points, r.numbered, r.base = &nodes.points, true, base
	return nil
}

func (r *reader) tooManyCities() error {
	if r.dimension == 0 {
		return r.s.TooManyPoints()
	}
	return r.s.Errorf("there are more cities than the %d of DIMENSION", r.dimension)
}

// skipDisplayData passes over coordinates that are for drawing only. They do show how
// the file numbers its cities.
func (r *reader) skipDisplayData() error {
	for count := 0; r.atNumber(); count++ {
		number := string(nextWord(r.s))
		if count == cmp.Or(r.dimension, scan.MaxCities) && !endsList([]byte(number)) {
			return r.tooManyCities()
		}
		if number == "0" && !r.numbered {
			r.numbered, r.base = true, 0
		}
		r.s.NextLine()
		if endsList([]byte(number)) {
			break
		}
		r.s.Progress()
	}
	return nil
}

// finishNodes makes the instance of the points, once the whole header is known.
func (r *reader) finishNodes() error {
	s, points := r.s, r.points
	switch {
	case points == nil:
		return s.Errorf("the file ends without a NODE_COORD_SECTION")
	case r.weights.Name == "":
		return s.ErrorAt(0, "the file has no EDGE_WEIGHT_TYPE, such as EUC_2D or GEOM, to say what its coordinates mean")
	case r.weights.Dims != points.Dims:
		return s.ErrorAt(0, "the cities have %d coordinates, but %s wants %d", points.Dims, r.weights.Name, r.weights.Dims)
	case r.dimension == 0 && !r.ended:
		return s.Errorf("the file may be cut short: it has no DIMENSION, and no EOF")
	case r.dimension != 0 && r.dimension != points.Len():
		return s.ErrorAt(0, "there are %d cities, but DIMENSION is %d", points.Len(), r.dimension)
	}
	for city := 0; r.weights.Unit != "" && city < points.Len(); city++ {
		if lat := points.At(city)[0]; math.Abs(lat) > 90 {
			s.Warn(0, "city %d has the latitude %v; %s wants the latitude first, then the longitude", city+r.base, lat, r.weights.Name)
			break
		}
	}
	in, err := points.Build(s, r.weights.Metric)
	r.problem.Instance, r.problem.Unit = in, r.weights.Unit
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
	if l.words = appendWords(l.words[:0], line); len(l.words) != 1+l.points.Dims {
		return s.Errorf("want a city's number and %d coordinates, found %s", l.points.Dims, scan.Quote(line))
	}
	city, err := parseCity(s, l.words[0], l.most())
	if err != nil {
		return err
	}
	if seen != nil && !seen.Add(city) {
		return s.Errorf("city %d comes twice", city)
	}
	l.cities = scan.Push(l.cities, int32(city))
	return l.points.Add(s, l.words[1:])
}

// errListEnds is the error of a piece with text that is not part of its list.
var errListEnds = errors.New("the list ends")

func (l *nodeList) readPiece(s *scan.Scanner, part *nodeList) error {
	*part = nodeList{l.dimension, l.limit, part.points.Emptied(&l.points), part.cities[:0], part.words}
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

// join adds a part whose cities are all new, and not too many.
func (l *nodeList) join(part *nodeList, seen *CitySet) bool {
	if len(l.cities)+len(part.cities) > l.most() || !seen.addAll(part.cities) {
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

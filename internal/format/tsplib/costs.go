package tsplib

import (
	"bytes"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A costList hands out the numbers of an EDGE_WEIGHT_SECTION.
type costList struct {
	s          *scan.Scanner
	layout     string
	cities     int
	done, want int // how many have left the scanner, and should
	ahead      scan.Splitter[[]float64]
	waiting    [][]float64 // parts that have left the scanner, but are not yet in a row
}

func (r *reader) readWeights() error {
	s, n, layout := r.s, r.dimension, r.fields["EDGE_WEIGHT_FORMAT"]
	listed, ok := format.Shapes[layout]
	switch {
	case !r.explicit:
		return s.Errorf("EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not %s", r.weights.Name)
	case !ok:
		return s.Errorf("an EDGE_WEIGHT_FORMAT, such as FULL_MATRIX, must come before EDGE_WEIGHT_SECTION")
	case n > scan.MaxMatrixCities:
		return s.TooLarge("DIMENSION is %d, the limit for a matrix is %d", n, scan.MaxMatrixCities)
	}
	costs := &costList{s: s, layout: layout, cities: n, want: listed.Count(n)}
	costs.ahead = scan.Splitter[[]float64]{S: s, Ends: " \t\n", Read: readCostPiece, Join: costs.join}
	m, err := format.ReadMatrix(s, n, listed, costs.readRow)
	if err != nil {
		return err
	}
	if r.atNumber() {
		return s.Errorf("there are more costs than the %d of %s for %d cities", costs.want, layout, n)
	}
	r.problem.Instance, r.problem.Layout = m, layout
	return nil
}

func (l *costList) readRow(_ int, dst []float64) error {
	for len(dst) > 0 {
		if len(l.waiting) == 0 && !l.ahead.Advance() {
			return l.readSerially(dst)
		}
		count := copy(dst, l.waiting[0])
		if dst, l.waiting[0] = dst[count:], l.waiting[0][count:]; len(l.waiting[0]) == 0 {
			l.waiting = l.waiting[1:]
		}
	}
	return nil
}

func (l *costList) readSerially(dst []float64) error {
	count, word := readCosts(l.s, dst)
	switch l.done += count; {
	case count == len(dst):
		return nil
	case len(word) == 0 || isEOF(word) || bytes.Contains(word, []byte("_")):
		return l.s.Errorf("only %d of the %d costs of %s for %d cities were found before %s",
			l.done, l.want, l.layout, l.cities, scan.Found(word))
	}
	return l.s.Errorf("cost %d of %d: %s", l.done+1, l.want, l.s.WhyNoNumber(word))
}

func (l *costList) join(part *[]float64) bool {
	if l.done+len(*part) > l.want {
		return false
	}
	l.done, l.waiting = l.done+len(*part), append(l.waiting, *part)
	return true
}

// readCosts fills dst, or else returns the word that is no cost, which is empty at the end.
func readCosts(s *scan.Scanner, dst []float64) (count int, word []byte) {
	for {
		if count += s.PlainNumbers(dst[count:], ' ', s.Decimals.PointsArePlain()); count == len(dst) {
			return count, nil
		}
		word = s.Word(scan.Blank)
		cost, ok := s.Cost(word)
		if !ok {
			return count, word
		}
		s.Progress()
		dst[count] = cost
		count++
	}
}

func readCostPiece(s *scan.Scanner, part *[]float64) error {
	room := s.Buffered()/2 + 1 // a cost and its blank take two bytes or more
	costs := scan.Grow((*part)[:0], room, 0)[:room]
	count, word := readCosts(s, costs)
	if *part = costs[:count]; len(word) > 0 {
		return errListEnds
	}
	return nil
}

package tsplib

import (
	"bytes"
	"cmp"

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

// readWeights makes the matrix as its costs come, or holds them back if its size or its
// layout is not yet known.
func (r *reader) readWeights() error {
	s, n, layout := r.s, r.dimension, r.fields["EDGE_WEIGHT_FORMAT"]
	if err := r.checkExplicit(); err != nil {
		return err
	}
	listed, ok := format.Shapes[layout]
	if !ok || n == 0 {
		most := cmp.Or(n, scan.MaxMatrixCities)
		return r.held.read(s, most*most)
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

// checkExplicit refuses a header, as far as it has come, that does not go with a matrix.
func (r *reader) checkExplicit() error {
	switch {
	case r.weights.Name != "":
		return r.s.Errorf("EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not %s", r.weights.Name)
	case r.dimension > scan.MaxMatrixCities:
		return r.s.TooLarge("DIMENSION is %d, the limit for a matrix is %d", r.dimension, scan.MaxMatrixCities)
	}
	return nil
}

// finishWeights makes the matrix of the costs that were held back, once the whole header
// is known.
func (r *reader) finishWeights() error {
	if err := r.checkExplicit(); err != nil || r.problem.Instance != nil {
		return err
	}
	s, n, count, layout := r.s, r.dimension, r.held.count, r.fields["EDGE_WEIGHT_FORMAT"]
	if layout == "" && n > 0 && count == n*n {
		layout = "FULL_MATRIX"
	}
	listed, ok := format.Shapes[layout]
	switch {
	case !ok:
		return s.Errorf("the file needs an EDGE_WEIGHT_FORMAT, such as UPPER_ROW, to say how its %d costs are laid out", count)
	case n == 0:
		return s.Errorf("the file needs a DIMENSION for its %d costs", count)
	case count != listed.Count(n):
		return s.ErrorAt(0, "there are %d costs, but %s for %d cities has %d", count, layout, n, listed.Count(n))
	}
	m, err := format.ReadMatrix(s, n, listed, r.held.readRow)
	r.problem.Instance, r.problem.Layout = m, layout
	return err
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
	count, word := ReadCosts(l.s, dst)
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

// ReadCosts fills dst, or else returns the word that is no cost, which is empty at the end.
func ReadCosts(s *scan.Scanner, dst []float64) (count int, word []byte) {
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
	count, word := ReadCosts(s, costs)
	if *part = costs[:count]; len(word) > 0 {
		return errListEnds
	}
	return nil
}

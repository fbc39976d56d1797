package reply

import (
	"errors"
	"math"
	"regexp"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// weight is the measure of GraphHopper's weights, which have no unit.
const weight scan.Measure = "weight"

// The measures are ranked by preference.
const (
	durationRank = iota
	distanceRank
	weightRank
)

var measures = [...]scan.Measure{durationRank: scan.Duration, distanceRank: scan.Distance, weightRank: weight}

// A table is a reply's array of rows for one measure. Which table counts is known only
// at the end, so a fault in one is kept until then.
type table struct {
	offered  bool
	positive bool             // it has a cost above zero, so it is not a client's filling
	matrix   *instance.Matrix // nil if it cannot be the one to use
	diagonal []float64
	err      error
	holes    [][]bool // by row, as far as the last pair with no route; only if it has no matrix
}

func (t *table) isHole(from, to int) bool {
	if t.matrix != nil {
		return max(from, to) < t.matrix.Len() && math.IsInf(t.matrix.Cost(from, to), 1)
	}
	return from < len(t.holes) && to < len(t.holes[from]) && t.holes[from][to]
}

// readTable reads an array of rows for one of the measures.
func (r *Reader) readTable(rank int) error {
	s, t, measure := r.s, &r.tables[rank], measures[rank]
	if t.offered {
		return s.Errorf("the reply has two tables of %ss", measure)
	}
	t.offered = true
	wanted := s.Options.Cost == measure || s.Options.Cost == ""
	for _, better := range r.tables[:rank] {
		wanted = wanted && (s.Options.Cost != "" || !better.positive)
	}
	if !wanted {
		return r.skipTable(t, measure == scan.Duration)
	}
	s.Accept('[')
	t.matrix, t.err = format.ReadJSONRows(s, func(row int, costs []float64) error {
		t.diagonal = append(t.diagonal, costs[row])
		for to, cost := range costs {
			if r.costs.isNegative(cost) {
				return negativeCost(s, s.Last, row, to, cost)
			}
			if !t.positive && to != row && r.costs.isPositive(cost) {
				t.positive = true
				for worse := rank + 1; worse < len(r.tables); worse++ {
					r.tables[worse].matrix = nil // to free its memory
				}
			}
		}
		return nil
	})
	if t.err == nil {
		return nil
	}
	if measure == scan.Duration || s.Options.Cost != "" || errors.Is(t.err, tsp.ErrTooLarge) || !skipToNextMember(s) {
		return t.err
	}
	t.positive = rank != weightRank // a fault is no sign that distances were left out
	return nil
}

// skipTable passes over a table that is not used, whatever its cells hold.
func (r *Reader) skipTable(t *table, keepHoles bool) error {
	s := r.s
	return s.Array(func(from int) error {
		if s.Progress(); !s.At('[') {
			return s.Skip(true)
		}
		var holes []bool
		err := s.Array(func(to int) error {
			if max(from, to) >= scan.MaxMatrixCities {
				return s.TooManyStops()
			}
			s.Progress()
			text, err := readLoosely(s)
			cost, ok := scan.ParseCost(text)
			t.positive = t.positive || ok && from != to && r.costs.isPositive(cost)
			if ok && keepHoles && r.costs.isHole(cost) {
				holes = append(append(holes, make([]bool, to-len(holes))...), true)
			}
			return err
		})
		if holes != nil {
			t.holes = append(append(t.holes, make([][]bool, from-len(t.holes))...), holes)
		}
		return err
	})
}

// readLoosely reads a value that should be a number, and returns its text. That may be
// one that JSON does not allow, such as -Infinity.
func readLoosely(s *scan.Scanner) ([]byte, error) {
	if b, _ := s.Peek(); b == '-' || b == 'n' || b == 'N' {
		return s.Word(scan.Blank | scan.Punctuation), nil
	}
	return s.Scalar()
}

var nextMember = regexp.MustCompile(`^,\s*"[^"]*"\s*:`)

// skipToNextMember moves from anywhere inside a table to the end of it, and reports
// whether it found one.
func skipToNextMember(s *scan.Scanner) bool {
	for {
		switch b, ok := s.Peek(); {
		case !ok:
			return false
		case b == '}', b == ',' && nextMember.Match(s.HeadOf(256)):
			return true
		case b == '"', b == '{':
			if s.Skip(true) != nil {
				return false
			}
		case scan.ClassOf[b] == scan.Punctuation:
			s.Accept(b)
		default:
			s.Word(scan.Blank | scan.Punctuation)
			s.Progress()
		}
	}
}

// chooseTable returns the table to use, and its measure.
func (r *Reader) chooseTable() (*table, scan.Measure, error) {
	var offered, positive [len(measures)]bool
	for rank, t := range r.tables {
		offered[rank], positive[rank] = t.offered, t.positive
	}
	rank, err := chooseMeasure(r.s, offered[:], positive[:])
	if err != nil {
		return nil, "", err
	}
	t, durations := &r.tables[rank], &r.tables[durationRank]
	// Valhalla gives a distance even to a pair that it found no route for.
	if t.err == nil && t != durations && (durations.positive || !t.positive) && (durations.holes != nil || durations.matrix != nil) {
		listed := t.matrix
		t.matrix, err = newMatrix(r.s, listed.Len(), func(from, to int) float64 {
			if durations.isHole(from, to) {
				return math.Inf(1)
			}
			return listed.Cost(from, to)
		})
		return t, measures[rank], err
	}
	return t, measures[rank], t.err
}

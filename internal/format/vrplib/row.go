package vrplib

import (
	"bytes"
	"math"

	"github.com/tsp/tsp/internal/format/scan"
)

// maxNumber keeps sums of a file's numbers within what package vrp accepts.
const maxNumber = 1e20

// A row is the numbers on one line.
type row struct {
	line   int
	values []float64
}

func atNumber(s *scan.Scanner) bool {
	b, ok := s.Peek()
	return ok && scan.StartsNumber(b)
}

// words splits a line at the scanner's blanks.
func words(line []byte) [][]byte {
	return bytes.FieldsFunc(line, func(r rune) bool { return r < 0x80 && scan.ClassOf[r] == scan.Blank })
}

// readRows reads lines for as long as they begin with a number.
func readRows(s *scan.Scanner) ([]row, error) {
	var rows []row
	for atNumber(s) {
		if len(rows) > s.MostStops() {
			return nil, s.TooManyPoints()
		}
		line, _ := s.NextLine()
		cells := words(line)
		values := make([]float64, len(cells))
		for i, cell := range cells {
			v, ok := scan.ParseNumber(cell)
			if !ok || math.Abs(v) > maxNumber {
				return nil, s.Errorf("want a number within ±%g, found %s", maxNumber, scan.Quote(cell))
			}
			values[i] = v
		}
		s.Progress()
		rows = scan.Push(rows, row{s.Last, values})
	}
	return rows, nil
}

// ordinal returns v as an int, if it is a whole number from 1 to most.
func ordinal(v float64, most int) (int, bool) {
	if v != math.Trunc(v) || v < 1 || v > float64(most) {
		return 0, false
	}
	return int(v), true
}

// wantEnd refuses any text that is left, apart from EOF.
func wantEnd(s *scan.Scanner) error {
	for word := s.Word(scan.Blank); len(word) > 0; word = s.Word(scan.Blank) {
		if !scan.Is(word, "EOF") {
			return s.Errorf("want the end of the file, found %s", scan.Quote(word))
		}
	}
	return nil
}

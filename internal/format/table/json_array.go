package table

import (
	"bytes"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// ReadJSONArray reads an array of rows or of records, at its opening bracket.
func ReadJSONArray(s *scan.Scanner) (*format.Problem, error) {
	shape := shapeOfArray(s.HeadOf(scan.BlockSize))
	s.Accept('[')
	if !shape.isMatrix(s.Options.Columns) {
		return readItems(s, arrayItems(s))
	}
	var diagonal []float64
	m, err := format.ReadJSONRows(s, func(row int, costs []float64) error {
		diagonal = append(diagonal, costs[row])
		return nil
	})
	if err != nil {
		return nil, err
	}
	isFiller := func(v float64) bool { return v == 0 || v == diagonal[0] || v > 1e300 }
	if n := m.Len(); n <= 3 && s.Options.Columns == "" && !all(diagonal, isFiller) {
		s.Warn(0, "the array is read as a matrix, but with its diagonal it could be %d points; if so, say --columns %s", n, "x,y,z"[:2*n-1])
	}
	return &format.Problem{Instance: m}, nil
}

// ReadJSONLines reads records that follow each other without an array around them.
func ReadJSONLines(s *scan.Scanner) (*format.Problem, error) {
	return readItems(s, func() (item, bool, error) {
		if !s.At('{') {
			return item{}, false, nil
		}
		it, err := readItem(s)
		return it, err == nil, err
	})
}

// IsJSONLines reports whether head begins with an object that another follows.
func IsJSONLines(head []byte) bool {
	var rest []byte
	walkJSON(head, func(at, depth int) bool {
		if head[at] == '}' && depth == 0 {
			rest = head[at+1:]
		}
		return rest == nil
	})
	return bytes.HasPrefix(bytes.TrimSpace(rest), []byte("{"))
}

// walkJSON shows visit each byte that is neither blank nor inside a string, with the
// number of arrays and objects around it, until that returns false.
func walkJSON(text []byte, visit func(at, depth int) bool) {
	depth := 0
	for at := 0; at < len(text); at++ {
		b := text[at]
		if b == ']' || b == '}' {
			depth--
		}
		if scan.ClassOf[b] != scan.Blank && !visit(at, depth) {
			return
		}
		switch b {
		case '[', '{':
			depth++
		case '"':
			for at++; at < len(text) && text[at] != '"'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
		}
	}
}

// An arrayShape is what a look at the first rows of an array shows.
type arrayShape struct {
	rows    []record // the first cells of each, cut at commas and not checked
	widths  []int
	records bool // its items are objects or strings
	ended   bool
}

func shapeOfArray(text []byte) (shape arrayShape) {
	const enough = 6 // rows, to tell a list of points from a matrix with a row too many
	var row [][]byte
	start, width := 0, 0
	endCell := func(end int) {
		cell := bytes.TrimSpace(text[start:end])
		if start = end + 1; len(cell) == 0 {
			return
		}
		if width++; width <= enough {
			row = append(row, cell)
		}
	}
	walkJSON(text, func(at, depth int) bool {
		switch b := text[at]; {
		case depth == 0:
			shape.ended = b == ']'
		case depth == 1 && (b == '{' || b == '"'):
			shape.records = len(shape.rows) == 0
			return false
		case depth == 1 && b == '[':
			row, start, width = nil, at+1, 0
		case depth == 2 && b == ',' && start > 0:
			endCell(at)
		case depth == 1 && b == ']':
			endCell(at)
			shape.rows, shape.widths = append(shape.rows, record{cells: row}), append(shape.widths, width)
		}
		return len(shape.rows) < enough && !shape.ended
	})
	return shape
}

// isMatrix reports whether the array is a square of numbers, or is most likely meant as
// one. That has a reader of its own, which is faster and names its faults better.
func (shape arrayShape) isMatrix(columns string) bool {
	rows := shape.rows
	if shape.records || len(rows) < 2 {
		return !shape.records
	}
	width := shape.widths[0]
	isText := func(cell []byte) bool { return len(cell) > 0 && cell[0] == '"' }
	isQuoted := func(cell []byte) bool { return isText(cell) && isCost(bytes.Trim(cell, `"`)) }
	// A small square is a matrix, also with its numbers in quotation marks.
	if shape.ended && len(rows) == width && all(rows, func(r record) bool { return all(r.cells, isQuoted) }) && width <= 3 {
		return columns == "" || columns == "matrix"
	}
	switch step := shape.widths[1] - width; {
	case all(columnOf(rows[1:], 0), isText), all(rows[0].cells, isText) && width > 0, all(columnOf(rows, width-1), isText):
		return false
	case len(rows) > 2 && (step == 1 || step == -1) && shape.widths[2]-shape.widths[1] == step: // a triangle
		return false
	case columns != "" && columns != "matrix":
		return width > 3 && suitsDiagonal(rows[0].at(0)) && suitsDiagonal(rows[1].at(1))
	case width > 3 || width < 2 || len(rows) == width || columns == "matrix":
		return true
	}
	return shape.ended && len(rows) <= width+1 && isHollow(len(rows), width, func(i, j int) float64 { return valueOf(rows[i].at(j)) })
}

// arrayItems returns the items of an array, after its opening bracket.
func arrayItems(s *scan.Scanner) itemSource {
	started, ended := false, false
	return func() (item, bool, error) {
		switch {
		case ended || s.Accept(']'):
			ended = true
			return item{}, false, nil
		case started && !s.Accept(','):
			return item{}, false, s.Errorf(`want "," or "]", found %s`, scan.NextJSON(s))
		case s.At(']'):
			return item{}, false, s.Errorf(`a comma stands before "]"`)
		}
		started = true
		it, err := readItem(s)
		return it, err == nil, err
	}
}

package table

import (
	"bytes"
	"iter"
	"regexp"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/tsplib"
)

// separators are in order of preference: between the first two, a comma may be a
// decimal mark.
const separators = ";\t,|"

// blanks is the separator of a table whose cells are aligned with spaces.
const blanks = ' '

// findSeparator returns the separator that makes a header of points out of one of
// the first lines, or else the most values, or else the most cells. Blanks are in
// many cells, so they separate only if no other separator is in the last of those lines, or in most.
func findSeparator(head []byte) byte {
	if separator, ok := HeaderSeparator(head); ok {
		return separator
	}
	head = srid.ReplaceAll(head, nil)
	best := split{separator: ','}
	for _, separator := range []byte(separators) {
		if s := trySplit(head, separator); s.cells > 0 && s.values > best.values || best.values == 0 && s.cells > best.cells {
			best = s
		}
	}
	if !best.throughout {
		if s := trySplit(head, blanks); s.cells > 0 && s.values > best.values {
			return blanks
		}
	}
	return best.separator
}

// srid matches what PostGIS writes before a point, with a semicolon that separates no cells.
var srid = regexp.MustCompile(`SRID=\d+;`)

// A split is what a separator makes of the first lines.
type split struct {
	separator  byte
	values     int
	cells      int  // beyond the first of each line
	throughout bool // it divides the last line, or most lines
}

func trySplit(head []byte, separator byte) split {
	s := split{separator: separator}
	lead, last, aligns := 0, false, false // lead is the divided lines less the others
	for row := range sampleRows(head, separator) {
		s.cells, s.values = s.cells+len(row)-1, s.values+count(row, scan.IsLocalNumber)
		if last = len(row) > 1; !last {
			lead--
			// A line of numbers without a tab shows that tabs only align the others.
			aligns = aligns || separator == '\t' && areNumbers(appendFields(nil, row[0]))
		} else if lead++; separator != blanks {
			s.values += countComposites(row)
		}
	}
	s.throughout = (last || lead > 0) && !aligns
	return s
}

func areNumbers(cells [][]byte) bool { return len(cells) > 1 && all(cells, scan.IsLocalNumber) }

// countComposites counts the numbers in cells that have a unit, or two coordinates.
func countComposites(row [][]byte) (values int) {
	for _, cell := range row {
		switch {
		case scan.IsLocalNumber(cell), bytes.ContainsAny(cell, ";\t|"):
		case isCost(cell):
			values++
		case isPosition(cell):
			values += 2
		}
	}
	return values
}

// HeaderSeparator looks for a header of points among the first lines.
func HeaderSeparator(head []byte) (separator byte, ok bool) {
	for _, separator := range []byte(separators) {
		for row := range sampleRows(head, separator) {
			if len(row) > 1 && isPointsHeader(row) && !tsplib.IsComment(row[0]) {
				return separator, true
			}
			if (record{cells: row}).numbers() >= 2 {
				break
			}
		}
	}
	return 0, false
}

// sampleRows splits the first lines that have text. It is a rough recordReader
// that never fails, and whose rows last until the next.
func sampleRows(head []byte, separator byte) iter.Seq[[][]byte] {
	return func(yield func([][]byte) bool) {
		var row [][]byte
		count := 0
		for line := range bytes.Lines(head) {
			row = row[:0]
			if separator == blanks {
				row = appendFields(row, line)
			} else {
				row = appendRoughCells(row, line, separator)
			}
			if len(trimCells(row)) == 0 {
				continue
			}
			if count++; !yield(row) || count > maxTitleRows {
				return
			}
		}
	}
}

func appendRoughCells(row [][]byte, line []byte, separator byte) [][]byte {
	start, quoted := 0, false
	for i, b := range line {
		quoted = quoted != (b == '"')
		if b == separator && !quoted {
			row, start = append(row, bytes.Trim(line[start:i], " \t\"")), i+1
		}
	}
	return append(row, bytes.Trim(line[start:], " \t\n\""))
}

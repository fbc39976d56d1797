package table

import (
	"bytes"
	"iter"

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
// many cells, so they separate only if the last of those lines has no other separator.
func findSeparator(head []byte) byte {
	if separator, ok := HeaderSeparator(head); ok {
		return separator
	}
	best, mostValues, mostCells, splitsLast := byte(','), 0, 0, false
	for _, separator := range append([]byte(separators), blanks) {
		values, cells, last, spaced := 0, 0, 0, false
		for row := range sampleRows(head, separator) {
			cells, last = cells+len(row)-1, len(row)
			// A line of numbers without a tab shows that tabs only align the others.
			spaced = spaced || last == 1 && separator == '\t' && len(row[0]) > 0 &&
				all(appendFields(nil, row[0]), scan.IsLocalNumber) && bytes.Contains(row[0], []byte(" "))
			if values += count(row, scan.IsLocalNumber); len(row) > 1 && separator != blanks {
				values += countComposites(row)
			}
		}
		if separator == blanks && (splitsLast || values <= mostValues) {
			break
		}
		if cells > 0 && values > mostValues || mostValues == 0 && cells > mostCells {
			best, mostValues, mostCells, splitsLast = separator, values, cells, last > 1 && !spaced
		}
	}
	return best
}

// countComposites counts the numbers in cells that have a unit, or two coordinates.
func countComposites(row [][]byte) (values int) {
	for _, cell := range row {
		switch {
		case scan.IsLocalNumber(cell), bytes.ContainsAny(cell, ";\t|") && !bytes.HasPrefix(cell, []byte("SRID=")):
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

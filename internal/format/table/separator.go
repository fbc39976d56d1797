package table

import (
	"bytes"
	"iter"

	"github.com/tsp/tsp/internal/format/tsplib"
)

// separators are in order of preference: between the first two, a comma may be a
// decimal mark.
const separators = ";\t,|"

// findSeparator returns the separator that makes a header of points out of one of
// the first lines, or else the most numbers, or else the most cells.
func findSeparator(head []byte) byte {
	if separator, ok := HeaderSeparator(head); ok {
		return separator
	}
	best, mostNumbers, mostCells := byte(','), 0, 0
	for _, separator := range []byte(separators) {
		numbers, cells := 0, 0
		for row := range sampleRows(head, separator) {
			cells += len(row) - 1
			numbers += record{cells: row}.numbers()
		}
		if cells > 0 && numbers > mostNumbers || mostNumbers == 0 && cells > mostCells {
			best, mostNumbers, mostCells = separator, numbers, cells
		}
	}
	return best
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
			start, quoted := 0, false
			for i, b := range line {
				quoted = quoted != (b == '"')
				if b == separator && !quoted {
					row, start = append(row, bytes.Trim(line[start:i], " \t\"")), i+1
				}
			}
			row = append(row, bytes.Trim(line[start:], " \t\n\""))
			if len(trimCells(row)) == 0 {
				continue
			}
			if count++; !yield(row) || count > maxTitleRows {
				return
			}
		}
	}
}

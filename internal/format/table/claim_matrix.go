package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A frame says where a matrix has its labels.
type frame struct {
	header [][]byte // a label for each cell of a row; nil if there are none
	corner int      // the column with the rows' labels; -1 if there is none
	first  int      // the row of the view at which the costs begin
	width  int      // the cells of a row
}

// offset is the number of cells before the costs of a row whose label comes first.
func (f frame) offset() int { return f.corner + 1 }

func (f frame) cities() int { return f.width - f.offset() }

// costs returns the cells of a row after its label.
func (f frame) costs(row record) [][]byte { return row.cells[min(f.offset(), len(row.cells)):] }

// hasBothLabels reports whether there are labels above and beside.
func (f frame) hasBothLabels() bool { return f.header != nil && f.corner == 0 }

// beginsWithNumber reports whether the header does, and so could be a row of data.
func (f frame) beginsWithNumber() bool { return f.header != nil && scan.IsLocalNumber(f.header[0]) }

// namedMatrix claims a matrix whose header names its rows, in any order.
func (t *view) namedMatrix() []claim {
	top := t.rows[0].cells
	// Under the header, pandas may give the name of the index a row of its own.
	for first := 1; first < min(3, len(t.rows)) && (first == 1 || t.rows[1].width() == 1); first++ {
		header, corner, ok := matrixHeader(top, t.rows[first].cells)
		if !ok {
			continue
		}
		f := frame{header: header, corner: corner, first: first, width: max(len(trimCells(header)), corner+1)}
		names := make(map[string]bool)
		for column, label := range header {
			names[labelKey(label)] = names[labelKey(label)] || column != corner
		}
		doubts, ok := t.doubtNumberedLabels(f)
		if !ok {
			return nil
		}
		e := byNames
		isNamed := func(r record) bool { return names[labelKey(r.at(corner))] || isMarginal(r, r.at(corner)) }
		if !all(t.rows[first:], isNamed) || len(t.rows) > 2*f.width {
			e = byShape // it is a broken matrix, unless another reading does better
		}
		return append(one(e, func() (*format.Problem, error) { return t.readNamedMatrix(f) }), doubts...)
	}
	return nil
}

// matrixHeader reports whether top is the header of a matrix, which shows in its
// naming the row below. It returns a label for each cell of a row, and the corner:
// the column that has the rows' labels.
func matrixHeader(top, below [][]byte) (header [][]byte, corner int, ok bool) {
	row := trimCells(below)
	// R writes no cell for the corner.
	if len(below) == len(top)+1 && len(top) > 1 && !scan.IsLocalNumber(top[0]) && bytes.Equal(top[0], row[0]) {
		top = append([][]byte{nil}, top...)
	}
	// The label may be the first cell, the first word, the word after a "From", or the last cell.
	word := slices.IndexFunc(row, isWord)
	for _, corner := range []int{0, word, word + 1, len(row) - 1} {
		if corner >= 0 && corner < min(len(top), len(row)) && hasText(row[corner]) && namesRow(top, row, corner) {
			return top, corner, true
		}
	}
	return nil, 0, false
}

// namesRow reports whether a column of top has the label of row, and that this is
// no accident in a table of points.
func namesRow(top, row [][]byte, corner int) bool {
	key := labelKey(row[corner])
	for column, label := range top {
		if column == corner || labelKey(label) != key {
			continue
		}
		diagonal := record{cells: row}.at(column)
		switch {
		case isBlank(label) && count(top, func(cell []byte) bool { return bytes.Equal(cell, label) }) > 1:
			return false // These are missing costs, such as R's NA.
		case isPointsHeader(top):
			return corner == 0 && suitsDiagonal(diagonal) && !slices.Contains(format.LabelColumns, columnName(top[0])) &&
				isPointsHeader(top[1:]) && !scan.IsLocalNumber(label)
		case isCost(label):
			return corner == 0 && !scan.IsLocalNumber(top[0]) && (suitsDiagonal(diagonal) || !hasText(top[0]) || len(trimCells(top)) > 3)
		}
		// A word on the diagonal of a row of costs is a fault, which the reading will name.
		return !isWord(diagonal) || len(row) <= len(top) && count(row, isWord) == 2 && count(row, isCost) >= 2
	}
	return false
}

// orderedMatrix claims a matrix whose rows are in the order of its columns. It may
// have labels above it, beside it, both or neither. The diagonal tells which.
func (t *view) orderedMatrix() []claim {
	var claims []claim
	for first := min(1, len(t.rows)-1); first >= 0; first-- {
		for _, corner := range []int{0, -1} {
			f, ok := t.orderedFrame(first, corner)
			if !ok {
				continue
			}
			if c := t.claimFrame(f); c.evidence > 0 {
				c.read = func() (*format.Problem, error) { return t.readOrderedMatrix(f) }
				if f.hasBothLabels() && !t.labelsFit(f) {
					c.read = func() (*format.Problem, error) { return t.readNamedMatrix(f) } // it names the label at fault
				}
				claims = append(claims, c)
			}
		}
	}
	return claims
}

// orderedFrame returns the frame with the given labels, if the first rows have the
// right kinds of cells for it.
func (t *view) orderedFrame(first, corner int) (f frame, ok bool) {
	f = frame{corner: corner, first: first}
	top, body := t.rows[0], t.rows[first:]
	for _, row := range body {
		f.width = max(f.width, row.width())
	}
	topIsText := slices.ContainsFunc(f.costs(top), isWord)
	switch option := t.s.Options.Header; {
	case first == 1 && !topIsText && option == scan.HeaderNo, first == 0 && (topIsText || option == scan.HeaderYes):
		return f, false
	case first == 1:
		f.header = trimCells(top.cells)
		if corner == 0 && len(f.header) == f.width-1 { // R writes no cell for the corner
			f.header = append([][]byte{nil}, f.header...)
		}
		if len(f.header) < f.width || len(f.header) > max(f.width, len(body[0].cells)) {
			return f, false
		}
		f.width = len(f.header)
	}
	if len(body) < 2 || f.cities() < 2 || corner == 0 && !all(columnOf(body, 0), hasText) {
		return f, false
	}
	hasCosts := func(r record) bool { return count(f.costs(r), isCost) >= min(2, f.cities()-1) }
	hasWords := func(r record) bool { return slices.ContainsFunc(f.costs(r), isWord) }
	if !hasCosts(body[0]) { // Under its header, the first row of a lower triangle has only blanks.
		return f, topIsText && len(body[0].cells) == f.width && hasCosts(body[len(body)-1]) && !slices.ContainsFunc(body, hasWords)
	}
	costs := f.costs(body[0])
	beginsWithLabels := count(columnOf(body, f.offset()), isWord) >= min(2, len(body)-1)
	return f, 2*count(costs, isWord) < len(costs) && !beginsWithLabels
}

// claimFrame weighs the evidence for a frame. A table of up to three columns is more
// often points, so it takes more.
func (t *view) claimFrame(f frame) claim {
	body, n := t.rows[f.first:], f.cities()
	square := len(body) == n || !t.whole && len(body) < n
	fit := t.diagonalFit(f)
	if _, ok := t.doubtNumberedLabels(f); !ok {
		return claim{}
	}
	hasDiagonal := fit >= min(len(body), max(n-1, 3)) // all but a grand total
	if square && t.labelsFit(f) && (t.s.Options.Columns != "" || hasDiagonal && !t.couldBePoints(f)) {
		switch {
		case fit >= 2 && f.corner == 0 && f.beginsWithNumber() && t.s.Options.Header == "":
			return t.claimNumberedCorner(f)
		case fit >= 2:
			return claim{evidence: byValues}
		case !f.beginsWithNumber():
			return claim{evidence: byShape}
		}
	}
	if !square && f.first == 1 && t.below().triangle() != nil {
		return claim{} // the last row of an upper triangle is empty
	}
	tooWideForPoints := n > 3 || n == 3 && f.hasBothLabels() && !hasText(f.header[0])
	headerIsData := f.beginsWithNumber() && !areAutomatic(f.header)
	if fit >= 2 && suitsDiagonal(body[0].at(f.offset())) && tooWideForPoints && !headerIsData {
		return claim{evidence: byShape} // a broken matrix, whose reading names the fault
	}
	return claim{}
}

// diagonalFit counts the rows from the first on whose cell on the diagonal is empty of
// meaning: zero, blank, or a stand-in that is the same in each.
func (t *view) diagonalFit(f frame) int {
	body := t.rows[f.first:]
	body = body[:min(len(body), f.cities())]
	first := body[0].at(f.offset())
	for i, row := range body {
		// A stand-in shows only by coming again.
		if cell := row.at(f.offset() + i); !fitsDiagonal(cell, first) || i == 1 && !hasText(cell) && !suitsDiagonal(first) {
			return i
		}
	}
	return len(body)
}

// fitsDiagonal is suitsDiagonal, but also accepts the same cost as the first cell of
// the diagonal has.
func fitsDiagonal(cell, first []byte) bool {
	return suitsDiagonal(cell) || isCost(cell) && bytes.Equal(cell, first)
}

// labelsFit reports whether labels that are numbers are all different, and whether
// those above and beside could be the same stops' in the same order.
func (t *view) labelsFit(f frame) bool {
	var above, beside [][]byte
	if f.header != nil {
		above = f.header[f.offset():]
	}
	if f.corner == 0 {
		beside = columnOf(t.rows[f.first:], 0)
	}
	for _, labels := range [][][]byte{above, beside} {
		if all(labels, isCost) && (len(setOf(labels)) < len(labels) || !all(labels, isID)) {
			return false
		}
	}
	if above == nil || beside == nil || areAutomatic(above) && areAutomatic(beside) {
		return true
	}
	column := make(map[string]int)
	for i, label := range slices.Backward(above) {
		column[looseKey(label)] = i
	}
	matches := 0
	for i, label := range beside {
		if at, ok := column[looseKey(label)]; ok && at != i {
			return false
		} else if ok {
			matches++
		}
	}
	return matches == len(beside) || matches == 0 && !f.beginsWithNumber() && (!all(above, scan.IsLocalNumber) || areAutomatic(above))
}

// looseKey is equal for a label and what R makes of it as a column's name: Main.Street
// for "Main Street", and X101 for 101.
func looseKey(label []byte) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, labelKey(label))
	if len(key) > 1 && key[0] == 'x' && key[1]-'0' <= 9 {
		return key[1:]
	}
	return key
}

// couldBePoints reports whether a frame of up to three cities is a list of points too.
// Without a header, unnamedPoints decides that once it has read the numbers.
func (t *view) couldBePoints(f frame) bool {
	body := t.rows[f.first:]
	isPoint := func(r record) bool { return r.width() == f.width && all(f.costs(r)[:f.cities()], scan.IsLocalNumber) }
	if f.cities() > 3 || !all(body, isPoint) {
		return false
	}
	var cells [][]byte
	for _, row := range body {
		cells = append(cells, f.costs(row)[:f.cities()]...)
	}
	switch zeros := count(cells, suitsDiagonal); {
	case zeros != len(body) || !suitsDiagonal(cells[0]):
		return f.header == nil || f.cities() < 3 || zeros > 0 || countFrom(cells, valueOf(cells[0])) > len(body)
	case f.hasBothLabels() && isWord(f.header[0]) && all(f.header[1:], scan.IsLocalNumber):
		return true
	case f.header == nil:
		return f.width <= 3 || !all(columnOf(body, 0), scan.IsLocalNumber)
	}
	return f.beginsWithNumber() && (f.cities() < 3 || f.corner < 0 && !areAutomatic(f.header))
}

// countFrom counts the costs that are at least as large as a stand-in. A true stand-in
// is larger than all but those on the diagonal.
func countFrom(cells [][]byte, standIn float64) int {
	return count(cells, func(cell []byte) bool { return valueOf(cell) >= standIn })
}

package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// maxTitleRows is the most rows that may stand above a table.
const maxTitleRows = 50

// Read passes over the rows above the table, and reads it as what its first
// rows show it to be.
func Read(s *scan.Scanner) (*format.Problem, error) {
	records := newRecordReader(s)
	s.Decimals.SeparatedBy(records.separator)
	var above []record
	row, err := records.keep()
	if err == nil && row.cells == nil {
		err = s.Errorf("the file has no points")
	}
	for err == nil && row.cells != nil && len(above) <= maxTitleRows {
		var below record
		if below, err = records.keep(); err != nil {
			break
		}
		s.Last = row.line
		top := tableTop{records: records, above: above, row: row, below: below}
		if read := top.reader(); read != nil {
			p, err := read()
			if err != nil {
				return nil, err
			}
			p.Comment = titleOf(top.above)
			return p, nil
		}
		above, row = append(above, row), below
	}
	if err != nil {
		return nil, err
	}
	return nil, s.ErrorAt(above[0].line, `want %s; a CSV needs a header with "x,y" or "lat,lon", or rows of numbers; found %s`,
		KnownFormats, above[0])
}

// A tableTop is a row at which the table may begin, with those round it.
type tableTop struct {
	records    *recordReader
	above      []record
	row, below record
}

// reader returns what reads the table that begins here, or nil if none does.
func (t *tableTop) reader() func() (*format.Problem, error) {
	s := t.records.s
	given, isGiven := givenColumns(s.Options.Columns)
	if !isGiven {
		if header, corner, ok := matrixHeader(t.row.cells, t.below.cells); ok {
			t.records.putBack(t.below)
			return func() (*format.Problem, error) { return readLabelledMatrix(t.records, header, corner) }
		}
	}
	switch {
	case hasBoth(columnNames(t.row.cells), "leg_cost", "running_total") && !isPointsHeader(t.row.cells):
		return func() (*format.Problem, error) {
			return nil, s.Errorf("this is a route, with the costs of its own legs only; read the file that it was planned from")
		}
	case !isGiven && isPointsHeader(t.row.cells):
		return func() (*format.Problem, error) {
			c, err := namedColumns(s, t.row.cells)
			if err != nil {
				return nil, err
			}
			t.records.putBack(t.below)
			return readPoints(t.records, c)
		}
	case isGiven && (given.holdsNumber(t.row.cells) || t.row.numbers() >= 2):
		return func() (*format.Problem, error) { return t.readGiven(given) }
	case t.row.numbers() >= 2, t.startsBareMatrix():
		return t.readUnnamed
	}
	return nil
}

// readGiven reads points in the columns of the options. The row above them is the
// header that those replace, if it has a word over each coordinate.
func (t *tableTop) readGiven(c columns) (*format.Problem, error) {
	if last := len(t.above) - 1; last >= 0 && c.isHeader(t.above[last].cells) {
		c.most = max(c.most, len(t.above[last].cells))
		t.above = t.above[:last]
	} else if err := t.checkTitles(c); err != nil {
		return nil, err
	}
	t.records.putBack(t.row, t.below)
	return readPoints(t.records, c)
}

// readUnnamed reads a table without a header of known names.
func (t *tableTop) readUnnamed() (*format.Problem, error) {
	s := t.records.s
	t.records.putBack(t.row, t.below)
	if t.startsBareMatrix() {
		return t.readBareMatrix()
	}
	c, ok := unnamedColumns(t.row.cells)
	if !ok {
		return nil, t.unknownColumns()
	}
	if isPointsHeader(t.below.cells) {
		return nil, s.Errorf("the row %s has numbers, but stands above the header", t.row)
	}
	if err := t.checkTitles(c); err != nil {
		return nil, err
	}
	return readPoints(t.records, c)
}

// checkTitles refuses rows above a table that has no header, unless they can be
// neither a header nor a point.
func (t *tableTop) checkTitles(c columns) error {
	s := t.records.s
	for _, row := range t.above {
		first, alone := row.cells[0], len(trimCells(row.cells)) == 1
		switch {
		case bytes.HasPrefix(first, []byte("#")) && alone:
		case alone && c.label < 0 && !scan.StartsNumber(first[0]):
		case alone:
			return s.ErrorAt(row.line, "%s could be a title or a stop that lacks its coordinates; remove it, or add a header below it", row)
		case row.numbers() > 0:
			return s.ErrorAt(row.line, "the row %s is neither a header nor a point", row)
		default:
			return t.unknownColumns()
		}
	}
	return nil
}

// unknownColumns asks for the names of the columns.
func (t *tableTop) unknownColumns() error {
	s := t.records.s
	if last := len(t.above) - 1; last >= 0 && len(trimCells(t.above[last].cells)) > 1 {
		header := t.above[last]
		cause := "the header " + header.String() + " names neither x and y, nor lat and lon"
		if first := t.row.cells[0]; hasText(first) && !scan.IsLocalNumber(first) {
			cause += ", nor " + scan.Quote(first) + " as that of a matrix would"
		}
		return s.Ambiguous(header.line, cause, "Columns", suggestColumns(t.row.cells)...)
	}
	return s.Ambiguous(t.row.line, "no header says which cells of "+t.row.String()+" are the coordinates",
		"Columns", suggestColumns(t.row.cells)...)
}

// titleOf joins the rows above a table into a comment.
func titleOf(rows []record) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		words := slices.DeleteFunc(slices.Clone(row.cells), func(cell []byte) bool { return !hasText(cell) })
		lines[i] = string(scan.AppendText(nil, bytes.Join(words, []byte(" "))))
	}
	return strings.Join(lines, "\n")
}

// KnownFormats names what can be read, for a message.
const KnownFormats = "TSPLIB, CSV, GeoJSON or a matrix in JSON"

package table

import (
	"fmt"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// readNamedMatrix reads the rows below a header, and pairs each with the column of
// the same label.
func (t *view) readNamedMatrix(f frame) (*format.Problem, error) {
	s := t.s
	g, err := t.newGrid(f)
	if err != nil {
		return nil, err
	}
	free := make(map[string][]int) // the columns of each label that have no row yet
	for column, label := range f.header[:f.width] {
		if key := labelKey(label); column != f.corner && hasText(label) {
			free[key] = append(free[key], column)
		}
	}
	var twin []byte // a label of several columns
	inOrder, last := true, -1
	err = t.from(f.first).each(func(row record) error {
		label := row.at(f.corner)
		key := labelKey(label)
		columns, known := free[key]
		switch {
		case !hasText(label):
			return s.Errorf("a row of the matrix has no label")
		case !known && isMarginal(row, label):
			return nil
		case !known:
			return s.Errorf("the row %s has no column; a matrix must be square, with the same stops both ways", scan.Quote(label))
		case len(columns) == 0:
			return s.Errorf("the row %s comes twice", scan.Quote(label))
		case len(columns) > 1:
			twin = f.header[columns[0]]
		}
		free[key], inOrder, last = columns[1:], inOrder && columns[0] > last, columns[0]
		return g.add(row, label, columns[0])
	})
	if err != nil {
		return nil, err
	}
	if twin != nil && !inOrder {
		return nil, s.ErrorAt(0, "several stops have the label %s, so the rows must be in the order of the columns", scan.Quote(twin))
	}
	return g.problem()
}

// isMarginal reports whether a row that has no column is a total or a note, and so no stop.
func isMarginal(row record, label []byte) bool {
	return isTotal(label) || row.width() == 1 && isWord(row.cells[0])
}

// readOrderedMatrix reads rows that are in the order of the columns.
func (t *view) readOrderedMatrix(f frame) (*format.Problem, error) {
	s, n := t.s, f.cities()
	g, err := t.newGrid(f)
	if err != nil {
		return nil, err
	}
	refuse := func(line int, why string) error {
		if s.Options.Columns != "" || f.hasBothLabels() {
			return s.ErrorAt(line, "the table is no matrix: %s", why)
		}
		return s.Ambiguous(line, "the table has no coordinates' names, and is no matrix either: "+why,
			"Columns", suggestColumns(t.rows[f.first].cells)...)
	}
	// Labels that a program counted out give way to others.
	fromHeader := f.header != nil && (f.corner < 0 || areAutomatic(columnOf(t.rows[f.first:], 0)) && !areAutomatic(f.header[1:]))
	firstDiagonal := t.rows[f.first].at(f.offset())
	var oddDiagonal error
	err = t.from(f.first).each(func(row record) error {
		own := f.offset() + len(g.rows)
		label := row.at(f.corner)
		switch {
		case len(g.rows) == n && isMarginal(row, label):
			return nil
		case len(g.rows) == n:
			return refuse(s.Last, fmt.Sprintf("it is not square, with %d columns and more rows", n))
		case oddDiagonal != nil:
			return oddDiagonal
		case s.Options.Columns == "" && !fitsDiagonal(row.at(own), firstDiagonal):
			// It may yet prove to be the grand total, in the last row.
			oddDiagonal = refuse(s.Last, "it has "+scan.Quote(row.at(own))+" on its diagonal")
		}
		if fromHeader {
			label = f.header[own]
		}
		return g.add(row, label, own)
	})
	switch {
	case err != nil:
		return nil, err
	case len(g.rows) < n:
		return nil, refuse(s.Last, fmt.Sprintf("it is not square, with %d columns and %d rows", n, len(g.rows)))
	case oddDiagonal != nil && !g.isMargin(n-1):
		return nil, oddDiagonal
	}
	return g.problem()
}

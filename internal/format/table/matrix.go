package table

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// blankMarks are what people put in a cell that has no cost, in lower case.
var blankMarks = []string{"-", "--", "–", "—", "\x96", "\x97", "x", "n/a", "#n/a", "na", "nan"}

func isBlank(cell []byte) bool {
	return !hasText(cell) || slices.ContainsFunc(blankMarks, func(mark string) bool {
		return len(mark) == len(cell) && (mark == string(cell) || mark[0] < 0x80 && bytes.EqualFold(cell, []byte(mark)))
	})
}

// suitsDiagonal reports whether cell says that a stop has no cost to itself.
func suitsDiagonal(cell []byte) bool {
	var scrap []byte
	n, isNumber := scan.ParseLocal(cell, 0, &scrap)
	_, infinite := scan.ParseInfinity(cell)
	return isNumber && n.Value == 0 || infinite || isBlank(cell)
}

// labelKey is equal for labels that differ only in case, or in how accents are encoded.
func labelKey(label []byte) string {
	return norm.NFC.String(string(bytes.ToLower(scan.AppendText(nil, label))))
}

// matrixHeader reports whether top is the header of a matrix, which shows in its
// naming the row below. It returns a label for each cell of a row, and the corner:
// the column that has the rows' labels.
func matrixHeader(top, below [][]byte) (header [][]byte, corner int, ok bool) {
	row := trimCells(below)
	if len(row) == 0 {
		return nil, 0, false
	}
	// R writes no cell for the corner.
	if len(below) == len(top)+1 && len(top) > 1 && !scan.IsLocalNumber(top[0]) && bytes.Equal(top[0], row[0]) {
		top = append([][]byte{nil}, top...)
	}
	isWord := func(cell []byte) bool { return !isBlank(cell) && !scan.IsLocalNumber(cell) }
	for _, corner := range []int{0, slices.IndexFunc(row, isWord), len(row) - 1} {
		if corner >= 0 && corner < len(top) && hasText(row[corner]) && namesRow(top, row, corner) {
			return top, corner, true
		}
	}
	// An empty corner over a row that begins with a zero is a matrix too, and one
	// whose first label is mistyped.
	mistyped := !hasText(top[0]) && len(row) > 3 && len(row) == len(trimCells(top)) && isWord(row[0]) &&
		suitsDiagonal(row[1]) && record{cells: row}.numbers() >= len(row)-2 && !isPointsHeader(top)
	return top, 0, mistyped
}

// namesRow reports whether a column of top has the label of row, and that this is
// no accident in a table of points.
func namesRow(top, row [][]byte, corner int) bool {
	key := labelKey(row[corner])
	for column, label := range top {
		if column == corner || labelKey(label) != key {
			continue
		}
		var diagonal []byte
		if column < len(row) {
			diagonal = row[column]
		}
		switch {
		case isPointsHeader(top):
			return corner == 0 && suitsDiagonal(diagonal) && !slices.Contains(format.LabelColumns, columnName(top[0])) &&
				isPointsHeader(top[1:]) && !scan.IsLocalNumber(label)
		case scan.IsLocalNumber(label):
			return corner == 0 && !scan.IsLocalNumber(top[0]) && (suitsDiagonal(diagonal) || !hasText(top[0]) || len(trimCells(top)) > 3)
		}
		return suitsDiagonal(diagonal) || scan.IsLocalNumber(diagonal)
	}
	return false
}

// A grid collects the rows of a matrix. It holds them all, since the order of the
// cities is that of the rows, which is known only at the end.
type grid struct {
	s       *scan.Scanner
	header  [][]byte // a label for each cell of a row; nil if there are none
	corner  int      // -1 if the rows have no labels
	columns []gridColumn
	rows    []format.HeldRow // with NaN for a blank cell
	own     []int            // the column of each row's city
	lines   []int
	scratch []float64
}

// A gridColumn is what the cells of a column have held.
type gridColumn struct {
	hasRow, hasCost bool
	fault           error // about the first cell that is neither a cost nor blank
}

func newGrid(s *scan.Scanner, header [][]byte, width, corner int) (*grid, error) {
	if width > scan.MaxMatrixCities+1 || width > scan.MaxMatrixCities && corner < 0 {
		return nil, s.TooLarge("the matrix has more columns than the limit of %d", scan.MaxMatrixCities)
	}
	return &grid{s: s, header: header, corner: corner, columns: make([]gridColumn, width), scratch: make([]float64, width)}, nil
}

// readLabelledMatrix reads the rows below a header, and pairs each with the
// column of the same label.
func readLabelledMatrix(records *recordReader, header [][]byte, corner int) (*format.Problem, error) {
	s := records.s
	header = header[:max(len(trimCells(header)), corner+1)]
	g, err := newGrid(s, header, len(header), corner)
	if err != nil {
		return nil, err
	}
	free := make(map[string][]int) // the columns of each label that have no row yet
	for column, label := range header {
		if key := labelKey(label); column != corner && hasText(label) {
			free[key] = append(free[key], column)
		}
	}
	var (
		labels format.LabelList
		twin   []byte // a label of several columns
	)
	row, err := records.next()
	for ; err == nil && row != nil; row, err = records.next() {
		if corner >= len(row) || !hasText(row[corner]) {
			return nil, s.Errorf("a row of the matrix has no label")
		}
		label, key := row[corner], labelKey(row[corner])
		columns, known := free[key]
		switch {
		case !known:
			return nil, s.Errorf("the row %s has no column; a matrix must be square, with the same stops both ways", scan.Quote(label))
		case len(columns) == 0:
			return nil, s.Errorf("the row %s comes twice", scan.Quote(label))
		case len(columns) > 1:
			twin = header[columns[0]]
		}
		free[key] = columns[1:]
		if err := labels.Add(s, label); err != nil {
			return nil, err
		}
		if err := g.add(row, columns[0]); err != nil {
			return nil, err
		}
	}
	if err != nil {
		return nil, err
	}
	if twin != nil && !slices.IsSorted(g.own) {
		return nil, s.ErrorAt(0, "several stops have the label %s, so the rows must be in the order of the columns", scan.Quote(twin))
	}
	return g.problem(labels.Strings())
}

// startsBareMatrix reports whether the row is the first of a matrix whose rows
// have no labels. Up to three columns are taken for coordinates.
func (t *tableTop) startsBareMatrix() bool {
	row := t.row.cells
	return len(trimCells(row)) > 3 && t.row.numbers() >= 2 && suitsDiagonal(row[0]) &&
		len(t.below.cells) > 1 && suitsDiagonal(t.below.cells[1]) &&
		!slices.ContainsFunc(row, func(cell []byte) bool { return !scan.IsLocalNumber(cell) && !suitsDiagonal(cell) })
}

// readBareMatrix reads rows without labels. The row above, if it is as wide, has them.
func (t *tableTop) readBareMatrix() (*format.Problem, error) {
	s := t.records.s
	n := len(trimCells(t.row.cells))
	var (
		header [][]byte
		labels format.LabelList
	)
	if last := len(t.above) - 1; last >= 0 && len(trimCells(t.above[last].cells)) >= n {
		header, t.above = trimCells(t.above[last].cells), t.above[:last]
		n = len(header)
	}
	for _, label := range header {
		if err := labels.Add(s, label); err != nil {
			return nil, err
		}
	}
	g, err := newGrid(s, header, n, -1)
	if err != nil {
		return nil, err
	}
	refuse := func(why string) error {
		return s.Ambiguous(s.Last, "the table has no coordinates' names, and is no matrix either: "+why,
			"Columns", suggestColumns(t.row.cells)...)
	}
	row, err := t.records.next()
	for ; err == nil && row != nil; row, err = t.records.next() {
		city := len(g.rows)
		switch {
		case city == n:
			return nil, refuse(fmt.Sprintf("it is not square, with %d columns and more rows", n))
		case city < len(row) && !suitsDiagonal(row[city]):
			return nil, refuse("it has " + scan.Quote(row[city]) + " on its diagonal")
		}
		if err := g.add(row, city); err != nil {
			return nil, err
		}
	}
	if err != nil {
		return nil, err
	}
	if len(g.rows) < n {
		return nil, refuse(fmt.Sprintf("it is not square, with %d columns and %d rows", n, len(g.rows)))
	}
	return g.problem(labels.Strings())
}

// add takes in the row of the city that has the given column. The row may end at
// the diagonal, as in a mileage chart.
func (g *grid) add(row [][]byte, own int) error {
	s, width := g.s, len(g.columns)
	if len(row) < width && len(row) != own && len(row) != own+1 || len(trimCells(row)) > width {
		return s.Errorf("the row has %d cells, but the matrix has %d columns", len(row), width)
	}
	for i := range g.columns {
		column, cost := &g.columns[i], math.NaN()
		if i < len(row) && i != g.corner {
			if v, ok := s.Cost(row[i]); ok {
				cost, column.hasCost = v, true
			} else if !isBlank(row[i]) && column.fault == nil {
				column.fault = s.Errorf("column %s: %s", g.name(i), s.WhyNoNumber(row[i]))
			}
		}
		if i == own || i == g.corner {
			cost = 0 // so that whole costs stay narrow
		}
		g.scratch[i] = cost
	}
	g.columns[own].hasRow = true
	g.rows, g.own, g.lines = append(g.rows, format.HoldRow(0, g.scratch)), append(g.own, own), append(g.lines, s.Last)
	s.Progress()
	return nil
}

// name names a column, or its city, in a message.
func (g *grid) name(column int) string {
	if g.header == nil || !hasText(g.header[column]) {
		return fmt.Sprint(column)
	}
	return scan.Quote(scan.AppendText(nil, g.header[column]))
}

func (g *grid) at(from, to int) float64 { return g.rows[from].At(g.own[to]) }

func (g *grid) problem(labels []string) (*format.Problem, error) {
	s := g.s
	for i, column := range g.columns {
		switch {
		case column.hasRow && column.fault != nil:
			return nil, column.fault
		case column.hasRow, i == g.corner:
		case column.hasCost, column.fault == nil && hasText(g.header[i]):
			// A column of remarks has text and no costs. Any other could be a stop.
			return nil, s.Errorf("the matrix is not square: the column %s has no row", g.name(i))
		}
	}
	rule, err := g.blankRule()
	if err != nil {
		return nil, err
	}
	m, err := instance.NewMatrixFunc(len(g.rows), func(from, to int) float64 {
		cost := g.at(from, to)
		if math.IsNaN(cost) && rule == scan.BlankMirrored {
			cost = g.at(to, from)
		}
		if math.IsNaN(cost) {
			return math.Inf(1)
		}
		return cost
	})
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return &format.Problem{Instance: m, Labels: labels}, nil
}

// blankRule returns the rule of the options. Without one, the blanks must be a
// whole triangle, which would leave no round trip if they were forbidden.
func (g *grid) blankRule() (scan.BlankRule, error) {
	if rule := g.s.Options.Blank; rule != "" {
		return rule, nil
	}
	n := len(g.rows)
	var above, below, firstFrom, firstTo int
	for from, row := range g.rows {
		for to := 0; row.Wide != nil && to < n; to++ {
			if !math.IsNaN(g.at(from, to)) {
				continue
			}
			if above+below == 0 {
				firstFrom, firstTo = from, to
			}
			if from < to {
				above++
			} else {
				below++
			}
		}
	}
	if min(above, below) == 0 && (above+below == 0 || above+below == n*(n-1)/2) {
		return scan.BlankMirrored, nil
	}
	cause := fmt.Sprintf("the cost from %s to %s is blank, which could mean no way, or the same as the way back",
		g.name(g.own[firstFrom]), g.name(g.own[firstTo]))
	return "", g.s.Ambiguous(g.lines[firstFrom], cause, "Blank", string(scan.BlankForbidden), string(scan.BlankMirrored))
}

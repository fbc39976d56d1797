package table

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A triangleShape says which half of a symmetric matrix a table lists.
type triangleShape struct {
	lower     bool // each row has a cost more than the one before, and else one fewer
	diagonal  bool
	labelled  bool // each row has its label
	labelLast bool // the label ends the row, as in a road atlas
	length    int  // of the first row, without the diagonal
}

func (h triangleShape) cutLabel(row record) (label []byte, rest [][]byte) {
	switch last := row.width() - 1; {
	case h.labelLast:
		return row.cells[last], row.cells[:last]
	case h.labelled:
		return row.cells[0], row.cells[1:]
	}
	return nil, row.cells
}

// costs returns the cells of a row without its label, and without the blanks around them.
func (h triangleShape) costs(row record) [][]byte {
	_, cells := h.cutLabel(row)
	isPadding := func(cell []byte) bool { return isBlank(cell) || isFormulaError(cell) }
	for !h.lower && len(cells) > 0 && isPadding(cells[0]) {
		cells = cells[1:]
	}
	for len(cells) > 0 && isPadding(cells[len(cells)-1]) {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// offDiagonal returns the costs of the i-th row, and reports whether it has the shape.
func (h triangleShape) offDiagonal(row record, i int) (cells [][]byte, ok bool) {
	cells = h.costs(row)
	switch last := len(cells) - 1; {
	case !h.diagonal:
	case last < 0:
		return nil, false
	case h.lower:
		cells = cells[:last]
	default:
		cells = cells[1:]
	}
	if h.lower {
		return cells, len(cells) == h.length+i
	}
	return cells, len(cells) == h.length-i
}

// triangle claims rows that grow or shrink by a cost each.
func (t *view) triangle() []claim {
	const fewest = 3 // rows; two of different lengths are more likely a mistake
	if len(t.rows) < fewest {
		return nil
	}
	// One label may look like a blank, as X does.
	labels := columnOf(t.rows, 0)
	h := triangleShape{labelled: count(labels, isWord) >= len(labels)-1 && all(labels, hasText) && count(labels, isCost) == 0}
	if !h.labelled && t.rows[0].width() == 1 && all(t.rows, func(r record) bool { return isWord(r.at(r.width() - 1)) }) {
		h.labelled, h.labelLast = true, true
	}
	h.lower = len(h.costs(t.rows[1])) > len(h.costs(t.rows[0]))
	top, next, third := h.costs(t.rows[0]), h.costs(t.rows[1]), h.costs(t.rows[2])
	step := len(next) - len(top)
	if step*step != 1 || len(third)-len(next) != step || !all(slices.Concat(top, next), isCost) {
		return nil
	}
	if len(top) > 0 && len(third) > 0 {
		a, b, c := top[0], next[0], third[0]
		if h.lower {
			a, b, c = top[len(top)-1], next[len(next)-1], third[len(third)-1]
		}
		isStandIn := countFrom(slices.Concat(top, next, third), valueOf(a)) == fewest
		h.diagonal = fitsDiagonal(b, a) && fitsDiagonal(c, a) && (suitsDiagonal(a) || isStandIn)
	}
	if h.length = len(top); h.diagonal {
		h.length--
	}
	if h.lower {
		lacksTop := h.length > 1 || h.length == 1 && h.labelled
		beginsWithTitle := len(top) == 0 && suitsDiagonal(next[0]) && suitsDiagonal(third[1])
		if lacksTop || beginsWithTitle {
			return nil
		}
	}
	fit := 0
	for fit < len(t.rows) {
		if _, ok := h.offDiagonal(t.rows[fit], fit); !ok {
			break
		}
		fit++
	}
	read := func() (*format.Problem, error) { return t.readTriangle(h) }
	switch {
	case fit == len(t.rows) && (h.lower || !t.whole || fit >= h.length):
		return one(byValues, read)
	case fit >= fewest:
		return one(byShape, read)
	}
	return nil
}

// readTriangle reads one half of a matrix. The row above it may have the labels.
func (t *view) readTriangle(h triangleShape) (*format.Problem, error) {
	s := t.s
	var sample [][]byte
	for _, row := range t.rows[:min(len(t.rows), 8)] {
		sample = append(sample, h.costs(row)...)
	}
	header, hasHeader := t.header()
	reader := newCostReader(s, sample)
	var (
		rows    []format.HeldRow
		labels  format.LabelList
		scratch []float64
	)
	if h.lower && h.length == 1 { // the first city has no costs, and so no row
		rows = append(rows, format.HeldRow{})
	}
	listed := 0
	err := t.from(0).each(func(row record) error {
		cells, ok := h.offDiagonal(row, listed)
		switch listed++; {
		case !ok:
			return s.Errorf("the rows above make a triangle of costs, but this one does not go on with it")
		case len(rows) == scan.MaxMatrixCities || len(cells) >= scan.MaxMatrixCities:
			return s.TooManyStops()
		}
		scratch = scratch[:0]
		for _, cell := range cells {
			cost, ok := reader.read(cell)
			if !ok {
				return s.Errorf("%s", reader.why(cell))
			}
			scratch = append(scratch, cost)
		}
		first := len(rows) + 1
		if h.lower {
			first = 0
		}
		if rows = append(rows, format.HoldRow(first, scratch)); h.labelled {
			label, _ := h.cutLabel(row)
			return labels.Add(s, label)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	n := len(rows)
	if !h.lower {
		// Without a diagonal or a label, the last row is empty.
		if n = h.length + 1; len(rows) < n && (len(rows) < n-1 || h.diagonal) {
			return nil, s.Errorf("the triangle of costs ends after %d of its %d rows", len(rows), n)
		}
	}
	costs := listedCosts{cities: n, labels: labels.Strings(), reader: reader, line: func(int) int { return 0 }}
	if names := trimCells(header.cells); len(costs.labels) < n && len(names) >= n {
		labels = format.LabelList{}
		for _, name := range names[len(names)-n:] {
			if err := labels.Add(s, name); err != nil {
				return nil, err
			}
		}
		costs.labels = labels.Strings()
	} else if hasHeader && len(names) < n && slices.ContainsFunc(names, isCost) || h.labelled && len(costs.labels) < n {
		return nil, s.ErrorAt(t.rows[0].line, "the triangle has costs for %d stops, but not as many labels", n)
	}
	if header.width() >= n {
		t.dropHeader()
	}
	if err := t.checkCount(n); err != nil {
		return nil, err
	}
	costs.at = func(from, to int) float64 {
		if (from > to) != h.lower {
			return math.NaN()
		}
		return rows[from].At(to)
	}
	return costs.problem()
}

package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

func isTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum"}, strings.ToLower(label))
}

// readPoints reads the remaining rows, each as a point.
func readPoints(records *recordReader, c columns) (*format.Problem, error) {
	s := records.s
	t := table{columns: c, points: format.PointList{Dims: len(c.axes), OnEarth: c.onEarth}}
	row, err := records.next()
	firstLine := s.Last
	ahead := scan.Splitter[table]{S: s, Ends: "\n", Join: t.join, Read: func(piece *scan.Scanner, part *table) error {
		return t.readPiece(&recordReader{s: piece, separator: records.separator}, part)
	}}
	for ; err == nil && row != nil; row, err = records.next() {
		if err := t.add(s, row); err != nil {
			return nil, err
		}
		if len(records.waiting) == 0 {
			ahead.Advance()
		}
	}
	switch {
	case err != nil:
		return nil, err
	case t.points.Len() == 0:
		return nil, s.Errorf("the file has a header, but no points")
	}
	labels := t.labels.Strings()
	if cause, values := doubtColumns(c, &t.points, labels); cause != "" {
		return nil, s.Ambiguous(firstLine, cause, "Columns", values...)
	}
	if endsWithTotal(&t.points, labels) {
		return nil, s.ErrorAt(t.lastLine, "the last row is the total of the others, not a point; remove it")
	}
	if c.onEarth {
		// Thousands of degrees do not exist, so either mark is a decimal one.
		s.Decimals = scan.Decimals{}
		return format.GeoProblem(s, t.points.Places(), labels)
	}
	points, err := t.points.Build(s, instance.Euclidean)
	if err != nil {
		return nil, err
	}
	return &format.Problem{Instance: points, Labels: labels}, nil
}

// endsWithTotal finds a spreadsheet's row of sums. The label alone would not do,
// since a stop may be called Total.
func endsWithTotal(points *format.PointList, labels []string) bool {
	last := len(labels) - 1
	if last < 2 || !isTotal(labels[last]) {
		return false
	}
	sum := 0.0
	for i := range last {
		sum += points.At(i)[0]
	}
	return math.Abs(sum-points.At(last)[0]) <= 1e-4*math.Abs(sum)
}

// A table collects the rows of a CSV of points.
type table struct {
	columns
	points   format.PointList
	labels   format.LabelList
	lastLine int
}

func (t *table) add(s *scan.Scanner, row [][]byte) error {
	if len(row) < t.least || len(row) > t.most && slices.ContainsFunc(row[t.most:], hasText) {
		return s.Errorf("the row has %d cells, but the table has %d columns", len(row), t.least)
	}
	if t.points.Len() == scan.MaxCities {
		return s.TooManyPoints()
	}
	if t.label >= 0 {
		if err := t.labels.Add(s, row[t.label]); err != nil {
			return err
		}
	}
	t.lastLine = s.Last
	var coordinates [3][]byte
	for axis, column := range t.axes {
		coordinates[axis] = row[column]
	}
	err := t.points.Add(s, coordinates[:len(t.axes)])
	if err != nil && t.label >= 0 && isTotal(string(row[t.label])) {
		return s.Errorf("the row %s is no point; remove it", scan.Quote(row[t.label]))
	}
	return err
}

// readPiece reads the rows of a piece. One that ends inside a quoted cell fails, and
// so the next, which begins there, is dropped.
func (t *table) readPiece(records *recordReader, part *table) error {
	*part = table{columns: t.columns, points: part.points.Emptied(&t.points), labels: format.LabelList{Text: part.labels.Text[:0], Ends: part.labels.Ends[:0]}}
	for {
		row, err := records.next()
		if err != nil || row == nil {
			return err
		}
		if err := part.add(records.s, row); err != nil {
			return err
		}
	}
}

func (t *table) join(part *table) bool {
	if t.points.Len()+part.points.Len() > scan.MaxCities || len(t.labels.Text)+len(part.labels.Text) > scan.MaxLabelText {
		return false
	}
	t.points.Join(&part.points)
	t.labels.Join(&part.labels)
	t.lastLine = cmp.Or(part.lastLine, t.lastLine)
	return true
}

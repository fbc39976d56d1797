package table

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A pointTable collects the rows of a list of points.
type pointTable struct {
	columns
	s        *scan.Scanner
	points   format.PointList
	labels   format.LabelList
	names    []string           // the labels, once all are read
	details  []format.LabelList // by column; nil unless they are asked for
	lines    []int              // by point; nil unless the details are asked for
	lastLine int
}

// readPoints reads the view from the given row on, each row as a point.
func (t *view) readPoints(first int, c columns) (*format.Problem, error) {
	list, err := t.collectPoints(first, c)
	if err != nil {
		return nil, err
	}
	return list.problem()
}

func (t *view) collectPoints(first int, c columns) (*pointTable, error) {
	s, records := t.s, t.from(first)
	l := &pointTable{columns: c, s: s, points: format.PointList{Dims: max(2, len(c.axes)), OnEarth: c.onEarth}}
	if s.Options.Details {
		l.details = make([]format.LabelList, c.most)
	}
	ahead := scan.Splitter[pointTable]{S: s, Ends: "\n", Join: l.join, Read: func(piece *scan.Scanner, part *pointTable) error {
		return l.readPiece(&recordReader{s: piece, separator: records.separator}, part)
	}}
	err := records.each(func(row record) error {
		for i := 0; records.source != nil && i < len(row.cells); i++ {
			if string(row.cells[i]) == "null" { // in JSON, this is no text
				row.cells[i] = nil
			}
		}
		err := l.add(row)
		if err == nil && records.atText() && l.details == nil {
			ahead.Advance()
		}
		return err
	})
	if err == nil && l.points.Len() == 0 {
		err = s.Errorf("the file has a header, but no points")
	}
	l.names = l.labels.Strings()
	return l, err
}

func (l *pointTable) add(row record) error {
	s, label := l.s, row.at(l.label)
	if len(row.cells) < l.least || row.width() > l.most {
		return s.Errorf("the row has %d cells, but the table has %d columns", len(row.cells), l.least)
	}
	if l.points.Len() == s.MostStops() {
		return s.TooManyPoints()
	}
	if l.label >= 0 {
		if err := l.labels.Add(s, label); err != nil {
			return err
		}
	}
	l.lastLine = s.Last
	if err := l.addPoint(row); err != nil {
		if i := slices.IndexFunc(row.cells, isTotal); i >= 0 {
			return s.Errorf("the row %s is no point; remove it", scan.Quote(row.cells[i]))
		}
		return err
	}
	if l.details != nil {
		l.lines = scan.Push(l.lines, s.Last)
	}
	for column := range l.details {
		cell := scan.AppendText(nil, row.at(column))
		if axis := slices.Index(l.axes, column); axis >= 0 && len(l.axes) > 1 {
			cell = scan.AppendNumber(nil, l.points.At(l.points.Len() - 1)[axis])
		}
		if err := l.details[column].Add(s, cell); err != nil {
			return err
		}
	}
	return nil
}

func (l *pointTable) addPoint(row record) error {
	var coordinates [3][]byte
	for axis, column := range l.axes {
		coordinates[axis] = row.at(column)
	}
	if len(l.axes) == 1 {
		both, _, ok := splitPosition(coordinates[0])
		if !ok || scan.IsLocalNumber(coordinates[0]) && !bytes.Contains(coordinates[0], []byte(" ")) {
			return l.s.Errorf("want a position with two coordinates, found %s", scan.Quote(coordinates[0]))
		}
		if coordinates[0], coordinates[1] = both[0], both[1]; l.lonFirst {
			coordinates[0], coordinates[1] = both[1], both[0]
		}
	}
	return l.points.Add(l.s, coordinates[:l.points.Dims])
}

// readPiece reads the rows of a piece. One that ends inside a quoted cell fails, and
// so the next, which begins there, is dropped.
func (l *pointTable) readPiece(records *recordReader, part *pointTable) error {
	*part = pointTable{
		columns: l.columns, s: records.s, points: part.points.Emptied(&l.points),
		labels: format.LabelList{Text: part.labels.Text[:0], Ends: part.labels.Ends[:0]},
	}
	return records.each(part.add)
}

func (l *pointTable) join(part *pointTable) bool {
	if l.points.Len()+part.points.Len() > l.s.MostStops() || len(l.labels.Text)+len(part.labels.Text) > scan.MaxLabelText {
		return false
	}
	l.points.Join(&part.points)
	l.labels.Join(&part.labels)
	l.lastLine = cmp.Or(part.lastLine, l.lastLine)
	return true
}

func (l *pointTable) problem() (p *format.Problem, err error) {
	s := l.s
	if err := l.checkTotal(); err != nil {
		return nil, err
	}
	if isRouteHeader(l.header) {
		l.undoRoute()
	}
	if l.onEarth {
		// Thousands of degrees do not exist, so either mark is a decimal one.
		s.Decimals = scan.Decimals{}
		p, err = format.GeoProblem(s, l.points.Places(), l.names)
	} else {
		p = &format.Problem{Labels: l.names, Unit: l.planeUnit()}
		p.Instance, err = l.points.Build(s, instance.Euclidean)
		l.doubtPlane(p.Unit)
	}
	if err != nil {
		return nil, err
	}
	if p.Details = l.otherColumns(); l.lines != nil {
		p.Lines = l.lines[:l.points.Len()]
	}
	for i, name := range l.header {
		if hasText(name) && !slices.Contains(l.axes, i) {
			p.Header = append(p.Header, text(name))
		}
	}
	return p, nil
}

// checkTotal finds a spreadsheet's row of sums. The label alone would not do, since a
// stop may be called Total.
func (l *pointTable) checkTotal() error {
	last := l.points.Len() - 1
	isSum := func(axis int) bool {
		sum := 0.0
		for i := range last {
			sum += l.points.At(i)[axis]
		}
		return math.Abs(sum-l.points.At(last)[axis]) <= 1e-4*math.Abs(sum)
	}
	switch {
	case last >= 2 && l.names != nil && isTotal([]byte(l.names[last])) && isSum(0):
		return l.s.ErrorAt(l.lastLine, "the last row is the total of the others, not a point; remove it")
	case last >= 5 && (l.names == nil || l.names[last] == "") && isSum(0) && isSum(1) && l.isApart(last):
		l.s.Warn(l.lastLine, "the last row is read as a point, but is the total of the others; if it is no stop, remove it")
	}
	return nil
}

// isApart reports whether a point is more than twice as far out as any other, on the first axis.
func (l *pointTable) isApart(point int) bool {
	for i := range l.points.Len() {
		if i != point && 2*math.Abs(l.points.At(i)[0]) >= math.Abs(l.points.At(point)[0]) {
			return false
		}
	}
	return true
}

// undoRoute reads a route that was written with its coordinates as its stops: the start
// counts once, and a label loses the apostrophe that kept it from being a formula.
func (l *pointTable) undoRoute() {
	for i, name := range l.names {
		if len(name) > 1 && name[0] == '\'' && strings.ContainsAny(name[1:2], "=+-@") {
			l.names[i] = name[1:]
		}
	}
	last := l.points.Len() - 1
	if last > 0 && l.names != nil && l.names[0] == l.names[last] && slices.Equal(l.points.At(0), l.points.At(last)) {
		l.names = l.names[:last]
		l.points.Truncate(last)
	}
}

// planeUnit returns the unit of a header such as "x (km)".
func (l *pointTable) planeUnit() string {
	if u := unitOf(text(record{cells: l.header}.at(l.axes[0]))); u.measure == scan.Distance {
		return u.name
	}
	return ""
}

// doubtPlane warns of points on a plane that look like degrees.
func (l *pointTable) doubtPlane(unit string) {
	if unit != "" || l.s.Options.Columns != "" || len(l.axes) == 1 {
		return
	}
	latFirst, lonFirst := format.LookLikeDegrees(l.points.Len(), l.points.At)
	var choices []string
	for first, fits := range []bool{latFirst, lonFirst} {
		if c := l.columns; fits {
			c.axes, c.onEarth = []int{l.axes[first], l.axes[1-first]}, true
			choices = append(choices, "--columns "+c.String())
		}
	}
	if l.header != nil { // a column named x is as a rule the longitude
		slices.Reverse(choices)
	}
	if len(choices) > 0 {
		l.s.Warn(0, "the coordinates are read as x and y on a plane, but look like latitudes and longitudes; if so, say %s; if not, --columns %s",
			strings.Join(choices, " or "), l.columns)
	}
}

// otherColumns returns the columns but that of the labels, and but empty ones without a name.
func (l *pointTable) otherColumns() (details []format.Column) {
	header := record{cells: l.header}
	for i := range l.details {
		column := format.Column{Name: text(header.at(i)), Cells: l.details[i].Strings(), Coordinate: slices.Contains(l.axes, i)}
		ofRoute := isRouteHeader(l.header) && slices.Contains([]string{"leg_cost", "running_total", "visit"}, column.Name)
		switch {
		case i == l.label, ofRoute, column.Name == "" && (column.Cells == nil || column.Coordinate):
			continue
		case column.Name == "":
			column.Name = fmt.Sprint("column ", i+1)
		case column.Cells == nil:
			column.Cells = make([]string, l.points.Len())
		}
		column.Cells = column.Cells[:l.points.Len()]
		details = append(details, column)
	}
	return details
}

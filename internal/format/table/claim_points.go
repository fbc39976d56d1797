package table

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// namedPoints claims a table whose header names two axes.
func (t *view) namedPoints() []claim {
	s, header := t.s, t.rows[0]
	names, e := plainNames(header.cells), byNames
	if !namesAxes(names) {
		if names, e = wordedNames(header.cells), byWords; names == nil {
			return nil
		}
	}
	c := columnsOf(names, hasBoth(names, "lat", "lon"))
	c.least, c.header = header.width(), header.cells
	fits := func(r record) bool {
		return len(r.cells) >= c.least && scan.IsLocalNumber(r.at(c.axes[0])) && scan.IsLocalNumber(r.at(c.axes[1]))
	}
	switch {
	case e == byWords && 2*count(t.rows[1:], fits) < len(t.rows[1:]):
		return nil // it is a title
	case e == byWords, t.records.source != nil:
		c.label = -1 // only a plain header has a usual column for the labels
	case c.label < 0 && !slices.Contains([]string{"", "-", "x", "y", "z", "lat", "lon"}, names[0]):
		c.label = 0
	}
	if header.width() > 3 && all(trimCells(header.cells), func(name []byte) bool { return len(name) == 1 }) {
		e = byWords // Among other letters, X and Y may be stops of a matrix.
	}
	// A list of pairs may have the coordinates of both ends, so these refusals give way to it.
	plane := columnsOf(names, false)
	// A GIS adds its own X and Y to a layer's longitudes and latitudes.
	repeatsDegrees := func(r record) bool {
		return valueOf(r.at(plane.axes[0])) == valueOf(r.at(c.axes[1])) && valueOf(r.at(plane.axes[1])) == valueOf(r.at(c.axes[0]))
	}
	if c.onEarth && hasBoth(names, "x", "y") && !all(t.rows[1:], repeatsDegrees) {
		plane.label, plane.header = c.label, c.header
		return refusal(byShape, s.Ambiguous(s.Last, "the header has both x and y, and latitude and longitude", "Columns", c.String(), plane.String()))
	}
	for _, i := range c.axes {
		if slices.Contains(names[i+1:], names[i]) {
			return refusal(byShape, s.Ambiguous(s.Last, "two columns are named "+names[i], "Columns", c.String()))
		}
	}
	return one(e, func() (*format.Problem, error) { return t.readPoints(1, chooseLabel(c, t.rows[1:])) })
}

// chooseLabel takes the labels from the column that tells the first rows apart.
func chooseLabel(c columns, rows []record) columns {
	candidates := make([]format.Column, len(c.header))
	hasChoice := false
	for i, name := range c.header {
		column := &candidates[i]
		if column.Name, column.Coordinate = text(name), slices.Contains(c.axes, i); !column.Coordinate {
			hasChoice = hasChoice || i != c.label
			for _, row := range rows {
				column.Cells = append(column.Cells, string(row.at(i)))
			}
		}
	}
	if hasChoice && !isRouteHeader(c.header) {
		c.label = format.ChooseLabel(candidates, c.label)
	}
	return c
}

// holdsCoordinate reports whether row has a number for any coordinate.
func (c columns) holdsCoordinate(row record) bool {
	return slices.ContainsFunc(c.axes, func(i int) bool {
		return scan.IsLocalNumber(row.at(i)) || len(c.axes) == 1 && isPosition(row.at(i))
	})
}

// isHeader reports whether row has a different text for each coordinate, which a
// point with "n/a" or "#VALUE!" for its coordinates has not.
func (c columns) isHeader(row record) bool {
	if len(c.axes) == 1 {
		return isWord(row.at(c.axes[0]))
	}
	return all(c.axes, func(i int) bool { return hasText(row.at(i)) }) && !bytes.Equal(row.at(c.axes[0]), row.at(c.axes[1]))
}

// givenPoints claims the columns of the options, from the first row with numbers on.
// The row above is the header that they replace, if it has a word over each coordinate.
func (t *view) givenPoints(c columns) []claim {
	if !c.holdsCoordinate(t.rows[0]) && t.rows[0].numbers() < 2 {
		return nil
	}
	if last := len(t.above) - 1; last >= 0 && c.isHeader(t.above[last]) {
		return one(byNames, func() (*format.Problem, error) {
			c.header = t.above[last].cells
			c.most = max(c.most, len(c.header))
			t.dropHeader()
			return t.readPoints(0, c)
		})
	}
	return t.weighNumberedHeader(func(first int) (*format.Problem, error) { return t.readWithoutHeader(first, c) })
}

// unnamedPoints claims the first row that has two numbers, or a header that a program
// counted out. As the last resort, it also names the fault of a table that fits no reading.
func (t *view) unnamedPoints() []claim {
	top := t.rows[0]
	if names := trimCells(top.cells); len(t.rows) > 1 && t.rows[1].numbers() >= 2 {
		// pandas leaves the corner over its index empty, and R may leave it out.
		if !hasText(names[0]) {
			names = names[1:]
		}
		c, ok := unnamedColumns(t.rows[1], t.rows[1].width() == len(names)+1)
		couldBePoint := top.numbers() == top.width() && c.label < 0
		if ok && areAutomatic(names) && !couldBePoint && t.rows[1].width() <= len(names)+1 {
			return one(byWords, func() (*format.Problem, error) { return t.readWithoutHeader(1, c) })
		}
	}
	if top.numbers() < 2 {
		if count(top.cells, isCost) > 2 && 2*count(top.cells, isCost) > top.width() { // too many for a title
			return refusal(possible, t.s.Errorf("the row %s has costs, but begins no matrix that is square and has labels that fit", top))
		}
		return nil
	}
	c, ok := unnamedColumns(top, false)
	switch {
	case !ok:
		return refusal(possible, t.unknownColumns())
	case len(t.rows) > 1 && isPointsHeader(t.rows[1].cells):
		return refusal(byShape, t.s.Errorf("the row %s has numbers, but stands above the header", top))
	}
	return t.weighNumberedHeader(func(first int) (*format.Problem, error) { return t.readWithoutHeader(first, c) })
}

// unnamedColumns accepts two or three numbers, with a label before them or not. If
// indexed is set, the first cell is a label even if it is a number.
func unnamedColumns(row record, indexed bool) (columns, bool) {
	c := columns{label: -1, least: row.width(), most: row.width()}
	for i, cell := range trimCells(row.cells) {
		switch {
		case i == 0 && (indexed || !scan.IsLocalNumber(cell)):
			c.label = 0
		case scan.IsLocalNumber(cell):
			c.axes = append(c.axes, i)
		default:
			return c, false
		}
	}
	return c, len(c.axes) == 2 || len(c.axes) == 3
}

// weighNumberedHeader claims points from the first row on and, if that could be the
// column numbers of a data frame, from the second. It is the likelier if all the other
// rows are written with fractions.
func (t *view) weighNumberedHeader(read func(first int) (*format.Problem, error)) []claim {
	top := t.rows[0]
	asPoint := claim{evidence: byShape, read: func() (*format.Problem, error) { return read(0) }}
	asHeader := claim{evidence: possible, read: func() (*format.Problem, error) { return read(1) }}
	hasFractions := func(r record) bool {
		return count(r.cells, func(cell []byte) bool { return bytes.ContainsAny(cell, ".,") }) >= 2
	}
	switch option := t.s.Options.Header; {
	case option == scan.HeaderYes:
		return one(byShape, asHeader.read)
	case option == scan.HeaderNo, len(t.rows) < 4, !areAutomatic(trimCells(top.cells)):
		return one(byShape, asPoint.read)
	case all(t.rows[1:], hasFractions) && string(top.cells[0]) == "0":
		asHeader.evidence, asPoint.evidence = byShape, possible
		asPoint.doubt = "the first row, " + top.String() + ", is read as a header of column numbers, but could be a point"
		asPoint.option, asPoint.value = "Header", string(scan.HeaderNo)
	case string(top.cells[0]) == "0", all(t.rows[1:], hasFractions):
		asHeader.doubt = "the first row, " + top.String() + ", is read as a stop, but could be a header of column numbers"
		asHeader.option, asHeader.value = "Header", string(scan.HeaderYes)
	}
	return one(byShape, func() (*format.Problem, error) { return decide(t.s, top.line, []claim{asPoint, asHeader}) })
}

// checkTitles refuses rows above a table that has no header, unless they can be
// neither a header nor a point.
func (t *view) checkTitles(c columns) error {
	s := t.s
	for _, row := range t.above {
		first, alone := row.cells[0], row.width() == 1
		if t.records.separator == blanks && row.numbers() == 0 && row.width() != c.least {
			alone = true // blanks divide a title into cells too
		}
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
func (t *view) unknownColumns() error {
	top := t.rows[0]
	header, ok := t.header()
	if !ok {
		return t.s.Ambiguous(top.line, "no header says which cells of "+top.String()+" are the coordinates",
			"Columns", suggestColumns(top.cells)...)
	}
	cause := "the header " + header.String() + " names neither x and y, nor lat and lon"
	if lack := cmp.Or(lackOfAxis(header), onlyAddresses(t.above...)); lack != "" {
		cause += lack
	} else if first := top.cells[0]; isWord(first) {
		cause += ", nor " + scan.Quote(first) + " as that of a matrix would"
	}
	return t.s.Ambiguous(header.line, cause, "Columns", suggestColumns(top.cells)...)
}

// onlyAddresses ends the message for a table without coordinates, if one of these rows names a
// column of addresses. A depot's row without numbers may stand between the header and the rest.
func onlyAddresses(rows ...record) string {
	isAddress := func(name []byte) bool {
		return format.HasWord(format.Words(string(name)), "address street postcode zip adresse")
	}
	if slices.ContainsFunc(rows, func(row record) bool { return slices.ContainsFunc(row.cells, isAddress) }) {
		return "; addresses are not looked up, so each stop needs its coordinates"
	}
	return ""
}

func isRouteHeader(header [][]byte) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(header, func(cell []byte) bool { return scan.Is(cell, name) })
	}
	return has("leg_cost") && has("running_total")
}

// route refuses a route that was written without its coordinates.
func (t *view) route() []claim {
	if header := t.rows[0].cells; !isRouteHeader(header) || isPointsHeader(header) {
		return nil
	}
	return refusal(possible, t.s.Errorf("this is a route, with the costs of its own legs only; read the file that it was planned from"))
}

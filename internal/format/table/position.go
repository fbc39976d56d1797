package table

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A notation is a way to write both coordinates in one cell.
type notation int

const (
	plainPair notation = iota // 47.1, 9.5 or (47.1, 9.5), as maps copy them: the latitude is first
	arrayPair                 // [9.5, 47.1]: programs differ in the order
	wktPoint                  // POINT (9.5 47.1): the longitude is first
)

// splitPosition cuts a cell into its two coordinates. It drops an altitude.
func splitPosition(cell []byte) (coordinates [2][]byte, n notation, ok bool) {
	if len(cell) > 5 && scan.Is(cell[:5], "SRID=") {
		_, cell, _ = bytes.Cut(cell, []byte(";"))
	}
	switch {
	case len(cell) > 5 && scan.Is(cell[:5], "POINT"):
		n, cell = wktPoint, bytes.TrimLeft(cell[5:], " ZMzm")
	case bytes.HasPrefix(cell, []byte("[")):
		n = arrayPair
	}
	cell = bytes.Trim(cell, "()[] ")
	// Beside a semicolon or a blank, a comma may be a decimal mark.
	for _, separator := range []string{";", ", ", " ", ","} {
		first, rest, found := bytes.Cut(cell, []byte(separator))
		second, altitude, _ := bytes.Cut(bytes.TrimSpace(rest), []byte(separator))
		first, second = bytes.TrimSpace(first), bytes.TrimSpace(second)
		if found && scan.IsLocalNumber(first) && scan.IsLocalNumber(second) && (altitude == nil || n != plainPair) {
			return [2][]byte{first, second}, n, true
		}
	}
	return coordinates, n, false
}

// isPosition reports whether a cell has two coordinates, and is not one number.
func isPosition(cell []byte) bool {
	if scan.IsLocalNumber(cell) {
		return false
	}
	_, _, ok := splitPosition(cell)
	return ok
}

// positions claims a table with both coordinates in one column. That needs a name
// which says so, unless there is no header.
func (t *view) positions() []claim {
	top := t.rows[0]
	for i, name := range top.cells {
		if len(t.rows) == 1 || !isPosition(t.rows[1].at(i)) || isPosition(name) {
			continue
		}
		words := axisWords(name)
		if format.HasWord(words, positionWords) || format.HasWord(words, latWords) && format.HasWord(words, lonWords) || hasBoth(words, "x", "y") {
			c := columns{axes: []int{i}, label: -1, least: top.width(), most: len(top.cells), header: top.cells}
			return t.claimPositions(byWords, 1, chooseLabel(c, t.rows[1:]), words)
		}
	}
	i := slices.IndexFunc(top.cells, isPosition)
	if i < 0 || top.numbers() >= 2 || len(t.rows) == 1 || !isPosition(t.rows[1].at(i)) {
		return nil
	}
	c := columns{axes: []int{i}, label: slices.IndexFunc(trimCells(top.cells), func(cell []byte) bool { return !isPosition(cell) }), least: top.width(), most: len(top.cells)}
	if header, ok := t.header(); ok {
		c.onEarth = true
		return refusal(byShape, t.s.Ambiguous(header.line, "the header "+header.String()+" does not say that "+
			scan.Quote(top.cells[i])+" is a stop's position", "Columns", c.String()))
	}
	return t.claimPositions(byShape, 0, c, nil)
}

// claimPositions finds the order of the coordinates from the column's name, else from
// their range, and else from their notation. Whole numbers are taken for a plane.
func (t *view) claimPositions(e evidence, first int, c columns, name []string) []claim {
	var (
		largest   [2]float64
		fractions bool
	)
	_, n, _ := splitPosition(t.rows[first].at(c.axes[0]))
	for _, cell := range columnOf(t.rows[first:], c.axes[0]) {
		coordinates, _, _ := splitPosition(cell)
		for axis, digits := range coordinates {
			v, _ := number(digits)
			largest[axis], fractions = max(largest[axis], math.Abs(v)), fractions || v != math.Trunc(v)
		}
	}
	joined := strings.Join(name, "")
	lat, lon := strings.Index(joined, "lat"), max(strings.Index(joined, "lon"), strings.Index(joined, "lng"))
	unsure := false
	switch {
	case lat >= 0 && lon >= 0:
		c.onEarth, c.lonFirst = true, lon < lat
	case strings.HasSuffix(joined, "xy"), !fractions, max(largest[0], largest[1]) > 180, min(largest[0], largest[1]) > 90:
	case n == wktPoint:
		c.onEarth, c.lonFirst = largest[1] <= 90, largest[1] <= 90
	case max(largest[0], largest[1]) > 90 && n == arrayPair:
		c.onEarth, c.lonFirst = true, largest[0] > 90
	default:
		// A plain pair whose latitude is out of range is an error of its row.
		c.onEarth, c.lonFirst, unsure = true, n == arrayPair, n == arrayPair
	}
	read := func() (*format.Problem, error) { return t.readPoints(first, c) }
	if first == 0 {
		read = func() (*format.Problem, error) { return t.readWithoutHeader(0, c) }
	}
	claims := one(e, read)
	if other := c; unsure {
		other.lonFirst = false
		claims = append(claims, claim{
			evidence: possible, doubt: "positions in brackets are read as longitude and latitude, but could have the latitude first",
			option: "Columns", value: other.String(),
		})
	}
	return claims
}

package table

import (
	"bytes"
	"math"
	"regexp"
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
	anglePair                 // 47.1° N, 9.5° E: the latitude is first
	wktPoint                  // POINT (9.5 47.1): the longitude is first
)

var (
	wktPrefix = regexp.MustCompile(`^(?i)(SRID=\d+;)?(MULTI)?POINT[ ZM]*`)
	// finePair matches two numbers with more decimals than sizes, weights or hours have.
	finePair = regexp.MustCompile(`\.\d{3}.*\.\d{3}|^[^[]*(°|POINT)`)
)

// splitPosition cuts a cell into its two coordinates. It drops an altitude.
func splitPosition(cell []byte) (coordinates [2][]byte, n notation, ok bool) {
	if prefix := wktPrefix.Find(cell); prefix != nil {
		n, cell = wktPoint, cell[len(prefix):]
		if bytes.Contains(cell, []byte(",")) && bytes.Contains(bytes.ToUpper(prefix), []byte("MULTI")) {
			return coordinates, n, false // It has several points.
		}
	} else if bytes.HasPrefix(cell, []byte("[")) {
		n = arrayPair
	}
	cell = bytes.Trim(cell, "()[] ")
	// Beside a semicolon or a blank, a comma may be a decimal mark.
	for _, separator := range []string{";", ", ", " ", ","} {
		first, rest, found := bytes.Cut(cell, []byte(separator))
		second, altitude, _ := bytes.Cut(bytes.TrimSpace(rest), []byte(separator))
		first, second = bytes.TrimSpace(first), bytes.TrimSpace(second)
		if found && scan.IsLocalNumber(first) && scan.IsLocalNumber(second) && (altitude == nil || n != plainPair && len(bytes.Fields(altitude)) <= 2) {
			return [2][]byte{first, second}, n, true
		}
	}
	coordinates, ok = format.SplitAngles(cell)
	return coordinates, anglePair, ok
}

// isPosition reports whether a cell has two coordinates, and is not one number.
func isPosition(cell []byte) bool {
	if scan.IsLocalNumber(cell) {
		return false
	}
	_, _, ok := splitPosition(cell)
	return ok
}

// positions claims a table with both coordinates in one column. Under a header, the
// column's name must say so, or its cells be like no other pair of numbers.
func (t *view) positions() []claim {
	if len(t.rows) < 2 {
		return nil
	}
	top, next := t.rows[0], t.rows[1]
	couldBeHeader := top.width() >= max(2, next.width()) && all(trimCells(top.cells), isWord)
	var claims []claim
	for i, name := range top.cells {
		if !isPosition(next.at(i)) || isPosition(name) {
			continue
		}
		words, e := axisWords(name), byShape
		if format.HasWord(words, positionWords) || format.HasWord(words, latWords) && format.HasWord(words, lonWords) || hasBoth(words, "x", "y") {
			e = byWords
		} else if claims != nil || !finePair.Match(next.at(i)) || !couldBeHeader || count(next.cells, isPosition) > 1 {
			continue
		}
		c := columns{axes: []int{i}, label: -1, least: top.width(), most: len(top.cells), header: top.cells}
		if claims = t.claimPositions(e, 1, chooseLabel(c, t.rows[1:]), words); e == byWords {
			break
		}
	}
	if claims != nil {
		return claims
	}
	i := slices.IndexFunc(top.cells, isPosition)
	if i < 0 || top.numbers() >= 2 || !isPosition(next.at(i)) {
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
	case lat >= 0 && lon >= 0, n == anglePair:
		c.onEarth, c.lonFirst = true, lon >= 0 && lon < lat
	case strings.HasSuffix(joined, "xy"), !fractions, max(largest[0], largest[1]) > 180, min(largest[0], largest[1]) > 90:
	case n == wktPoint:
		c.onEarth, c.lonFirst = largest[1] <= 90, largest[1] <= 90
	case max(largest[0], largest[1]) > 90 && n == arrayPair:
		c.onEarth, c.lonFirst = true, largest[0] > 90
	default:
		// A plain pair whose latitude is out of range is an error of its row. GeoJSON's keys leave no doubt.
		c.onEarth, c.lonFirst, unsure = true, n == arrayPair, n == arrayPair && !hasBoth(name, "geometry", "coordinates")
	}
	read := func() (*format.Problem, error) { return t.readPoints(first, c) }
	if first == 0 {
		read = func() (*format.Problem, error) { return t.readWithoutHeader(0, c) }
	}
	if other := c; unsure {
		other.lonFirst = false
		const why = "positions in brackets are read as longitude and latitude, but could have the latitude first"
		return append(one(e, read), doubt(possible, why, "Columns", other.String())...)
	}
	return one(e, read)
}

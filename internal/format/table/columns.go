package table

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// geoColumns gives each spelling of a geographic axis its short name.
var geoColumns = map[string]string{
	"lat": "lat", "latitude": "lat",
	"lon": "lon", "lng": "lon", "long": "lon", "longitude": "lon",
}

// columns says where the rows of a table keep what.
type columns struct {
	axes        []int // of x, y and perhaps z, or of lat and lon
	onEarth     bool
	label       int // -1 if there is none
	least, most int // the cells of a row, not counting empty ones past most
	named       bool
}

// columnName drops case, a unit as in "X (km)", and the "#" of NumPy's headers.
func columnName(cell []byte) string {
	name := strings.ToLower(string(cell))
	if unit := strings.IndexAny(name, "(["); unit >= 0 {
		name = name[:unit]
	}
	name = strings.TrimSpace(strings.TrimPrefix(name, "#"))
	if short, ok := geoColumns[name]; ok {
		return short
	}
	return name
}

// columnNames reads a header. Where no column is plainly lat or lon, a name with
// that word in it will do, such as stop_lat or "x (lon)".
func columnNames(header [][]byte) []string {
	names := make([]string, len(header))
	for i, cell := range header {
		names[i] = columnName(cell)
	}
	plain := slices.Clone(names)
	for i, cell := range header {
		words := strings.FieldsFunc(strings.ToLower(string(cell)), func(r rune) bool { return !unicode.IsLetter(r) })
		for at, word := range words {
			adjective := word == "long" && at < len(words)-1
			if short, ok := geoColumns[word]; ok && !adjective && !slices.Contains(plain, short) {
				names[i] = short
			}
		}
	}
	if !hasBoth(names, "lat", "lon") {
		return plain
	}
	return names
}

func hasBoth(names []string, a, b string) bool {
	return slices.Contains(names, a) && slices.Contains(names, b)
}

func isPointsHeader(row [][]byte) bool {
	names := columnNames(row)
	return hasBoth(names, "x", "y") || hasBoth(names, "lat", "lon")
}

// namedColumns reads a row for which isPointsHeader holds.
func namedColumns(s *scan.Scanner, header [][]byte) (columns, error) {
	names := columnNames(header)
	c := columnsOf(names, hasBoth(names, "lat", "lon"))
	c.least = len(trimCells(header))
	if c.onEarth && hasBoth(names, "x", "y") {
		return c, s.Ambiguous(s.Last, "the header has both x and y, and latitude and longitude",
			"Columns", c.String(), columnsOf(names, false).String())
	}
	for _, i := range c.axes {
		if slices.Contains(names[i+1:], names[i]) {
			return c, s.Ambiguous(s.Last, "two columns are named "+names[i], "Columns", c.String())
		}
	}
	return c, nil
}

// columnsOf finds the first column of each axis, and that of the labels.
func columnsOf(names []string, onEarth bool) columns {
	c := columns{label: -1, onEarth: onEarth, least: len(names), most: len(names), named: true}
	for _, axis := range format.AxisNames(onEarth) {
		if i := slices.Index(names, axis); i >= 0 {
			c.axes = append(c.axes, i)
		}
	}
	for _, name := range format.LabelColumns {
		if c.label = slices.Index(names, name); c.label >= 0 {
			return c
		}
	}
	if !slices.Contains([]string{"", "-", "x", "y", "z", "lat", "lon"}, names[0]) {
		c.label = 0
	}
	return c
}

// givenColumns reads [ReadOptions.Columns].
func givenColumns(list string) (columns, bool) {
	names := strings.Split(list, ",")
	used := 0
	for i, name := range names {
		if names[i] = columnName([]byte(name)); names[i] != "" && names[i] != "-" {
			used++
		}
	}
	c := columnsOf(names, hasBoth(names, "lat", "lon"))
	if c.label >= 0 && slices.Contains(format.LabelColumns, names[c.label]) {
		used--
	}
	return c, used == len(c.axes) && (c.onEarth || hasBoth(names, "x", "y"))
}

// ValidColumns reports whether list is a value for the option Columns.
func ValidColumns(list string) bool {
	_, ok := givenColumns(list)
	return ok
}

// String spells the columns as [ReadOptions.Columns] does.
func (c columns) String() string {
	names := slices.Repeat([]string{"-"}, max(slices.Max(c.axes), c.label)+1)
	if !c.named {
		names = slices.Repeat([]string{"-"}, c.least)
	}
	for axis, i := range c.axes {
		names[i] = format.AxisNames(c.onEarth)[axis]
	}
	if c.label >= 0 {
		names[c.label] = "label"
	}
	return strings.Join(names, ",")
}

// holdsNumber reports whether row has a number for any coordinate.
func (c columns) holdsNumber(row [][]byte) bool {
	return slices.ContainsFunc(c.axes, func(i int) bool { return i < len(row) && scan.IsLocalNumber(row[i]) })
}

// isHeader reports whether row has a different text for each coordinate, which a
// point with "n/a" or "#VALUE!" for its coordinates has not.
func (c columns) isHeader(row [][]byte) bool {
	return !slices.ContainsFunc(c.axes, func(i int) bool { return i >= len(row) || !hasText(row[i]) }) &&
		string(row[c.axes[0]]) != string(row[c.axes[1]])
}

// unnamedColumns accepts two or three numbers, with a label before them or not.
func unnamedColumns(row [][]byte) (columns, bool) {
	row = trimCells(row)
	c := columns{label: -1, least: len(row), most: len(row)}
	for i, cell := range row {
		switch {
		case scan.IsLocalNumber(cell):
			c.axes = append(c.axes, i)
		case i == 0:
			c.label = 0
		default:
			return c, false
		}
	}
	return c, len(c.axes) == 2 || len(c.axes) == 3
}

// suggestColumns spells two readings of a row that has at least two numbers.
func suggestColumns(row [][]byte) []string {
	const widest = 20
	row = trimCells(row)
	c := columns{label: -1, least: len(row)}
	for i, cell := range row {
		if scan.IsLocalNumber(cell) {
			c.axes = append(c.axes, i)
		} else if c.label < 0 && hasText(cell) {
			c.label = i
		}
	}
	if len(row) > widest || len(c.axes) < 2 {
		return []string{"label,x,y", "label,lat,lon"}
	}
	if len(c.axes) > 2 && c.label < 0 {
		c.label, c.axes = c.axes[0], c.axes[1:]
	}
	c.axes = c.axes[:2]
	onEarth := c
	onEarth.onEarth = true
	return []string{c.String(), onEarth.String()}
}

// doubtColumns says why a table without a header is ambiguous, if it is, and
// which columns it may have.
func doubtColumns(c columns, points *format.PointList, labels []string) (cause string, values []string) {
	switch {
	case c.named:
	case couldBeMatrix(points):
		return "the rows could be points, or a matrix that lacks the labels above and beside it", []string{c.String()}
	case len(c.axes) == 3 && c.label < 0 && couldBeIDs(points.Space):
		return "the first column could be ids or x", []string{"label,x,y", "x,y,z"}
	case len(c.axes) == 2 && len(labels) > 1 && allNumbers(labels[1:]):
		return scan.Quote(labels[0]) + " could be a label or a mistyped x", []string{"label,x,y", "x,y,z"}
	}
	return "", nil
}

func allNumbers(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !scan.IsLocalNumber([]byte(label)) })
}

// couldBeMatrix reports whether the coordinates make a square that is zero on the
// diagonal and positive elsewhere.
func couldBeMatrix(points *format.PointList) bool {
	if points.Len() != points.Dims {
		return false
	}
	for i := range points.Dims {
		for axis, v := range points.At(i) {
			if v < 0 || (v == 0) != (axis == i) {
				return false
			}
		}
	}
	return true
}

// couldBeIDs reports whether the first coordinates are distinct whole numbers.
func couldBeIDs(points [][3]float64) bool {
	ids := make([]float64, len(points))
	for i, p := range points {
		if ids[i] = p[0]; p[0] < 0 || p[0] != math.Trunc(p[0]) {
			return false
		}
	}
	slices.Sort(ids)
	return len(slices.Compact(ids)) == len(points)
}

package table

import (
	"maps"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// columns says where the rows of a list of points keep what.
type columns struct {
	axes        []int // of x, y and perhaps z, or of lat and lon; or one column with both
	onEarth     bool
	lonFirst    bool // in the column with both
	label       int  // -1 if there is none
	least, most int  // the cells of a row, not counting empty ones past most
	header      [][]byte
}

// oneCell gives the names of a column with both coordinates their meaning.
var oneCell = map[string]columns{"latlon": {onEarth: true}, "lonlat": {onEarth: true, lonFirst: true}, "xy": {}}

// columnsOf finds the first column of each axis, and that of the labels.
func columnsOf(names []string, onEarth bool) columns {
	c := columns{label: -1, onEarth: onEarth, least: len(names), most: len(names)}
	for _, axis := range format.AxisNames(onEarth) {
		if i := slices.Index(names, axis); i >= 0 {
			c.axes = append(c.axes, i)
		}
	}
	for _, name := range format.LabelColumns {
		if c.label = slices.Index(names, name); c.label >= 0 {
			break
		}
	}
	return c
}

// A givenTable is what the option Columns says. At most one field is set.
type givenTable struct {
	matrix bool
	pairs  *pairColumns
	points *columns
}

// ValidColumns reports whether list is a value for the option Columns.
func ValidColumns(list string) bool {
	_, ok := parseColumns(list)
	return ok
}

func parseColumns(list string) (given givenTable, ok bool) {
	names := strings.Split(list, ",")
	used := 0
	for i, name := range names {
		if names[i] = columnName([]byte(name)); names[i] != "" && names[i] != "-" {
			used++
		}
	}
	p := pairColumns{slices.Index(names, "from"), slices.Index(names, "to"), slices.Index(names, "cost")}
	switch {
	case slices.Equal(names, []string{"matrix"}):
		return givenTable{matrix: true}, true
	case min(p.from, p.to, p.cost) >= 0 && used == 3:
		return givenTable{pairs: &p}, true
	}
	c := columnsOf(names, hasBoth(names, "lat", "lon"))
	if c.label >= 0 {
		used--
	}
	for i, name := range names {
		if both, ok := oneCell[name]; ok && used == 1 {
			c.axes, c.onEarth, c.lonFirst = []int{i}, both.onEarth, both.lonFirst
			return givenTable{points: &c}, true
		}
	}
	if used != len(c.axes) || !namesAxes(names) {
		return givenTable{}, false
	}
	return givenTable{points: &c}, true
}

// String spells the columns as the option Columns does.
func (c columns) String() string {
	names := make(map[int]string)
	for axis, i := range c.axes {
		names[i] = format.AxisNames(c.onEarth)[axis]
	}
	for name, both := range oneCell {
		if len(c.axes) == 1 && both.onEarth == c.onEarth && both.lonFirst == c.lonFirst {
			names[c.axes[0]] = name
		}
	}
	if c.label >= 0 {
		names[c.label] = "label"
	}
	if c.header != nil {
		return spell(0, names)
	}
	return spell(c.least, names)
}

// spell lists the names of at least width columns, with "-" for those that have none.
func spell(width int, names map[int]string) string {
	list := slices.Repeat([]string{"-"}, max(width, slices.Max(slices.Collect(maps.Keys(names)))+1))
	for column, name := range names {
		list[column] = name
	}
	return strings.Join(list, ",")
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

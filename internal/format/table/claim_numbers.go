package table

import (
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// Two or three numbers a row and no header could be many things, and the first rows
// may not show which. Such a table is small enough a row to be read as points first,
// and then these claims are made on all of it.

// readWithoutHeader reads rows whose columns have no names, from the given row of the view on.
func (t *view) readWithoutHeader(first int, c columns) (*format.Problem, error) {
	countRow, count, counted := t.takeCount()
	if err := t.checkTitles(c); err != nil {
		return nil, err
	}
	list, err := t.collectPoints(first, c)
	if err != nil {
		return nil, err
	}
	claims := []claim{{evidence: byShape, read: list.problem, option: "Columns", value: c.String()}}
	if t.s.Options.Columns == "" && len(c.axes) > 1 {
		numbered := list.asNumberedPoints(&claims[0])
		claims = slices.Concat(claims, list.asPairs(), list.asMatrix(), numbered, list.asMistyped())
	}
	p, err := decide(t.s, t.rows[first].line, claims)
	if err != nil {
		return nil, err
	}
	if stops := p.Instance.Len(); counted && count != float64(stops) && count != float64(list.points.Len()) {
		return nil, t.s.ErrorAt(countRow.line, "%s is not the number of stops, which is %d; "+
			"if it is a title or a stop that lacks its coordinates, remove it", countRow, stops)
	}
	return p, nil
}

// asMatrix doubts coordinates that make a square with zeros on its diagonal only. The
// doubt is weaker if a stand-in is there, or if the first row would be a header.
func (l *pointTable) asMatrix() []claim {
	n, top := l.points.Dims, l.points.Len()-l.points.Dims
	if top != 0 && (top != 1 || n != 3 || l.label >= 0) {
		return nil
	}
	at := func(i, j int) float64 { return l.points.At(top + i)[j] }
	const why = "the rows could be points, or a matrix"
	hollow, standIn := isHollow(n, n, at), at(0, 0)
	switch {
	case hollow && top == 0:
		return doubt(byShape, why, "Columns", "matrix")
	case hollow, n == 3 && top == 0 && standIn != 0 && at(1, 1) == standIn && at(2, 2) == standIn:
		return doubt(possible, why, "Columns", "matrix")
	}
	return nil
}

// isHollow reports whether numbers are zero on the diagonal and positive elsewhere.
func isHollow(rows, columns int, at func(row, column int) float64) bool {
	for i := range rows {
		for j := range columns {
			if v := at(i, j); v < 0 || (v == 0) != (i == j) {
				return false
			}
		}
	}
	return true
}

// asMistyped doubts labels that are all numbers but the first.
func (l *pointTable) asMistyped() []claim {
	if l.points.Dims != 2 || len(l.names) < 2 || scan.IsLocalNumber([]byte(l.names[0])) ||
		!all(l.names[1:], func(label string) bool { return scan.IsLocalNumber([]byte(label)) }) {
		return nil
	}
	return doubt(byShape, scan.Quote(l.names[0])+" could be a label or a mistyped x", "Columns", "x,y,z")
}

// asNumberedPoints claims that the first of three numbers is an id, if no two are the
// same. It is sure of that if they count the rows.
func (l *pointTable) asNumberedPoints(inSpace *claim) []claim {
	rows := l.points.Space
	if l.label >= 0 || len(rows) == 0 {
		return nil
	}
	ids := make([]float64, len(rows))
	counted := len(rows) > 3 && rows[0][0] <= 1
	for i, p := range rows {
		if ids[i] = p[0]; p[0] < 0 || p[0] != math.Trunc(p[0]) {
			return nil
		}
		counted = counted && p[0] == rows[0][0]+float64(i)
	}
	if slices.Sort(ids); len(slices.Compact(ids)) < len(rows) {
		return nil
	}
	if !counted {
		return doubt(byShape, "the first column could be ids or x", "Columns", "label,x,y")
	}
	inSpace.doubt = "the first column is read as ids, but could be x"
	return one(byValues, func() (*format.Problem, error) {
		l.columns, l.names = columns{axes: []int{1, 2}, least: 3}, make([]string, len(rows))
		l.points = format.PointList{Dims: 2, Plane: make([][2]float64, len(rows))}
		for i, p := range rows {
			l.names[i], l.points.Plane[i] = strconv.Itoa(int(p[0])), [2]float64(p[1:])
		}
		l.details = nil
		return l.problem()
	})
}

// asPairs claims that two of three numbers are stops, and the third their cost. It is
// sure of that if every pair of those stops is there.
func (l *pointTable) asPairs() []claim {
	if l.label >= 0 {
		return nil
	}
	for _, c := range []pairColumns{{0, 1, 2}, {1, 2, 0}, {0, 2, 1}} {
		stops, arcs, edges := countPairs(l.points.Space, c)
		every := stops * (stops - 1) / 2
		// A list of roads has many of the pairs, or each both ways, or many for each stop.
		likeRoads := 2*edges >= every || arcs == 2*edges || arcs >= 4*stops && 4*edges >= every
		switch {
		case stops == 3 && (c.cost != 2 || arcs < min(6, len(l.points.Space))): // so few fit by chance
		case arcs >= 6 && edges == every:
			return one(byValues, func() (*format.Problem, error) { return l.readAsPairs(c) })
		case stops >= 3 && arcs >= stops && likeRoads:
			return doubt(possible, "the rows are read as points in space, but could be from, to and cost", "Columns", c.String())
		}
	}
	return nil
}

// countPairs counts the stops, and the pairs of them with and without regard to their
// direction. All are 0 if the rows are no list of pairs.
func countPairs(rows [][3]float64, c pairColumns) (stops, arcs, edges int) {
	cities := make(map[float64]uint32)
	var list []uint32 // of the lower city, the higher one, and a bit for the direction
	for _, row := range rows {
		var ends [2]uint32
		for i, id := range [2]float64{row[c.from], row[c.to]} {
			city, known := cities[id]
			if !known {
				if id < 0 || id != math.Trunc(id) || len(cities) == scan.MaxMatrixCities {
					return 0, 0, 0
				}
				city = uint32(len(cities))
				cities[id] = city
			}
			ends[i] = city
		}
		switch from, to := ends[0], ends[1]; {
		case from < to:
			list = append(list, from<<16|to<<1)
		case from > to:
			list = append(list, to<<16|from<<1|1)
		case row[c.cost] != 0:
			return 0, 0, 0
		}
	}
	slices.Sort(list)
	if arcs = len(list); len(slices.Compact(list)) < arcs {
		return 0, 0, 0
	}
	return len(cities), arcs, len(slices.CompactFunc(list, func(a, b uint32) bool { return a>>1 == b>>1 }))
}

func (l *pointTable) readAsPairs(c pairColumns) (*format.Problem, error) {
	list := newPairList(l.s, nil)
	var from, to []byte
	for _, row := range l.points.Space {
		from, to = scan.AppendNumber(from[:0], row[c.from]), scan.AppendNumber(to[:0], row[c.to])
		if err := list.add(from, to, row[c.cost]); err != nil {
			return nil, err
		}
	}
	return list.problem("")
}

package table

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A grid collects the rows of a matrix. It holds them all, since the order of the
// cities is that of the rows, which is known only at the end.
type grid struct {
	frame
	s       *scan.Scanner
	costs   *costReader
	columns []gridColumn
	rows    []gridRow
	blanks  bool
	scratch []float64
}

// A gridRow is the row of one city.
type gridRow struct {
	costs    format.HeldRow // with NaN for a blank cell
	label    []byte
	own      int     // the column of the same city
	diagonal float64 // NaN if it is blank
	line     int
}

// A gridColumn is what the cells of a column have held.
type gridColumn struct {
	hasRow, hasCost bool
	fault           error // about the first cell that is neither a cost nor blank
}

func (t *view) newGrid(f frame) (*grid, error) {
	if f.width-min(1, f.offset()) > scan.MaxMatrixCities {
		return nil, t.s.TooLarge("the matrix has more columns than the limit of %d", scan.MaxMatrixCities)
	}
	var sample [][]byte
	for _, row := range t.rows[f.first:min(len(t.rows), f.first+8)] {
		for i, cell := range row.cells {
			if i != f.corner {
				sample = append(sample, cell)
			}
		}
	}
	return &grid{
		frame: f, s: t.s, costs: newCostReader(t.s, sample),
		columns: make([]gridColumn, f.width), scratch: make([]float64, f.width),
	}, nil
}

// add takes in the row of the city that has the given column. The row may end at
// the diagonal, as in a mileage chart.
func (g *grid) add(row record, label []byte, own int) error {
	s, cells := g.s, len(row.cells)
	if endsAtDiagonal := cells == own || cells == own+1; cells < g.width && !endsAtDiagonal || row.width() > g.width {
		return s.Errorf("the row has %d cells, but the matrix has %d columns", cells, g.width)
	}
	if !scan.Legible(label) {
		return s.Illegible(label)
	}
	added := gridRow{label: bytes.Clone(label), own: own, diagonal: math.NaN(), line: s.Last}
	for i := range g.columns {
		column, cell := &g.columns[i], row.at(i)
		cost, ok := 0.0, true // so that whole costs stay narrow
		switch i {
		case g.corner:
		case own:
			if v, isCost := costOf(cell); isCost {
				added.diagonal = v
			}
			ok = !isWord(cell)
		default:
			cost, ok = g.costs.read(cell)
			column.hasCost = column.hasCost || !math.IsNaN(cost)
			g.blanks = g.blanks || math.IsNaN(cost)
		}
		if !ok && column.fault == nil {
			column.fault = s.Errorf("column %s: %s", g.name(i), g.costs.why(cell))
		}
		g.scratch[i] = cost
	}
	added.costs = format.HoldRow(0, g.scratch)
	g.columns[own].hasRow, g.rows = true, append(g.rows, added)
	return nil
}

// name names a column in a message.
func (g *grid) name(column int) string {
	if g.header == nil || !hasText(g.header[column]) {
		return fmt.Sprint(column)
	}
	return scan.Quote(text(g.header[column]))
}

func (g *grid) at(from, to int) float64 { return g.rows[from].costs.At(g.rows[to].own) }

func (g *grid) problem() (*format.Problem, error) {
	s := g.s
	for i, column := range g.columns {
		switch {
		case column.hasRow && column.fault != nil:
			return nil, column.fault
		case column.hasRow, i == g.corner, isTotal(g.header[i]):
		case i < g.corner && isIndexName(g.header[i]):
		case column.hasCost, column.fault == nil && hasText(g.header[i]):
			// A column of remarks has text and no costs. Any other could be a stop.
			return nil, s.Errorf("the matrix is not square: the column %s has no row", g.name(i))
		}
	}
	for city := len(g.rows) - 1; city >= 0; city-- {
		if (city == 0 || city == len(g.rows)-1 || isTotal(g.rows[city].label)) && g.isMargin(city) {
			g.rows = slices.Delete(g.rows, city, city+1)
		}
	}
	listed := listedCosts{
		cities: len(g.rows), at: g.at, line: func(city int) int { return g.rows[city].line },
		reader: g.costs, complete: !g.blanks,
	}
	if slices.ContainsFunc(g.rows, func(row gridRow) bool { return hasText(row.label) }) {
		for _, row := range g.rows {
			listed.labels = append(listed.labels, text(row.label))
		}
	}
	if g.header != nil && g.corner >= 0 {
		listed.heading = text(g.header[g.corner])
	}
	return listed.problem()
}

// isIndexName reports whether a column with this name only numbers the rows.
func isIndexName(cell []byte) bool {
	return slices.Contains([]string{"", "index", "id", "no", "nr", "unnamed: 0", "seq"}, columnName(cell))
}

// isMargin reports whether a city's row and column hold totals or means of the others.
// The label alone would not do, since a stop may be called Total. But a stop has the
// same on the diagonal as the others, and is not as far as all of them together.
func (g *grid) isMargin(city int) bool {
	if len(g.rows) < 3 {
		return false
	}
	own, other := g.rows[city].diagonal, g.rows[1].diagonal
	if city == 1 {
		other = g.rows[0].diagonal
	}
	grandTotal := own > 0 && own != other && !math.IsInf(own, 1)
	named := isTotal(g.rows[city].label)
	switch {
	case named && grandTotal && !(other > 0):
		return true
	case named:
		return g.holdsSums(city, 0.01) && (grandTotal || len(g.rows) > 3)
	}
	return (grandTotal || math.IsNaN(own)) && len(g.rows) > 3 && g.holdsSums(city, 1e-4)
}

// holdsSums reports whether each cost to and from a city is the sum of the others in
// its row or column, with or without the diagonal, within a share for rounding.
func (g *grid) holdsSums(city int, share float64) bool {
	positive := false
	for a := range g.rows {
		if a == city {
			continue
		}
		var row, column float64
		for b := range g.rows {
			if b != a && b != city {
				row, column = row+finiteOrZero(g.at(a, b)), column+finiteOrZero(g.at(b, a))
			}
		}
		agrees := func(sum, total float64) bool {
			off := finiteOrZero(total) - sum
			return min(math.Abs(off), math.Abs(off-finiteOrZero(g.rows[a].diagonal))) <= share*math.Abs(sum)
		}
		if !agrees(row, g.at(a, city)) || !agrees(column, g.at(city, a)) {
			return false
		}
		positive = positive || row > 0
	}
	return positive
}

func finiteOrZero(v float64) float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return v
}

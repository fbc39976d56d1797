// Package lp solves sparse linear programs that change between solves, by the dual simplex method.
//
// A program minimises c·x, with each column x_j and each row's activity a_i·x between two finite
// bounds. Every row has a logical variable s_i = a_i·x, which the method treats as one more column. The
// constraints are then the equations Ax − s = 0, and all the rest is bounds.
//
// Since all bounds are finite, any basis is dual feasible once each nonbasic variable stands at the
// bound that its reduced cost prefers. So there is no first phase, and rows, columns and bounds may
// change freely between two solves, each of which starts from the last basis.
//
// simplex.go has the iteration, with dual steepest-edge pricing (Forrest and Goldfarb 1992), ratio.go
// the bound-flipping ratio test, and factor.go and markowitz.go the LU factors of the basis. The
// arithmetic is that of float64, so a caller who needs a proof must derive it from the duals.
package lp

import "slices"

// An Entry is a nonzero coefficient of a row or a column.
type Entry struct {
	Index int32
	Value float64
}

// A side says where a variable stands. It is also the direction in which a nonbasic one can move.
type side int8

const (
	atLow   side = 1
	atHigh  side = -1
	inBasis side = 0
)

// A variable is a column, or the logical of a row.
type variable struct {
	cost, low, high float64
	perturbation    float64 // added to the cost during a solve that stalls
	value           float64 // as of the end of the last solve
}

// A basic is the variable at one position of the basis. It repeats the bounds, to keep them near in memory.
type basic struct {
	variable         int32
	value, low, high float64
	weight           float64 // the squared norm of its row of the inverse, or 0 until the next solve
}

// A Program is a linear program with a basis. The zero value has no rows or columns. Coefficients and
// costs should be of the order of 1.
type Program struct {
	// DualTolerance is how far a reduced cost may have the wrong sign. Zero means 1e-9.
	DualTolerance float64
	// Pivots counts the iterations of all solves.
	Pivots int

	matrix
	variables    []variable
	sides        []side    // by variable
	reduced      []float64 // by variable; that of a logical is its row's dual
	basis        []basic
	factor       factor
	isFactorised bool    // the factors are those of the basis
	positions    []int32 // by variable: where a basic one is; empty until a new row needs it
	objective    float64

	scratch
}

// A matrix is [A −I], by rows and by variables.
type matrix struct {
	byRow, byVariable [][]Entry
	// These give the variable of each row and of each column.
	logicals, columns []int32
}

// Rows returns the number of rows.
func (p *Program) Rows() int { return len(p.logicals) }

// Columns returns the number of columns.
func (p *Program) Columns() int { return len(p.columns) }

// Clear removes all rows and columns, and keeps their memory.
func (p *Program) Clear() {
	p.byRow, p.byVariable, p.logicals, p.columns = p.byRow[:0], p.byVariable[:0], p.logicals[:0], p.columns[:0]
	p.variables, p.sides, p.reduced, p.basis, p.isFactorised = p.variables[:0], p.sides[:0], p.reduced[:0], p.basis[:0], false
}

// extended returns the lists with one more, which is empty but may have the memory of an earlier one. New lists
// get their first memory in one piece.
func extended[T any](lists [][]T) [][]T {
	const room = 8
	n := len(lists)
	if n == cap(lists) {
		lists = slices.Grow(lists, max(64, n/2))
		memory := make([]T, room*(cap(lists)-n))
		for k := range cap(lists) - n {
			lists[:cap(lists)][n+k] = memory[room*k:][:0:room]
		}
	}
	lists = lists[:n+1]
	lists[n] = lists[n][:0]
	return lists
}

func (p *Program) addVariable(v variable, s side) int32 {
	p.variables, p.sides, p.reduced = append(p.variables, v), append(p.sides, s), append(p.reduced, 0)
	p.byVariable = extended(p.byVariable)
	return int32(len(p.variables) - 1)
}

func (p *Program) link(row, variable int32, value float64) {
	p.byRow[row] = append(p.byRow[row], Entry{variable, value})
	p.byVariable[variable] = append(p.byVariable[variable], Entry{row, value})
}

// AddRow adds a row, whose entries name different columns. Its logical is basic.
func (p *Program) AddRow(low, high float64, entries []Entry) {
	row, logical := int32(p.Rows()), p.addVariable(variable{low: low, high: high}, inBasis)
	p.logicals, p.byRow = append(p.logicals, logical), extended(p.byRow)
	p.byRow[row] = slices.Grow(p.byRow[row], len(entries)+1)
	p.link(row, logical, -1)
	for _, e := range entries {
		p.link(row, p.columns[e.Index], e.Value)
	}
	added := basic{variable: logical}
	if len(entries) == 0 {
		added.weight = 1
	}
	if p.basis = append(p.basis, added); p.isFactorised {
		p.extendFactors(p.byRow[row])
	}
}

// extendFactors gives the factors the last row, whose logical is last in the basis.
func (p *Program) extendFactors(row []Entry) {
	if len(p.positions) == 0 {
		p.positions = zeroed(p.positions, len(p.variables))
		for i, b := range p.basis {
			p.positions[b.variable] = int32(i)
		}
	}
	p.basicEntries = p.basicEntries[:0]
	for _, e := range row[1:] {
		if p.sides[e.Index] == inBasis {
			p.basicEntries = append(p.basicEntries, Entry{p.positions[e.Index], e.Value})
		}
	}
	p.factor.addRow(p.basicEntries)
}

// AddColumn adds a nonbasic column, whose entries name different rows.
func (p *Program) AddColumn(cost, low, high float64, entries []Entry) {
	column := p.addVariable(variable{cost: cost, low: low, high: high, value: low}, atLow)
	p.columns = append(p.columns, column)
	for _, e := range entries {
		p.link(e.Index, column, e.Value)
	}
}

// Remove takes out the marked rows, which must be basic, and the marked columns, which must not be. Either
// list may be nil. The others keep their order.
func (p *Program) Remove(rows, columns []bool) {
	const gone = -1
	rowNumber, number := make([]int32, p.Rows()), make([]int32, len(p.variables))
	for i, isMarked := range rows {
		if isMarked {
			rowNumber[i], number[p.logicals[i]], p.isFactorised = gone, gone, false
		}
	}
	for j, isMarked := range columns {
		if isMarked {
			number[p.columns[j]] = gone
		}
	}
	p.positions = p.positions[:0]
	p.byRow, p.byVariable = compacted(p.byRow, rowNumber), compacted(p.byVariable, number)
	p.variables, p.sides, p.reduced = compacted(p.variables, number), compacted(p.sides, number), compacted(p.reduced, number)
	p.logicals = renumbered(p.logicals, number, func(v *int32) *int32 { return v })
	p.columns = renumbered(p.columns, number, func(v *int32) *int32 { return v })
	p.basis = renumbered(p.basis, number, func(b *basic) *int32 { return &b.variable })
	renumberEntries(p.byRow, number)
	renumberEntries(p.byVariable, rowNumber)
}

// compacted moves up the items whose number is not negative, and gives them their new numbers. The others
// go behind the end, so that no two lists come to share memory.
func compacted[T any](items []T, number []int32) []T {
	kept := int32(0)
	for i := range items {
		if number[i] >= 0 {
			items[kept], items[i], number[i] = items[i], items[kept], kept
			kept++
		}
	}
	return items[:kept]
}

func renumbered[T any](items []T, number []int32, index func(*T) *int32) []T {
	kept := items[:0]
	for i := range items {
		at := index(&items[i])
		if *at = number[*at]; *at >= 0 {
			kept = append(kept, items[i])
		}
	}
	return kept
}

func renumberEntries(lists [][]Entry, number []int32) {
	for i, list := range lists {
		kept := list[:0]
		for _, e := range list {
			if e.Index = number[e.Index]; e.Index >= 0 {
				kept = append(kept, e)
			}
		}
		lists[i] = kept
	}
}

// A Basis is a point to start from.
type Basis struct {
	sides   []side    // of each column, and then of each row
	weights []float32 // of the basic ones among them
}

// Basis returns the present one.
func (p *Program) Basis() *Basis {
	b, weights := &Basis{make([]side, 0, len(p.variables)), make([]float32, 0, p.Rows())}, make([]float32, len(p.variables))
	for _, v := range p.basis {
		weights[v.variable] = float32(v.weight)
	}
	for _, v := range slices.Concat(p.columns, p.logicals) {
		if b.sides = append(b.sides, p.sides[v]); p.sides[v] == inBasis {
			b.weights = append(b.weights, weights[v])
		}
	}
	return b
}

// SetBasis restores that of a program with the same numbers of rows and columns.
func (p *Program) SetBasis(b *Basis) {
	p.basis, p.isFactorised = p.basis[:0], false
	for k, v := range slices.Concat(p.columns, p.logicals) {
		if p.sides[v] = b.sides[k]; p.sides[v] == inBasis {
			p.basis = append(p.basis, basic{variable: v, weight: float64(b.weights[len(p.basis)])})
		}
	}
}

// Objective returns the cost of the last solve's solution. If that is not optimal, it is a lower bound.
func (p *Program) Objective() float64 { return p.objective }

// Value returns that of a column.
func (p *Program) Value(column int) float64 { return p.variables[p.columns[column]].value }

// Activity returns the value of a row.
func (p *Program) Activity(row int) float64 { return p.variables[p.logicals[row]].value }

// Dual returns that of a row: positive at its lower bound, and negative at its upper.
func (p *Program) Dual(row int) float64 { return p.reduced[p.logicals[row]] }

// ReducedCost returns that of a column.
func (p *Program) ReducedCost(column int) float64 { return p.reduced[p.columns[column]] }

// IsBasicRow reports whether a row's logical is basic.
func (p *Program) IsBasicRow(row int) bool { return p.sides[p.logicals[row]] == inBasis }

// IsBasicColumn reports whether a column is basic.
func (p *Program) IsBasicColumn(column int) bool { return p.sides[p.columns[column]] == inBasis }

package lp

// This file solves with the LU factors of a basis, and updates them as Forrest and Tomlin (1972) do.
//
// The basis is ordered so that the pivot of its column i is in row i. Then R·L⁻¹·B = U, where L⁻¹ is a
// product of column etas, R one of row etas, and U is triangular when its rows and columns are taken in
// the pivots' order. To replace a column, the update puts the new one last in that order, and adds the row
// eta that clears the old pivot's row.

import (
	"math"
	"slices"
)

const (
	// A smaller number is rounding error.
	negligible  = 1e-14
	mostUpdates = 100
)

// etas are elementary matrices, each of which differs from the identity in one row or one column.
type etas struct {
	pivots, ends []int32
	entries      []Entry
}

func (e *etas) len() int { return len(e.pivots) }

func (e *etas) at(k int) []Entry {
	if k == 0 {
		return e.entries[:e.ends[0]]
	}
	return e.entries[e.ends[k-1]:e.ends[k]]
}

// finish makes an eta of the entries that were appended since the last.
func (e *etas) finish(pivot int32) {
	e.pivots, e.ends = append(e.pivots, pivot), append(e.ends, int32(len(e.entries)))
}

func (e *etas) copyFrom(other *etas) {
	e.pivots, e.ends, e.entries = append(e.pivots[:0], other.pivots...), append(e.ends[:0], other.ends...), append(e.entries[:0], other.entries...)
}

// scatter adds to x each eta's entries times x's value at its pivot.
func (e *etas) scatter(x []float64, k int) {
	if t := x[e.pivots[k]]; math.Abs(t) > negligible {
		addScaled(x, t, e.at(k))
	}
}

// gather is the transpose of scatter.
func (e *etas) gather(x []float64, k int) {
	if x[e.pivots[k]] += dot(x, e.at(k)); math.Abs(x[e.pivots[k]]) <= negligible {
		x[e.pivots[k]] = 0
	}
}

type factor struct {
	lower, updates etas
	// U is kept by rows and by columns, apart from the reciprocals of its diagonal.
	rows, columns [][]Entry
	reciprocals   []float64
	order         []int32
	// These count the entries of U now, and those of all factors before the first update.
	entries, firstSize int

	// An update needs two results from half-way through the last solves: the entering column before U was
	// applied, and the row of U's inverse.
	spike, inverseRow []Entry

	markowitz
}

// size is about the work of a solve with a dense vector.
func (f *factor) size() int {
	return len(f.order) + f.entries + len(f.lower.entries) + len(f.updates.entries)
}

// isWorn reports whether new factors would pay.
func (f *factor) isWorn() bool {
	return f.updates.len() >= mostUpdates || f.updates.len() >= mostUpdates/4 && f.size() > 3*f.firstSize
}

func emptied[T any](lists [][]T, n int) [][]T {
	for lists = lists[:0]; len(lists) < n; {
		lists = extended(lists)
	}
	return lists
}

func (f *factor) copyFrom(other *factor) {
	f.lower.copyFrom(&other.lower)
	f.updates.copyFrom(&other.updates)
	f.rows, f.columns = emptied(f.rows, len(other.rows)), emptied(f.columns, len(other.rows))
	for i := range other.rows {
		f.rows[i], f.columns[i] = append(f.rows[i], other.rows[i]...), append(f.columns[i], other.columns[i]...)
	}
	f.reciprocals, f.order = append(f.reciprocals[:0], other.reciprocals...), append(f.order[:0], other.order...)
	f.entries, f.firstSize = other.entries, other.firstSize
}

func appendNonzeros(sparse []Entry, dense []float64) []Entry {
	for i, v := range dense {
		if math.Abs(v) > negligible {
			sparse = append(sparse, Entry{int32(i), v})
		}
	}
	return sparse
}

// solve replaces x by B⁻¹x. isEntering says that x is the column of the next update.
func (f *factor) solve(x []float64, isEntering bool) {
	for k := range f.lower.len() {
		f.lower.scatter(x, k)
	}
	for k := range f.updates.len() {
		f.updates.gather(x, k)
	}
	if isEntering {
		f.spike = appendNonzeros(f.spike[:0], x)
	}
	for k := len(f.order) - 1; k >= 0; k-- {
		if i := f.order[k]; x[i] != 0 {
			f.eliminate(x, i, f.columns[i])
		}
	}
}

// solveTransposed replaces x by B⁻ᵀx. isLeaving says that x is the unit vector of the next update's position.
func (f *factor) solveTransposed(x []float64, isLeaving bool) {
	for _, i := range f.order {
		if x[i] != 0 {
			f.eliminate(x, i, f.rows[i])
		}
	}
	if isLeaving {
		f.inverseRow = appendNonzeros(f.inverseRow[:0], x)
	}
	for k := f.updates.len() - 1; k >= 0; k-- {
		f.updates.scatter(x, k)
	}
	for k := f.lower.len() - 1; k >= 0; k-- {
		f.lower.gather(x, k)
	}
}

// eliminate is one step of a substitution, with a row or a column of U.
func (f *factor) eliminate(x []float64, i int32, line []Entry) {
	t := x[i] * f.reciprocals[i]
	if x[i] = 0; math.Abs(t) > negligible {
		x[i] = t
		addScaled(x, -t, line)
	}
}

// addRow adds a row with some entries, and its logical. That has no entry in any other row, so it can come first in U.
func (f *factor) addRow(entries []Entry) {
	r := int32(len(f.order))
	f.rows, f.columns = extended(f.rows), extended(f.columns)
	f.rows[r] = append(f.rows[r], entries...)
	for _, e := range entries {
		f.columns[e.Index] = append(f.columns[e.Index], Entry{r, e.Value})
	}
	f.reciprocals, f.order = append(f.reciprocals, -1), slices.Insert(f.order, 0, r)
	f.entries, f.firstSize = f.entries+len(entries), f.firstSize+len(entries)+1
}

// update replaces column r of the basis by the entering one, which B⁻¹ turns into a vector with the pivot at r.
func (f *factor) update(r int32, pivot float64) {
	for _, e := range f.inverseRow {
		if e.Index != r {
			f.updates.entries = append(f.updates.entries, Entry{e.Index, e.Value / f.reciprocals[r]})
		}
	}
	f.updates.finish(r)
	for _, e := range f.columns[r] {
		f.rows[e.Index] = without(f.rows[e.Index], r)
	}
	for _, e := range f.rows[r] {
		f.columns[e.Index] = without(f.columns[e.Index], r)
	}
	f.entries -= len(f.columns[r]) + len(f.rows[r])
	f.rows[r], f.columns[r] = f.rows[r][:0], f.columns[r][:0]
	for _, e := range f.spike {
		if e.Index != r {
			f.columns[r], f.rows[e.Index] = append(f.columns[r], e), append(f.rows[e.Index], Entry{r, e.Value})
		}
	}
	f.entries += len(f.columns[r])
	f.reciprocals[r] /= pivot
	at := slices.Index(f.order, r)
	f.order = append(slices.Delete(f.order, at, at+1), r)
}

func find(list []Entry, index int32) int {
	k := 0
	for list[k].Index != index {
		k++
	}
	return k
}

// without removes the entry with an index, which must be there. The last takes its place.
func without(list []Entry, index int32) []Entry {
	last := len(list) - 1
	list[find(list, index)] = list[last]
	return list[:last]
}

package lp

// This file solves with the LU factors of a basis, and updates them as Forrest and Tomlin (1972) do.
//
// The basis is ordered so that the pivot of its column i is in row i. Then L⁻¹·B = U·D, where D is diagonal, and U has
// ones on its diagonal and is triangular in the pivots' order. To replace a column, the update puts the new one last in
// that order, and adds to L⁻¹ the operations that clear the old pivot's row.
//
// L⁻¹ and U⁻¹ are each a flat list of row operations, and a solve applies them all. Skipping those of a zero would save
// less than its branches cost: the columns are short, and about half of a vector is zero.

import (
	"math"
	"slices"
)

const (
	// A smaller number is rounding error.
	negligible  = 1e-14
	mostUpdates = 100
)

// An operation adds a multiple of one row to another.
type operation struct {
	to, from int32
	multiple float64
}

type factor struct {
	// L⁻¹ applies lower from its first operation on, and U⁻¹ applies upper from its last. So both grow at the end.
	lower, upper []operation
	reciprocals  []float64 // of D
	updates      int
	firstSize    int // the size before the first update

	// An update needs two results from half-way through the last solves: the entering column times L⁻¹, and the leaving
	// row of (U·D)⁻¹.
	spike, inverseRow []Entry

	markowitz
}

// size is about the work of a solve.
func (f *factor) size() int { return len(f.reciprocals) + len(f.lower) + len(f.upper) }

// isWorn reports whether new factors would pay.
func (f *factor) isWorn() bool {
	return f.updates >= mostUpdates || f.updates >= mostUpdates/4 && f.size() > 2*f.firstSize
}

func (f *factor) copyFrom(other *factor) {
	f.lower, f.upper = append(f.lower[:0], other.lower...), append(f.upper[:0], other.upper...)
	f.reciprocals, f.updates, f.firstSize = append(f.reciprocals[:0], other.reciprocals...), other.updates, other.firstSize
}

// oneIf compiles without a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// nonzeros returns those of a vector, in the memory of a list.
func nonzeros(list []Entry, dense []float64) []Entry {
	list, count := slices.Grow(list[:0], len(dense))[:len(dense)], 0
	for i, v := range dense {
		list[count] = Entry{int32(i), v}
		count += oneIf(math.Abs(v) > negligible)
	}
	return list[:count]
}

// solve replaces x by B⁻¹x.
func (f *factor) solve(x []float64) {
	for _, o := range f.lower {
		x[o.to] += o.multiple * x[o.from]
	}
	for list, k := f.upper, len(f.upper)-1; k >= 0; k-- {
		o := list[k]
		x[o.to] += o.multiple * x[o.from]
	}
	for i, reciprocal := range f.reciprocals {
		x[i] *= reciprocal
	}
}

// solveEntering is solve for x, the column of the next update, and in the same pass for y.
func (f *factor) solveEntering(x, y []float64) {
	y = y[:len(x)]
	for _, o := range f.lower {
		x[o.to] += o.multiple * x[o.from]
		y[o.to] += o.multiple * y[o.from]
	}
	f.spike = nonzeros(f.spike, x)
	for list, k := f.upper, len(f.upper)-1; k >= 0; k-- {
		o := list[k]
		x[o.to] += o.multiple * x[o.from]
		y[o.to] += o.multiple * y[o.from]
	}
	for i, reciprocal := range f.reciprocals {
		x[i] *= reciprocal
		y[i] *= reciprocal
	}
}

// solveTransposed replaces x by B⁻ᵀx. isLeaving says that x is the unit vector of the next update's position.
func (f *factor) solveTransposed(x []float64, isLeaving bool) {
	for i, reciprocal := range f.reciprocals {
		x[i] *= reciprocal
	}
	for _, o := range f.upper {
		x[o.from] += o.multiple * x[o.to]
	}
	if isLeaving {
		f.inverseRow = nonzeros(f.inverseRow, x)
	}
	for list, k := f.lower, len(f.lower)-1; k >= 0; k-- {
		o := list[k]
		x[o.from] += o.multiple * x[o.to]
	}
}

// addRow adds a row with some entries, and its logical. That has no entry in any other row, so it can come first in U.
func (f *factor) addRow(entries []Entry) {
	f.upper = slices.Grow(f.upper, len(entries))[:len(f.upper)+len(entries)]
	copy(f.upper[len(entries):], f.upper)
	for k, e := range entries {
		f.upper[k] = operation{int32(len(f.reciprocals)), e.Index, -e.Value * f.reciprocals[e.Index]}
	}
	f.reciprocals, f.firstSize = append(f.reciprocals, -1), f.firstSize+len(entries)+1
}

// update replaces column r of the basis by the entering one, which B⁻¹ turns into a vector with the pivot at r.
func (f *factor) update(r int32, pivot float64) {
	diagonal := 1 / f.reciprocals[r]
	for _, e := range f.inverseRow {
		if e.Index != r {
			f.lower = append(f.lower, operation{r, e.Index, e.Value * diagonal})
		}
	}
	upper := f.upper[:0]
	for _, o := range f.upper {
		if o.to != r && o.from != r {
			upper = append(upper, o)
		}
	}
	f.reciprocals[r] /= pivot
	for _, e := range f.spike {
		if e.Index != r {
			upper = append(upper, operation{e.Index, r, -e.Value * f.reciprocals[r]})
		}
	}
	f.upper = upper
	f.updates++
}

package lp

// This file factorises a basis by Gaussian elimination, in the manner of Suhl and Suhl (1990).
//
// Columns with one entry are pivots that need no arithmetic, and each may leave others so. In the nucleus
// that remains, a pivot is chosen for the least fill by Markowitz's count, among the entries that are not
// small within their rows. The rows are changed in place, and become those of U. Their entries
// name positions of the basis.

import (
	"math"
	"slices"
)

const (
	// A pivot has at least this share of its row's largest magnitude.
	pivotThreshold = 0.1
	// What elimination leaves of an entry is zero below this.
	cancelled = 1e-11
	// The search for a pivot ends after so many rows and columns that have one.
	searchedLines = 4
)

// markowitz is the memory of a factorisation.
type markowitz struct {
	rows                        [][]Entry
	order                       []int32 // of the pivots' rows
	rowOf                       []int32 // by position: its pivot's row, or -1
	isPivotRow                  []bool
	counts, singletons          []int32
	patterns                    [][]int32 // by position: the rows of the nucleus that have an entry there
	rowsByCount, columnsByCount buckets
	dense                       []float64 // the pivot's row
	seen                        []bool
}

// buckets are doubly linked lists of rows or columns, one for each count of entries.
type buckets struct {
	// The nodes from the number of items on are the lists' heads, and each list is a ring.
	next, previous []int32
	items          int32
}

func (b *buckets) reset(items int) {
	b.items, b.next, b.previous = int32(items), b.next[:0], b.previous[:0]
	for node := range int32(2*items + 1) {
		b.next, b.previous = append(b.next, node), append(b.previous, node)
	}
}

func (b *buckets) remove(item int32) {
	b.next[b.previous[item]], b.previous[b.next[item]] = b.next[item], b.previous[item]
	b.next[item], b.previous[item] = item, item
}

func (b *buckets) put(item int32, count int) {
	b.remove(item)
	head := b.items + int32(count)
	b.next[item], b.previous[item] = b.next[head], head
	b.previous[b.next[head]], b.next[head] = item, item
}

// factorize factorises m columns, and returns the row of each one's pivot. If the columns depend on each
// other, some have the row -1, and as many rows are uncovered.
func (f *factor) factorize(m int, column func(position int) []Entry) (rowOf, uncovered []int32) {
	f.lower, f.upper, f.updates = f.lower[:0], f.upper[:0], 0
	f.rows, f.order = emptied(f.rows, m), f.order[:0]
	f.reciprocals, f.isPivotRow = zeroed(f.reciprocals, m), zeroed(f.isPivotRow, m)
	f.rowOf, f.counts, f.singletons = f.rowOf[:0], f.counts[:0], f.singletons[:0]
	for position := range int32(m) {
		entries := column(int(position))
		for _, e := range entries {
			f.rows[e.Index] = append(f.rows[e.Index], Entry{position, e.Value})
		}
		if f.rowOf, f.counts = append(f.rowOf, -1), append(f.counts, int32(len(entries))); len(entries) == 1 {
			f.singletons = append(f.singletons, position)
		}
	}
	for k := 0; k < len(f.singletons); k++ {
		if position := f.singletons[k]; f.counts[position] == 1 {
			entries := column(int(position))
			row := entries[slices.IndexFunc(entries, func(e Entry) bool { return !f.isPivotRow[e.Index] })].Index
			f.takePivot(row, position)
			for _, e := range f.rows[row] {
				if f.counts[e.Index]--; f.counts[e.Index] == 1 {
					f.singletons = append(f.singletons, e.Index)
				}
			}
		}
	}
	if len(f.order) < m {
		f.factorizeNucleus(m)
	}
	for row := range int32(m) {
		if !f.isPivotRow[row] {
			uncovered = append(uncovered, row)
		}
	}
	if len(uncovered) > 0 {
		return f.rowOf, uncovered
	}
	for _, row := range f.order {
		for _, e := range f.rows[row] {
			column := f.rowOf[e.Index]
			f.upper = append(f.upper, operation{row, column, -e.Value * f.reciprocals[column]})
		}
	}
	f.firstSize = f.size()
	return f.rowOf, nil
}

// takePivot moves an entry from its row to the diagonal.
func (f *factor) takePivot(row, position int32) {
	f.reciprocals[row] = 1 / f.rows[row][find(f.rows[row], position)].Value
	f.rows[row] = without(f.rows[row], position)
	f.rowOf[position], f.isPivotRow[row], f.order = row, true, append(f.order, row)
}

func (f *factor) factorizeNucleus(m int) {
	f.patterns, f.dense, f.seen = emptied(f.patterns, m), zeroed(f.dense, m), zeroed(f.seen, m)
	f.rowsByCount.reset(m)
	f.columnsByCount.reset(m)
	for row := range int32(m) {
		if !f.isPivotRow[row] {
			f.rowsByCount.put(row, len(f.rows[row]))
			for _, e := range f.rows[row] {
				f.patterns[e.Index] = append(f.patterns[e.Index], row)
			}
		}
	}
	for position, rows := range f.patterns {
		if len(rows) > 0 {
			f.columnsByCount.put(int32(position), len(rows))
		}
	}
	for len(f.order) < m {
		row, position := f.choosePivot(m - len(f.order))
		if row < 0 {
			return
		}
		f.eliminateColumn(row, position)
	}
}

func leastPivotOf(row []Entry) float64 {
	largest := 0.0
	for _, e := range row {
		if v := math.Abs(e.Value); v > largest {
			largest = v
		}
	}
	return max(pivotThreshold*largest, leastPivot)
}

// choosePivot searches the shortest columns and rows first. It returns -1 if there is no pivot.
func (f *factor) choosePivot(size int) (row, position int32) {
	row, position = -1, -1
	least, searched := math.MaxInt, 0
	columns, rows := &f.columnsByCount, &f.rowsByCount
	for count := 1; count <= size; count++ {
		// No pivot that has not been seen yet has less fill than this.
		isEnough := func() bool { return row >= 0 && (searched >= searchedLines || least <= (count-1)*(count-1)) }
		for j := columns.next[int(columns.items)+count]; j < columns.items; j = columns.next[j] {
			for _, i := range f.patterns[j] {
				entries := f.rows[i]
				if fill := (count - 1) * (len(entries) - 1); fill < least && math.Abs(entries[find(entries, j)].Value) >= leastPivotOf(entries) {
					row, position, least = i, j, fill
				}
			}
			if searched++; isEnough() {
				return row, position
			}
		}
		for i := rows.next[int(rows.items)+count]; i < rows.items; i = rows.next[i] {
			threshold := leastPivotOf(f.rows[i])
			for _, e := range f.rows[i] {
				if fill := (count - 1) * (len(f.patterns[e.Index]) - 1); fill < least && math.Abs(e.Value) >= threshold {
					row, position, least = i, e.Index, fill
				}
			}
			if searched++; isEnough() {
				return row, position
			}
		}
	}
	return row, position
}

func (f *factor) dropFromPattern(position, row int32) {
	rows := f.patterns[position]
	rows[slices.Index(rows, row)] = rows[len(rows)-1]
	f.patterns[position] = rows[:len(rows)-1]
}

// eliminateColumn subtracts multiples of the pivot's row from the other rows of its column.
func (f *factor) eliminateColumn(row, position int32) {
	f.takePivot(row, position)
	f.rowsByCount.remove(row)
	f.columnsByCount.remove(position)
	pivotRow := f.rows[row]
	for _, e := range pivotRow {
		f.dense[e.Index] = e.Value
		f.dropFromPattern(e.Index, row)
	}
	for _, i := range f.patterns[position] {
		if i == row {
			continue
		}
		multiple := -f.rows[i][find(f.rows[i], position)].Value * f.reciprocals[row]
		f.lower = append(f.lower, operation{i, row, multiple})
		kept := f.rows[i][:0]
		for _, e := range f.rows[i] {
			if v := f.dense[e.Index]; v != 0 {
				f.seen[e.Index] = true
				if e.Value += multiple * v; math.Abs(e.Value) < cancelled {
					f.dropFromPattern(e.Index, i)
					continue
				}
			}
			if e.Index != position {
				kept = append(kept, e)
			}
		}
		for _, e := range pivotRow {
			if v := multiple * e.Value; !f.seen[e.Index] && math.Abs(v) >= cancelled {
				kept, f.patterns[e.Index] = append(kept, Entry{e.Index, v}), append(f.patterns[e.Index], i)
			}
			f.seen[e.Index] = false
		}
		f.rows[i] = kept
		f.rowsByCount.put(i, len(kept))
	}
	for _, e := range pivotRow {
		f.dense[e.Index] = 0
		f.columnsByCount.put(e.Index, len(f.patterns[e.Index]))
	}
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

func emptied[T any](lists [][]T, n int) [][]T {
	for lists = lists[:0]; len(lists) < n; {
		lists = extended(lists)
	}
	return lists
}

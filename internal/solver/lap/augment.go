package lap

import (
	"slices"

	"github.com/tsp/tsp/internal/core/heap"
)

// maxWidth is the most pairs of a row that are worth seeking in the k-d tree.
const maxWidth = 1024

// A search is Dijkstra's, from a free row to the nearest free column. It goes
// from rows to columns at their net costs, and from a column to the row that has it.
type search struct {
	distance []int64 // by column; far until it is reached
	via      []int32 // by column: the row that it is reached from
	base     []int64 // by row: a pair's net cost plus this is a distance to its column
	reached  []int32
	settled  []int32

	columns heap.Heap[int64, int32]   // assigned ones, by distance
	rests   heap.Heap[int64, partRow] // rows, by the least distance that their unseen pairs could give

	end    int32 // the nearest free column so far
	length int64 // its distance
}

// A partRow is a row of which the search has followed only the seen best pairs.
type partRow struct{ row, seen int32 }

// leastKey returns the first key of a heap, or far if it is empty.
func leastKey[V any](h heap.Heap[int64, V]) int64 {
	if len(h) == 0 {
		return far
	}
	return h[0].Key
}

func newSearch(rows, columns int) search {
	return search{distance: slices.Repeat([]int64{far}, columns), via: make([]int32, columns), base: make([]int64, rows)}
}

func (f *search) reset() {
	for _, column := range f.reached {
		f.distance[column] = far
	}
	f.reached, f.settled, f.columns, f.rests = f.reached[:0], f.settled[:0], f.columns[:0], f.rests[:0]
	f.end, f.length = none, far
}

// augment assigns a free row, which has been priced, and moves others to make room.
func (s *solver) augment(root int32) error {
	f := &s.search
	f.reset()
	f.base[root] = 0
	s.relaxCore(root, 0)
	for min(leastKey(f.columns), leastKey(f.rests)) < f.length {
		if s.spend(2 * coreSize) {
			return s.meter.Err()
		}
		if leastKey(f.rests) < leastKey(f.columns) {
			_, part := f.rests.Pop()
			s.relaxRest(part.row, int(part.seen))
		} else if distance, column := f.columns.Pop(); distance == f.distance[column] {
			row := s.rowOf[column]
			f.settled = append(f.settled, column)
			f.base[row] = distance - s.rowDual[row]
			s.relaxCore(row, 0)
		}
	}
	if f.end == none {
		return s.shortage(root)
	}
	for _, column := range f.settled {
		gain := f.length - f.distance[column]
		s.columnDual[column] -= gain
		s.rowDual[s.rowOf[column]] += gain
	}
	s.rowDual[root] = f.length
	for column := f.end; column != none; {
		row := f.via[column]
		s.rowOf[column] = row
		column, s.columnOf[row] = s.columnOf[row], column
	}
	return nil
}

// relaxCore follows the pairs of a row's core, and queues the rest. seen is 0
// unless the core is fresh.
func (s *solver) relaxCore(row int32, seen int) {
	f, c := &s.search, &s.cores[row]
	base := f.base[row]
	for i, column := range c.column[:c.size] {
		net := c.cost[i] - s.columnDual[column]
		if d := base + net; d < min(f.length, f.distance[column]) && net < far {
			s.reach(column, row, d)
		}
	}
	s.queueRest(row, seen, c.rest)
}

// relaxRest looks further along a row, of which the best seen pairs are done:
// first at a fresh core, then at ever more pairs, and at last at all.
func (s *solver) relaxRest(row int32, seen int) {
	f := &s.search
	base := f.base[row]
	switch width := 4 * seen; {
	case seen == 0:
		s.renew(row)
		s.relaxCore(row, coreSize)
	case s.treeSearch != nil && width <= maxWidth:
		pairs, rest := s.price(row, width, min(f.length-base, far))
		for _, p := range pairs {
			if d := base + p.net; d < min(f.length, f.distance[p.column]) {
				s.reach(p.column, row, d)
			}
		}
		s.queueRest(row, width, rest)
	default:
		for column, cost := range s.read(row) {
			net := cost - s.columnDual[column]
			if d := base + net; d < min(f.length, f.distance[column]) && net < far && int32(column) != s.barred[row] {
				s.reach(int32(column), row, d)
			}
		}
	}
}

func (s *solver) queueRest(row int32, seen int, rest int64) {
	f := &s.search
	if d := f.base[row] + rest; d < f.length && rest < far {
		f.rests.Push(d, partRow{row, int32(seen)})
	}
}

// reach records a shorter way to a column.
func (s *solver) reach(column, row int32, distance int64) {
	f := &s.search
	if f.distance[column] == far {
		f.reached = append(f.reached, column)
	}
	f.distance[column], f.via[column] = distance, row
	if s.rowOf[column] == none {
		f.end, f.length = column, distance
	} else {
		s.work += 8
		f.columns.Push(distance, column)
	}
}

// shortage explains a search that found no free column.
func (s *solver) shortage(root int32) error {
	rows := []int32{root}
	for _, column := range s.search.settled {
		rows = append(rows, s.rowOf[column])
	}
	slices.Sort(rows)
	return &ShortageError{Rows: rows}
}

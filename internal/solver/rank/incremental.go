package rank

import "github.com/tsp/tsp/internal/core/budget"

// maxRemembered bounds slots·n², and so the arcs that one decoder keeps: 32 MB.
const maxRemembered = 1 << 24

// incremental finds the same moves as plain, and decodes a neighbour only in part:
//
//   - It begins at the changed digit.
//   - It stops when the table's bound shows that the neighbour cannot win.
//   - It stops when it is in the same state as the loaded tour, that is at the same
//     city with the same cities left, since the rest is then the same too.
//   - It remembers how far it got. A decode depends only on the state before its
//     digit and on the digits that it read, so much of it outlives a step.
type incremental struct {
	*table
	radius   int
	code     []int
	order    []uint16
	bounds   []int64 // on the tours that begin as order does, up to each position
	length   int64
	position []int32 // of each city in order

	slots  int     // trials remembered for each digit
	trials []trial // by digit, and then by value from the least within radius
	spare  trial

	tail citySet // the cities of order from the changed digit on
	free citySet
}

// A trial is the beginning of a neighbour's decode.
type trial struct {
	arcs []int32 // indexes into the table, from the changed digit on
	sum  int64   // of their charges, and of the closing one; not while pending
	end  ending
}

// An ending says why a trial goes no further.
type ending uint8

const (
	pending  ending = iota // it is new, or lost arcs that are out of date
	beaten                 // its bound reached the length to beat
	rejoined               // it is in the state of the loaded tour
	closed                 // it is a whole tour
)

func newIncremental(t *table, radius int) *incremental {
	n := t.n
	slots := min(2*radius+1, n, maxRemembered/(n*n))
	q := &incremental{
		table: t, radius: radius, slots: slots, trials: make([]trial, n*slots),
		code: make([]int, n), order: make([]uint16, n), bounds: make([]int64, n), position: make([]int32, n),
	}
	q.code[0] = -1
	return q
}

func (q *incremental) load(code []int) ([]uint16, int64) {
	n, first := len(code), 0
	for first < n && code[first] == q.code[first] {
		first++
	}
	if first == n {
		return q.order, q.length
	}
	for city := range n {
		q.free[city] = 1
	}
	for _, city := range q.order[:first] {
		q.free[city] = 0
	}
	last, farthest := first, int32(0) // the last digit whose trials are out of date
	for i := first; i < n; i++ {
		if i == 0 {
			q.order[0], q.bounds[0], last = uint16(code[0]), q.opening(uint16(code[0])), n-1
		} else {
			at := q.find(&q.free, q.order[i-1], code[i])
			q.order[i], q.bounds[i] = q.cities[at], q.bounds[i-1]+q.charges[at]
		}
		city := q.order[i]
		farthest = max(farthest, q.position[city])
		if code[i] != q.code[i] || !sameState(i, q.position[city], farthest) {
			last = max(last, min(i+1, n-1))
		}
		q.free[city], q.position[city], q.code[i] = 0, int32(i), code[i]
	}
	q.length = q.bounds[n-1] + q.closing(q.order[n-1], q.order[0])
	q.forget(first, last)
	return q.order, q.length
}

// sameState reports whether a decode is in the loaded tour's state at position i.
// It gets the position in that tour of its city, and the greatest of all its
// cities: if none comes later than i, the two have visited the same ones.
func sameState(i int, position, farthest int32) bool {
	return (position^int32(i))|(farthest^int32(i)) == 0
}

// forget drops the trials of the digits first … last, and what earlier trials
// decoded from first on.
func (q *incremental) forget(first, last int) {
	for digit := 1; digit <= last; digit++ {
		keep, trials := max(0, first-digit), q.trialsOf(digit)
		for i := range trials {
			if t := &trials[i]; len(t.arcs) > keep {
				t.arcs, t.end = t.arcs[:keep], pending
			}
		}
	}
}

func (q *incremental) trialsOf(digit int) []trial { return q.trials[digit*q.slots : (digit+1)*q.slots] }

// known returns a trial's length, or the bound of one that was beaten.
func (q *incremental) known(digit int, t *trial) int64 {
	length := q.bounds[digit-1] + t.sum
	if t.end == rejoined {
		length += q.length - q.bounds[digit+len(t.arcs)-1]
	}
	return length
}

func (q *incremental) bestMove(meter *budget.Meter, best move) move {
	n, limit := len(q.code), best.length
	for digit := 1; digit < n; digit++ {
		trials := q.trialsOf(digit)
		for i := range trials {
			if t := &trials[i]; t.end >= rejoined {
				limit = min(limit, q.known(digit, t)+1) // it must still be found in its turn
			}
		}
	}
	// The last digits come first, as they cheaply set a length to beat.
	clear(q.tail[:n])
	for digit := n - 1; digit > 0; digit-- {
		q.tail[q.order[digit]] = 1
		if q.bounds[digit-1] >= limit {
			continue
		}
		low, high := span(q.code, digit, q.radius)
		for value := low; value <= high; value++ {
			if value == q.code[digit] {
				continue
			}
			t := &q.spare
			if value-low < q.slots {
				t = &q.trials[digit*q.slots+value-low]
			} else {
				t.arcs, t.end = t.arcs[:0], pending
			}
			if t.end == pending || t.end == beaten && q.known(digit, t) < limit {
				if meter.Spent(n - digit) {
					return best
				}
				q.extend(t, digit, value, limit)
			}
			if length := q.known(digit, t); length < limit {
				best, limit = move{digit, value, length}, length
			}
		}
	}
	return best
}

// extend goes on with a trial until it ends.
func (q *incremental) extend(t *trial, digit, value int, limit int64) {
	n := len(q.code)
	if cap(t.arcs) < n-digit {
		t.arcs = make([]int32, 0, n-digit)
	}
	copy(q.free[:n], q.tail[:])
	city, sum, farthest := q.order[digit-1], int64(0), int32(0)
	for _, at := range t.arcs {
		city, sum = q.cities[at], sum+q.charges[at]
		q.free[city], farthest = 0, max(farthest, q.position[city])
	}
	i, arcs := digit+len(t.arcs), t.arcs
	limit -= q.bounds[digit-1]
	for ; i < n; i++ {
		if i > digit {
			value = q.code[i]
		}
		at := q.find(&q.free, city, value)
		city, sum, arcs = q.cities[at], sum+q.charges[at], append(arcs, int32(at))
		q.free[city], farthest = 0, max(farthest, q.position[city])
		if sum >= limit {
			*t = trial{arcs, sum, beaten}
			return
		}
		if sameState(i, q.position[city], farthest) {
			*t = trial{arcs, sum, rejoined}
			return
		}
	}
	*t = trial{arcs, sum + q.closing(city, q.order[0]), closed}
}

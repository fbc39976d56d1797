package lap

// An entry is a column, or the rest of a row, that a search has yet to look at.
type entry struct {
	key   int64
	index int32
	seen  int32 // of a row: how many of its best pairs the search has followed
}

// A queue is a binary heap with the least key first. It is written out because
// container/heap would allocate for each entry.
type queue []entry

// least returns the first key, or far if there is none.
func (q *queue) least() int64 {
	if len(*q) == 0 {
		return far
	}
	return (*q)[0].key
}

func (q *queue) push(e entry) {
	*q = append(*q, e)
	q.rise(len(*q)-1, e)
}

// pop sinks the gap to the bottom before it fills it, which halves the comparisons.
func (q *queue) pop() entry {
	heap := *q
	first, last := heap[0], len(heap)-1
	at := 0
	for child := 1; child < last; child = 2*at + 1 {
		child += int(uint64(heap[child+1].key-heap[child].key) >> 63) // the lesser, without a branch
		heap[at], at = heap[child], child
	}
	if at < last {
		q.rise(at, heap[last])
	}
	*q = heap[:last]
	return first
}

// rise puts an entry into a gap, or as far above it as it belongs.
func (q *queue) rise(at int, e entry) {
	heap := *q
	for at > 0 && heap[(at-1)/2].key > e.key {
		heap[at], at = heap[(at-1)/2], (at-1)/2
	}
	heap[at] = e
}

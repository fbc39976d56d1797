package twolevel

// A Queue holds the cities that a search has yet to look at, each at most once,
// first in first out.
type Queue struct {
	ring        []int32
	waiting     []bool
	head, count int
}

// NewQueue returns an empty Queue for n cities.
func NewQueue(n int) *Queue { return &Queue{ring: make([]int32, n), waiting: make([]bool, n)} }

// Len returns the number of cities waiting.
func (q *Queue) Len() int { return q.count }

// Push adds a city, unless it is waiting.
func (q *Queue) Push(city int32) {
	if q.waiting[city] {
		return
	}
	tail := q.head + q.count
	if tail >= len(q.ring) {
		tail -= len(q.ring)
	}
	q.ring[tail], q.waiting[city] = city, true
	q.count++
}

// PushAll adds every city.
func (q *Queue) PushAll() {
	for city := range q.ring {
		q.Push(int32(city))
	}
}

// PushEnds adds the cities whose edges the flips changed.
func (q *Queue) PushEnds(flips []Flip) {
	for i := range flips {
		f := &flips[i]
		q.Push(f.A)
		q.Push(f.B)
		q.Push(f.C)
		q.Push(f.D)
	}
}

// At returns the city that has the given number of others before it.
func (q *Queue) At(i int) int32 { return q.ring[(q.head+i)%len(q.ring)] }

// Pop removes the city that has waited longest. There must be one.
func (q *Queue) Pop() int32 {
	city := q.ring[q.head]
	q.waiting[city] = false
	q.head++
	q.count--
	if q.head == len(q.ring) || q.count == 0 {
		q.head = 0
	}
	return city
}

// Clear removes every city.
func (q *Queue) Clear() {
	for q.count > 0 {
		q.Pop()
	}
}

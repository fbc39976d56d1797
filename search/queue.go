package search

import (
	"slices"

	"github.com/tsp/tsp/internal/core/twolevel"
)

// A Queue holds the cities that a descent has yet to look at, each once, oldest first. It
// does the work of Bentley's don't-look bits: whenever a move or a penalty changes an edge
// of its Tour, the edge's cities are added.
//
// Each descent has a Queue of its own, since where one finds nothing another may.
type Queue struct {
	t       *Tour
	waiting *twolevel.Queue

	// Rollback must leave the cities waiting that did at the last Commit. If there were none,
	// it empties the queue. Otherwise it keeps the queue, and adds those taken out since then.
	// In both cases it adds the cities of the penalties that have changed.
	wasEmpty bool
	restore  *twolevel.Queue

	// searched is nil, except for Lin-Kernighan. It has the cities before and after each as of
	// the end of the last descent, so that only a new edge starts a search.
	searched [][2]int32
}

// unsearched is the entry of a city whose edges are both new.
var unsearched = [2]int32{-1, -1}

// NewQueue returns a Queue for a descent of your own, with every city in it. The Tour keeps it
// up to date from then on, at a small cost for each move, so make one for a search and not one
// for each round.
func (t *Tour) NewQueue() *Queue {
	q := &Queue{t: t, waiting: twolevel.NewQueue(t.Len()), restore: twolevel.NewQueue(t.Len())}
	q.waiting.PushAll()
	t.queues = append(t.queues, q)
	return q
}

// Len returns the number of cities that are waiting.
func (q *Queue) Len() int { return q.waiting.Len() }

// Pop takes out the city that has waited longest. It reports false if there is none.
func (q *Queue) Pop() (city int, ok bool) {
	if q.Len() == 0 {
		return -1, false
	}
	return q.t.plain.Outer(q.pop()), true
}

// Push adds a city, unless it is waiting.
func (q *Queue) Push(city int) error {
	err := q.t.check(city)
	if err == nil {
		q.push(q.t.plain.Inner(city))
	}
	return err
}

// PushAll adds every city. A move can open another far from the edges that it changes, so a
// descent that must end at a local optimum runs again after PushAll, until nothing moves.
func (q *Queue) PushAll() {
	q.waiting.PushAll()
	for city := range q.searched {
		q.searched[city] = unsearched
	}
}

func (q *Queue) pop() int32 {
	city := q.waiting.Pop()
	if !q.wasEmpty {
		q.restore.Push(city)
	}
	return city
}

func (q *Queue) push(city int32) {
	if q.waiting.Push(city); q.searched != nil {
		q.searched[city] = unsearched
	}
}

// pushPersistent is push for a reason that no Rollback takes away.
func (q *Queue) pushPersistent(city int32) {
	q.push(city)
	q.restore.Push(city)
}

func (q *Queue) commit() {
	q.wasEmpty = q.Len() == 0
	q.restore.Clear()
}

// undo learns of reversals that have just been taken back.
func (q *Queue) undo(flips []twolevel.Flip) {
	for i := 0; i < len(flips) && (!q.wasEmpty || q.searched != nil); i++ {
		for _, city := range flips[i].Cities() {
			if q.wasEmpty {
				q.markSearched(city)
			} else {
				q.push(city)
			}
		}
	}
}

// rollback ends a Rollback, which may have replaced the whole order.
func (q *Queue) rollback(whole bool) {
	if q.wasEmpty {
		q.waiting.Clear()
		for city := 0; whole && city < len(q.searched); city++ {
			q.markSearched(int32(city))
		}
	}
	for i := range q.restore.Len() {
		q.push(q.restore.At(i))
	}
}

func (q *Queue) markSearched(city int32) {
	q.searched[city] = [2]int32{q.t.list.Prev(city), q.t.list.Next(city)}
}

// trackSearched makes the Queue keep its searched edges.
func (q *Queue) trackSearched() {
	if q.searched == nil {
		q.searched = slices.Repeat([][2]int32{unsearched}, q.t.Len())
	}
}

// touch adds a city whose edges have changed to every queue.
func (t *Tour) touch(city int32) {
	for _, q := range t.queues {
		q.waiting.Push(city)
	}
}

// queueAllPersistent makes every descent look at every city, since what it sees has changed.
func (t *Tour) queueAllPersistent() {
	for _, q := range t.queues {
		q.PushAll()
		q.restore.PushAll()
	}
}

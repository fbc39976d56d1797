package search

// Rollback undoes the journal of reversals that the two-level list keeps. A journal that
// grows longer than the tour is dropped for a copy of the committed order. So the memory stays
// in proportion to n, and the O(n) of going back to that copy is less than the changes cost.

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
)

// shortJournal is a number of reversals that is never worth dropping.
const shortJournal = 256

// history is what a Tour needs to go back to its last Commit.
type history struct {
	noted     int     // the reversals of the journal that the queues and the lengths know of
	committed []int32 // the order at the last Commit, if copied is set
	copied    bool
	dropped   bool // the journal no longer leads back
	repriced  bool // a penalty has changed, so the journal's costs may be outdated

	committedLength    float64 // without the forbidden arcs
	committedForbidden int
	committedSeen      int64 // the list's length
}

// begin commits a new start tour, at whose every city the descents must look.
func (t *Tour) begin(order []int32) {
	t.committed = append(t.committed[:0], order...)
	for _, q := range t.queues {
		q.waiting.Clear()
		q.PushAll()
	}
	t.Commit()
	t.copied = true
}

// Commit makes the tour as it is now the one that [Tour.Rollback] goes back to. It takes O(1).
// [NewTour] commits the start.
func (t *Tour) Commit() {
	t.history = history{committed: t.committed, committedLength: t.allowedLength(), committedForbidden: t.Forbidden()}
	if t.list != nil {
		t.list.Commit()
		t.committedSeen = t.list.Length()
	}
	for _, q := range t.queues {
		q.commit()
	}
}

// Rollback takes back every change of the order since the last [Tour.Commit], in about the time
// that it took to make them. Cities that the descents had yet to look at then are waiting
// again. Penalties stay as they are.
func (t *Tour) Rollback() {
	switch {
	case t.list == nil:
	case t.dropped:
		t.setOrder(t.committed)
	default:
		undone := t.list.Journal()
		t.list.Undo(0)
		for i := 0; t.repriced && i < len(undone); i++ {
			for _, city := range undone[i].Cities() {
				t.list.Reprice(city)
				t.list.Reprice(t.list.Prev(city))
			}
		}
		t.count(undone)
		for _, q := range t.queues {
			q.undo(undone)
		}
	}
	for _, q := range t.queues {
		q.rollback(t.dropped)
	}
	t.noted, t.dropped = 0, false
}

// Delta returns how much longer the tour is than at the last [Tour.Commit], without penalties.
// It is +Inf if the tour has more forbidden arcs than it had then, and -Inf if it has fewer. So
// it ranks tours even where their lengths are all +Inf.
func (t *Tour) Delta() float64 {
	if more := t.Forbidden() - t.committedForbidden; more != 0 {
		return math.Inf(more)
	}
	return t.allowedLength() - t.committedLength
}

// Replace changes the tour into another, in O(n). Unlike [Tour.Reset] it is a change like
// any move: it can be rolled back, and the descents look only at the edges that are new.
func (t *Tour) Replace(other tsp.Tour) error {
	if t.list == nil {
		return tsp.Validate(t.in, other)
	}
	t.dropJournal()
	order, err := t.convert(other)
	if err == nil {
		t.setOrder(order)
	}
	return err
}

// setOrder gives the list another order, and queues the cities that get other neighbours.
func (t *Tour) setOrder(order []int32) {
	before := order[len(order)-1]
	for _, city := range order {
		if t.list.Next(before) != city && (!t.plain.Symmetric || t.list.Prev(before) != city) {
			t.touch(before)
			t.touch(city)
		}
		before = city
	}
	t.list.Reset(order)
	t.countAll()
}

// noteChanges tells the queues and the lengths of the journal's new reversals. Every change
// of the list ends with it.
func (t *Tour) noteChanges() {
	journal := t.list.Journal()
	if len(journal) == t.noted {
		return
	}
	for _, q := range t.queues {
		q.waiting.PushEnds(journal[t.noted:])
	}
	t.count(journal[t.noted:])
	t.noted = len(journal)
	if t.noted > shortJournal && (t.copied || t.noted > 4*t.Len()) {
		t.dropJournal()
	}
}

// dropJournal empties the journal, once there is a copy of the committed order.
func (t *Tour) dropJournal() {
	if !t.copied {
		if len(t.list.Journal()) == 0 {
			t.committed = append(t.committed[:0], t.positions()...)
		} else {
			now := t.positions()
			t.list.Undo(0)
			t.committed = t.list.AppendOrder(slices.Grow(t.committed[:0], len(now)), t.first)
			t.list.Reset(now)
		}
	}
	t.list.Commit()
	t.noted, t.copied, t.dropped = 0, true, true
}

package search

import (
	"fmt"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
)

// SetPenalty makes the descents and the moves' deltas see an arc as costing so much more, and on
// symmetric costs its reverse too. [Tour.Length] stays the true one. The descents will look at
// both cities again.
//
// The penalty is in the unit of the costs, and zero removes it. One beyond twice the greatest
// cost may count as only that much. The first penalty takes O(n), and any other about O(1).
func (t *Tour) SetPenalty(from, to int, penalty float64) error {
	if err := t.check(from, to); err != nil {
		return err
	}
	switch {
	case from == to:
		return fmt.Errorf("%w: there is no arc from city %d to itself", tsp.ErrInvalidParameter, from)
	case !(penalty >= 0 && penalty <= math.MaxFloat64):
		return fmt.Errorf("%w: a penalty is %v, want a finite one of 0 or more", tsp.ErrInvalidParameter, penalty)
	case t.list == nil:
		return nil // no move is possible
	case t.penalties == nil:
		t.setPenalties(t.plain, cost.NewPenalties(t.plain))
	}
	a, b := t.plain.Inner(from), t.plain.Inner(to)
	old := t.penalties.Of(a, b).Units
	t.penalties.Set(a, b, penalty)
	t.addToLists(a, b, t.penalties.Of(a, b).Units-old)
	t.repriced = true
	t.list.Reprice(a)
	t.list.Reprice(b)
	for _, city := range [2]int32{a, b} {
		t.countCity(city)
		if t.edgeTable.changed != nil {
			t.edgeTable.changed.Push(city)
		}
		for _, q := range t.queues {
			q.pushPersistent(city)
		}
	}
	return nil
}

// Penalty returns the penalty of an arc, which is zero unless one was set.
func (t *Tour) Penalty(from, to int) float64 {
	if !t.has(from) || !t.has(to) {
		return 0
	}
	return t.penalty(t.plain.Inner(from), t.plain.Inner(to)).Amount
}

// ClearPenalties removes all penalties, in O(n). The descents will look at every city again.
func (t *Tour) ClearPenalties() {
	if t.penalties != nil {
		t.setPenalties(t.plain, nil)
		t.queueAllPersistent()
	}
}

func (t *Tour) penalty(from, to int32) cost.Penalty {
	if t.penalties == nil {
		return cost.Penalty{}
	}
	return t.penalties.Of(from, to)
}

// setPenalties moves the tour to a model and its penalties, or nil. Rollback still works.
func (t *Tour) setPenalties(m *cost.Model, penalties *cost.Penalties) {
	t.dropJournal()
	t.penalties, t.repriced = penalties, true
	t.rebuild(m, t.positions())
}

package search

// This file joins each Descent to its kernel in internal/solver.

import (
	"cmp"
	"context"
	"math"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/internal/solver/kopt"
	"github.com/tsp/tsp/internal/solver/lk"
	"github.com/tsp/tsp/internal/solver/onetree"
	"github.com/tsp/tsp/internal/solver/oropt"
	"github.com/tsp/tsp/internal/solver/twoopt"
)

// newKernel returns the run of a descent. It fails only when ctx ends.
func (t *Tour) newKernel(ctx context.Context, d *descent) (func(), error) {
	q := d.queue
	switch {
	case t.Len() < 4:
		return func() { t.descendTiny(q) }, nil
	case d.Descent == LinKernighan:
		return t.newLinKernighan(ctx, q)
	}
	lists, err := t.plainLists(ctx)
	if err == nil {
		lists, err = t.seenLists(ctx, lists, nil)
	}
	if err != nil {
		return nil, err
	}
	var improve func(city int32)
	switch limit := cmp.Or(d.limit(), 3); d.kind() {
	case FastDescent:
		return t.newFastDescent(ctx, q, lists, cmp.Or(d.limit(), math.MaxInt))
	case TwoOpt:
		improve = twoopt.New(t.seen, t.list, lists, &t.meter).Improve
	case OrOpt:
		improve = oropt.New(t.seen, t.list, lists, &t.meter, q.waiting, limit).Improve
	default:
		s := kopt.New(t.seen, &t.meter, lists, t.list)
		improve = func(city int32) { _ = s.Chain(city, limit) || limit == kopt.MaxK && s.Bridge(city) }
	}
	return func() { t.drain(q, improve) }, nil
}

// drain looks at the cities of a queue until it is empty or the meter is spent. A look that
// the meter may have cut short does not count.
func (t *Tour) drain(q *Queue, look func(city int32)) {
	for q.Len() > 0 && !t.meter.Spent(8) {
		city := q.pop()
		if look(city); t.meter.Spent(0) {
			q.waiting.Push(city)
		}
		t.noteChanges()
	}
}

// descendTiny is every descent on three cities or fewer, whose only other tour is the reverse.
func (t *Tour) descendTiny(q *Queue) {
	if t.list != nil {
		length := t.list.Length()
		if t.list.Turn(0, t.list.Next(0)); t.list.Length() >= length {
			t.list.Undo(t.noted)
		}
		t.noteChanges()
	}
	for q.Len() > 0 {
		q.pop()
	}
}

func (t *Tour) newFastDescent(ctx context.Context, q *Queue, lists *candidates.Lists, limit int) (func(), error) {
	inverse, err := candidates.Inverse(ctx, t.seen, lists)
	if err != nil {
		return nil, err
	}
	if t.penalties != nil {
		t.penalised = append(t.penalised, penalisedList{inverse, true})
	}
	s := efdra.NewDescent(t.seen, t.list, lists, inverse, &t.meter)
	return func() {
		t.drain(q, s.Scan)
		s.Descend(limit)
		t.noteChanges()
		// The kernel has scanned its own new edges, but forgets its moves if it is cut short.
		if q.waiting.Clear(); t.meter.Spent(0) {
			q.PushAll()
		}
	}, nil
}

func (t *Tour) newLinKernighan(ctx context.Context, q *Queue) (func(), error) {
	nearest, weighted, err := lk.Candidates(ctx, t.plain, t.set)
	if err == nil && t.penalties != nil {
		nearest, weighted, err = t.penaliseWeighted(ctx, nearest, weighted)
	}
	if err != nil {
		return nil, err
	}
	q.trackSearched()
	s, looked := lk.NewDescent(t.seen, t.list, nearest, weighted, &t.meter), twolevel.NewQueue(t.Len())
	var mayReturn bool // the committed tour is a local optimum of the same costs
	look := func(city int32) {
		looked.Push(city)
		version := t.list.Version()
		s.Improve(city, q.searched[city])
		// A move back to the committed length has nearly always undone the kick.
		if mayReturn && t.list.Version() != version && t.list.Length() == t.committedSeen {
			for t.noteChanges(); q.Len() > 0; {
				looked.Push(q.pop())
			}
		}
	}
	return func() {
		mayReturn = q.wasEmpty && !t.repriced && q.restore.Len() == 0 && q.Len() < t.Len()
		s.SetEffort(2*q.Len() > t.Len())
		t.drain(q, look)
		for looked.Len() > 0 {
			if city := looked.Pop(); q.Len() == 0 {
				q.markSearched(city)
			}
		}
	}, nil
}

// penaliseWeighted returns Lin-Kernighan's lists with the costs that the descents see.
func (t *Tour) penaliseWeighted(ctx context.Context, nearest *candidates.Lists, plain *onetree.Weighted) (*candidates.Lists, *onetree.Weighted, error) {
	scaled := func(values []int64) []int64 {
		result := make([]int64, len(values))
		for i, v := range values {
			result[i] = v << t.penalties.Shift
		}
		return result
	}
	weighted := &onetree.Weighted{Leave: scaled(plain.Leave), Enter: scaled(plain.Enter)}
	nearest, err := t.seenLists(ctx, nearest, nil)
	if err == nil {
		weighted.Lists, err = t.seenLists(ctx, plain.Lists, weighted.Enter)
	}
	return nearest, weighted, err
}

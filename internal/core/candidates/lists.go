package candidates

import (
	"cmp"
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
)

const (
	taskWork       = 1 << 18 // of a worker's run of cities: about a millisecond
	tasksPerWorker = 16      // between two collections of their lists
)

// An Arc is a neighbour with the cost of getting there.
type Arc struct {
	To   int32
	Cost int64
}

// Lists holds some of each city's allowed arcs, cheapest first.
type Lists struct {
	spans []span // by city
	arcs  []Arc
}

// A span is the place of a list among the arcs.
type span struct{ first, end uint32 }

// Of returns a city's list, which is read-only.
func (l *Lists) Of(city int32) []Arc {
	s := l.spans[city]
	return l.arcs[s.first:s.end]
}

// Repriced returns a copy of the lists with other costs, cheapest first. It fails only
// when ctx ends.
func (l *Lists) Repriced(ctx context.Context, price func(from, to int32) int64) (*Lists, error) {
	n := len(l.spans)
	return NewLists(ctx, n, len(l.arcs)/max(n, 1)+1, 64, func(city int32, arcs []Arc) []Arc {
		first := len(arcs)
		for _, arc := range l.Of(city) {
			arcs = append(arcs, Arc{arc.To, price(city, arc.To)})
		}
		slices.SortStableFunc(arcs[first:], byCost)
		return arcs
	})
}

// Add adds to the cost of an arc, if it is listed. The lists must be the caller's own,
// from Repriced.
func (l *Lists) Add(from, to int32, amount int64) {
	list := l.Of(from)
	if i := slices.IndexFunc(list, func(arc Arc) bool { return arc.To == to }); i >= 0 {
		list[i].Cost += amount
		slices.SortStableFunc(list, byCost)
	}
}

func byCost(a, b Arc) int { return cmp.Compare(a.Cost, b.Cost) }

// A ListFunc appends one city's list to arcs.
type ListFunc func(city int32, arcs []Arc) []Arc

// NewLists collects the lists of n cities. Each has about size arcs, and takes
// the given work.
func NewLists(ctx context.Context, n, size, work int, list ListFunc) (*Lists, error) {
	l := emptyLists(n, size)
	if err := l.extend(budget.New(ctx), 0, n, work, list); err != nil {
		return nil, err
	}
	return l, nil
}

func emptyLists(n, size int) *Lists {
	return &Lists{spans: make([]span, 0, n), arcs: make([]Arc, 0, n*min(size, 64))}
}

// extend adds the lists of the cities first … end-1.
func (l *Lists) extend(meter *budget.Meter, first, end, work int, list ListFunc) error {
	for city := first; city < end; city++ {
		if meter.Spent(work) {
			return meter.Err()
		}
		l.spans = append(l.spans, l.store(int32(city), list))
	}
	return nil
}

func (l *Lists) store(city int32, list ListFunc) span {
	first := len(l.arcs)
	l.arcs = list(city, l.arcs)
	return span{uint32(first), uint32(len(l.arcs))}
}

// listAll is NewLists for the model's cities, on as many workers as help. Each gets a
// ListFunc of its own.
func listAll(ctx context.Context, m *cost.Model, size, work int, newListFunc func() ListFunc) (*Lists, error) {
	run := max(1, taskWork/work)
	workers := parallel.Workers(parallel.Limit(ctx), m.N/run/4)
	if workers == 1 {
		return NewLists(ctx, m.N, size, work, newListFunc())
	}
	l, listFuncs, runs := emptyLists(m.N, size), make([]ListFunc, workers), make([]Lists, workers*tasksPerWorker)
	for done := 0; done < m.N; done += run * len(runs) {
		err := parallel.For(ctx, workers, len(runs), func(ctx context.Context, worker, task int) error {
			if listFuncs[worker] == nil {
				listFuncs[worker] = newListFunc()
			}
			// On the stack, since the runs' headers share cache lines.
			part, first := Lists{runs[task].spans[:0], runs[task].arcs[:0]}, done+task*run
			err := part.extend(budget.New(ctx), first, min(first+run, m.N), work, listFuncs[worker])
			runs[task] = part
			return err
		})
		if err != nil {
			return nil, err
		}
		for _, part := range runs {
			for _, s := range part.spans {
				l.spans = append(l.spans, span{uint32(len(l.arcs)) + s.first, uint32(len(l.arcs)) + s.end})
			}
			l.arcs = append(l.arcs, part.arcs...)
		}
	}
	return l, nil
}

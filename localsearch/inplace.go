package localsearch

// This file keeps an Improver's contract around a search on a search.Tour.

import (
	"context"
	"slices"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/search"
)

// An inPlace is a search that changes a search.Tour.
type inPlace struct {
	candidates search.Candidates
	// descent tells searches apart whose tours may be reused. It is zero if they may not.
	descent search.Descent
	// keepDuplicates is set if the search needs the caller's own cities. Otherwise points at one
	// place are searched as one, since they would crowd each other's candidates.
	keepDuplicates bool
}

// A tourSearch leaves its best tour in t, whose costs are m, even if it returns the context's error.
type tourSearch func(ctx context.Context, m *cost.Model, t *search.Tour, best *reporter) error

// improve runs a search from start. The result begins with the same city, and is no longer.
func (p inPlace) improve(ctx context.Context, in tsp.Instance, start tsp.Tour, do tourSearch) (tsp.Order, error) {
	if err := checkCandidates(in, p.candidates); err != nil {
		return nil, err
	}
	if start == nil || start.Len() != in.Len() {
		return nil, tsp.Validate(in, start)
	}
	ctx = watch.Begin(ctx, in)
	tsp.Report(ctx, in, start)
	found, err := p.search(ctx, in, start, do)
	if err != nil && !budget.Ended(ctx, err) {
		return nil, err
	}
	if found == nil {
		if err := tsp.Validate(in, start); err != nil {
			return nil, err
		}
	}
	given, isOrder := start.(tsp.Order)
	if !isOrder {
		given = tsp.OrderOf(start)
	}
	// The search's costs may be rounded, so the true ones have the last word.
	if found == nil || !slices.Equal(found, given) && score.Of(in, given).Less(score.Of(in, found)) {
		return append(found[:0:0], given...), nil
	}
	watch.Report(ctx, found)
	return found, nil
}

// search returns nil if ctx ends before there is a search.Tour.
func (p inPlace) search(ctx context.Context, in tsp.Instance, start tsp.Tour, do tourSearch) (tsp.Order, error) {
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	best := &reporter{ctx: ctx, target: watch.Target(ctx), export: (*search.Tour).Order}
	if !p.keepDuplicates && candidateset.Set(p.candidates).Kind() != candidateset.Own {
		distinct, err := m.Distinct(ctx)
		if err != nil {
			return nil, err
		}
		if distinct != nil {
			if err := tsp.Validate(in, start); err != nil {
				return nil, err
			}
			all, first := m, start.At(0)
			best.export = func(t *search.Tour) tsp.Order {
				order := all.Export(distinct.Expand(distinct.Model.Import(t.Order())))
				at := slices.Index(order, first)
				return slices.Concat(order[at:], order[:at])
			}
			start, m = distinct.Model.Export(distinct.Shrink(all.Import(tsp.OrderOf(start)))), distinct.Model
		}
	}
	t, release, err := p.tour(ctx, m, start)
	if err != nil {
		return nil, err
	}
	defer release()
	err = do(ctx, m, t, best)
	return best.export(t), err
}

// tour returns start as a search.Tour. The model keeps the tours of plain descents for their
// next call, which then allocates nothing but its result.
func (p inPlace) tour(ctx context.Context, m *cost.Model, start tsp.Tour) (t *search.Tour, release func(), err error) {
	release = func() {}
	if p.descent != 0 && candidateset.Set(p.candidates).Kind() != candidateset.Own {
		pool, _ := cost.Keep(context.WithoutCancel(ctx), m, p, func() (*sync.Pool, error) { return new(sync.Pool), nil }) // it cannot fail
		release = func() { pool.Put(t) }
		if t, _ = pool.Get().(*search.Tour); t != nil {
			return t, release, t.Reset(ctx, start)
		}
	}
	if t, err = search.NewTour(ctx, m.Instance(), start); err == nil {
		err = t.SetCandidates(p.candidates)
	}
	return t, release, err
}

// descend runs a descent to a local optimum of its moves. Since a move can open another far
// away, it ends with a look at every city that changes nothing.
func descend(ctx context.Context, t *search.Tour, d search.Descent) error {
	for {
		t.Queue(d).PushAll()
		if err := t.Descend(ctx, d); err != nil || t.Delta() >= 0 {
			return err
		}
		t.Commit()
	}
}

// improveByDescent is the Improve of a plain descent.
func improveByDescent(ctx context.Context, in tsp.Instance, start tsp.Tour, c search.Candidates, descents ...search.Descent) (tsp.Order, error) {
	p := inPlace{candidates: c, descent: descents[len(descents)-1]}
	return p.improve(ctx, in, start, func(ctx context.Context, _ *cost.Model, t *search.Tour, _ *reporter) error {
		for _, d := range descents {
			if err := descend(ctx, t, d); err != nil {
				return err
			}
		}
		return nil
	})
}

// improveOnce is improveByDescent with a single call of Descend.
func improveOnce(ctx context.Context, in tsp.Instance, start tsp.Tour, c search.Candidates, d search.Descent) (tsp.Order, error) {
	return inPlace{candidates: c, descent: d}.improve(ctx, in, start, func(ctx context.Context, _ *cost.Model, t *search.Tour, _ *reporter) error {
		return t.Descend(ctx, d)
	})
}

// A reporter tells observers of a search's best tours. A report takes O(n), so it waits for a
// number of rounds that grows with n, unless the tour meets the caller's target.
type reporter struct {
	ctx    context.Context
	target float64
	export func(t *search.Tour) tsp.Order
	due    int // the first round that may report again
}

// citiesPerReportRound is how many cities take as long to report as a quick round does.
const citiesPerReportRound = 64

// offer notes that t is the best tour so far.
func (r *reporter) offer(t *search.Tour, round int) {
	if watch.Active(r.ctx) && (round >= r.due || t.Length() <= r.target) {
		r.due = round + t.Len()/citiesPerReportRound
		watch.Report(r.ctx, r.export(t))
	}
}

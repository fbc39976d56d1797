package localsearch

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/search"
)

const (
	defaultGuidedAlpha  = 0.3
	guidedRoundsPerCity = 10
)

// Guided is guided local search (Voudouris and Tsang, 1999). At each local optimum it
// penalises the edge of the greatest utility, which is its cost over one more than the
// number of its penalties. The descent then goes on from that edge, on the costs with their
// penalties. It returns the best tour by the true costs, and draws no random numbers.
//
// A round takes O(n) to find the edge, and a short descent.
type Guided struct {
	// Descent makes the moves. Zero means [search.TwoOpt], or [search.KOpt] on asymmetric costs.
	Descent search.Descent
	// Candidates are the edges that it may add. Zero means the descent's own.
	Candidates search.Candidates
	// Alpha (a) is the size of a penalty, as a share of the mean cost of the first local
	// optimum's edges. Zero means 0.3.
	Alpha float64
	// Rounds is the number of local optima to leave. Zero means 10 a city, or no end if
	// there is a TimeLimit.
	Rounds int
	// TimeLimit ends the search after this long. Zero means no limit.
	TimeLimit time.Duration
}

// Improve implements [tsp.Improver].
func (g Guided) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(
		run.InRange("Guided.Alpha", g.Alpha, 0, 1000),
		run.NonNegative("Guided.Rounds", g.Rounds),
		run.NonNegative("Guided.TimeLimit", g.TimeLimit),
	); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(ctx, g.TimeLimit)
	defer cancel()
	return inPlace{candidates: g.Candidates}.improve(ctx, in, start, g.search)
}

func (g Guided) search(ctx context.Context, _ *cost.Model, t *search.Tour, best *reporter) error {
	descent := cmp.Or(g.Descent, search.KOpt)
	if g.Descent == 0 && t.Symmetric() {
		descent = search.TwoOpt
	}
	err := t.Descend(ctx, descent)
	t.Commit() // only ever the best tour
	defer t.Rollback()
	best.offer(t, 0)
	least, mean := costRange(t)
	lambda := cmp.Or(g.Alpha, defaultGuidedAlpha) * (mean - least)
	if t.Len() < 4 || !(lambda > 0) {
		return err
	}
	for round := range steps(g.Rounds, g.TimeLimit, t.Len(), guidedRoundsPerCity) {
		var worst search.Edge
		greatest := math.Inf(-1)
		for _, e := range t.Edges() {
			// Utilities are compared as products, since a division would take most of the time.
			if gain, weight := (e.Cost-least)*lambda, lambda+e.Penalty; gain > greatest*weight && e.Cost <= math.MaxFloat64 {
				greatest, worst = gain/weight, e
			}
		}
		if worst.From != worst.To { // or every edge is forbidden
			err = cmp.Or(err, t.SetPenalty(worst.From, worst.To, min(worst.Penalty+lambda, math.MaxFloat64)))
		}
		if err = cmp.Or(err, t.Descend(ctx, descent)); t.Delta() < 0 {
			t.Commit()
			best.offer(t, round)
		}
		if err != nil {
			break
		}
	}
	return err
}

// costRange returns the mean cost of a tour's allowed edges, and what costs are measured
// from: zero, or the least if some are negative.
func costRange(t *search.Tour) (least, mean float64) {
	for _, e := range t.Edges() {
		if e.Cost <= math.MaxFloat64 {
			least, mean = min(least, e.Cost), mean+e.Cost/float64(t.Len()-t.Forbidden())
		}
	}
	return least, mean
}

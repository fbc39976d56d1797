package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/search"
)

// OrOpt moves a few consecutive cities to another place in the tour, for as long
// as that shortens it (Or, 1976). On symmetric costs they may go in either way
// round, and on asymmetric ones they keep their direction.
//
// It tries only the places next to a city's candidates, and a move takes O(√n). A
// descent from a fair tour makes few, and so takes about O(n) time and memory.
//
// Among points, the cities between two very long edges also move as one, and any number
// of such clusters may be turned round. Otherwise it cannot undo a crossing of two edges:
// [TwoOpt] and [LinKernighan] can.
type OrOpt struct {
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 8.
	Neighbors int
	// Candidates takes the place of Neighbors, for another kind of candidates.
	Candidates search.Candidates
	// MaxSegment is the most cities that move together. Zero means 3.
	MaxSegment int
}

// Improve implements [tsp.Improver].
func (o OrOpt) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	candidates, err := chooseCandidates("OrOpt", o.Neighbors, o.Candidates)
	if err := cmp.Or(err, run.InRange("OrOpt.MaxSegment", o.MaxSegment, 0, 1000)); err != nil {
		return nil, err
	}
	return inPlace{candidates: candidates, descent: o.descent()}.improve(ctx, in, start, func(ctx context.Context, m *cost.Model, t *search.Tour, _ *reporter) (err error) {
		for hasMoved := true; hasMoved && err == nil; {
			if err = descend(ctx, t, o.descent()); err != nil || !m.Symmetric || m.Base().Tree == nil {
				break
			}
			hasMoved, err = moveClusters(ctx, t, o.maxSegment())
			t.Commit()
		}
		return err
	})
}

func (o OrOpt) descent() search.Descent { return search.OrOpt.UpTo(o.maxSegment()) }

func (o OrOpt) maxSegment() int { return cmp.Or(o.MaxSegment, 3) }

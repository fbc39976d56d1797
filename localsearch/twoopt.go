package localsearch

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/search"
)

// TwoOpt reverses a segment of the tour, which replaces two edges, for as long
// as that shortens it (Croes, 1958).
//
// On symmetric costs a move takes O(√n). On asymmetric ones it prices the reversed
// segment in its new direction and takes O(n); few reversals pay there, and [OrOpt]
// does better. It tries only moves that add a candidate edge, so a few that gain may
// remain.
type TwoOpt struct {
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 8.
	Neighbors int
	// Candidates takes the place of Neighbors, for another kind of candidates.
	Candidates search.Candidates
}

// Improve implements [tsp.Improver].
func (o TwoOpt) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	candidates, err := chooseCandidates("TwoOpt", o.Neighbors, o.Candidates)
	if err != nil {
		return nil, err
	}
	return improveByDescent(ctx, in, start, candidates, search.TwoOpt)
}

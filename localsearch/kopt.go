package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/search"
)

// KOpt replaces up to K edges at a time, for as long as that shortens the tour
// (Lin, 1965). With K = 4 that includes the double bridge.
//
// When it ends, no exchange of up to K edges shortens the tour if each new edge
// is a candidate of both its cities. It makes many other exchanges too, and with
// Neighbors = n-1 the tour is K-optimal. On asymmetric costs an arc need only be a
// candidate of the city that it leaves, and the exchanges are those that keep the
// direction of every segment: the swap of two segments, and the double bridge.
//
// With m candidates a look at one city takes up to O(m^(K-1)), and far less on a
// good tour. Each double bridge that looks promising takes up to O(n·m) more.
type KOpt struct {
	// K is the most edges in an exchange, 3 or 4. Zero means 3.
	K int
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 8.
	Neighbors int
	// Candidates takes the place of Neighbors, for another kind of candidates.
	Candidates search.Candidates
}

// Improve implements [tsp.Improver].
func (o KOpt) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	candidates, err := chooseCandidates("KOpt", o.Neighbors, o.Candidates)
	if err := cmp.Or(run.InRange("KOpt.K", cmp.Or(o.K, 3), 3, 4), err); err != nil {
		return nil, err
	}
	return improveByDescent(ctx, in, start, candidates, o.descents()...)
}

// descents has the small exchanges first, which leaves few of the dear ones to try.
func (o KOpt) descents() []search.Descent {
	return []search.Descent{search.KOpt, search.KOpt.UpTo(4)}[:cmp.Or(o.K, 3)-2]
}

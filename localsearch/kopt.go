package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/kopt"
)

// KOpt replaces up to K edges at a time, for as long as that shortens the tour
// (Lin, 1965). With K = 4 that includes the double bridge.
//
// When it ends, no exchange of up to K edges shortens the tour if each new edge
// is a candidate of both its cities. It makes many other exchanges too, and with
// Neighbors = n-1 the tour is K-optimal. On asymmetric costs an arc need only be a
// candidate of the city that it leaves, and the exchanges are those that keep the
// direction of every stretch: the swap of two stretches, and the double bridge.
//
// With m candidates a look at one city takes up to O(m^(K-1)), and far less on a
// good tour. Each double bridge that looks promising takes up to O(n·m) more.
type KOpt struct {
	// K is the most edges in an exchange, 3 or 4. Zero means 3.
	K int
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 8.
	Neighbors int
}

// Improve implements [tsp.Improver].
func (o KOpt) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	k := cmp.Or(o.K, 3)
	if err := cmp.Or(run.InRange("KOpt.K", k, 3, kopt.MaxK), checkNeighbors("KOpt", o.Neighbors)); err != nil {
		return nil, err
	}
	return overCandidates(ctx, in, start, o.Neighbors, defaultNeighbors, func(r *run.Run, candidates *candidates.Lists, order []int32) []int32 {
		t, queue := twolevel.New(r.Model, order), twolevel.NewQueue(r.N)
		search := kopt.New(r.Model, r.Meter, candidates, t)
		// The small exchanges go first, which leaves few of the dear ones to try.
		for most := 3; most <= k; most++ {
			untilStuck(r, queue, 8, func(city int32) {
				if search.Chain(city, most) || most == 4 && search.Bridge(city) {
					queue.PushEnds(t.Journal())
					t.Commit()
				}
			})
			r.Report(t.Length(), t.Order)
		}
		return t.Order()
	})
}

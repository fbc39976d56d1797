package dp

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/balas"
)

const defaultBalasSimonettiK = 8

// BalasSimonetti finds the best tour in which no city overtakes one that was K or
// more places ahead of it in the start (Balas and Simonetti, 2001). The first city
// stays first. It untangles every short stretch of a tour at once, and keeps the
// direction of the whole, so it suits large and asymmetric instances.
//
// It takes O(K²·2ᴷ·n) time. Beyond the tour it needs up to 32 MB, or O(K·2ᴷ·√n) if
// that is more. It makes one pass, whose result has neighbours of its own:
// [tsp.UntilStable] repeats it. If the context ends first, it returns the start.
type BalasSimonetti struct {
	// K is at most 14, and each 1 more takes a little over twice the time. Zero means
	// 8. With 1 nothing moves, and with n-1 the tour is optimal.
	K int
}

// Improve returns the best tour of the neighbourhood: start itself, if that is one.
func (b BalasSimonetti) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := run.InRange("BalasSimonetti.K", b.K, 0, balas.MaxK); err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		return balas.Best(r, order, cmp.Or(b.K, defaultBalasSimonettiK))
	})
}

package localsearch

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
)

const defaultIteratedRounds = 100

// Iterated is iterated local search (Lourenço, Martin and Stützle, 2002). It runs
// an improver once, and then in each round kicks the best tour, improves the
// result, and keeps that unless it is longer.
//
// A round costs O(n) besides the improver's whole run, since tours pass through
// the public interfaces. [EFDRA] and [LinKernighan] kick far more cheaply. Both
// parts get the instance as [instance.Prepare] returns it, so that its set-up is
// paid once.
type Iterated struct {
	// Kick changes the best tour. Nil means [BlockSwap].
	Kick Kick
	// Improver mends the kicked tour. Nil means [FastDescent].
	Improver tsp.Improver
	// Kicks is the number of rounds. Zero means 100, or no end if there is a TimeLimit.
	Kicks int
	// TimeLimit ends the search after this long. Zero means no limit.
	TimeLimit time.Duration
	// Seed chooses the kicks.
	Seed uint64
}

// Improve implements [tsp.Improver].
func (it Iterated) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(
		run.NonNegative("Iterated.Kicks", it.Kicks),
		run.NonNegative("Iterated.TimeLimit", it.TimeLimit),
		tsp.Validate(in, start),
	); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(watch.Begin(ctx, in), it.TimeLimit)
	defer cancel()
	first := tsp.OrderOf(start)
	watch.Report(ctx, first)
	best, err := it.search(ctx, in, first)
	if err != nil && !budget.Ended(ctx, err) {
		return nil, err
	}
	if len(best) == 0 {
		return best, nil
	}
	at := slices.Index(best, first[0])
	return slices.Concat(best[at:], best[:at]), nil
}

// search returns its best tour even with an error.
func (it Iterated) search(ctx context.Context, in tsp.Instance, best tsp.Order) (tsp.Order, error) {
	in, err := instance.Prepare(ctx, in)
	if err != nil {
		return best, err
	}
	kick, improver, rounds := it.Kick, it.Improver, cmp.Or(it.Kicks, defaultIteratedRounds)
	if kick == nil {
		kick = BlockSwap{}
	}
	if improver == nil {
		improver = FastDescent{}
	}
	if it.Kicks == 0 && it.TimeLimit > 0 && len(best) > 3 {
		rounds = math.MaxInt
	}
	improver = tsp.Sequence(improver) // checks its results, and reports them
	rng, meter, bestScore := run.Rand(it.Seed, 0), budget.New(ctx), score.Of(in, best)
	for next := best; ; rounds-- {
		if next, err = improver.Improve(ctx, in, next); err != nil {
			return best, err
		}
		if s := score.Of(in, next); !bestScore.Less(s) {
			best, bestScore = next, s
		}
		if rounds == 0 || meter.Err() != nil {
			return best, nil
		}
		// A copy, so that a kick that works in place cannot spoil the best tour.
		if next, err = kick.Kick(ctx, in, slices.Clone(best), rng); err != nil {
			return best, err
		}
		if err := tsp.Validate(in, next); err != nil {
			return best, fmt.Errorf("result of %T: %w", kick, err)
		}
	}
}

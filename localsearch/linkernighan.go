package localsearch

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/lk"
	"github.com/tsp/tsp/search"
)

// LinKernighan is the chained variable-depth search (Lin and Kernighan, 1973;
// Martin, Otto and Felten, 1991). A move is a chain of 2-opt and Or-opt steps, up
// to 20 deep. When no move is left, the search kicks the tour with a double
// bridge among nearby cities, repairs it, and keeps the result unless it is
// longer. When that stalls, it tries series of kicks through slightly longer tours.
//
// With a kick or more for each city, it first makes a short Held-Karp ascent, which
// the instance keeps. Its penalties weigh the edges, and each city's candidates are
// those of least alpha-nearness (Helsgaun, 2000).
//
// Among points, a long edge also looks at every city that is nearer than its other end,
// and some kicks exchange the ends of two long edges. These mend the order of clusters.
// On asymmetric costs its steps keep the direction of every segment, and it looks for
// moves best-first, hundreds of steps deep. Some kicks are then moves that lose a little,
// and some reverse a short segment.
//
// A kick takes about the same time at any n; on asymmetric costs it grows with n, up to
// 5,000 cities. Workers kick copies of the tour, in O(n) memory each, and merge their
// gains. Above 40,000 points with symmetric costs they take regions of some thousands instead, with
// borders that move between rounds; observers then hear of a tour once a round. It
// proves nothing, and given long enough ga.EAX finds shorter tours.
//
// On an instance.Path, a start that breaks the ends or the locked legs is mended first.
type LinKernighan struct {
	// Kicks is the number of kicks, over all workers. Zero means 3 a city and up to
	// 1,000 more, or no end if there is a TimeLimit. Negative means a plain descent, and
	// so does zero as the Improver of an [Iterated] search.
	Kicks int
	// TimeLimit ends the search after this long. Zero means no limit.
	TimeLimit time.Duration
	// Neighbors is the number of each city's candidates, besides a few that join
	// clusters. Zero means 5, or 8 on asymmetric costs.
	Neighbors int
	// Candidates takes the place of Neighbors. The search then has these candidates from the
	// start, and makes the ascent only for [search.Alpha]. With [search.Lists] it uses no regions.
	Candidates search.Candidates
	// Seed chooses the kicks.
	Seed uint64
	// Workers is the number of goroutines that kick side by side. Zero means as
	// many as help, up to GOMAXPROCS.
	Workers int
}

// Improve implements [tsp.Improver].
func (l LinKernighan) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	candidates, err := chooseCandidates("LinKernighan", l.Neighbors, l.Candidates)
	if err := cmp.Or(
		run.NonNegative("LinKernighan.TimeLimit", l.TimeLimit),
		err,
		checkCandidates(in, candidates),
		run.CheckWorkers("LinKernighan.Workers", l.Workers),
	); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(parallel.WithLimit(ctx, l.Workers), l.TimeLimit)
	defer cancel()
	if l.Kicks < 0 && cost.Cached(in) && candidateset.Set(candidates).Kind() != candidateset.Alpha {
		// An error here comes again below, where the contract deals with it.
		if m, err := cost.Of(ctx, in); err == nil && lk.NeedsOnlyDescent(m) {
			return improveOnce(ctx, in, start, cmp.Or(candidates, search.Quadrant(defaultNeighbors)), search.LinKernighan)
		}
	}
	return run.Improve(ctx, in, start, run.WithEndsEnforced(in, mergingDuplicates(candidates, func(r *run.Run, order []int32) ([]int32, error) {
		kicks := l.Kicks
		switch {
		case kicks == 0 && l.TimeLimit > 0:
			kicks = math.MaxInt
		case kicks == 0:
			kicks = 3*r.N + min(20*r.N, 1000)
		}
		return lk.Improve(r, order, lk.Options{Kicks: kicks, Neighbors: l.Neighbors, Candidates: candidateset.Set(l.Candidates), Seed: l.Seed, Workers: l.Workers})
	})))
}

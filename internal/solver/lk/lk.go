// Package lk is the kernel of the chained Lin-Kernighan search.
//
// A descent makes variable-depth moves (search.go) over the nearest neighbours,
// which gives a fair tour early. A longer search then takes its candidates and
// penalties from a Held-Karp ascent, and descends again. After that each episode
// (worker.go) kicks the tour in one place (kick.go), repairs it with moves that
// start from the new edges only, and is undone from the tour's journal unless the
// tour is no longer than before. Among points, long edges get a search and a kick of
// their own (wide.go, leap.go). On asymmetric costs the search is best-first (bestfirst.go).
//
// A large tour of points is searched region by region, on any number of workers
// (regions.go). On other tours each worker has a copy (copies.go).
package lk

import (
	"cmp"
	"math"
	"time"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/onetree"
)

const (
	roundKicks       = 64     // of each worker: some milliseconds
	citiesPerWorker  = 100    // with fewer, the workers' episodes get in each other's way
	descentsPerGuide = 4      // the least time that is worth a guide
	maxGuidedPoints  = 10_000 // on asymmetric costs
	reportEvery      = 16     // candidates looked at, for each city, between samples
)

// The usual numbers of candidates of a city.
const (
	symmetricNeighbors  = 5
	asymmetricNeighbors = 8
)

// Options say how long to search, and how.
type Options struct {
	Kicks     int // over all workers, rounded up to a multiple of their number
	Neighbors int // zero for the usual number
	Seed      uint64
	Workers   int // zero for as many as help
}

// Improve returns the best tour that it finds from order, of four cities or more.
// It fails only if the context ends before the search can begin.
func Improve(r *run.Run, order []int32, opts Options) ([]int32, error) {
	opts.Workers = cmp.Or(opts.Workers, UsefulWorkers(0, r.N))
	if count := regionCount(r.Model, opts.Workers); count > 1 {
		return byRegions(r, order, count, opts)
	}
	began := time.Now()
	neighbors := cmp.Or(opts.Neighbors, asymmetricNeighbors)
	if r.Symmetric {
		neighbors = cmp.Or(opts.Neighbors, symmetricNeighbors)
	}
	candidates, err := candidates.Quadrant(r.Ctx, r.Model, candidateCount(neighbors, opts))
	if err != nil {
		return nil, err
	}
	first := newWorker(r.Model, candidates, unguided(r.Model, candidates), order, r.Meter, run.Rand(opts.Seed, 0))
	sample := &sampler{r: r}
	first.descend(sample)
	if guidePays(r, opts.Kicks, time.Since(began)) {
		// The only error is the context's, which also ends what follows.
		if guide, err := onetree.Alpha(r.Ctx, r.Model, neighbors); err == nil {
			first.guide, first.paths = guide, pathsFor(r.Model, descentPaths)
			first.descend(sample)
		}
	}
	first.paths = pathsFor(r.Model, kickPaths)
	if count := min(opts.Workers, opts.Kicks/roundKicks); count > 1 {
		return onCopies(sample, first, count, opts), nil
	}
	first.kickAlone(opts.Kicks, math.MinInt64, sample)
	return first.t.Order(), nil
}

// The paths of a best-first search, for each city: with more cities, fewer of them close.
const (
	descentPaths = 2
	kickPaths    = 0.2
)

// pathsFor returns the paths of a best-first search, which symmetric costs do without.
func pathsFor(m *cost.Model, perCity float64) int {
	if m.Symmetric {
		return 0
	}
	return int(perCity * float64(min(max(m.N, 500), 5000)))
}

// candidateCount returns how many nearest cities to list: by default, enough for a guide.
func candidateCount(neighbors int, opts Options) int {
	return max(neighbors, cmp.Or(opts.Neighbors, onetree.MinDegree))
}

// unguided returns the guide that has no penalties.
func unguided(m *cost.Model, candidates *candidates.Lists) *onetree.Weighted {
	none := make([]int64, m.N)
	return &onetree.Weighted{Lists: candidates, Leave: none, Enter: none}
}

// UsefulWorkers returns how many workers help on n cities, up to a limit, or up to
// GOMAXPROCS if that is zero.
func UsefulWorkers(limit, n int) int { return parallel.Workers(limit, n/citiesPerWorker) }

// guidePays reports whether the search is long enough to earn back the ascent,
// which takes about as long as a few first descents. On asymmetric
// costs even a descent needs it.
func guidePays(r *run.Run, kicks int, descent time.Duration) bool {
	// Points are asymmetric only through locked legs, and the assignment problem
	// would then look at all their arcs.
	quadratic := !r.Symmetric && r.Base().Tree != nil && r.N > maxGuidedPoints
	deadline, limited := r.Ctx.Deadline()
	return (kicks >= r.N || !r.Symmetric) && !quadratic && (!limited || time.Until(deadline) > descentsPerGuide*descent)
}

// A sampler reports a tour now and then, and whenever it meets the target. A nil one
// reports nothing.
type sampler struct {
	r    *run.Run
	last int // the work done at the last report
}

func (s *sampler) offer(t *twolevel.Tour, work int) {
	if s != nil && s.r.Watched() && (t.Length() <= s.r.Target() || work-s.last > reportEvery*s.r.N) {
		s.last = work
		s.r.Report(t.Length(), t.Order)
	}
}

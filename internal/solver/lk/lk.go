// Package lk is the chained Lin-Kernighan search (Lin and Kernighan, 1973; Martin, Otto
// and Felten, 1991).
//
// A descent (descent.go) makes variable-depth moves (search.go) over the nearest neighbours,
// which gives a fair tour early. A longer search then takes its candidates by alpha-nearness,
// with the node penalties of a Held-Karp ascent, and descends again. After that a worker
// (worker.go) kicks the tour in one place (kick.go), repairs it with moves that start from
// the new edges only, and undoes both from the tour's journal if the tour got longer.
//
// Among points, long edges get a search and a kick of their own (longedge.go, longkick.go).
// On asymmetric costs the search for a move is best-first (bestfirst.go). Several workers
// share a large tour of points by regions (regions.go), and any other by copies (copies.go).
package lk

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/onetree"
)

const (
	// Workers compare their tours after so many kicks each, which take some milliseconds.
	roundKicks = 64
	// With fewer cities for each worker, their kicks often hit the same edges.
	citiesPerWorker = 100
	// The ascent takes about as long as so many first descents.
	descentsPerAscent = 4
	// Above this the ascent is left out on points that locked legs have made asymmetric,
	// since its assignment problem would look at all their arcs.
	maxAscentPoints = 10_000
	// A Descent that is given no Set has candidates by alpha-nearness up to so many cities.
	maxAlphaCities = 128_000
	// The tour is reported once for so many candidates looked at, for each city.
	reportEvery = 16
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
	// Candidates, unless it is the default, takes the place of Neighbors throughout.
	Candidates candidateset.Set
	// DescentTime, unless zero, says that the tour is a local optimum, and how long its descent took. A search by
	// regions then begins with kicks.
	DescentTime time.Duration
	Seed        uint64
	Workers     int // zero for as many as help
}

// Improve returns the best tour that it finds from order, of four cities or more.
// It fails only if the context ends before the search can begin.
func Improve(r *run.Run, order []int32, opts Options) ([]int32, error) {
	opts.Workers = cmp.Or(opts.Workers, UsefulWorkers(0, r.N))
	if count := regionCount(r.Model, opts.Workers); count > 1 && opts.Candidates.Kind() != candidateset.Own {
		return byRegions(r, order, count, opts), nil
	}
	began := time.Now()
	nearest, err := opts.nearest().Lists(r.Ctx, r.Model)
	if err != nil {
		return nil, err
	}
	first := newWorker(r.Model, nearest, candidateset.Unweighted(r.Model, nearest), order, r.Meter, run.Rand(opts.Seed, 0))
	report := &reporter{r: r}
	first.descend(report)
	if set := opts.best(r.Model); set.Kind() == candidateset.Alpha && ascentPays(r, opts.Kicks, time.Since(began)) {
		// The only error is the context's, which also ends what follows.
		if first.weighted, err = set.Weighted(r.Ctx, r.Model, nearest); err != nil {
			return first.t.Order(), nil //nolint:nilerr // a spent budget is no error
		}
		first.SetEffort(true)
		first.descend(report)
	}
	first.SetEffort(false)
	if count := min(opts.Workers, opts.Kicks/roundKicks); count > 1 {
		return onCopies(report, first, count, opts), nil
	}
	first.kickAlone(opts.Kicks, math.MinInt64, report)
	return first.t.Order(), nil
}

// NeedsOnlyDescent reports whether Improve without kicks is one Descent over the nearest
// neighbours, with no ascent, no regions and no ends to mend.
func NeedsOnlyDescent(m *cost.Model) bool {
	return m.Symmetric && m.View == nil && m.N <= maxUndividedCities
}

// nearest returns the candidates of the first descent and of the kicks. By default they are
// as many as the ascent begins with, so that the model computes only one set of lists.
func (o Options) nearest() candidateset.Set {
	return o.Candidates.Or(candidateset.Quadrant, cmp.Or(o.Neighbors, max(onetree.MinDegree, asymmetricNeighbors)))
}

// best returns the candidates of a long search.
func (o Options) best(m *cost.Model) candidateset.Set {
	usual := asymmetricNeighbors
	if m.Symmetric {
		usual = symmetricNeighbors
	}
	return o.Candidates.Or(candidateset.Alpha, cmp.Or(o.Neighbors, usual))
}

// Candidates returns the lists for a Descent that will be run many times: those of a Set,
// or by default those that Improve ends with. It fails only when ctx ends.
func Candidates(ctx context.Context, m *cost.Model, set candidateset.Set) (*candidates.Lists, *onetree.Weighted, error) {
	opts := Options{Candidates: set}
	nearest, err := opts.nearest().Lists(ctx, m)
	if err != nil {
		return nil, nil, err
	}
	if set.Kind() != candidateset.Default || !ascentIsQuadratic(m) && m.N <= maxAlphaCities {
		set = opts.best(m)
	}
	weighted, err := set.Weighted(ctx, m, nearest)
	return nearest, weighted, err
}

// UsefulWorkers returns how many workers help on n cities, up to a limit, or up to
// GOMAXPROCS if that is zero.
func UsefulWorkers(limit, n int) int { return parallel.Workers(limit, n/citiesPerWorker) }

// ascentPays reports whether the search is long enough to earn back the time of the ascent.
// On asymmetric costs even a descent needs it.
func ascentPays(r *run.Run, kicks int, descent time.Duration) bool {
	deadline, limited := r.Ctx.Deadline()
	return (kicks >= r.N || !r.Symmetric) && !ascentIsQuadratic(r.Model) && (!limited || time.Until(deadline) > descentsPerAscent*descent)
}

func ascentIsQuadratic(m *cost.Model) bool {
	return !m.Symmetric && m.Base().Tree != nil && m.N > maxAscentPoints
}

// A reporter offers a tour to the observers now and then, and whenever it meets the target.
// A nil one offers nothing.
type reporter struct {
	r    *run.Run
	last int // the work done at the last report
}

func (s *reporter) offer(t *twolevel.Tour, work int) {
	if s != nil && s.r.Watched() && (t.Length() <= s.r.Target() || work-s.last > reportEvery*s.r.N) {
		s.last = work
		s.r.Report(t.Length(), t.Order)
	}
}

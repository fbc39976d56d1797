package lk

// This file shares a large tour of points among workers.
//
// Each round cuts the tour into regions with new borders (package region). A region
// gets a model, a guide and a tour of its own, and is searched as if it were the whole
// instance, but that its gaps cannot be removed. Then one worker takes the whole tour,
// and searches from the seams: the edges that no region could change. The first round
// only descends, and each later one has more kicks.
//
// A region's result depends only on the tour and the seed, so not on timing.

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/onetree"
	"github.com/tsp/tsp/internal/solver/region"
)

// Large regions give better tours, since fewer of their edges cross a border, but each
// worker holds about a kilobyte for every city of its own.
const (
	mostRegion     = 40_000 // cities, on average; up to here workers do better on copies of the whole tour
	leastRegion    = 4000
	mostWhole      = 128_000 // for one worker
	leastFreeEdges = 8       // of a region that is worth a search
)

const (
	citiesPerKick = 5   // in the first round with kicks, whose guides take half as long as those
	roundGrowth   = 1.5 // of the kicks
	kicksPerSeam  = 4   // at a long edge, for each kick that a city gets in the regions
	seamShare     = 16  // the seams get at most one kick in so many, since they have one worker
)

// regionCount returns the number of regions for some workers, which is 1 if the tour is
// best left whole.
func regionCount(m *cost.Model, workers int) int {
	if !m.Symmetric || m.Base().Tree == nil || m.N <= mostRegion || workers == 1 && m.N < mostWhole {
		return 1
	}
	workers = min(workers, m.N/leastRegion)
	return ((m.N-1)/workers/mostRegion + 1) * workers
}

// A survey is a search by regions.
type survey struct {
	r     *run.Run
	opts  Options
	count int // of regions
	rng   *rand.Rand
	links region.Links
	lists *candidates.Lists // of the whole
	whole *worker           // nil before the first seams

	best   []int32
	length int64
}

func byRegions(r *run.Run, order []int32, count int, opts Options) ([]int32, error) {
	lists, err := candidates.Lean(r.Ctx, r.Model)
	if err != nil {
		return nil, err
	}
	s := &survey{r: r, lists: lists, opts: opts, count: count, rng: run.Rand(opts.Seed, 0), best: order, length: r.Length(order)}
	s.links = make(region.Links, r.N)
	s.round(0, opts.Kicks <= 0)
	deadline, limited := r.Ctx.Deadline()
	for left, kicks := opts.Kicks, r.N/citiesPerKick; left > 0 && r.Err() == nil; {
		if left/2 < kicks { // too few would remain for a round
			kicks = left
		}
		began := time.Now()
		s.round(kicks, kicks == left)
		left -= kicks
		next := float64(kicks) * roundGrowth
		if limited {
			// A round that is cut off leaves some regions without their share.
			next = min(next, float64(kicks)*float64(time.Until(deadline))/float64(time.Since(began)+1))
		}
		kicks = max(int(min(next, math.MaxInt32)), r.N/citiesPerKick)
	}
	return s.best, nil
}

// round spends some kicks, and keeps the result unless it is longer.
func (s *survey) round(kicks int, last bool) {
	r := s.r
	if r.Err() != nil {
		return
	}
	regions := region.Cut(r.Base().Tree.Points, s.best, s.count, s.rng)
	tours := s.searchRegions(regions, kicks, last)
	if !slices.ContainsFunc(tours, func(order []int32) bool { return order != nil }) && r.Err() != nil {
		return
	}
	s.links.Set(s.best)
	for i, order := range tours {
		if order != nil {
			s.links.Rewire(&regions[i], order)
		}
	}
	order := make([]int32, r.N)
	joints := s.links.Join(r.Model, s.lists, order)
	if r.Err() == nil {
		order = s.searchSeams(order, append(joints, gapEnds(r.Model, regions)...), kicks)
	}
	if length := r.Length(order); length <= s.length {
		s.best, s.length = order, length
		if r.Err() == nil { // or the caller is about to report it
			r.Report(length, func() []int32 { return order })
		}
	}
}

// searchRegions returns a new tour for each region, or nil. Near the target it leaves out
// the regions after those that together reach it, and the kicks that those do not need.
// That is a guess, so it is not made in the last round, which no other could make up for.
func (s *survey) searchRegions(regions []region.Region, kicks int, last bool) [][]int32 {
	tours, seed := make([][]int32, len(regions)), s.rng.Uint64()
	progress := tally{gains: make(map[int]float64), wanted: math.Inf(1)}
	if target := s.r.Target(); target < s.length && !last {
		progress.wanted = s.r.Real(float64(s.length) - float64(target))
	}
	enough := 1.25 * progress.wanted / float64(min(s.opts.Workers, len(regions)))
	ctx, stop := context.WithCancel(parallel.WithLimit(s.r.Ctx, 1))
	defer stop()
	// The only error is the context's.
	_ = parallel.For(ctx, s.opts.Workers, len(regions), func(ctx context.Context, _, i int) (err error) {
		var gain float64
		share := kicks/len(regions) + min(1, max(0, kicks%len(regions)-i))
		tours[i], gain, err = s.searchRegion(ctx, &regions[i], share, enough, run.Rand(seed, i))
		if progress.add(i, gain) {
			stop()
		}
		return err
	})
	if progress.wanted <= 0 {
		clear(tours[progress.counted:])
	}
	return tours
}

// A tally adds up the regions' gains in their own order, whichever ends first.
type tally struct {
	mu      sync.Mutex
	gains   map[int]float64
	counted int
	wanted  float64
}

// add notes a region's gain, and reports whether those counted have all that is wanted.
func (t *tally) add(region int, gain float64) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.gains[region] = gain
	for ; t.wanted > 0; t.counted++ {
		gain, ended := t.gains[t.counted]
		if !ended {
			return false
		}
		t.wanted -= float64(0.95 * gain) // joining the regions may take a little back
	}
	return true
}

// searchRegion returns a region's new tour, or nil, and its gain. That is in the instance's
// units, as is the gain that is enough.
func (s *survey) searchRegion(ctx context.Context, reg *region.Region, kicks int, enough float64, rng *rand.Rand) ([]int32, float64, error) {
	free := 0
	for _, gap := range reg.Gap {
		if !gap {
			free++
		}
	}
	if free < leastFreeEdges {
		return nil, 0, nil
	}
	m, err := s.r.Base().Part(ctx, reg.Cities)
	if err != nil {
		return nil, 0, err
	}
	neighbors := cmp.Or(s.opts.Neighbors, symmetricNeighbors)
	candidates, err := candidates.Quadrant(ctx, m, candidateCount(neighbors, s.opts))
	if err != nil {
		return nil, 0, err
	}
	guide := unguided(m, candidates)
	if kicks > 0 {
		if guide, err = onetree.Alpha(ctx, m, neighbors); err != nil {
			return nil, 0, err
		}
	}
	order := make([]int32, m.N)
	for i := range order {
		order[i] = m.Inner(i)
	}
	w := newWorker(m, candidates, guide, order, budget.New(ctx), rng)
	for i, gap := range reg.Gap {
		if gap {
			w.fix(order[i])
		}
	}
	before := w.t.Length()
	w.descend(nil)
	w.kickAlone(kicks, before-int64(min(m.Scaled(enough), 0x1p62))-1, nil)
	order = w.t.Order()
	for i, city := range order {
		order[i] = int32(m.Outer(city))
	}
	return order, m.Real(float64(before - w.t.Length())), nil
}

// gapEnds returns the cities with an edge that was in no region.
func gapEnds(m *cost.Model, regions []region.Region) []int32 {
	var ends []int32
	for _, reg := range regions {
		for i, gap := range reg.Gap {
			if gap {
				ends = append(ends, reg.Cities[i], reg.Cities[(i+1)%len(reg.Cities)])
			}
		}
	}
	for dummy := m.Base().N; dummy < m.N; dummy++ {
		ends = append(ends, int32(dummy))
	}
	return ends
}

// searchSeams descends from some cities of the whole tour. If the round has kicks, it
// also kicks those with a long edge, which may cross a border in every round.
func (s *survey) searchSeams(order, seams []int32, kicks int) []int32 {
	r := s.r
	if s.whole == nil {
		s.whole = newWorker(r.Model, s.lists, unguided(r.Model, s.lists), order, r.Meter, s.rng)
	} else {
		s.whole.t.Reset(order)
		s.whole.settleAll()
	}
	w := s.whole
	w.descendFrom(seams, nil)
	long := slices.DeleteFunc(seams, func(city int32) bool { return !w.hasLongEdge(city) })
	for range int(min(kicksPerSeam*float64(len(long))/float64(r.N), 1.0/seamShare) * float64(kicks)) {
		if r.Spent(0) {
			break
		}
		w.try(long[s.rng.IntN(len(long))], w.t.Length())
		w.t.Commit()
	}
	return w.t.Order()
}

package lk

// This file shares a large tour of points among workers.
//
// Each round cuts the tour into regions with new borders (package region). A region gets a
// model, candidates and a tour of its own, and is searched as if it were the whole instance.
// Only its fixed edges, which stand for the tour's ways through other regions, must stay.
// Then one worker takes the whole tour, and searches from the edges that cross a border,
// which no region could change. The first round only descends, and each later one has more
// kicks.
//
// A region's result depends only on the tour and the seed, so not on timing.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/region"
)

const (
	// Large regions give better tours, since fewer of their edges cross a border. But each
	// worker holds about a kilobyte for every city of its region, so this is the most that
	// they have on average. A tour no larger is shared by copies instead.
	maxRegionCities = 40_000
	// More workers make regions smaller, but not smaller than this.
	minRegionCities = 4000
	// A single worker searches up to so many cities without regions.
	maxUndividedCities = 128_000
	// A region with fewer edges that may change is not searched.
	minFreeEdges = 8
)

const (
	// The first round with kicks has one for every so many cities. That takes twice as long
	// as the regions' ascents, which each round repeats.
	citiesPerKick = 5
	// Each later round has so many times the kicks of the last.
	roundGrowth = 1.5
	// A long edge across a border gets so many times the kicks of a city within a region.
	kicksPerBorderEdge = 4
	// Edges between regions are searched by one worker alone, so they get at most 1/16 of the kicks.
	borderKickDivisor = 16
)

// regionCount returns the number of regions for some workers, which is 1 if the tour is
// best left whole.
func regionCount(m *cost.Model, workers int) int {
	if !m.Symmetric || m.Base().Tree == nil || m.N <= maxRegionCities || workers == 1 && m.N < maxUndividedCities {
		return 1
	}
	workers = min(workers, m.N/minRegionCities)
	return ((m.N-1)/workers/maxRegionCities + 1) * workers
}

// A regionSearch is one search of a tour by regions.
type regionSearch struct {
	r     *run.Run
	opts  Options
	count int // of regions
	rng   *rand.Rand
	links region.Links
	lists *candidates.Lists // of the whole instance
	whole *worker           // searches the borders; nil until the first round needs it

	best   []int32
	length int64
}

func byRegions(r *run.Run, order []int32, count int, opts Options) ([]int32, error) {
	lists, err := candidates.Lean(r.Ctx, r.Model)
	if err != nil {
		return nil, err
	}
	s := &regionSearch{r: r, lists: lists, opts: opts, count: count, rng: run.Rand(opts.Seed, 0), best: order, length: r.Length(order)}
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
func (s *regionSearch) round(kicks int, last bool) {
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
	joined := s.links.Join(r.Model, s.lists, order)
	if r.Err() == nil {
		order = s.searchBorders(order, append(joined, borderCities(r.Model, regions)...), kicks)
	}
	if length := r.Length(order); length <= s.length {
		s.best, s.length = order, length
		if r.Err() == nil { // or the caller is about to report it
			r.Report(length, func() []int32 { return order })
		}
	}
}

// searchRegions returns a new tour for each region, or nil for one that stays as it is.
//
// If the caller has a target length, the round ends as soon as the first regions together
// have gained enough to reach it, and each stops kicking once it has its share of that gain.
// Joining the regions may lose more than is allowed for, and then the next round makes up
// for it. So the last round never ends early.
func (s *regionSearch) searchRegions(regions []region.Region, kicks int, last bool) [][]int32 {
	tours, seed := make([][]int32, len(regions)), s.rng.Uint64()
	progress := gainCounter{gains: make(map[int]float64), wanted: math.Inf(1)}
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

// A gainCounter adds up the regions' gains in the order of the regions, and not in that in
// which they end, so that the result does not depend on timing.
type gainCounter struct {
	mu      sync.Mutex
	gains   map[int]float64
	counted int
	wanted  float64
}

// add notes a region's gain, and reports whether those counted have all that is wanted.
func (t *gainCounter) add(region int, gain float64) bool {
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

// searchRegion returns a region's new tour, or nil, and by how much that is shorter. It stops
// kicking once it has gained enough. Both gains are in the instance's units.
func (s *regionSearch) searchRegion(ctx context.Context, reg *region.Region, kicks int, enough float64, rng *rand.Rand) ([]int32, float64, error) {
	free := 0
	for _, leaves := range reg.Leaves {
		if !leaves {
			free++
		}
	}
	if free < minFreeEdges {
		return nil, 0, nil
	}
	m, err := s.r.Base().Part(ctx, reg.Cities)
	if err != nil {
		return nil, 0, err
	}
	nearest, err := s.opts.nearest().Lists(ctx, m)
	if err != nil {
		return nil, 0, err
	}
	weighted := candidateset.Unweighted(m, nearest)
	if kicks > 0 {
		if weighted, err = s.opts.best(m).Weighted(ctx, m, nearest); err != nil {
			return nil, 0, err
		}
	}
	order := make([]int32, m.N)
	for i := range order {
		order[i] = m.Inner(i)
	}
	w := newWorker(m, nearest, weighted, order, budget.New(ctx), rng)
	for i, leaves := range reg.Leaves {
		if leaves {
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

// borderCities returns the cities with an edge that was in no region.
func borderCities(m *cost.Model, regions []region.Region) []int32 {
	var ends []int32
	for _, reg := range regions {
		for i, leaves := range reg.Leaves {
			if leaves {
				ends = append(ends, reg.Cities[i], reg.Cities[(i+1)%len(reg.Cities)])
			}
		}
	}
	for dummy := m.Base().N; dummy < m.N; dummy++ {
		ends = append(ends, int32(dummy))
	}
	return ends
}

// searchBorders descends from some cities of the whole tour. If the round has kicks, it
// also kicks those with a long edge, which may cross a border in every round.
func (s *regionSearch) searchBorders(order, ends []int32, kicks int) []int32 {
	r := s.r
	if s.whole == nil {
		s.whole = newWorker(r.Model, s.lists, candidateset.Unweighted(r.Model, s.lists), order, r.Meter, s.rng)
	} else {
		s.whole.t.Reset(order)
		s.whole.settleAll()
	}
	w := s.whole
	w.descendFrom(ends, nil)
	long := slices.DeleteFunc(ends, func(city int32) bool { return !w.hasLongEdge(city) })
	for range int(min(kicksPerBorderEdge*float64(len(long))/float64(r.N), 1.0/borderKickDivisor) * float64(kicks)) {
		if r.Spent(0) {
			break
		}
		w.try(long[s.rng.IntN(len(long))], w.t.Length())
		w.t.Commit()
	}
	return w.t.Order()
}

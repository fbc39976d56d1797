package lk

// This file shares a large tour of points among workers.
//
// Each round cuts the tour into regions with new borders (package region). A region gets a
// model, candidates and a tour of its own, and is searched as if it were the whole instance.
// Only its fixed edges, which stand for the tour's ways through other regions, must stay.
// Then one worker takes the whole tour, and searches from the edges that cross a border,
// which no region could change.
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
	// they have on average.
	maxRegionCities = 6500
	// A tour no larger than this is left whole.
	maxUndividedCities = 40_000
	// More workers make regions smaller, but not smaller than this.
	minRegionCities = 4000
	// A region with fewer edges that may change is not searched.
	minFreeEdges = 8
)

const (
	// A long edge across a border gets so many times the kicks of a city within a region.
	kicksPerBorderEdge = 40
	// Edges between regions are searched by one worker alone, so they get at most 1/8 of the kicks.
	borderKickDivisor = 8
	// They get 1/20 of the time that is left when a round begins.
	borderTimeDivisor = 20
)

// regionCount returns the number of regions for some workers, which is 1 if the tour is
// best left whole.
func regionCount(m *cost.Model, workers int) int {
	if !m.Symmetric || m.Base().Tree == nil || m.N <= maxUndividedCities {
		return 1
	}
	workers = min(workers, m.N/minRegionCities)
	return ((m.N-1)/workers/maxRegionCities + 1) * workers
}

// IsByRegions reports whether Improve divides a tour.
func IsByRegions(m *cost.Model) bool { return regionCount(m, 1) > 1 }

// A Part is a region as an instance of its own.
type Part struct {
	*run.Run
	Order []int32
	// Partners has the other city of each city's fixed edge, or -1.
	Partners []int32
	Seed     uint64

	share  time.Duration // the time in which the search should end, for all parts to be searched by the deadline
	number int
	enough int64 // a gain at which the search may end
}

// A PartSearch returns a tour of a part, with all its fixed edges. It fails only when the context ends.
type PartSearch func(p Part) ([]int32, error)

// A regionSearch is one search of a tour by regions.
type regionSearch struct {
	r     *run.Run
	opts  Options
	count int // of regions
	rng   *rand.Rand

	best   []int32
	length int64
}

func newRegionSearch(r *run.Run, order []int32, count int, opts Options) *regionSearch {
	return &regionSearch{r: r, opts: opts, count: count, rng: run.Rand(opts.Seed, 0), best: order, length: r.Length(order)}
}

// InRegions makes one round with a search of the caller's, on a model for which IsByRegions holds.
func InRegions(r *run.Run, order []int32, opts Options, search PartSearch) []int32 {
	s := newRegionSearch(r, order, regionCount(r.Model, opts.Workers), opts)
	s.round(search, opts.Kicks, false)
	return s.best
}

// round searches each region and then the borders, and keeps the result unless it is longer. The borders
// get a part of so many kicks.
func (s *regionSearch) round(search PartSearch, kicks int, last bool) {
	r := s.r
	lists, err := candidates.NewLazy(r.Ctx, r.Model)
	if err != nil || r.Err() != nil { // The only error is the context's.
		return
	}
	regions, border := region.Cut(r.Base().Tree.Points, s.best, s.count, s.rng)
	tours := s.searchRegions(regions, search, last)
	if !slices.ContainsFunc(tours, func(order []int32) bool { return order != nil }) && r.Err() != nil {
		return
	}
	links := make(region.Links, r.N)
	links.Set(s.best)
	for i, order := range tours {
		if order != nil {
			links.Rewire(&regions[i], order)
		}
	}
	for _, city := range border {
		lists.Cover(city)
	}
	order := make([]int32, r.N)
	joined := links.Join(r.Model, lists.Lists, order)
	if r.Err() == nil {
		order = s.searchBorders(order, append(joined, border...), lists, kicks)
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
func (s *regionSearch) searchRegions(regions []region.Region, search PartSearch, last bool) [][]int32 {
	tours, seed := make([][]int32, len(regions)), s.rng.Uint64()
	progress := gainCounter{gains: make(map[int]float64), wanted: math.Inf(1)}
	if target := s.r.Target(); target < s.length && !last {
		progress.wanted = s.r.Real(float64(s.length) - float64(target))
	}
	workers := min(s.opts.Workers, len(regions))
	enough := 1.25 * progress.wanted / float64(workers)
	ctx, stop := context.WithCancel(parallel.WithLimit(s.r.Ctx, 1))
	defer stop()
	spare := budget.Left(ctx) / borderTimeDivisor
	// The only error is the context's.
	_ = parallel.For(ctx, workers, len(regions), func(ctx context.Context, _, i int) error {
		share := (budget.Left(ctx) - spare) / time.Duration((len(regions)-i-1)/workers+1)
		p, err := s.newPart(ctx, &regions[i])
		var gain float64
		if p.Run != nil {
			p.Seed, p.share, p.number, p.enough = run.Rand(seed, i).Uint64(), share, i, int64(min(p.Scaled(enough), 0x1p62))
			before := p.Length(p.Order)
			if tours[i], err = search(p); err == nil {
				gain = p.Real(float64(before - p.Length(tours[i])))
			}
			for k, city := range tours[i] {
				tours[i][k] = int32(p.Outer(city))
			}
		}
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

// newPart returns the zero Part for a region that is too small to search.
func (s *regionSearch) newPart(ctx context.Context, reg *region.Region) (Part, error) {
	free := 0
	for _, leaves := range reg.Leaves {
		if !leaves {
			free++
		}
	}
	if free < minFreeEdges {
		return Part{}, nil
	}
	m, err := s.r.Base().Part(ctx, reg.Cities)
	if err != nil {
		return Part{}, err
	}
	p := Part{Run: s.r.Detached(m).Under(ctx), Order: make([]int32, m.N), Partners: slices.Repeat([]int32{-1}, m.N)}
	for i, leaves := range reg.Leaves {
		if p.Order[i] = m.Inner(i); leaves {
			city, next := p.Order[i], m.Inner((i+1)%m.N)
			p.Partners[city], p.Partners[next] = next, city
		}
	}
	return p, nil
}

// searchBorders descends from some cities of the whole tour. If the round has kicks, it
// also kicks those with a long edge, which may cross a border in every round.
func (s *regionSearch) searchBorders(order, ends []int32, lists *candidates.Lazy, kicks int) []int32 {
	r := s.r
	w := newWorker(r.Model, lists.Lists, candidateset.Unweighted(r.Model, lists.Lists), order, r.Meter, s.rng)
	w.lazy = lists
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

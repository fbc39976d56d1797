package rank

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
)

// Options are the fields of encoding.RankSearch, with no zero left for a default
// but in Workers.
type Options struct {
	Radius, MutationRadius        int
	MutationRate, MaxMutationRate float64
	StartRestarts, Restarts       int
	AllStarts, Rebuild            bool
	Seed                          uint64
	Workers                       int
	// Plain decodes every neighbour in full. The result is the same.
	Plain bool
}

// Paper returns the paper's options for n cities.
func Paper(n int) Options {
	return Options{Radius: 4, MutationRadius: 3, MutationRate: 0.05, MaxMutationRate: 0.2, StartRestarts: 2 * n, Restarts: 500}
}

// A search is the two phases. Each restart has a number, which gives it its random
// stream. Few restarts succeed, so the workers take the next ones on the guess
// that those in progress will fail. The first success in the order of the numbers
// is kept, and the later restarts are made again. That is what one worker does.
type search struct {
	Options
	run      *run.Run
	table    *table
	descents []*descent // by worker, made when first used
	restarts int        // made so far

	best   []int
	tour   []int32
	length int64
}

// Search runs phase 2 from a tour, or both phases if that is nil. It fails if
// there are more than MaxCities, or if the budget is spent in set-up.
func Search(r *run.Run, start []int32, opts Options) ([]int32, error) {
	if r.N > MaxCities {
		return nil, fmt.Errorf("%w: RankSearch takes up to %d cities, the instance has %d", tsp.ErrTooLarge, MaxCities, r.N)
	}
	t, err := newTable(r.Meter, r.Model)
	if err != nil {
		return nil, err
	}
	opts.Radius, opts.MutationRadius = min(opts.Radius, r.N), min(opts.MutationRadius, r.N)
	s := &search{Options: opts, run: r, table: t, descents: make([]*descent, parallel.Workers(opts.Workers, run.MaxWorkers))}
	code := make([]int, r.N)
	if start == nil {
		code[0] = int(r.Inner(0))
	} else {
		t.encode(start, code)
	}
	s.keep(code, s.descent(0).price(r.Meter, code))
	if start == nil && !s.AllStarts {
		s.phase(s.StartRestarts, s.fromZeros)
	}
	s.phase(s.Restarts, s.fromBest)
	return s.tour, nil
}

func (s *search) descent(worker int) *descent {
	if s.descents[worker] == nil {
		d := &descent{decoder: newIncremental(s.table, s.Radius), allStarts: s.AllStarts}
		if s.Plain {
			d.decoder = newPlain(s.table, s.Radius)
		}
		s.descents[worker] = d
	}
	return s.descents[worker]
}

// keep makes a code the best.
func (s *search) keep(code []int, length int64) {
	order, _ := s.descent(0).load(code)
	s.best, s.length, s.tour = code, length, make([]int32, len(order))
	for i, city := range order {
		s.tour[i] = int32(city)
	}
	s.run.Report(length, func() []int32 { return s.tour })
}

// An origin fills in the code that a restart begins with, and returns the first
// digit to mutate.
type origin func(code []int, restart int, rng *rand.Rand) int

// fromZeros is the origin of phase 1, which takes each initial city in turn.
func (s *search) fromZeros(code []int, restart int, _ *rand.Rand) int {
	clear(code)
	code[0] = int(s.run.Inner(restart % len(code)))
	return 1
}

// fromBest is the origin of phase 2.
func (s *search) fromBest(code []int, _ int, rng *rand.Rand) int {
	if !s.Rebuild {
		copy(code, s.best)
		return 1
	}
	at := rng.IntN(len(code))
	tour := slices.Concat(s.tour[at:], s.tour[:at])
	if s.run.Symmetric && rng.IntN(2) == 0 {
		slices.Reverse(tour)
	}
	s.table.encode(tour, code)
	first := len(code) - 1 - rng.IntN(2*len(code)/3)
	clear(code[first:])
	return first
}

// phase restarts until patience restarts in a row have failed.
func (s *search) phase(patience int, from origin) {
	for s.run.Err() == nil {
		r := &round{search: s, patience: patience, from: from}
		r.end.Store(int64(patience))
		workers := min(len(s.descents), patience)
		// The only error is that of an ended context, which the loop looks at itself.
		_ = parallel.For(s.run.Ctx, workers, workers, r.work)
		s.restarts += int(r.end.Load())
		if r.code == nil {
			return
		}
		s.keep(r.code, r.found)
	}
}

// A round is the restarts up to the first that succeeds.
type round struct {
	*search
	patience int
	from     origin
	next     atomic.Int64 // the next restart to begin, counted within the round
	end      atomic.Int64 // restarts from this one on are not wanted

	mu    sync.Mutex
	code  []int // of the first success so far
	found int64 // its length
}

func (r *round) work(ctx context.Context, worker, _ int) error {
	meter, d, code := budget.New(ctx), r.descent(worker), make([]int, len(r.best))
	for !meter.Spent(len(code)) {
		failures := r.next.Add(1) - 1
		wanted := func() bool { return failures < r.end.Load() }
		if !wanted() {
			break
		}
		restart := r.restarts + int(failures)
		rng := run.Rand(r.Seed, restart)
		first := r.from(code, restart, rng)
		rate := r.MutationRate + (r.MaxMutationRate-r.MutationRate)*float64(failures)/float64(r.patience)
		mutate(code, first, r.MutationRadius, rate, r.draw(), rng)
		if length := d.run(meter, code, wanted); length < r.length {
			r.mu.Lock()
			if wanted() {
				r.code, r.found = code, length
				r.end.Store(failures + 1)
			}
			r.mu.Unlock()
			break
		}
	}
	return nil
}

// A draw returns a new value for a digit, within radius of the old one.
type draw func(code []int, digit, radius int, rng *rand.Rand) int

// draw returns the draw of the mutations. The paper gives the interval and not the
// distribution, and clamping comes closer to its results. Rebuild is not the
// paper's, and its settings were chosen with the even draw.
func (o *Options) draw() draw {
	if o.Rebuild {
		return drawEven
	}
	return drawClamped
}

// drawClamped adds an offset of up to radius either way, and clamps the sum to the
// digit's range. That favours zero, as short tours do.
func drawClamped(code []int, digit, radius int, rng *rand.Rand) int {
	low, high := span(code, digit, radius)
	return max(low, min(code[digit]-radius+rng.IntN(2*radius+1), high))
}

// drawEven gives each valid value within radius the same chance.
func drawEven(code []int, digit, radius int, rng *rand.Rand) int {
	low, high := span(code, digit, radius)
	return low + rng.IntN(high-low+1)
}

// mutate draws each digit from first on again, with probability rate.
func mutate(code []int, first, radius int, rate float64, value draw, rng *rand.Rand) {
	for digit := first; digit < len(code); digit++ {
		if rng.Float64() < rate {
			code[digit] = value(code, digit, radius, rng)
		}
	}
}

package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/output/places"
)

// maxPlaces keeps a table within 1.6 GB while it is fetched.
const maxPlaces = 10_000

// A Table has the way between each two places, with +Inf where there is none.
type Table struct {
	Seconds, Metres *instance.Matrix
	// OffRoad is how many metres each place is from the point on a road that stands for it, or zero if
	// the service does not say. A large value is a sign of a wrong coordinate.
	OffRoad []float64
}

// Table fetches the table of up to 10,000 different places. It is whole, or else there is an error.
// Places that agree to six decimals are one place, and are nothing apart.
func (c Client) Table(ctx context.Context, places []instance.LatLon) (*Table, error) {
	caller, err := c.newCaller(places)
	if err != nil {
		return nil, err
	}
	t, err := newPartialTable(places)
	if err != nil {
		return nil, err
	}
	limits := c.Service.Info()
	store, err := openCache(c.Cache, limits.ID)
	if err != nil {
		return nil, err
	}
	if err := store.load(ctx, t); err != nil {
		return nil, err
	}
	for {
		blocks := t.missingBlocks(limits)
		failed, err := caller.fetch(ctx, t, blocks, store)
		switch {
		case err == nil:
			return t.finish(places)
		case errors.Is(err, tsp.ErrTooLarge) && failed.pairs() > 1:
			limits.MaxPairs = failed.pairs() / 2
		case errors.Is(err, ErrNoRoad):
			return nil, caller.blamePlace(ctx, places, t.placesOf(slices.Concat(failed.sources, failed.targets)), err)
		default:
			return nil, err
		}
	}
}

// A partialTable is a table of different places that is being filled. NaN marks a pair that it lacks.
type partialTable struct {
	places          []instance.LatLon
	index           map[instance.LatLon]int
	seconds, metres []float64 // row by row
	offRoad         []float64
	known           int // the count of the pairs that it has
}

// rounded keeps six decimals, about 10 cm, as the engines do.
func rounded(p instance.LatLon) instance.LatLon {
	return instance.LatLon{Lat: math.Round(p.Lat*1e6) / 1e6, Lon: math.Round(p.Lon*1e6) / 1e6}
}

func metresBetween(a, b instance.LatLon) float64 { return places.Metres([]instance.LatLon{a, b}) }

func newPartialTable(given []instance.LatLon) (*partialTable, error) {
	t := &partialTable{index: map[instance.LatLon]int{}}
	for _, p := range given {
		if _, seen := t.index[rounded(p)]; !seen {
			t.index[rounded(p)], t.places = len(t.places), append(t.places, rounded(p))
		}
	}
	n := len(t.places)
	if n > maxPlaces {
		return nil, fmt.Errorf("%w: a table of %d places on roads, the limit is %d", tsp.ErrTooLarge, n, maxPlaces)
	}
	t.seconds, t.metres, t.offRoad = slices.Repeat([]float64{math.NaN()}, n*n), make([]float64, n*n), make([]float64, n)
	return t, nil
}

func (t *partialTable) placesOf(indices []int) []instance.LatLon {
	found := make([]instance.LatLon, len(indices))
	for k, i := range indices {
		found[k] = t.places[i]
	}
	return found
}

// add takes the pairs that the table lacks from a block that has been checked.
func (t *partialTable) add(sources, targets []instance.LatLon, b Block) {
	columns := make([]int, len(targets))
	for k, p := range targets {
		var wanted bool
		if columns[k], wanted = t.index[p]; !wanted {
			columns[k] = -1
		}
	}
	for i, p := range sources {
		from, wanted := t.index[p]
		if !wanted {
			continue
		}
		if b.Snapped != nil {
			t.offRoad[from] = max(t.offRoad[from], metresBetween(p, b.Snapped[i]))
		}
		for k, to := range columns {
			if at := from*len(t.places) + to; to >= 0 && math.IsNaN(t.seconds[at]) {
				t.seconds[at], t.metres[at] = b.Seconds[i][k], b.Metres[i][k]
				t.known++
			}
		}
	}
}

func (t *partialTable) finish(given []instance.LatLon) (*Table, error) {
	table, index := &Table{OffRoad: make([]float64, len(given))}, make([]int, len(given))
	for i, p := range given {
		index[i] = t.index[rounded(p)]
		table.OffRoad[i] = t.offRoad[index[i]]
	}
	matrix := func(values []float64) (*instance.Matrix, error) {
		return instance.NewMatrixFunc(len(given), func(from, to int) float64 {
			switch at := index[from]*len(t.places) + index[to]; {
			case index[from] == index[to]:
				return 0
			case math.IsInf(t.seconds[at], 1):
				return math.Inf(1)
			default:
				return values[at]
			}
		})
	}
	var err error
	if table.Seconds, err = matrix(t.seconds); err != nil {
		return nil, err
	}
	if table.Metres, err = matrix(t.metres); err != nil {
		return nil, err
	}
	return table, nil
}

// check refuses a block that does not have so many sources and targets, or has a value that no way can.
func (b Block) check(sources, targets int) error {
	if len(b.Seconds) != sources || len(b.Metres) != sources {
		return misfit("%d rows of times and %d of distances, for %d sources", len(b.Seconds), len(b.Metres), sources)
	}
	if b.Snapped != nil && (len(b.Snapped) != sources || places.Check(b.Snapped) != nil) {
		return misfit("no place on Earth for each of its %d sources", sources)
	}
	for i, row := range b.Seconds {
		if len(row) != targets || len(b.Metres[i]) != targets {
			return misfit("a row of %d times and %d distances, for %d targets", len(row), len(b.Metres[i]), targets)
		}
		for k, seconds := range row {
			if !math.IsInf(seconds, 1) && (!isMeasure(seconds) || !isMeasure(b.Metres[i][k])) {
				return misfit("a way of %v s and %v m", seconds, b.Metres[i][k])
			}
		}
	}
	return nil
}

// isMeasure reports whether a way on Earth can have so many seconds or metres.
func isMeasure(v float64) bool { return v >= 0 && v < 1e12 }

// fetch adds blocks to the table and to the cache. If one fails, it returns that.
func (c *caller) fetch(ctx context.Context, t *partialTable, blocks []rectangle, store *cache) (failed rectangle, err error) {
	var mu sync.Mutex
	c.Progress(t.known, len(t.seconds))
	fetchOne := func(ctx context.Context, r rectangle) error {
		sources, targets := t.placesOf(r.sources), t.placesOf(r.targets)
		b, fault := call(ctx, c, func(ctx context.Context) (Block, error) { return c.Service.Block(ctx, sources, targets) })
		if fault == nil {
			fault = b.check(len(sources), len(targets))
		}
		if fault == nil {
			fault = store.save(cachedBlock{sources, targets, b})
		}
		mu.Lock()
		defer mu.Unlock()
		if fault == nil {
			t.add(sources, targets, b)
			c.Progress(t.known, len(t.seconds))
		} else if err == nil {
			failed, err = r, fault
		}
		return fault
	}
	// The first block goes alone. A wrong key or a lower limit then costs the server one request.
	if len(blocks) == 0 || fetchOne(ctx, blocks[0]) != nil {
		return failed, err
	}
	stopped := parallel.For(ctx, c.Concurrency, len(blocks)-1, func(ctx context.Context, _, i int) error { return fetchOne(ctx, blocks[i+1]) })
	if err == nil {
		err = stopped
	}
	return failed, err
}

// blamePlace finds by bisection a place among the suspects that is near no road, since engines do not
// say which it is. If it finds none, it returns the cause as it is.
func (c *caller) blamePlace(ctx context.Context, given, suspects []instance.LatLon, cause error) error {
	isRefused := func(some []instance.LatLon) bool {
		_, err := call(ctx, c, func(ctx context.Context) (Block, error) { return c.Service.Block(ctx, some[:1], some) })
		return errors.Is(err, ErrNoRoad)
	}
	for len(suspects) > 1 {
		if half := suspects[:len(suspects)/2]; isRefused(half) {
			suspects = half
		} else {
			suspects = suspects[len(half):]
		}
	}
	if !isRefused(suspects) {
		return cause
	}
	return &PlaceError{slices.IndexFunc(given, func(p instance.LatLon) bool { return rounded(p) == suspects[0] }), cause}
}

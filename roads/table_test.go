package roads_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/engine"
	"github.com/tsp/tsp/internal/town"
	"github.com/tsp/tsp/roads"
)

func clientOf(t *testing.T, spec string) roads.Client {
	t.Helper()
	service, err := roads.Open(spec, "")
	if err != nil {
		t.Fatal(err)
	}
	return roads.Client{Service: service, Backoff: time.Millisecond}
}

func fetch(t *testing.T, c roads.Client, places []instance.LatLon) *roads.Table {
	t.Helper()
	table, err := c.Table(t.Context(), places)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// wantTown compares a table with what the town itself says.
func wantTown(t *testing.T, table *roads.Table, places []instance.LatLon) {
	t.Helper()
	want, _ := town.New().Block(t.Context(), places, places)
	for from := range places {
		for to := range places {
			if s, m := table.Seconds.Cost(from, to), table.Metres.Cost(from, to); s != want.Seconds[from][to] || m != want.Metres[from][to] {
				t.Fatalf("from %d to %d: got %v s and %v m, want %v and %v", from, to, s, m, want.Seconds[from][to], want.Metres[from][to])
			}
		}
	}
}

func TestBlocksOfOSRM(t *testing.T) {
	for _, c := range []struct{ places, limit, requests int }{{1, 0, 1}, {100, 0, 1}, {120, 0, 9}, {40, 12, 0}, {5, 1, 0}} {
		server, places := &engine.OSRM{MaxTable: c.limit}, engine.InTown(c.places)
		client, last := clientOf(t, "osrm="+server.Start(t)), 0
		client.Progress = func(done, total int) {
			if done < last || total != c.places*c.places {
				t.Errorf("progress went from %d to %d of %d", last, done, total)
			}
			last = done
		}
		wantTown(t, fetch(t, client, places), places)
		if pairs := c.places * c.places; int(server.Pairs.Load()) != pairs || last != pairs || c.requests > 0 && int(server.Requests.Load()) != c.requests {
			t.Errorf("%+v: %d pairs in %d requests, and progress to %d", c, server.Pairs.Load(), server.Requests.Load(), last)
		}
	}
}

// A formula is a service whose places are whole latitudes. It has no way from a place to the one 3 north.
type formula struct {
	info       roads.Info
	truePairs  int
	mu         sync.Mutex
	asked      map[[2]float64]int
	busy, most atomic.Int64
	pause      time.Duration
}

func formulaSeconds(from, to instance.LatLon) float64 {
	if to.Lat-from.Lat == 3 {
		return math.Inf(1)
	}
	return 100*from.Lat + to.Lat + 0.5
}

func (f *formula) Info() roads.Info { return f.info }

func (f *formula) Block(_ context.Context, sources, targets []instance.LatLon) (b roads.Block, err error) {
	busy := f.busy.Add(1)
	defer f.busy.Add(-1)
	time.Sleep(f.pause)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.most.Store(max(f.most.Load(), busy))
	different := map[instance.LatLon]bool{}
	for _, p := range slices.Concat(sources, targets) {
		different[p] = true
	}
	switch pairs := len(sources) * len(targets); {
	case f.info.MaxPairs > 0 && pairs > f.info.MaxPairs, f.info.MaxPlaces > 0 && len(different) > max(2, f.info.MaxPlaces):
		return b, fmt.Errorf("a block of %d by %d breaks the limits", len(sources), len(targets))
	case f.truePairs > 0 && pairs > f.truePairs:
		return b, tsp.ErrTooLarge
	}
	for _, from := range sources {
		var seconds []float64
		for _, to := range targets {
			seconds = append(seconds, formulaSeconds(from, to))
			f.asked[[2]float64{from.Lat, to.Lat}]++
		}
		b.Seconds, b.Metres = append(b.Seconds, seconds), append(b.Metres, slices.Repeat([]float64{7}, len(targets)))
	}
	return b, nil
}

func (*formula) Legs(context.Context, []instance.LatLon) ([]roads.Leg, error) {
	return nil, errors.ErrUnsupported
}

func TestNoPairIsFetchedTwice(t *testing.T) {
	folder, runs := t.TempDir(), 0
	rapid.Check(t, func(t *rapid.T) {
		runs++
		service := &formula{asked: map[[2]float64]int{}, truePairs: rapid.SampledFrom([]int{0, 9, 30}).Draw(t, "true limit"), info: roads.Info{
			ID: fmt.Sprint(runs), MaxPairs: rapid.SampledFrom([]int{0, 7, 40}).Draw(t, "pairs"), MaxPlaces: rapid.SampledFrom([]int{0, 5, 9}).Draw(t, "places"),
		}}
		for range 3 {
			var places []instance.LatLon
			for _, lat := range rapid.SliceOfN(rapid.IntRange(0, 14), 0, 10).Draw(t, "list") {
				places = append(places, instance.LatLon{Lat: float64(lat)})
			}
			table, err := roads.Client{Service: service, Cache: folder}.Table(t.Context(), places)
			if err != nil {
				t.Fatal(err)
			}
			for i, from := range places {
				for k, to := range places {
					seconds, metres := formulaSeconds(from, to), 7.0
					if from == to {
						seconds, metres = 0, 0
					} else if math.IsInf(seconds, 1) {
						metres = seconds
					}
					if table.Seconds.Cost(i, k) != seconds || table.Metres.Cost(i, k) != metres {
						t.Fatalf("from %v to %v: got %v and %v", from, to, table.Seconds.Cost(i, k), table.Metres.Cost(i, k))
					}
				}
			}
		}
		for pair, count := range service.asked {
			if count > 1 {
				t.Fatalf("%v was fetched %d times", pair, count)
			}
		}
	})
}

func TestConcurrencyIsBounded(t *testing.T) {
	service := &formula{asked: map[[2]float64]int{}, info: roads.Info{MaxPairs: 1}, pause: time.Millisecond}
	fetch(t, roads.Client{Service: service, Concurrency: 3}, engine.InTown(8))
	if most := service.most.Load(); most > 3 {
		t.Errorf("%d requests ran at once", most)
	}
}

func TestCacheResumes(t *testing.T) {
	var broken atomic.Bool
	broken.Store(true)
	server := &engine.OSRM{Intercept: func(w http.ResponseWriter, _ *http.Request, count int) bool {
		if count > 3 && broken.Load() {
			http.Error(w, "out of credit", http.StatusPaymentRequired)
			return true
		}
		return false
	}}
	client, places := clientOf(t, "osrm="+server.Start(t)), engine.InTown(120)
	client.Cache, client.Concurrency = filepath.Join(t.TempDir(), "new", "cache"), 1
	if _, err := client.Table(t.Context(), places); err == nil {
		t.Fatal("no error")
	}
	broken.Store(false)
	first := fetch(t, client, places)
	wantTown(t, first, places)
	if pairs := server.Pairs.Load(); pairs != 120*120 {
		t.Errorf("%d pairs were fetched", pairs)
	}

	files, _ := filepath.Glob(filepath.Join(client.Cache, "*", "*"))
	data, err := os.ReadFile(files[0])
	if err != nil {
		t.Fatal(err)
	}
	data[len(data)/2]++
	if err := os.WriteFile(files[0], data, 0o600); err != nil {
		t.Fatal(err)
	}
	requests := server.Requests.Load()
	again := fetch(t, client, places)
	wantTown(t, again, places)
	if more := server.Requests.Load() - requests; more != 1 || !slices.Equal(first.OffRoad, again.OffRoad) {
		t.Errorf("a damaged file cost %d requests, or the distances from the roads changed", more)
	}
}

func TestCacheKeepsServicesApart(t *testing.T) {
	ids := map[string]bool{}
	for _, c := range [][3]string{
		{"osrm=http://localhost", "", ""}, {"osrm=http://localhost/", "car", "a-new-key"}, // These two are one.
		{"osrm=http://localhost", "foot", ""}, {"osrm=http://localhost:1", "", ""}, {"osrm=http://localhost/alps", "", ""},
		{"osrm=http://localhost?exclude=toll", "", ""}, {"valhalla=http://localhost", "", ""},
	} {
		t.Setenv("TSP_ROADS_KEY", c[2])
		ids[testkit.Must(roads.Open(c[0], c[1])).Info().ID] = true
	}
	if len(ids) != 6 {
		t.Errorf("got %v", ids)
	}
}

// The folder was written in version 1 of the format, which every later release must read.
func TestStoredCacheOpens(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/cache-v1")); err != nil {
		t.Fatal(err)
	}
	service := &formula{asked: map[[2]float64]int{}, info: roads.Info{ID: "formula"}}
	table := fetch(t, roads.Client{Service: service, Cache: folder}, []instance.LatLon{{Lat: 4}, {Lat: 1}})
	if len(service.asked) > 0 || table.Seconds.Cost(0, 1) != 401.5 || !math.IsInf(table.Seconds.Cost(1, 0), 1) {
		t.Errorf("asked for %v, and got %v and %v", service.asked, table.Seconds.Cost(0, 1), table.Seconds.Cost(1, 0))
	}
}

func TestPlacesOffTheRoads(t *testing.T) {
	client, places := clientOf(t, "osrm="+new(engine.OSRM).Start(t)), engine.InTown(30)
	places[4].Lat = town.South + town.Height + 0.02
	for i, metres := range fetch(t, client, places).OffRoad {
		if (i == 4) != (metres > 1500) || metres == 0 {
			t.Errorf("place %d is %v m off", i, metres)
		}
	}
	for _, lost := range []int{0, 17, 29} {
		places := engine.InTown(30)
		places[lost].Lat, places[lost].Lon = places[lost].Lon, places[lost].Lat
		_, err := client.Table(t.Context(), places)
		if fault := new(roads.PlaceError); !errors.As(err, &fault) || fault.Place != lost || !errors.Is(err, roads.ErrNoRoad) {
			t.Errorf("got %v, want place %d", err, lost)
		}
	}
}

func TestLegsOfOSRM(t *testing.T) {
	places := engine.InTown(45)
	places = append(slices.Insert(places, 3, places[2]), places[0])
	want, _ := town.New().Legs(t.Context(), places)
	want[2] = roads.Leg{}
	for _, limit := range []int{0, 7, 2} {
		legs, err := clientOf(t, "osrm="+(&engine.OSRM{MaxRoute: limit}).Start(t)).Route(t.Context(), places)
		if diff := cmp.Diff(want, legs); err != nil || diff != "" {
			t.Errorf("limit %d: %v\n%s", limit, err, diff)
		}
	}
}

func TestBadArguments(t *testing.T) {
	service, here := town.New(), engine.InTown(2)
	many := make([]instance.LatLon, 10_001)
	for i := range many {
		many[i].Lon = float64(i) / 1000
	}
	for _, c := range []struct {
		client roads.Client
		places []instance.LatLon
		want   error
	}{
		{roads.Client{}, here, tsp.ErrInvalidParameter},
		{roads.Client{Service: service, Tries: -1}, here, tsp.ErrInvalidParameter},
		{roads.Client{Service: &formula{}, Cache: t.TempDir()}, here, tsp.ErrInvalidParameter},
		{roads.Client{Service: service}, []instance.LatLon{{Lat: math.NaN()}}, tsp.ErrInvalidInstance},
		{roads.Client{Service: service}, many, tsp.ErrTooLarge},
	} {
		if _, err := c.client.Table(t.Context(), c.places); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v, want %v", c.client, err, c.want)
		}
	}
	for _, c := range [][2]string{
		{"", ""}, {"http://localhost", ""}, {"google=http://localhost", ""}, {"osrm=", ""}, {"osrm=localhost:5000", ""},
		{"valhalla=ftp://localhost", ""}, {"osrm=http://localhost", "truck"}, {"valhalla=http://localhost", "boat"},
	} {
		if _, err := roads.Open(c[0], c[1]); !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Errorf("%q: got %v", c, err)
		}
	}
}

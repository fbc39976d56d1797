// Package days generates VROOM requests for tests and benchmarks. The same seed and number of
// stops give the same request.
package days

import (
	"encoding/json"
	"math"
	"math/rand/v2"

	"github.com/tsp/tsp/instance"
)

const (
	minute = 60
	hour   = 60 * minute
)

// A generator draws the parts of one request.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64, stops int) generator {
	return generator{rand.New(rand.NewPCG(seed, uint64(stops)))}
}

// between returns a number from least to most.
func (g generator) between(least, most int) int { return least + g.IntN(most-least+1) }

func (g generator) percent(chance int) bool { return g.IntN(100) < chance }

// window returns a window that opens between two times, and lasts from one to three hours.
func (g generator) window(earliest, latest int) window {
	const step = 15 * minute
	opens := g.between(earliest/step, latest/step) * step
	return window{opens, opens + g.between(hour/step, 3*hour/step)*step}
}

// roads returns the matrices of a street grid, which is stretched so that the mean trip takes the
// given seconds. Both matrices keep the triangle inequality.
func roads(seed uint64, places, meanTrip int) matrices {
	in, err := instance.Generate(instance.Road, places, seed)
	if err != nil {
		panic(err)
	}
	sum := 0.0
	for from := range places {
		for to := range places {
			sum += in.Cost(from, to)
		}
	}
	stretch := float64(meanTrip*places*(places-1)) / max(sum, 1)
	m := matrices{make([][]int, places), make([][]int, places)}
	for from := range places {
		m.Durations[from], m.Distances[from] = make([]int, places), make([]int, places)
		for to := range places {
			// A trip's length is a mix of its time and that of the way back, as one-way streets make it.
			there, back := in.Cost(from, to), in.Cost(to, from)
			m.Durations[from][to] = int(math.Ceil(stretch * there))
			m.Distances[from][to] = int(math.Ceil(stretch * (6*there + 3*back)))
		}
	}
	return m
}

func (r request) json() []byte {
	text, err := json.Marshal(r)
	if err != nil {
		panic(err)
	}
	return text
}

// Road returns a day of deliveries from one depot, with loads and time windows and no other rules.
// There are enough vans for every stop. It is meant for 200 to 450 stops.
func Road(seed uint64, stops int) []byte {
	g := newGenerator(seed, stops)
	r := request{Jobs: []job{}, Matrices: map[string]matrices{"car": roads(seed, stops+1, 20*minute)}}
	for i := range stops {
		j := job{task: task{ID: i + 1, LocationIndex: i + 1, Service: g.between(3, 10) * minute}, Delivery: []int{g.between(1, 20)}}
		if g.percent(75) {
			j.TimeWindows = []window{g.window(8*hour, 15*hour)}
		}
		r.Jobs = append(r.Jobs, j)
	}
	depot, capacity := 0, 50*g.between(3, 6)
	for i := range stops/8 + 2 {
		r.Vehicles = append(r.Vehicles, vehicle{
			ID: i + 1, StartIndex: &depot, EndIndex: &depot, Capacity: []int{capacity}, TimeWindow: window{7 * hour, 19 * hour},
		})
	}
	return r.json()
}

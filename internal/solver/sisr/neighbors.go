package sisr

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// Neighbors returns the length of a stop's list of near stops.
func (m *Model) Neighbors() int {
	return min(len(m.Stops)-1, mostNeighbors, max(fewestNeighbors, totalNeighbors/len(m.Stops)))
}

// findNeighbors lists the stops near each stop. If ctx ends, the remaining lists stay empty.
func (m *Model) findNeighbors(ctx context.Context) {
	n := len(m.Stops)
	m.neighbors, m.successors = make([][]int32, n), make([][]int32, n)
	size, meter := m.Neighbors(), budget.New(ctx)
	atPlace := make([][]int32, len(m.NearPlaces))
	if m.NearPlaces != nil {
		for i, stop := range m.Stops {
			atPlace[stop.Place] = append(atPlace[stop.Place], int32(i))
		}
	}
	var near []keyed
	for i := range int32(n) {
		near = near[:0]
		// The list is cut to its size whenever it has twice that, and then takes only nearer stops.
		limit := math.Inf(1)
		trim := func() {
			slices.SortFunc(near, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
			if len(near) >= size && size > 0 {
				near, limit = near[:size], near[size-1].key
			}
		}
		offer := func(other int32) {
			if key := m.proximity(i, other, limit); other != i && key < limit {
				if near = append(near, keyed{key, other}); len(near) > 2*size {
					trim()
				}
			}
		}
		if m.NearPlaces == nil {
			// Each stop begins after itself, so that ties do not favour the same few.
			for k := range int32(n) {
				offer((i + k) % int32(n))
			}
		} else {
			m.offerNear(i, atPlace, size, offer)
		}
		trim()
		m.neighbors[i] = make([]int32, len(near))
		for k := range near {
			m.neighbors[i][k] = near[k].stop
		}
		m.successors[i] = m.successorsAmong(i, near)
		if meter.Spent(16 * size) {
			return
		}
	}
}

// successorsAmong returns the few of a stop's neighbours that are best to serve next. It reorders them.
func (m *Model) successorsAmong(stop int32, near []keyed) []int32 {
	table, size := m.Types[0].Cost, min(len(near), swapNeighbors)
	if table.symmetric && !m.timed && m.order == nil {
		return m.neighbors[stop][:size]
	}
	// The neighbours go by the better direction, so about half of the first ones are successors.
	near = near[:min(len(near), 3*size)]
	for k, n := range near {
		near[k].key = m.directedProximity(stop, n.stop, table.At(m.Stops[stop].Place, m.Stops[n.stop].Place))
	}
	slices.SortFunc(near, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
	successors := make([]int32, size)
	for k := range successors {
		successors[k] = near[k].stop
	}
	return successors
}

// offerNear offers about so many stops at and around a stop's place.
func (m *Model) offerNear(stop int32, atPlace [][]int32, size int, offer func(other int32)) {
	place, near := m.Stops[stop].Place, m.NearPlaces[m.Stops[stop].Place]
	for i := 0; size >= 0; i, place = i+1, near[i] {
		stops := atPlace[place]
		for k := range min(len(stops), size+1) {
			offer(stops[(int(stop)+k)%len(stops)])
		}
		if size -= len(stops); i == len(near) {
			return
		}
	}
}

// proximity is the cost between two stops in the better direction, with a charge for the wait or
// the lateness that their windows force on a vehicle that serves one after the other (Vidal and others, 2013).
// If that is at least the limit, the result may be any value that is at least the limit.
func (m *Model) proximity(a, b int32, limit float64) float64 {
	table, from, to := m.Types[0].Cost, m.Stops[a].Place, m.Stops[b].Place
	there := table.At(from, to)
	back := there
	if !table.symmetric {
		back = table.into(to, from)
	}
	if !m.timed || earlier(there, back) >= limit {
		return earlier(there, back)
	}
	return earlier(m.directedProximity(a, b, there), m.directedProximity(b, a, back))
}

func (m *Model) directedProximity(a, b int32, cost float64) float64 {
	t, from, to := m.Types[0], &m.Stops[a], &m.Stops[b]
	busy := t.Service[a] + t.TimeFactor*t.Time.At(from.Place, to.Place)
	wait, late := to.Windows[0].Open-busy-from.hardClose(), from.Windows[0].Open+busy-to.hardClose()
	return cost + m.costOfTime*(waitWeight*later(0, wait)+lateWeight*later(0, late))
}

// deriveCostOfTime samples what a unit of travel time costs, in the first type's table.
func (m *Model) deriveCostOfTime() {
	t, cost, time := m.Types[0], 0.0, 0.0
	for i := 1; i < len(m.Stops); i++ {
		from, to := m.Stops[i-1].Place, m.Stops[i].Place
		if c := t.Cost.At(from, to); c < Forbidden {
			cost, time = cost+c, time+t.TimeFactor*t.Time.At(from, to)
		}
	}
	if time > 0 {
		m.costOfTime = cost / time
	}
}

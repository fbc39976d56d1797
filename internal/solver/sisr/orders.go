package sisr

import (
	"cmp"
	"math"
	"slices"
)

// deriveOrders sets the orders in which a recreate may take the stops. Each is there as often
// as it should be drawn, and nil stands for a random order.
func (m *Model) deriveOrders() {
	add := func(weight int, key func(stop *Stop) float64) {
		m.sortKeys = append(m.sortKeys, slices.Repeat([][]float64{m.ranks(key)}, weight)...)
	}
	m.sortKeys = make([][]float64, 4)
	add(2, func(stop *Stop) float64 { return -m.remoteness(stop) })
	m.remoteFirst = m.sortKeys[len(m.sortKeys)-1]
	add(1, m.remoteness)
	if m.Dims > 0 {
		add(4, func(stop *Stop) (size float64) {
			for d, unit := range m.loadUnit {
				size -= unit * max(stop.Unload[d], math.Abs(stop.Change[d]))
			}
			return size
		})
	}
	if slices.ContainsFunc(m.Stops, func(stop Stop) bool { return stop.hardClose() < math.Inf(1) }) {
		add(2, func(stop *Stop) float64 { return stop.hardClose() - stop.Windows[0].Open })
		add(1, func(stop *Stop) float64 { return stop.Windows[0].Open })
		add(1, func(stop *Stop) float64 { return -stop.hardClose() })
	}
	if m.hasPrizes {
		add(2, func(stop *Stop) float64 { return -cmp.Or(stop.Prize, math.Inf(1)) })
	}
	if slices.ContainsFunc(m.Stops, func(stop Stop) bool { return stop.Priority > 0 }) {
		add(6, func(stop *Stop) float64 { return -float64(stop.Priority) })
	}
}

// remoteness returns the cost of reaching a stop from the nearest of a few vehicles' starts.
func (m *Model) remoteness(stop *Stop) float64 {
	least := math.Inf(1)
	for _, t := range m.Types[:min(len(m.Types), 16)] {
		least = min(least, t.Cost.At(t.Start, stop.Place)+t.Cost.At(stop.Place, t.End))
	}
	return least
}

// ranks returns for each stop how many have a lower key. A random fraction then breaks the ties.
func (m *Model) ranks(key func(stop *Stop) float64) []float64 {
	keys := make([]float64, len(m.Stops))
	for i := range keys {
		keys[i] = key(&m.Stops[i])
	}
	sorted := slices.Clone(keys)
	slices.Sort(sorted)
	for i := range keys {
		rank, _ := slices.BinarySearch(sorted, keys[i])
		keys[i] = float64(rank)
	}
	return keys
}

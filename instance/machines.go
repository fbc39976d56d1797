package instance

// This file has the costs of the families that model machines.

import (
	"math"

	"github.com/tsp/tsp/internal/core/geom"
)

const (
	shopMachines    = 50
	longestShopTask = 1000
)

// flowShopCosts returns the costs of the [FlowShop] family. It does nothing before the first cost, so a
// refused size costs no memory.
func flowShopCosts(random randomTable, n int) func(from, to int) float64 {
	var begins [][shopMachines + 1]int // when each job reaches each machine, and ends, after its own start
	return func(from, to int) float64 {
		if begins == nil {
			begins = make([][shopMachines + 1]int, n)
			for job := range begins {
				for machine := range shopMachines {
					begins[job][machine+1] = begins[job][machine] + random.upTo(longestShopTask, job, machine)
				}
			}
		}
		// The second job starts so late that it reaches no machine before the first has left it.
		first, second, delay := &begins[from], &begins[to], 0
		for machine := range shopMachines {
			delay = max(delay, first[machine+1]-second[machine])
		}
		return float64(delay + second[shopMachines] - first[shopMachines])
	}
}

func craneCost(random randomTable, n, from, to int) float64 {
	reach := int(squareSide / math.Sqrt(float64(n)))
	destination, source := uniformPoint(random, from, squareSide), uniformPoint(random, to, squareSide)
	destination[0] += float64(random.upTo(2*reach, from, columnOffsetX) - reach)
	destination[1] += float64(random.upTo(2*reach, from, columnOffsetY) - reach)
	return geom.TSPLIBEuc.Distance(&destination, &source)
}

func drillingCost(random randomTable, from, to int) float64 {
	p, q := uniformPoint(random, from, squareSide), uniformPoint(random, to, squareSide)
	return max(2*math.Abs(q[0]-p[0]), 4*(q[1]-p[1]), p[1]-q[1])
}

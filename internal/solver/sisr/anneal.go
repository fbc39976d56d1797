package sisr

import (
	"math"
	"slices"
)

// anneal spends the rest of the allowance on simulated annealing.
func (v *solver) anneal() {
	from, measured := v.budget.progress(), 0.0
	set := settings{maxRoutes: math.MaxInt}
	if v.m.Dims > 0 && !v.m.collects && softLoads > 0 {
		set.overloadPrice = firstOverloadPrice * v.arc
	}
	for progress := from; progress < 1; progress = v.budget.progress() {
		share := (progress - from) / (1 - from)
		if share >= measured {
			v.arc, measured = v.m.typicalArc(v.current), share+0.05
		}
		set.temperature = v.arc * firstTemperature * math.Pow(lastTemperature/firstTemperature, share)
		if v.m.Balance {
			wasLimited := set.balance.limited
			set.balance = balanceAt(share, v.bestScore, v.bestScore.cost/float64(max(1, v.best.used())))
			if set.balance.limited && (!wasLimited || v.now.longest > set.balance.longest) {
				v.current = slices.Clone(v.best)
			}
		}
		feasible := v.epoch(set)
		if feasible < feasibleShare {
			set.overloadPrice = min(set.overloadPrice*overloadStep, 1e6*v.arc)
		} else {
			set.overloadPrice = max(set.overloadPrice/overloadStep, min(set.overloadPrice, 1e-3*v.arc))
		}
		if debug > 0 {
			println(int(share*100), int(v.now.cost), int(v.bestScore.cost), v.now.overloaded, v.now.missing, v.current.used(), int(set.overloadPrice), int(v.arc), v.steps)
		}
	}
}

// typicalArc returns the mean cost of the arcs between the stops of a solution, which is the
// unit of temperatures. A few huge arcs, such as stand-ins for "no road", count little.
func (m *Model) typicalArc(solution Solution) float64 {
	var arcs []float64
	for vehicle, stops := range solution {
		t := m.Types[m.TypeOf[vehicle]]
		for k := 1; k < len(stops); k++ {
			arcs = append(arcs, t.CostFactor*t.Cost.At(m.Stops[stops[k-1]].Place, m.Stops[stops[k]].Place))
		}
	}
	if len(arcs) < 4 {
		t := m.Types[0]
		for stop, near := range m.neighbors {
			for _, other := range near[:min(len(near), 4)] {
				arcs = append(arcs, t.CostFactor*t.Cost.At(m.Stops[stop].Place, m.Stops[other].Place))
			}
		}
	}
	all := len(arcs)
	if arcs = slices.DeleteFunc(arcs, func(arc float64) bool { return arc <= 0 }); len(arcs) == 0 {
		return 1
	}
	slices.Sort(arcs)
	sum := 0.0
	for _, arc := range arcs {
		sum += min(arc, 20*arcs[len(arcs)/2])
	}
	return sum / float64(all)
}

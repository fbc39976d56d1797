package sisr

import (
	"math"
	"slices"
)

// annealRounds spends the rest of the allowance on simulated annealing. A few long routes keep
// their overall order at any temperature, so they get rounds from several first solutions.
// With many routes there is time for only one round.
func (v *solver) annealRounds() {
	for round := 0; v.budget.progress() < 1; round++ {
		switch {
		case round == 0:
		case v.budget.progress() < restartShare && v.construct(nil, true) == nil:
			v.serveAll()
		default:
			v.current = slices.Clone(v.best)
		}
		routes := float64(max(1, v.current.used()))
		v.anneal(roundSteps * routes * routes * routes * float64(len(v.m.Stops)))
	}
}

// anneal cools over so many steps, or over the rest of the allowance if that ends sooner.
func (v *solver) anneal(steps float64) {
	from, firstStep, measured := v.budget.progress(), v.steps, 0.0
	set := settings{maxRoutes: math.MaxInt}
	first := firstTemperature
	if len(v.current) == 1 {
		first = firstTemperatureAlone
	}
	for share := 0.0; share < 1 && from < 1; {
		if share >= measured {
			// Heat makes the current solution's arcs longer, which must not raise the temperature further.
			v.arc, measured = min(v.m.typicalArc(v.current), v.m.typicalArc(v.best)), share+0.05
		}
		set.temperature = v.arc * temperatureAt(share, first)
		set.prizeBonus = firstPrizeBonus * max(0, 1-share/prizeBonusShare)
		if v.m.Balance {
			wasLimited := set.balance.limited
			// Durations need a price even if the routes cost nothing.
			routeCost := max(v.arc, v.bestScore.cost/float64(max(1, v.best.used())))
			set.balance = balanceAt(share, v.bestScore, routeCost)
			if set.balance.limited && (!wasLimited || v.now.longest > set.balance.longest) {
				v.current = slices.Clone(v.best)
			}
		}
		v.epoch(set)
		share = max((v.budget.progress()-from)/(1-from), float64(v.steps-firstStep)/steps)
	}
}

// temperatureAt returns the temperature for a share of a round, in typical arcs.
func temperatureAt(share, first float64) float64 {
	if quenched := (share - 1 + quenchShare) / quenchShare; quenched > 0 {
		return lastTemperature * math.Pow(quenchRatio, quenched)
	}
	return first * math.Pow(lastTemperature/first, share/(1-quenchShare))
}

// typicalArc returns the mean cost of the arcs between the stops of a solution, which is the
// unit of temperatures. A few huge arcs, such as stand-ins for "no road", count little, and
// forbidden arcs do not count.
func (m *Model) typicalArc(solution Solution) float64 {
	var arcs []float64
	add := func(t *Type, from, to int32) {
		if arc := t.Cost.At(m.Stops[from].Place, m.Stops[to].Place); arc < Forbidden {
			arcs = append(arcs, t.CostFactor*arc)
		}
	}
	for vehicle, stops := range solution {
		for k := 1; k < len(stops); k++ {
			add(m.Types[m.TypeOf[vehicle]], stops[k-1], stops[k])
		}
	}
	if len(arcs) < 4 {
		t := m.Types[0]
		for stop, near := range m.neighbors {
			for _, other := range near[:min(len(near), 4)] {
				add(t, int32(stop), other)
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

package vrp

import "slices"

// These limits bound the work of explaining one plan, to some milliseconds each.
const (
	// obstacleWork is how many pairs of a stop and a kind of vehicle are looked at.
	obstacleWork = 1 << 18
	// pathWork is how many arcs are looked up for shortest paths. It is enough for those from
	// and to one depot among 1,000 places.
	pathWork = 1 << 20
	// fitWork is how many legs are tried for the stops that are left out. It is enough to try
	// every stop on every leg of a problem of 1,000 stops.
	fitWork = 300_000
	// A vehicle is compared with this many of the latest kinds before it becomes a new one.
	kindsCompared = 16
)

// An explainer finds out why a plan leaves stops out.
type explainer struct {
	p     *Problem
	cargo cargo
	kinds [][]int // the vehicles, with those that differ only in name together
	paths *shortestPaths
	work  int // what is left of obstacleWork
}

// explain gives a reason to each stop that a measured plan leaves out.
func explain(p *Problem, plan *Plan) {
	if len(plan.Unserved) == 0 {
		return
	}
	e := &explainer{p: p, cargo: newCargo(p), kinds: vehicleKinds(p), work: obstacleWork}
	entries := make([]*Unserved, len(p.Stops))
	for i := range plan.Unserved {
		entries[plan.Unserved[i].Stop] = &plan.Unserved[i]
	}
	drivers := map[int]int{}
	for v := range p.Vehicles {
		for _, stop := range p.Vehicles[v].Driven {
			drivers[stop] = v
		}
	}
	var fit *fitter
	for i, u := range plan.Unserved {
		job := e.jobOf(u.Stop)
		if slices.ContainsFunc(job, func(stop int) bool { return stop < u.Stop && entries[stop] != nil }) {
			continue // It was explained with the other stop of its shipment.
		}
		bar, barred := e.barrier(job, false)
		proved := false
		if barred {
			if sure, ok := e.barrier(job, true); ok {
				bar, proved = sure, true
			}
		}
		reason := ""
		for _, stop := range job {
			if v, ok := drivers[stop]; ok && entries[stop] != nil {
				reason = "the plan lacks " + p.stopName(stop) + ", though " + p.vehicleName(v) + " has already served it"
			} else if entries[stop] == nil {
				reason = "its shipment's other stop, " + p.stopName(stop) + ", is served without it"
			}
		}
		if !proved && reason == "" {
			if fit == nil {
				fit = newFitter(e, plan)
			}
			if text, fits := fit.reason(job, len(plan.Unserved)-i); fits || !barred {
				reason = text
			}
		}
		for _, stop := range job {
			switch entry := entries[stop]; {
			case entry == nil:
			case proved:
				entry.Reason, entry.Proved = e.barrierText(bar, job, stop), true
			case reason == "":
				entry.Reason = e.barrierText(bar, job, stop) + ", unless by way of other stops"
			default:
				entry.Reason = reason
			}
		}
	}
}

// jobOf returns the stops that are served only together with a stop, in their order: itself, or
// those of its shipment.
func (e *explainer) jobOf(stop int) []int {
	if s := e.cargo.shipments[stop]; s != nil {
		return []int{s.Pickup, s.Delivery}
	}
	return []int{stop}
}

// vehicleKinds groups vehicles that are alike. It may split a kind, but never joins two.
func vehicleKinds(p *Problem) [][]int {
	var kinds [][]int
	for v := range p.Vehicles {
		recent := kinds[max(0, len(kinds)-kindsCompared):]
		if k := slices.IndexFunc(recent, func(kind []int) bool { return p.Vehicles[kind[0]].isLike(&p.Vehicles[v]) }); k >= 0 {
			recent[k] = append(recent[k], v)
		} else {
			kinds = append(kinds, []int{v})
		}
	}
	return kinds
}

func (v *Vehicle) isLike(w *Vehicle) bool {
	return v.Start == w.Start && v.End == w.End && v.Profile == w.Profile && v.Speed == w.Speed && v.Type == w.Type &&
		v.Shift == w.Shift && v.Costs == w.Costs && v.MaxStops == w.MaxStops &&
		v.MaxDuration == w.MaxDuration && v.MaxTravelTime == w.MaxTravelTime && v.MaxDistance == w.MaxDistance &&
		slices.Equal(v.Capacity, w.Capacity) && slices.Equal(v.Skills, w.Skills) && slices.Equal(v.Driven, w.Driven) &&
		slices.EqualFunc(v.Breaks, w.Breaks, func(a, b Break) bool {
			return a.Duration == b.Duration && slices.Equal(a.Windows, b.Windows) && slices.Equal(a.MaxLoad, b.MaxLoad)
		})
}

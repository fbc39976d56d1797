package sisr

// This file keeps the capacities. If loads only fall along a route, it is enough to know the load
// at the start. Otherwise each leg has its load, and the greatest loads before and after it.

// A legLoad is one dimension of the load on a leg.
type legLoad struct {
	load float64
	// The greatest loads up to this leg and from it on both count the leg itself.
	before, after float64
}

// legLoads returns the dimensions of the leg into the node at a position.
func (c *contents) legLoads(k int) []legLoad {
	dims := len(c.load)
	return c.legs[(k-1)*dims : k*dims]
}

func (e *evaluator) updateLoads(r *route) {
	m, dims := e.m, e.m.Dims
	if len(r.load) != dims {
		r.load = make([]float64, dims)
	}
	stops := r.nodes[1 : len(r.nodes)-1]
	for d := range dims {
		load := 0.0
		for _, n := range stops {
			load += m.unload[int(n.stop)*dims+d]
		}
		r.load[d] = load
		if m.collects {
			load = e.updateLegLoads(r, d)
		}
		r.broken = r.broken || load > r.kind.Capacity[d]
	}
}

// updateLegLoads returns the greatest load in a dimension.
func (e *evaluator) updateLegLoads(r *route, d int) float64 {
	dims, stops := e.m.Dims, r.nodes[1:len(r.nodes)-1]
	if d == 0 {
		r.legs = resized(r.legs, (len(stops)+1)*dims)
	}
	load, greatest := r.load[d], r.load[d]
	r.legs[d] = legLoad{load: load, before: load}
	for i, n := range stops {
		if load += e.m.Stops[n.stop].Change[d]; load > greatest {
			greatest = load
		}
		r.legs[(i+1)*dims+d] = legLoad{load: load, before: greatest}
	}
	for i := len(stops)*dims + d; i >= 0; i -= dims {
		if r.legs[i].load > load {
			load = r.legs[i].load
		}
		r.legs[i].after = load
	}
	return greatest
}

// canCarry reports whether a route has room at its start for a stop's delivery.
func (e *evaluator) canCarry(r *route, stop int32) bool {
	for d, load := range r.load {
		if load+e.m.unload[int(stop)*len(r.load)+d] > r.kind.Capacity[d] {
			return false
		}
	}
	return true
}

// narrowByLoad returns those of the positions first … last at which a stop's loads fit.
func (e *evaluator) narrowByLoad(r *route, stop *Stop, first, last int) (int, int) {
	dims := len(r.load)
	for d, capacity := range r.kind.Capacity {
		for first <= last && r.legs[(last-1)*dims+d].before+stop.Unload[d] > capacity {
			last--
		}
		for first <= last && r.legs[(first-1)*dims+d].after+stop.Unload[d]+stop.Change[d] > capacity {
			first++
		}
	}
	return first, last
}

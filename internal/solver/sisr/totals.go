package sisr

// This file keeps the sums over a route that a vehicle may limit or price: travel time, distance and work.

func updateTotals(r *route) {
	t, work := r.kind, 0.0
	r.travelTime, r.distance = 0, 0
	for k := 1; k < len(r.nodes); k++ {
		r.travelTime += r.times[k].leg
		work += r.times[k].work
		if t.Distance != nil {
			r.distance += t.Distance.At(r.nodes[k-1].place, r.nodes[k].place)
		}
	}
	r.cost += t.PerServiceTime * work
	r.broken = r.broken || r.travelTime > t.MaxTravelTime || r.distance > t.MaxDistance
}

// withinTotals reports whether a route keeps its limits with a place at a position, given the
// travel time of the two new legs.
func withinTotals(r *route, k int, place int32, legs float64) bool {
	t, from, to := r.kind, r.nodes[k-1].place, r.nodes[k].place
	return r.travelTime-r.times[k].leg+legs <= t.MaxTravelTime &&
		(t.Distance == nil || r.distance-t.Distance.At(from, to)+t.Distance.into(from, place)+t.Distance.At(place, to) <= t.MaxDistance)
}

package sisr

// This file inserts shipments. For each position of the pickup, the delivery's position moves
// along the route, and the delay that the pickup causes moves with it. That ends at a missed
// window, at a leg that has no room, or when no later position of the delivery is cheap enough.

import "math"

// A shipmentScan is one shipment at one route.
type shipmentScan struct {
	route               *route
	pickup, delivery    *Stop
	first, second       int32 // their indices
	earliest, latest    int   // the positions that the delivery may have
	toPickup, toDeliver arcs
}

// A deliveryDetour is what a delivery adds at one position, and the least that it adds from there on.
type deliveryDetour struct{ here, least float64 }

func (s *search) tryShipment(r *route, index int32) {
	m, t := s.m, r.kind
	scan := shipmentScan{route: r, first: index, pickup: &m.Stops[index], second: m.Stops[index].Partner}
	scan.delivery = &m.Stops[scan.second]
	if !t.serves(scan.second) || r.size()+2 > t.MaxStops {
		return
	}
	first, last := s.positions(r, index)
	scan.earliest, scan.latest = s.positions(r, scan.second)
	if last = min(last, scan.latest); first > last || scan.earliest > scan.latest {
		return
	}
	nodes := r.nodes[first-1 : scan.latest+1]
	scan.toPickup = t.Cost.arcsOf(scan.pickup.Place, nodes, &s.buffers[0])
	scan.toDeliver = t.Cost.arcsOf(scan.delivery.Place, nodes, &s.buffers[1])
	s.detours = resized(s.detours, scan.latest+2)
	least := math.Inf(1)
	s.detours[scan.latest+1].least = least
	for k := scan.latest; k > first; k-- {
		here := math.Inf(1)
		if k >= scan.earliest {
			here = t.CostFactor*(scan.toDeliver.into[r.nodes[k-1].place]+scan.toDeliver.outOf[r.nodes[k].place]) - r.nodes[k].arc
		}
		least = earlier(least, here)
		s.detours[k] = deliveryDetour{here, least}
	}
	between := t.Cost.At(scan.pickup.Place, scan.delivery.Place)
	for k := first; k <= last; k++ {
		into, next := scan.toPickup.into[r.nodes[k-1].place], r.nodes[k]
		together := math.Inf(1)
		if k >= scan.earliest {
			together = t.CostFactor*(into+between+scan.toDeliver.outOf[next.place]) - next.arc
		}
		apart := t.CostFactor*(into+scan.toPickup.outOf[next.place]) - next.arc
		if together < s.best.cost || apart+s.detours[k+1].least < s.best.cost {
			s.tryDeliveries(&scan, k, together, apart)
		}
	}
}

// positions returns the first and the last position that a stop's windows and precedences allow.
func (s *search) positions(r *route, stop int32) (first, last int) {
	first, last = r.firstFree(), len(r.nodes)-1
	if s.m.timed {
		first, last = narrowByTime(r, &s.m.Stops[stop], r.kind.Service[stop], first, last)
	}
	if s.m.order.has(stop) {
		first, last = s.m.order.narrow(r, stop, first, last)
	}
	return first, last
}

// tryDeliveries tries the delivery's positions with the pickup at one. It is given the detour of
// both stops at that position, and that of the pickup alone.
func (s *search) tryDeliveries(scan *shipmentScan, at int, together, apart float64) {
	r, t, timed := scan.route, scan.route.kind, s.m.timed
	place, clock := scan.pickup.Place, 0.0
	if timed {
		var ok bool
		if clock, ok = serve(t, scan.first, scan.pickup, r.nodes[at-1].place, r.times[at-1].depart); !ok {
			return
		}
	}
	inexact := timed && (t.scheduled || t.needsDuration || t.totals || t.Setup != nil)
	for k, cost := at, together; !s.m.collects || scan.hasRoom(at, k); {
		if cost < s.best.cost && (!timed || scan.deliversInTime(k, place, clock)) && (!s.m.collects || scan.hasRoomAfter(k)) {
			if price, ok := s.priceTotals(scan, at, k); ok {
				s.offer(insertion{cost: cost + price, route: r, at: at, second: k}, inexact)
			}
		}
		if apart+s.detours[k+1].least >= s.best.cost {
			return
		}
		if n := r.nodes[k]; timed {
			leg, work := r.times[k].leg, r.times[k].work
			if k == at {
				leg, work = t.TimeFactor*t.Time.At(place, n.place), t.work(n.stop, n.place, place)
			}
			if clock+leg > latestFrom(r, k, place) {
				return
			}
			clock = s.beginAt(r, k, clock+leg) + work
		}
		place, cost = r.nodes[k].place, apart+s.detours[k+1].here
		k++
	}
}

// priceTotals returns the least that the shipment adds to a route's costs through its sums and
// its duration, or false if their limits rule it out.
func (s *search) priceTotals(scan *shipmentScan, at, k int) (float64, bool) {
	r, t := scan.route, scan.route.kind
	if !t.totals && !t.needsDuration {
		return 0, true
	}
	removed, added := scan.detour(t.Time, t.TimeFactor, at, k)
	if t.totals && r.travelTime-removed+added > t.MaxTravelTime {
		return 0, false
	}
	if t.Distance != nil {
		if removed, added := scan.detour(t.Distance, 1, at, k); r.distance-removed+added > t.MaxDistance {
			return 0, false
		}
	}
	work := t.Service[scan.first] + t.Service[scan.second]
	if !t.needsDuration {
		return t.PerServiceTime * work, true
	}
	price, ok := s.priceDuration(r, r.spans[len(r.spans)-1].busy-removed+added+t.breakTime+work)
	return price + t.PerServiceTime*work, ok
}

// detour returns the sums of a table's values, times a factor, over the arcs that the shipment
// removes and over those that it adds. They are kept apart because a removed arc may be so huge
// that their difference would lose the digits of the others.
func (scan *shipmentScan) detour(t *Table, factor float64, at, k int) (removed, added float64) {
	nodes, pickup, delivery := scan.route.nodes, scan.pickup.Place, scan.delivery.Place
	removed, added = t.At(nodes[at-1].place, nodes[at].place), t.into(nodes[at-1].place, pickup)+t.At(delivery, nodes[k].place)
	if at == k {
		added += t.At(pickup, delivery)
	} else {
		removed += t.At(nodes[k-1].place, nodes[k].place)
		added += t.At(pickup, nodes[at].place) + t.into(nodes[k-1].place, delivery)
	}
	// The conversion rounds the product, so that it cancels the route's own leg exactly.
	return float64(factor * removed), factor * added
}

// serve returns when a vehicle that leaves a place at a time has finished at a stop, or false if it is too late.
func serve(t *Type, index int32, stop *Stop, from int32, clock float64) (float64, bool) {
	begin := stop.begin(clock + t.TimeFactor*t.Time.into(from, stop.Place))
	return begin + t.work(index, stop.Place, from), begin <= stop.hardClose()
}

// deliversInTime reports whether the delivery fits at a position, if the vehicle leaves the place before it at a time.
func (scan *shipmentScan) deliversInTime(k int, from int32, clock float64) bool {
	r, t, place := scan.route, scan.route.kind, scan.delivery.Place
	clock, ok := serve(t, scan.second, scan.delivery, from, clock)
	return ok && clock+t.TimeFactor*t.Time.At(place, r.nodes[k].place) <= latestFrom(r, k, place)
}

// hasRoom reports whether the leg at position k can carry the shipment, and the legs up to the
// pickup what the two stops need from the start.
func (scan *shipmentScan) hasRoom(at, k int) bool {
	for d, leg := range scan.route.legLoads(k) {
		room := scan.route.kind.Capacity[d] - scan.pickup.Unload[d] - scan.delivery.Unload[d]
		if leg.load+scan.pickup.Change[d] > room || k == at && leg.before > room {
			return false
		}
	}
	return true
}

// hasRoomAfter reports whether the legs from a position on can carry what the two stops leave on board.
func (scan *shipmentScan) hasRoomAfter(k int) bool {
	for d, leg := range scan.route.legLoads(k) {
		left := scan.pickup.Unload[d] + scan.pickup.Change[d] + scan.delivery.Unload[d] + scan.delivery.Change[d]
		if leg.after+left > scan.route.kind.Capacity[d] {
			return false
		}
	}
	return true
}

package sisr

import "math/rand/v2"

// A Move is a ruin of the caller's own. The stops that it leaves out are then inserted again.
type Move func(d Draft, rng *rand.Rand)

// A Draft is a worker's solution in the middle of a step. Its calls keep shipments whole and
// precedences and skills unbroken, and do not move driven stops. They check no argument.
type Draft struct{ s *search }

// AppendStops appends the stops of a vehicle.
func (d Draft) AppendStops(stops []int, vehicle int) []int {
	r := &d.s.routes[vehicle]
	for _, n := range r.nodes[1 : len(r.nodes)-1] {
		stops = append(stops, int(n.stop))
	}
	return stops
}

// VehicleOf returns the vehicle that serves a stop, or -1.
func (d Draft) VehicleOf(stop int) int { return int(d.s.vehicleOf[stop]) }

// Near returns the stops nearest to a stop, nearest first. The list is read-only.
func (d Draft) Near(stop int) []int32 { return d.s.m.neighbors[stop] }

// Remove takes a stop out of its route, and makes it pending even if it had none.
func (d Draft) Remove(stop int) {
	d.s.remove(int32(stop))
	d.s.queue(int32(stop))
	if partner := d.s.m.Stops[stop].Partner; partner != None {
		d.s.remove(partner)
	}
}

// SetStops gives a vehicle the stops, which it takes from any other route.
func (d Draft) SetStops(vehicle int, stops []int) {
	s, r := d.s, &d.s.routes[vehicle]
	sequence := s.sequences[0][:0]
	for _, stop := range stops {
		if s.vehicleOf[stop] != r.vehicle {
			d.Remove(stop)
		}
		sequence = append(sequence, int32(stop))
	}
	s.sequences[0] = sequence
	s.clear(r)
	s.extend(r, sequence)
}

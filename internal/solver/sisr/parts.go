package sisr

// This file splits a solution into parts. A step changes only a few routes that lie close together,
// so workers can each take the routes of one area for a while, and their results can be joined.

import (
	"cmp"
	"math"
	"slices"
)

// A part is some vehicles, the stops that they serve, and some that are left out.
type part struct{ vehicles, stops []int32 }

// whole returns the part that has everything.
func (m *Model) whole() part {
	p := part{make([]int32, len(m.TypeOf)), make([]int32, len(m.Stops))}
	for v := range p.vehicles {
		p.vehicles[v] = int32(v)
	}
	for stop := range p.stops {
		p.stops[stop] = int32(stop)
	}
	return p
}

// A piece is a route, or a stop or shipment that is left out, which goes to one part as a whole.
type piece struct {
	vehicle int32 // None if the stops are left out
	stops   []int32
	key     float64
}

// split divides a solution into parts with about as many stops each, along random borders.
func (m *Model) split(solution Solution, count int, rng *generator) []part {
	var pieces []piece
	served := make([]bool, len(m.Stops))
	for v, stops := range solution {
		if len(stops) > 0 {
			pieces = append(pieces, piece{vehicle: int32(v), stops: stops})
		}
		for _, stop := range stops {
			served[stop] = true
		}
	}
	for i, stop := range m.Stops {
		switch {
		case served[i] || stop.IsDelivery:
		case stop.Partner == None:
			pieces = append(pieces, piece{vehicle: None, stops: []int32{int32(i)}})
		default:
			pieces = append(pieces, piece{vehicle: None, stops: []int32{int32(i), stop.Partner}})
		}
	}
	parts := m.bisect(nil, pieces, count, rng)
	dealt := make([]int, len(m.Types))
	for t := range dealt {
		dealt[t] = rng.below(len(parts))
	}
	for v, stops := range solution {
		if t := m.TypeOf[v]; len(stops) == 0 {
			dealt[t] = (dealt[t] + 1) % len(parts)
			parts[dealt[t]].vehicles = append(parts[dealt[t]].vehicles, int32(v))
		}
	}
	return parts
}

// bisect sorts pieces by how much nearer they are to one random stop than to another, and cuts
// them in two, again and again. That needs no coordinates.
func (m *Model) bisect(parts []part, pieces []piece, count int, rng *generator) []part {
	if count == 1 || len(pieces) < 2 {
		var p part
		for _, piece := range pieces {
			if p.stops = append(p.stops, piece.stops...); piece.vehicle != None {
				p.vehicles = append(p.vehicles, piece.vehicle)
			}
		}
		return append(parts, p)
	}
	place := func(p piece) int32 { return m.Stops[p.stops[rng.below(len(p.stops))]].Place }
	a, b := place(pieces[rng.below(len(pieces))]), place(pieces[rng.below(len(pieces))])
	table, total := m.Types[0].Cost, 0
	for i := range pieces {
		p := &pieces[i]
		p.key, total = 0, total+len(p.stops)
		for range 4 {
			at := place(*p)
			p.key += table.At(a, at) - table.At(b, at)
		}
	}
	slices.SortFunc(pieces, func(x, y piece) int { return cmp.Compare(x.key, y.key) })
	want, cut := float64(total*(count/2))/float64(count), 1
	for have := float64(len(pieces[0].stops)); cut < len(pieces)-1; cut++ {
		next := have + float64(len(pieces[cut].stops))
		if math.Abs(next-want) > math.Abs(have-want) {
			break
		}
		have = next
	}
	return m.bisect(m.bisect(parts, pieces[:cut], count/2, rng), pieces[cut:], count-count/2, rng)
}

package sisr

// This file keeps the precedences.
//
// Stops that are joined by chains of them form a group, which has the transitive closure as
// bit sets. A stop may go only into the route of its relatives, which are the stops before and
// after it in the closure, and there only between the last of the former and the first of the latter.

import (
	"math/bits"
	"slices"
)

type precedences struct {
	group, index  []int32 // by stop: its group or None, and its index there
	members       [][]int32
	before, after []bitSet // by stop: the members that come before it, and after it
}

type bitSet []uint64

func (b bitSet) has(i int32) bool { return b[i>>6]>>(i&63)&1 != 0 }

// include adds a member and those of another set.
func (b bitSet) include(i int32, others bitSet) {
	b[i>>6] |= 1 << (i & 63)
	for w, word := range others {
		b[w] |= word
	}
}

func newPrecedences(m *Model) *precedences {
	n := len(m.Stops)
	next, previous := make([][]int32, n), make([][]int32, n)
	link := func(a, b int32) { next[a], previous[b] = append(next[a], b), append(previous[b], a) }
	for _, pair := range m.Precedences {
		link(pair[0], pair[1])
	}
	for i, stop := range m.Stops {
		if stop.IsDelivery {
			link(stop.Partner, int32(i))
		}
	}
	p := &precedences{group: slices.Repeat([]int32{None}, n), index: make([]int32, n), before: make([]bitSet, n), after: make([]bitSet, n)}
	for _, pair := range m.Precedences {
		if p.group[pair[0]] == None {
			p.addGroup(pair[0], next, previous)
		}
	}
	// The largest group comes first, since swapSegments is quickest for that.
	slices.SortStableFunc(p.members, func(a, b []int32) int { return len(b) - len(a) })
	for id, members := range p.members {
		for _, stop := range members {
			p.group[stop] = int32(id)
		}
	}
	for _, members := range p.members {
		for _, stop := range members {
			p.close(stop, previous, p.before)
			p.close(stop, next, p.after)
		}
	}
	return p
}

// addGroup collects the stops that are joined to one.
func (p *precedences) addGroup(first int32, next, previous [][]int32) {
	id, members := int32(len(p.members)), []int32{first}
	p.group[first] = id
	for i := 0; i < len(members); i++ {
		p.index[members[i]] = int32(i)
		for _, other := range slices.Concat(next[members[i]], previous[members[i]]) {
			if p.group[other] == None {
				p.group[other], members = id, append(members, other)
			}
		}
	}
	p.members = append(p.members, members)
}

// close returns the stops that links lead to from a stop, and keeps them in sets.
func (p *precedences) close(stop int32, links [][]int32, sets []bitSet) bitSet {
	if sets[stop] == nil {
		sets[stop] = make(bitSet, (len(p.members[p.group[stop]])+63)/64)
		for _, other := range links[stop] {
			sets[stop].include(p.index[other], p.close(other, links, sets))
		}
	}
	return sets[stop]
}

// has reports whether a stop has any precedence.
func (p *precedences) has(stop int32) bool { return p != nil && p.group[stop] != None }

// precedes reports whether a must come before b.
func (p *precedences) precedes(a, b int32) bool {
	return p.group[a] != None && p.group[a] == p.group[b] && p.after[a].has(p.index[b])
}

// narrow returns those of the positions first … last that a stop's precedences allow.
func (p *precedences) narrow(r *route, stop int32, first, last int) (int, int) {
	group, before, after := p.group[stop], p.before[stop], p.after[stop]
	for k, n := range r.nodes[1 : len(r.nodes)-1] {
		if p.group[n.stop] != group {
			continue
		}
		if i := p.index[n.stop]; after.has(i) {
			return first, min(last, k+1)
		} else if before.has(i) {
			first = max(first, k+2)
		}
	}
	return first, last
}

// vehicleOfRelatives returns the vehicle that serves a stop's relatives, given one that the
// caller has found for others, or None. It returns false if there are several, or if that
// vehicle is another worker's.
func (s *search) vehicleOfRelatives(stop, vehicle int32) (int32, bool) {
	p := s.m.order
	members := p.members[p.group[stop]]
	for w, word := range p.before[stop] {
		for word |= p.after[stop][w]; word != 0; word &= word - 1 {
			switch other := s.vehicleOf[members[w<<6+bits.TrailingZeros64(word)]]; {
			case other == unserved:
			case other == foreign || vehicle != None && other != vehicle:
				return None, false
			default:
				vehicle = other
			}
		}
	}
	return vehicle, true
}

package vrp

import "slices"

// A stopOrder is the graph of a problem's precedences and shipments.
type stopOrder struct {
	// before lists, for each stop, those that a single link puts before it.
	before [][]int
	// sorted has each stop ahead of all that must come before it. It lacks the stops that are
	// in a cycle or before one.
	sorted []int
	// unsorted counts, for each stop, its links to stops that sorted lacks.
	unsorted []int
}

func newStopOrder(p *Problem) *stopOrder {
	n := len(p.Stops)
	o := &stopOrder{before: make([][]int, n), sorted: make([]int, 0, n), unsorted: make([]int, n)}
	link := func(before, after int) {
		o.before[after] = append(o.before[after], before)
		o.unsorted[before]++
	}
	for _, s := range p.Shipments {
		link(s.Pickup, s.Delivery)
	}
	for _, pr := range p.Precedences {
		link(pr.Before, pr.After)
	}
	for stop, links := range o.unsorted {
		if links == 0 {
			o.sorted = append(o.sorted, stop)
		}
	}
	for i := 0; i < len(o.sorted); i++ {
		for _, stop := range o.before[o.sorted[i]] {
			if o.unsorted[stop]--; o.unsorted[stop] == 0 {
				o.sorted = append(o.sorted, stop)
			}
		}
	}
	return o
}

// reversed returns the graph, which must have no cycle, with every link turned round.
func (o *stopOrder) reversed() *stopOrder {
	r := &stopOrder{before: make([][]int, len(o.before)), sorted: slices.Clone(o.sorted)}
	slices.Reverse(r.sorted)
	for after, list := range o.before {
		for _, before := range list {
			r.before[before] = append(r.before[before], after)
		}
	}
	return r
}

// cycle returns the links of one cycle, each from a stop to the next, or nil if there is none.
func (o *stopOrder) cycle() map[int]int {
	if len(o.sorted) == len(o.before) {
		return nil
	}
	// Every unsorted stop has a link to another, so a walk of n such links ends in a cycle.
	next, stop := make([]int, len(o.before)), 0
	for after, list := range o.before {
		if o.unsorted[after] == 0 {
			continue
		}
		stop = after
		for _, before := range list {
			next[before] = after
		}
	}
	for range next {
		stop = next[stop]
	}
	cycle := map[int]int{stop: next[stop]}
	for at := next[stop]; at != stop; at = next[at] {
		cycle[at] = next[at]
	}
	return cycle
}

// A spot is where a plan first serves a stop. Its route is an index into Plan.Routes, or none.
type spot struct{ route, position int }

// forerunners stands for a set of served stops that must all come before some other stop. That
// stop is after them all, in their route, exactly if it is after these two.
type forerunners struct {
	last      int // the last of them in one of their routes, or none
	elsewhere int // one of them in another route, or none
}

func (f *forerunners) add(stop int, spots []spot) {
	switch {
	case stop == none:
	case f.last == none:
		f.last = stop
	case spots[stop].route != spots[f.last].route:
		f.elsewhere = stop
	case spots[stop].position > spots[f.last].position:
		f.last = stop
	}
}

// forerunners returns, for each stop, the served stops that are linked to it directly or by way
// of stops that are left out. Longer chains hold if all of these do.
func (o *stopOrder) forerunners(spots []spot) []forerunners {
	all := make([]forerunners, len(spots))
	for _, stop := range slices.Backward(o.sorted) {
		f := forerunners{none, none}
		for _, before := range o.before[stop] {
			if spots[before].route != none {
				f.add(before, spots)
			} else {
				f.add(all[before].last, spots)
				f.add(all[before].elsewhere, spots)
			}
		}
		all[stop] = f
	}
	return all
}

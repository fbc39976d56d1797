package eax

import "slices"

// A merge is sought among so many cities at each end of a segment. Subtours touch there, since an
// AB-cycle has parted them. A look at all cities takes longer than the rest of a child, and gains very little.
const mergeReach = 20

// A subtour is one of the cycles of an intermediate solution.
type subtour struct {
	port int32 // port is an end of one of its segments.
	size int32 // size is its number of cities, or 0 once it is merged into another.
	into int32 // into is the index of the subtour that it was merged into, or its own.
}

// A span is the positions from low to high, both included.
type span struct{ low, high int32 }

// A merge is a 2-opt move that joins two subtours. It removes the edges at the ports in
// and out, one in each subtour. It then joins those ports, and their former mates.
type merge struct {
	in, out int32
	cost    int64
}

// mergeSubtours merges the smallest subtour into another until one is left, and reports
// whether that tour is shorter than the parent. A merge seldom shortens the solution by
// much, so it gives up once the subtours are longer than the parent by the slack.
func (c *intermediate) mergeSubtours() bool {
	if c.gain+c.m.slack <= 0 {
		return false
	}
	c.findSubtours()
	for left := len(c.subtours); left > 1; left-- {
		smallest := 0
		for i, s := range c.subtours {
			if uint32(s.size-1) < uint32(c.subtours[smallest].size-1) {
				smallest = i
			}
		}
		limit := c.gain
		if left > 2 {
			limit += c.m.slack
		}
		best := c.cheapestMerge(c.subtours[smallest].port, limit)
		if best.cost >= limit || c.meter.Spent(int(c.subtours[smallest].size)+16*mergeReach+left) {
			return false
		}
		c.makeMerge(int32(smallest), best)
	}
	return c.gain > 0
}

// findSubtours sorts the cuts, pairs the two ends of each segment, and lists the subtours.
func (c *intermediate) findSubtours() {
	// The last edge is always cut, so that no segment wraps round the end of the order.
	if last := int32(c.m.N - 1); c.ends[0].mate == uncut {
		c.join(0, 2*last+1, c.a.cost[last])
		c.cuts = append(c.cuts, last)
	}
	slices.Sort(c.cuts)
	ends, low := c.ends, int32(0)
	for _, edge := range c.cuts {
		high := 2*edge + 1
		ends[low].far, ends[high].far, ends[high].subtour = high, low, -1
		low = high + 1
	}
	c.subtours = c.subtours[:0]
	for _, edge := range c.cuts {
		first := 2*edge + 1
		if ends[first].subtour >= 0 {
			continue
		}
		s := subtour{port: first, into: int32(len(c.subtours))}
		for port := first; s.size == 0 || port != first; {
			far := ends[port].far
			ends[max(port, far)].subtour = s.into
			s.size += max(port-far, far-port)>>1 + 1
			port = ends[far].mate
		}
		c.subtours = append(c.subtours, s)
	}
}

// cheapestMerge returns the cheapest merge of the subtour that has the given port. It tries
// those that add a candidate edge or restore one of the parent's. If none costs less than
// the limit, the result has the limit as its cost.
func (c *intermediate) cheapestMerge(first int32, limit int64) merge {
	c.spans = c.spans[:0]
	for port := first; len(c.spans) == 0 || port != first; {
		far := c.ends[port].far
		c.spans = append(c.spans, span{min(port, far) >> 1, max(port, far) >> 1})
		port = c.ends[far].mate
	}
	c.mark(true)
	a, best := c.a, merge{cost: limit}
	for _, s := range c.spans {
		if s.high-s.low > 2*mergeReach {
			c.search(span{s.low, s.low + mergeReach}, &best)
			s.low = s.high - mergeReach
		}
		c.search(s, &best)
	}
	// If the subtour is a cluster, no candidate may leave it, but the parent's edges do.
	for _, s := range c.spans {
		for _, port := range [2]int32{2*s.high + 1, 2 * s.low} {
			if q := a.across(port) >> 1; !c.inside[a.order[q]] && (c.m.Symmetric || port&1 == 1) {
				c.try(port, q, a.cost[a.edgeAt(port)], &best)
				if c.m.Symmetric {
					c.try(port^1, q, a.cost[a.edgeAt(port)], &best)
				}
			}
		}
	}
	c.mark(false)
	return best
}

// mark sets inside for the cities of the spans.
func (c *intermediate) mark(inside bool) {
	marks := c.inside
	for _, s := range c.spans {
		for _, city := range c.a.order[s.low : s.high+1] {
			marks[city] = inside
		}
	}
}

// margin returns how much dearer a candidate may be than the edge that it replaces.
// With a dearer one, the merge's other new edge is unlikely to make up the difference.
func (c *intermediate) margin(best *merge) int64 { return max(best.cost, 0) + c.m.slack }

// search tries the candidates of some cities of a segment.
func (c *intermediate) search(s span, best *merge) {
	if c.m.Symmetric {
		c.searchEdges(s, best)
	} else {
		c.searchArcs(s, best)
	}
}

// searchEdges is search on symmetric costs.
func (c *intermediate) searchEdges(s span, best *merge) {
	a, inside, lists := c.a, c.inside, c.m.arcs
	_, behind := c.follow(2 * s.low)
	margin := c.margin(best)
	for p := s.low; p <= s.high; p++ {
		ahead := a.cost[p]
		if p == s.high {
			_, ahead = c.follow(2*p + 1)
		}
		reach := max(ahead, behind) + margin
		for _, arc := range lists.Of(a.order[p]) {
			if arc.Cost > reach {
				break
			}
			if inside[arc.To] {
				continue
			}
			if arc.Cost <= behind+margin {
				c.try(2*p, a.position[arc.To], arc.Cost, best)
			}
			if arc.Cost <= ahead+margin {
				c.try(2*p+1, a.position[arc.To], arc.Cost, best)
			}
			margin = c.margin(best)
		}
		behind = ahead
	}
}

// searchArcs is search on asymmetric costs.
func (c *intermediate) searchArcs(s span, best *merge) {
	a, discount := c.a, c.m.discount
	for p := s.low; p <= s.high; p++ {
		head, cost := c.follow(2*p + 1)
		reach := cost - discount[a.order[head>>1]] + c.margin(best)
		for _, arc := range c.m.arcs.Of(a.order[p]) {
			if arc.Cost > reach {
				break
			}
			if !c.inside[arc.To] {
				c.try(2*p+1, a.position[arc.To], arc.Cost+discount[arc.To], best)
			}
		}
	}
}

// try prices the merges that join a port to position q by an edge of the given cost.
// On asymmetric costs the port faces forward, and is joined to one that faces backward.
func (c *intermediate) try(in, q int32, cost int64, best *merge) {
	order := c.a.order
	mateIn, removedIn := c.follow(in)
	c.probe.Aim(order[mateIn>>1])
	for out := 2 * q; out <= 2*q+int32(bit(c.m.Symmetric)); out++ {
		mateOut, removedOut := c.follow(out)
		open, from := cost-removedIn-removedOut, order[mateOut>>1]
		if c.probe.Within(from, max(best.cost-open, 0)) && c.m.mayCostLess(from, order[mateIn>>1], best.cost-open) {
			if total := open + c.probe.Cost(from); total < best.cost {
				*best = merge{in, out, total}
			}
		}
	}
}

// makeMerge merges the subtour with index from into another.
func (c *intermediate) makeMerge(from int32, s merge) {
	mateIn, mateOut := c.cut(s.in), c.cut(s.out)
	into := c.ends[max(s.out, c.ends[s.out].far)].subtour
	for c.subtours[into].into != into {
		into = c.subtours[into].into
	}
	c.subtours[into].size += c.subtours[from].size
	c.subtours[from] = subtour{into: into}

	order := c.a.order
	c.join(s.in, s.out, c.m.Cost(order[s.in>>1], order[s.out>>1]))
	c.join(mateOut, mateIn, c.m.Cost(order[mateOut>>1], order[mateIn>>1]))
	c.gain -= s.cost
}

// cut cuts the edge at a port unless that is done already, and returns the port at its other end.
func (c *intermediate) cut(port int32) int32 {
	ends := c.ends
	if ends[port].mate == uncut {
		edge := c.a.edgeAt(port)
		at, _ := slices.BinarySearch(c.cuts, edge)
		high := 2*c.cuts[at] + 1
		low, left, right := ends[high].far, 2*edge+1, 2*edge+2
		ends[low].far, ends[left].far, ends[left].subtour = left, low, ends[high].subtour
		ends[right].far, ends[high].far = high, right
		c.join(left, right, c.a.cost[edge])
		c.cuts = slices.Insert(c.cuts, at, edge)
	}
	return ends[port].mate
}

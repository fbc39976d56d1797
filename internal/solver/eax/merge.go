package eax

import "slices"

// A subtour is one of the cycles that a child consists of.
type subtour struct {
	port int32 // one of its ends
	size int32 // 0 once it is merged
	into int32 // the subtour that it was merged into, or itself
}

// A span is the places low … high.
type span struct{ low, high int32 }

// A splice joins two subtours. It removes the edges at two ports, one in each,
// joins those ports, and joins the two that they were joined to.
type splice struct {
	in, out int32
	cost    int64
}

// mend merges the child's subtours, always the smallest into another, and
// reports whether that gave a tour shorter than the parent. Merges seldom gain
// much, so it gives up once the subtours together are longer by the slack.
func (c *child) mend() bool {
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
		best := c.cheapestSplice(c.subtours[smallest].port, limit)
		if best.cost >= limit || c.meter.Spent(16*int(c.subtours[smallest].size)+left) {
			return false
		}
		c.splice(int32(smallest), best)
	}
	return c.gain > 0
}

// findSubtours sorts the cuts, pairs the ends of each segment and follows them.
func (c *child) findSubtours() {
	// With a cut in the last gap, no segment wraps round.
	if last := int32(c.m.N - 1); c.ends[0].mate == uncut {
		c.join(0, 2*last+1, c.a.cost[last])
		c.cuts = append(c.cuts, last)
	}
	slices.Sort(c.cuts)
	ends, low := c.ends, int32(0)
	for _, gap := range c.cuts {
		high := 2*gap + 1
		ends[low].far, ends[high].far, ends[high].subtour = high, low, -1
		low = high + 1
	}
	c.subtours = c.subtours[:0]
	for _, gap := range c.cuts {
		first := 2*gap + 1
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

// cheapestSplice returns the cheapest splice below a limit that adds a candidate
// edge out of the subtour of an end, or one of the parent's edges. If there is
// none, the result costs the limit.
func (c *child) cheapestSplice(first int32, limit int64) splice {
	c.spans = c.spans[:0]
	for port := first; len(c.spans) == 0 || port != first; {
		far := c.ends[port].far
		c.spans = append(c.spans, span{min(port, far) >> 1, max(port, far) >> 1})
		port = c.ends[far].mate
	}
	c.mark(true)
	a, best := c.a, splice{cost: limit}
	for _, s := range c.spans {
		if c.m.Symmetric {
			c.searchEdges(s, &best)
		} else {
			c.searchArcs(s, &best)
		}
	}
	// The parent's edges reach subtours that candidates do not, such as clusters.
	for _, s := range c.spans {
		for _, port := range [2]int32{2*s.high + 1, 2 * s.low} {
			if q := a.across(port) >> 1; !c.inside[a.order[q]] && (c.m.Symmetric || port&1 == 1) {
				c.try(port, q, a.cost[a.gap(port)], &best)
				if c.m.Symmetric {
					c.try(port^1, q, a.cost[a.gap(port)], &best)
				}
			}
		}
	}
	c.mark(false)
	return best
}

func (c *child) mark(inside bool) {
	marks := c.inside
	for _, s := range c.spans {
		for _, city := range c.a.order[s.low : s.high+1] {
			marks[city] = inside
		}
	}
}

// margin returns how much dearer a candidate may be than the edge that it replaces.
// Beyond that, the other half of the splice would have too much to gain.
func (c *child) margin(best *splice) int64 { return max(best.cost, 0) + c.m.slack }

// searchEdges tries the candidates of a segment, on symmetric costs.
func (c *child) searchEdges(s span, best *splice) {
	a, inside, lists := c.a, c.inside, c.m.arcs
	behind, margin := c.ends[2*s.low].cost, c.margin(best)
	for p := s.low; p <= s.high; p++ {
		ahead := a.cost[p]
		if p == s.high {
			ahead = c.ends[2*p+1].cost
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
				c.try(2*p, a.place[arc.To], arc.Cost, best)
			}
			if arc.Cost <= ahead+margin {
				c.try(2*p+1, a.place[arc.To], arc.Cost, best)
			}
			margin = c.margin(best)
		}
		behind = ahead
	}
}

// searchArcs is searchEdges on asymmetric costs.
func (c *child) searchArcs(s span, best *splice) {
	a, discount := c.a, c.m.discount
	for p := s.low; p <= s.high; p++ {
		head, cost := c.edge(2*p + 1)
		reach := cost - discount[a.order[head>>1]] + c.margin(best)
		for _, arc := range c.m.arcs.Of(a.order[p]) {
			if arc.Cost > reach {
				break
			}
			if !c.inside[arc.To] {
				c.try(2*p+1, a.place[arc.To], arc.Cost+discount[arc.To], best)
			}
		}
	}
}

// try prices the splices that join a port to place q, at the given cost. On
// asymmetric costs the port faces forward, and is joined to one that faces backward.
func (c *child) try(in, q int32, cost int64, best *splice) {
	order := c.a.order
	mateIn, removedIn := c.edge(in)
	c.probe.Aim(order[mateIn>>1])
	for out := 2 * q; out <= 2*q+int32(bit(c.m.Symmetric)); out++ {
		mateOut, removedOut := c.edge(out)
		if open, from := cost-removedIn-removedOut, order[mateOut>>1]; c.probe.Within(from, max(best.cost-open, 0)) {
			if total := open + c.probe.Cost(from); total < best.cost {
				*best = splice{in, out, total}
			}
		}
	}
}

// splice merges a subtour into another.
func (c *child) splice(from int32, s splice) {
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

// cut makes a port an end, if it is none, and returns its mate.
func (c *child) cut(port int32) int32 {
	ends := c.ends
	if ends[port].mate == uncut {
		gap := c.a.gap(port)
		at, _ := slices.BinarySearch(c.cuts, gap)
		high := 2*c.cuts[at] + 1
		low, left, right := ends[high].far, 2*gap+1, 2*gap+2
		ends[low].far, ends[left].far, ends[left].subtour = left, low, ends[high].subtour
		ends[right].far, ends[high].far = high, right
		c.join(left, right, c.a.cost[gap])
		c.cuts = slices.Insert(c.cuts, at, gap)
	}
	return ends[port].mate
}

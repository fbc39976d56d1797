package eax

// This file makes children that run through parts of their parent backwards, on asymmetric costs.
//
// Where the two directions of an edge cost nearly the same, good tours share many edges but differ in which way round
// they take a loop. Directed AB-cycles cannot carry one edge across that difference. So some pairs of parents are
// crossed as if they had no direction. Each subtour then runs the way that is cheaper, which sums along the parent
// show in a time that follows the cuts. From there on it is an intermediate solution like any other.

import (
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
)

// The share of the pairs that are crossed without direction stays between these, so that both kinds have a record.
const leastTurnPercent, mostTurnPercent = 10, 75

// A success without direction counts this many times, since it does what no other child can.
const turnBias = 2

// A turnRecord counts the pairs of parents that were crossed with direction and without, and those that gave a
// better child. Each kind is chosen in proportion to its rate of success.
type turnRecord struct{ pairs, wins [2]int }

// percent returns the share of the pairs to cross without direction.
func (r *turnRecord) percent() int {
	directed, undirected := int64(r.wins[0]+1)*int64(r.pairs[1]+1), int64(r.wins[1]+1)*int64(r.pairs[0]+1)*turnBias
	return max(leastTurnPercent, min(int(100*undirected/(directed+undirected)), mostTurnPercent))
}

// age halves the counts.
func (r *turnRecord) age() {
	for kind := range r.pairs {
		r.pairs[kind], r.wins[kind] = r.pairs[kind]/2, r.wins[kind]/2
	}
}

// turner has the memory for such children of one parent.
type turner struct {
	// forward[p] and backward[p] are the costs of the parent's edges before position p, each way.
	forward, backward []int64
	// segments has those of the subtours in visiting order, and next the port that follows each.
	segments []segment
	next     []int32
}

func (t *turner) prepare(m *problem, a *member) {
	if a.returns == nil {
		a.returns = slices.Repeat([]candidates.Arc{{To: -1}}, m.N)
	}
	t.forward, t.backward = slices.Grow(t.forward[:0], m.N)[:m.N], slices.Grow(t.backward[:0], m.N)[:m.N]
	var forward, backward int64
	for p, city := range a.order[1:] {
		arc := &a.returns[city]
		if before := a.order[p]; arc.To != before {
			*arc = candidates.Arc{To: before, Cost: m.Cost(city, before)}
		}
		forward, backward = forward+a.cost[p], backward+arc.Cost
		t.forward[p+1], t.backward[p+1] = forward, backward
	}
}

// along returns the cost of the way through the parent between two ports.
func (t *turner) along(from, to int32) int64 {
	if from <= to {
		return t.forward[to>>1] - t.forward[from>>1]
	}
	return t.backward[from>>1] - t.backward[to>>1]
}

// apply is intermediate.apply for an E-set of undirected AB-cycles. It reports false, and may leave c unfinished,
// if the subtours are too long to be worth merging.
func (t *turner) apply(c *intermediate, cycles *abCycles, eSet []int32) bool {
	a := c.a
	for _, i := range eSet {
		cycle := cycles.cycle(i)
		for k, previous := 0, cycle[len(cycle)-1]; k < len(cycle); k, previous = k+2, cycle[k+1] {
			c.join(cycle[k], previous, 0)
			c.cuts = append(c.cuts, a.edgeAt(cycle[k]))
		}
	}
	c.findSubtours()
	gain := a.length
	t.segments, t.next = t.segments[:0], t.next[:0]
	for _, s := range c.subtours {
		there, back := t.price(c, s.port), t.price(c, c.ends[s.port].far)
		first := s.port
		if gain -= min(there, back); back < there {
			first = c.ends[s.port].far
		}
		for enter, isFirst := first, true; isFirst || enter != first; isFirst = false {
			leave := c.ends[enter].far
			t.segments, enter = append(t.segments, segment{enter: enter, leave: leave}), c.ends[leave].mate
			t.next = append(t.next, enter)
		}
	}
	if gain+c.m.slack <= 0 {
		return false
	}
	c.reset(a)
	c.gain = gain
	link := func(from, to int32) {
		if a.across(2*from+1) != 2*to {
			c.join(2*from+1, 2*to, c.m.Cost(a.order[from], a.order[to]))
			c.cuts = append(c.cuts, from)
		}
	}
	for i, s := range t.segments {
		for p := s.enter >> 1; p > s.leave>>1; p-- {
			link(p, p-1)
		}
		link(s.leave>>1, t.next[i]>>1)
	}
	return true
}

// price returns the length of the subtour that enters a segment at a port.
func (t *turner) price(c *intermediate, first int32) (length int64) {
	for enter := first; ; {
		leave := c.ends[enter].far
		length += t.along(enter, leave)
		enter = c.ends[leave].mate
		if length += c.m.Cost(c.a.order[leave>>1], c.a.order[enter>>1]); enter == first {
			return length
		}
	}
}

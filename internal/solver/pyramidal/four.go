package pyramidal

import (
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// MaxFourLinks is the most cities for 4 links. A worker may need 60·n³ bytes.
const MaxFourLinks = 128

// none stands for no place in a join.
const none = MaxFourLinks

// fourLinks finds the best tour with at most four arcs over any interval of the line.
//
// After place k, the tour so far is one path or two, and a path may be one city. The
// next city is joined to none, one or two of their ends. So if there are two paths,
// k is an end: they are a ⇝ k and b ⇝ c, in the direction up, or both are reversed,
// in the direction down. On symmetric costs there is only up, and b ≤ c.
//
// There are O(k³) such pairs. Joining the next city to k leaves a, b and c as they
// are, so a pair stays in its list, with its value counted from the cost of the line
// up to k. Joining it to a, b or c forgets that end, so O(k²) pairs are new at each
// place. In all that is O(n⁴) time and O(n³) memory.
type fourLinks struct {
	*ring
	best *incumbent
	cut  bool

	cost  [2][]int64 // [direction][m*N+x]: of the arc x → m if up, and of m → x if down
	rest  rest
	line  [2]int64 // the cost of the line so far, in each direction
	limit int64    // the greatest length that may still win

	paths []state    // b ⇝ c
	pairs [2][]state // by direction
	joins []join

	// The best ways to join the next city, by the ends that are left.
	viaA, viaB, viaC [2]plane
	merged           plane
}

// A state is one path or two, by their ends.
type state struct {
	value   int64
	last    int32 // its latest join
	a, b, c uint8
}

// A join links a city to up to two earlier ones. A city that has none in a state's
// history is linked to the one before it.
type join struct {
	before int32
	city   uint8
	to     [2]uint8
}

// A plane holds the best candidate for each two ends.
type plane []candidate

type candidate struct {
	value  int64
	before int32
	to     [2]uint8
}

func (c *candidate) try(value int64, before int32, to, also uint8) {
	if value < c.value {
		*c = candidate{value, before, [2]uint8{to, also}}
	}
}

func newFourLinks(g *ring, best *incumbent, cut bool) *fourLinks {
	p := &fourLinks{ring: g, best: best, cut: cut, rest: newRest(g.N)}
	newPlane := func() plane { return slices.Repeat(plane{{value: unreached}}, g.N*g.N) }
	p.merged = newPlane()
	for side := range g.sides {
		p.viaA[side], p.viaC[side] = newPlane(), newPlane()
		p.viaB[side] = p.viaC[side] // b and c are alike on symmetric costs
		if !g.Symmetric {
			p.viaB[side] = newPlane()
		}
	}
	for direction := range p.cost {
		p.cost[direction] = make([]int64, g.N*g.N)
	}
	return p
}

func (p *fourLinks) cell(x, y uint8) int { return int(x)*p.N + int(y) }

// arcs returns the costs of the arcs into and out of a place, as seen in a direction.
func (p *fourLinks) arcs(side int, at uint8) (into, out []int64) {
	return p.cost[side][p.cell(at, 0):][:p.N], p.cost[1-side][p.cell(at, 0):][:p.N]
}

func (p *fourLinks) sweep(meter *budget.Meter, first, end int) bool {
	for rotation := first; rotation < end; rotation++ {
		if !p.solve(meter, rotation) {
			return false
		}
	}
	return true
}

func (p *fourLinks) solve(meter *budget.Meter, first int) bool {
	length := p.loadCosts(first)
	p.line, p.pairs = [2]int64{}, [2][]state{p.pairs[up][:0], p.pairs[down][:0]}
	p.paths, p.joins = append(p.paths[:0], state{last: -1}), p.joins[:0]
	last := uint8(p.N - 1)
	for m := uint8(1); m < last; m++ {
		if meter.Spent(4*p.N*p.N + len(p.pairs[up]) + len(p.pairs[down])) {
			return false
		}
		p.limit = unreached - 1
		if p.cut {
			p.limit = length + p.best.limit.Load()
			p.rest.bound(p.cost, int(m)+1)
		}
		p.advance(m)
	}
	closed := candidate{value: unreached}
	into, out := p.arcs(up, last)
	for _, s := range p.paths {
		closed.try(s.value+into[s.c]+out[s.b], s.last, s.b, s.c)
	}
	p.best.offer(closed.value-length, first, func() []int32 { return p.trace(first, p.record(closed, last)) })
	return true
}

// advance takes the states from place m-1 to place m.
func (p *fourLinks) advance(m uint8) {
	for side := range p.sides {
		p.scanPairs(side, m)
	}
	for side := range p.sides {
		p.branchPairs(side, m)
	}
	into, out := p.arcs(up, m)
	for _, s := range p.paths {
		p.mergedAt(up, s.b, m).try(s.value+into[s.c], s.last, s.c, none)
		p.mergedAt(up, m, s.c).try(s.value+out[s.b], s.last, s.b, none)
		alone := candidate{s.value, s.last, [2]uint8{none, none}}
		p.addPair(up, m, alone, m, s.b, s.c)
		if !p.Symmetric {
			p.addPair(down, m, alone, m, s.c, s.b)
		}
	}
	p.paths = p.paths[:0]
	p.drain(p.merged, m+1, func(b, c uint8, best candidate) {
		if best.value+p.rest.onePath+p.rest.entry[up][b]+p.rest.entry[down][c] <= p.limit {
			p.paths = append(p.paths, state{value: best.value, last: p.record(best, m), b: b, c: c})
		}
	})
}

// scanPairs tries m at each end of each pair. It keeps the pairs that may go on with
// m joined to the place before.
func (p *fourLinks) scanPairs(side int, m uint8) {
	into, out := p.arcs(side, m)
	viaA, viaB, viaC := p.viaA[side], p.viaB[side], p.viaC[side]
	heads, tails := p.rest.entry[side], p.rest.entry[1-side]
	line := p.line[side]
	p.line[side] += into[m-1]
	limit := p.limit - p.line[side] - p.rest.twoPaths - tails[m]
	kept := p.pairs[side][:0]
	for _, s := range p.pairs[side] {
		value := s.value + line
		viaA[p.cell(s.b, s.c)].try(value+out[s.a], s.last, s.a, none)
		viaB[p.cell(s.a, s.c)].try(value+out[s.b], s.last, s.b, none)
		viaC[p.cell(s.a, s.b)].try(value+into[s.c], s.last, s.c, none)
		// A path of one city goes on through viaA of the opposite direction.
		if s.a != m-1 && s.value+heads[s.a]+heads[s.b]+tails[s.c] <= limit {
			kept = append(kept, s)
		}
	}
	p.pairs[side] = kept
}

// branchPairs makes the states in which m is joined to a, b or c: to that end alone,
// or also to the other path.
func (p *fourLinks) branchPairs(side int, m uint8) {
	into, out := p.arcs(side, m)
	k, other := m-1, p.opposite(side)
	p.drain(p.viaA[side], m, func(b, c uint8, best candidate) { p.addPair(other, m, best, k, c, b) })
	mergeAtK := func(a, c uint8, best candidate) {
		p.mergedAt(side, a, c).try(best.value+into[k], best.before, best.to[0], k)
	}
	p.drain(p.viaC[side], m, func(a, b uint8, best candidate) {
		p.addPair(side, m, best, b, a, k)
		p.mergedAt(side, b, k).try(best.value+out[a], best.before, best.to[0], a)
		if p.Symmetric {
			mergeAtK(a, b, best)
		}
	})
	if !p.Symmetric {
		p.drain(p.viaB[side], m, func(a, c uint8, best candidate) {
			p.addPair(other, m, best, c, k, a)
			mergeAtK(a, c, best)
		})
	}
}

// drain visits the candidates of a plane whose ends are below end, and clears them.
func (p *fourLinks) drain(cells plane, end uint8, visit func(x, y uint8, best candidate)) {
	for x := range end {
		row := cells[p.cell(x, 0):][:end]
		for y := range row {
			if row[y].value != unreached {
				visit(x, uint8(y), row[y])
				row[y].value = unreached
			}
		}
	}
}

// mergedAt returns the candidate for the single path b ⇝ c, as seen in a direction.
func (p *fourLinks) mergedAt(side int, b, c uint8) *candidate {
	if side == down || p.Symmetric && b > c {
		b, c = c, b
	}
	return &p.merged[p.cell(b, c)]
}

// addPair adds the state a ⇝ m, b ⇝ c, unless it is cut.
func (p *fourLinks) addPair(side int, m uint8, best candidate, a, b, c uint8) {
	heads, tails := p.rest.entry[side], p.rest.entry[1-side]
	if best.value+p.rest.twoPaths+heads[a]+tails[m]+heads[b]+tails[c] > p.limit {
		return
	}
	if p.Symmetric && b > c {
		b, c = c, b
	}
	p.pairs[side] = append(p.pairs[side], state{best.value - p.line[side], p.record(best, m), a, b, c})
}

func (p *fourLinks) record(c candidate, city uint8) int32 {
	p.joins = append(p.joins, join{c.before, city, c.to})
	return int32(len(p.joins) - 1)
}

// trace returns the tour that a join closes. Joins have no direction, so it takes
// the better one.
func (p *fourLinks) trace(first int, last int32) []int32 {
	links := make([][]uint8, p.N)
	for m := uint8(p.N - 1); m > 0; m-- {
		ends := [2]uint8{m - 1, none}
		if last >= 0 && p.joins[last].city == m {
			ends, last = p.joins[last].to, p.joins[last].before
		}
		for _, end := range ends {
			if end != none {
				links[m], links[end] = append(links[m], end), append(links[end], m)
			}
		}
	}
	order := make([]int32, p.N)
	from, at := links[0][0], uint8(0)
	for i := range order {
		order[i] = p.city[first+int(at)]
		from, at = at, links[at][0]^links[at][1]^from
	}
	forwards := p.Length(order)
	if slices.Reverse(order); p.Length(order) >= forwards {
		slices.Reverse(order)
	}
	return order
}

package branchcut

// This file derives a bound from the duals, over all edges and in exact arithmetic. Nothing else prunes.
//
// For any numbers π of the nodes and y of the constraints, an edge's reduced cost is its cost, less the π of its ends,
// less y times its coefficient in each constraint. A tour's length is then 2·Σπ, plus y times each left side, plus its
// edges' reduced costs. That is at least 2·Σπ, plus y times each bound on the side of y's sign, plus all negative
// reduced costs. So the duals need not be right for the bound to hold. They are rounded to multiples of a power of
// two, and all the rest is integer arithmetic. Partial sums may wrap around, but the power is chosen so that no result does.
//
// An edge whose reduced cost lifts that bound to the cutoff is in no shorter tour, and is eliminated.

import (
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
)

// A membership says that a node has a label in the cut of a constraint with a dual.
type membership struct {
	label
	dual int32 // an index into duals.y
}

// duals are in units of 2^(down−up).
type duals struct {
	up, down int
	y        []int64
	constant int64
	// A node's share is its π, plus y times its outward coefficient in each constraint. A reduced cost is the cost less
	// the shares of both ends, but for the constraints in which both have labels.
	shares      []int64
	memberships [][]membership
	// Each node's optimism is what those constraints can take off a reduced cost, which only a negative y does.
	optimism []int64

	marked int32   // the node whose labels are in labels, or -1
	labels []label // by dual
}

func (d *duals) scaled(cost int64) int64 { return cost << d.up >> d.down }

// newDuals rounds those of the program. It returns nil if they are not numbers.
func (x *relaxation) newDuals(cutoff int64) *duals {
	sizes, total := make([]float64, x.g.nodes), 0.0
	for node := range sizes {
		sizes[node] = math.Abs(x.program.Dual(node))
		total += 2 * sizes[node]
	}
	// sideOf returns the dual of a row and the bound that goes with it. A cut's upper bound is of no use.
	sideOf := func(i int) (dual float64, bound int32) {
		if dual = x.program.Dual(x.programRow(i)); dual < 0 && x.rows[i].most < x.rows[i].high {
			return dual, x.rows[i].most
		}
		return max(0, dual), x.rows[i].least
	}
	counts, memberships := make([]int, x.g.nodes), 0
	for i, r := range x.rows {
		if dual, bound := sideOf(i); dual != 0 {
			total, memberships = total+math.Abs(dual*float64(bound-r.subtracted)), memberships+len(r.nodes)
			for k, node := range r.nodes {
				sizes[node] += math.Abs(dual) * float64(int32(r.multiples[k])+2*r.labels[k].outward())
				counts[node]++
			}
		}
	}
	largest := (total+2*slices.Max(sizes))*x.unit + math.Abs(float64(cutoff)) + 1
	if !(largest < 0x1p100) {
		return nil
	}
	shift := min(59-math.Ilogb(largest), 40)
	d := &duals{
		up: max(0, shift), down: max(0, -shift), marked: -1,
		shares: make([]int64, x.g.nodes), optimism: make([]int64, x.g.nodes), memberships: make([][]membership, x.g.nodes),
	}
	rounded := func(dual float64) int64 { return int64(math.Round(math.Ldexp(dual*x.unit, shift))) }
	room := make([]membership, memberships)
	for node := range d.shares {
		d.shares[node], d.memberships[node], room = rounded(x.program.Dual(node)), room[:0:counts[node]], room[counts[node]:]
		d.constant += 2 * d.shares[node]
	}
	for i, r := range x.rows {
		dual, bound := sideOf(i)
		y := rounded(dual)
		if y == 0 {
			continue
		}
		// The program's row is the cut less some degree equations, whose part of y goes to π.
		d.constant += y * int64(bound-r.subtracted)
		for k, node := range r.nodes {
			outward := int64(r.labels[k].outward())
			d.shares[node] += y * (outward - int64(r.multiples[k]))
			d.optimism[node] -= min(0, y) * outward
			d.memberships[node] = append(d.memberships[node], membership{r.labels[k], int32(len(d.y))})
		}
		d.y = append(d.y, y)
	}
	d.labels, x.work = make([]label, len(d.y)), x.work+10*(memberships+len(sizes))
	return d
}

// reducedCost returns that of an edge whose cost is below the cutoff. It is quickest for edges with one from in a row.
func (d *duals) reducedCost(e edge) int64 {
	if d.marked != e.from {
		if d.marked >= 0 {
			for _, m := range d.memberships[d.marked] {
				d.labels[m.dual] = label{}
			}
		}
		for _, m := range d.memberships[e.from] {
			d.labels[m.dual] = m.label
		}
		d.marked = e.from
	}
	reduced := d.scaled(e.cost) - d.shares[e.from] - d.shares[e.to]
	for _, m := range d.memberships[e.to] {
		if other := d.labels[m.dual]; other != (label{}) {
			reduced += d.y[m.dual] * int64(m.outward()+other.outward()-coefficient(m.label, other))
		}
	}
	return reduced
}

type pricedEdge struct {
	edge
	reduced int64
}

// A pricing is what one set of duals shows.
type pricing struct {
	// No tour of the subproblem is shorter than bound, unless it reaches the cutoff.
	bound int64
	// entering has the edges of the most negative reduced costs that are not columns.
	entering []edge
	// live has the edges that a tour below the cutoff can have, in order. It is nil if they are too many to list.
	live []edge
	// isDead says of each column whether no such tour has it.
	isDead []bool
}

// price prices the live edges of a subproblem, which are all edges if they are nil. It reports whether the budget has lasted.
func (x *relaxation) price(meter *budget.Meter, live []edge, cutoff int64) (p pricing, isDone bool) {
	p.bound = math.MinInt64
	d := x.newDuals(cutoff)
	if d == nil {
		return p, true
	}
	const hopeless = -1 << 62
	sum, goal := d.constant, d.scaled(cutoff-1)
	for _, e := range x.edges[:x.fixedColumns()] {
		sum = max(hopeless, sum+d.reducedCost(e))
	}
	// The columns show how far the bound will be from the goal, if few other edges lower it. Edges within a
	// little more than that are listed.
	columnCosts, estimate := make([]int64, len(x.edges)), sum
	for j := x.fixedColumns(); j < len(x.edges); j++ {
		if columnCosts[j] = math.MaxInt64; x.edges[j].cost < cutoff {
			columnCosts[j] = d.reducedCost(x.edges[j])
			estimate = max(hopeless, estimate+min(0, columnCosts[j]))
		}
	}
	var (
		listed     = x.listed[:0]
		entering   []pricedEdge
		best       []candidates.Arc
		reach      = max(0, goal-estimate)
		mostListed = len(live)
	)
	if reach += reach / 4; live == nil {
		mostListed = mostLiveEdges
	}
	isListing := true
	scan := func(from int32, edges []edge) {
		best = best[:0]
		for k, e := range edges {
			reduced := d.reducedCost(e)
			if isListing && reduced <= reach {
				listed = append(listed, pricedEdge{e, reduced})
			}
			if reduced < 0 {
				sum = max(hopeless, sum+reduced)
				if (len(best) < enteringPerNode || reduced < best[enteringPerNode-1].Cost) && !x.hasColumn(from, e.to) {
					best = candidates.Insert(best, enteringPerNode, candidates.Arc{To: int32(k), Cost: reduced})
				}
			}
		}
		for _, a := range best {
			entering = append(entering, pricedEdge{edges[a.To], a.Cost})
		}
		if len(listed) > mostListed {
			isListing, listed, reach = false, listed[:0], 0
		}
		x.work += len(edges) * (8 + len(d.memberships[from]))
	}
	// Most edges are ruled out by their ends' shares alone.
	mayMatter := func(from, to int32, cost int64) bool {
		return cost < cutoff && d.scaled(cost)-d.shares[from]-d.shares[to]-d.optimism[from]-d.optimism[to] <= reach
	}
	var near []edge
	buffer, rest := make([]int64, x.g.cities), live
	for from := range x.g.cities {
		before := x.work
		if near = near[:0]; live == nil {
			first, costs := x.g.row(from, buffer)
			for k, cost := range costs {
				if to := first + int32(k); mayMatter(from, to, cost) {
					near = append(near, edge{from, to, cost})
				}
			}
			x.work += 2 * int(x.g.cities)
		}
		for ; len(rest) > 0 && rest[0].from == from; rest = rest[1:] {
			if mayMatter(from, rest[0].to, rest[0].cost) {
				near = append(near, rest[0])
			}
		}
		if scan(from, near); meter.Spent(x.work - before) {
			return p, false
		}
	}
	if x.listed = listed; sum == hopeless {
		isListing = false
	} else {
		p.bound = unscaledBound(sum, d, cutoff)
		p.isDead = make([]bool, len(x.edges))
		for j := x.fixedColumns(); j < len(x.edges); j++ {
			p.isDead[j] = columnCosts[j] > goal-sum
		}
	}
	if p.live = live; isListing && goal-sum <= reach {
		p.live = make([]edge, 0, len(listed))
		for _, e := range listed {
			if e.reduced <= max(0, goal-sum) {
				p.live = append(p.live, e.edge)
			}
		}
	}
	slices.SortStableFunc(entering, func(a, b pricedEdge) int { return cmp.Compare(a.reduced, b.reduced) })
	noise := -int64(math.Ldexp(4*x.program.DualTolerance*x.unit, d.up-d.down))
	for _, e := range entering[:min(len(entering), leastEntering+int(x.g.cities)/2)] {
		if e.reduced < noise {
			p.entering = append(p.entering, e.edge)
		}
	}
	return p, true
}

// unscaledBound rounds a sum up to a whole length, of at most the cutoff.
func unscaledBound(sum int64, d *duals, cutoff int64) int64 {
	switch {
	case sum > d.scaled(cutoff-1):
		return cutoff
	case sum <= 0: // No edge costs less than nothing.
		return 0
	}
	return ((sum-1)>>d.up + 1) << d.down
}

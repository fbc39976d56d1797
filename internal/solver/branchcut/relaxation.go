package branchcut

// This file keeps the linear program of a subproblem. Its columns are a core of the edges, with the fixed ones
// first. Its rows are each node's degree equation, and then the cuts.
//
// A cut's row is made sparse by subtracting multiples of the degree equations. A clique's cut, for one, becomes a row
// on the few edges inside it. That changes no solution, and price.go undoes it in the duals.

import (
	"slices"

	"github.com/tsp/tsp/internal/solver/lp"
)

// A constraint is a cut with bounds, which are the cut's own unless it is a branch.
type constraint struct {
	*cut
	least, most int32
	isBranch    bool
}

func constraintOf(c *cut) constraint { return constraint{cut: c, least: c.low, most: c.high} }

// A row is a constraint in the linear program.
type row struct {
	constraint
	multiples  []int8 // by node of the cut: how often its degree equation is subtracted
	subtracted int32  // what that takes off the bounds
	age        int    // for how many solves it has been slack
	wasUseful  bool   // it has had a dual
}

// An incidence is a column, as one of its nodes sees it.
type incidence struct{ to, column int32 }

type relaxation struct {
	g        *graph
	program  lp.Program
	edges    []edge
	values   []float64
	adjacent [][]incidence
	rows     []row
	// The program's costs are in this unit, and each is lowered by up to the perturbation, which breaks ties.
	unit, perturbation float64
	work               int

	// These are by node, and zero between uses.
	labels    labelling
	multiples []int8

	// These are memory that is used again.
	entries []lp.Entry
	listed  []pricedEdge
}

func newRelaxation(g *graph) relaxation {
	return relaxation{g: g, adjacent: make([][]incidence, g.nodes), labels: make(labelling, g.nodes), multiples: make([]int8, g.nodes)}
}

// reset leaves the degree equations, and no column.
func (x *relaxation) reset() {
	x.program.Clear()
	x.edges, x.rows = x.edges[:0], x.rows[:0]
	for node := range x.adjacent {
		x.adjacent[node] = x.adjacent[node][:0]
		x.program.AddRow(2, 2, nil)
	}
}

func (x *relaxation) fixedColumns() int { return int(x.g.nodes - x.g.cities) }

func (x *relaxation) hasColumn(from, to int32) bool {
	return slices.ContainsFunc(x.adjacent[from], func(i incidence) bool { return i.to == to })
}

func (x *relaxation) attach(e edge) {
	column := int32(len(x.edges))
	x.edges = append(x.edges, e)
	x.adjacent[e.from], x.adjacent[e.to] = append(x.adjacent[e.from], incidence{e.to, column}), append(x.adjacent[e.to], incidence{e.from, column})
}

// addColumns adds those of some edges that are not there.
func (x *relaxation) addColumns(edges []edge) {
	first := len(x.edges)
	for _, e := range edges {
		if e.cost != absent && !x.hasColumn(e.from, e.to) {
			x.attach(e)
		}
	}
	added := x.edges[first:]
	columns, room := make([][]lp.Entry, len(added)), make([]lp.Entry, 2*len(added))
	for j, e := range added {
		columns[j] = append(room[2*j:][:0:2], lp.Entry{Index: e.from, Value: 1}, lp.Entry{Index: e.to, Value: 1})
	}
	for i := range x.rows {
		r := &x.rows[i]
		x.mark(r)
		for j, e := range added {
			if a := x.sparseCoefficient(e.from, e.to); a != 0 {
				columns[j] = append(columns[j], lp.Entry{Index: x.g.nodes + int32(i), Value: float64(a)})
			}
		}
		x.unmark(r)
		x.work += 4 * (len(added) + len(r.nodes))
	}
	for j, e := range added {
		random, low := float64(mix(uint64(e.from)<<32|uint64(e.to))>>11)/(1<<53), 0.0
		if first+j < x.fixedColumns() {
			random, low = 0, 1
		}
		x.program.AddColumn((float64(e.cost)-random*x.perturbation)/x.unit, low, 1, columns[j])
	}
	x.work += 50 * len(added)
}

func (x *relaxation) mark(r *row) {
	for k, node := range r.nodes {
		x.labels[node], x.multiples[node] = r.labels[k], r.multiples[k]
	}
}

func (x *relaxation) unmark(r *row) {
	for _, node := range r.nodes {
		x.labels[node], x.multiples[node] = label{}, 0
	}
}

// sparseCoefficient returns that of an edge in the marked row.
func (x *relaxation) sparseCoefficient(from, to int32) int32 {
	a := -int32(x.multiples[from]) - int32(x.multiples[to])
	if x.labels[from] != x.labels[to] {
		a += coefficient(x.labels[from], x.labels[to])
	}
	return a
}

// addRow adds a constraint. At each node it subtracts the coefficient that most of the node's columns have.
func (x *relaxation) addRow(c constraint) {
	const mostMultiple = 3
	r := row{constraint: c, multiples: make([]int8, len(c.nodes))}
	x.mark(&r)
	for k, node := range c.nodes {
		var counts [mostMultiple + 1]int
		for _, i := range x.adjacent[node] {
			if a := x.sparseCoefficient(node, i.to); a >= 0 && a <= mostMultiple {
				counts[a]++
			}
		}
		for a := range int8(len(counts)) {
			if counts[a] > counts[r.multiples[k]] {
				r.multiples[k] = a
			}
		}
		x.multiples[node], r.subtracted = r.multiples[k], r.subtracted+2*int32(r.multiples[k])
	}
	x.entries = x.entries[:0]
	for _, node := range c.nodes {
		for _, i := range x.adjacent[node] {
			if a := x.sparseCoefficient(node, i.to); a != 0 && (node < i.to || x.labels[i.to] == label{}) {
				x.entries = append(x.entries, lp.Entry{Index: i.column, Value: float64(a)})
			}
		}
		x.work += 8 * len(x.adjacent[node])
	}
	x.unmark(&r)
	x.rows = append(x.rows, r)
	x.program.AddRow(float64(c.least-r.subtracted), float64(c.most-r.subtracted), x.entries)
}

// programRow returns the number that a row has in the program.
func (x *relaxation) programRow(i int) int { return int(x.g.nodes) + i }

// dropRows removes the slack rows that drop accepts.
func (x *relaxation) dropRows(drop func(r *row) bool) {
	marks, kept := make([]bool, x.program.Rows()), x.rows[:0]
	for i := range x.rows {
		if at := x.programRow(i); x.program.IsBasicRow(at) && drop(&x.rows[i]) {
			marks[at] = true
		} else {
			kept = append(kept, x.rows[i])
		}
	}
	if len(kept) < len(x.rows) {
		x.program.Remove(marks, nil)
		x.rows, x.work = kept, x.work+20*len(x.edges)
	}
}

// dropColumns removes the columns at zero, outside the basis, that drop accepts.
func (x *relaxation) dropColumns(drop func(column int) bool) {
	marks, edges := make([]bool, len(x.edges)), slices.Clone(x.edges)
	for j := range marks {
		marks[j] = !x.program.IsBasicColumn(j) && x.program.Value(j) == 0 && drop(j)
	}
	if !slices.Contains(marks, true) {
		return
	}
	x.program.Remove(nil, marks)
	x.edges, x.work = x.edges[:0], x.work+30*len(edges)
	for node := range x.adjacent {
		x.adjacent[node] = x.adjacent[node][:0]
	}
	for j, e := range edges {
		if !marks[j] {
			x.attach(e)
		}
	}
}

// solution returns the support of the last solve, and whether all its values are whole.
func (x *relaxation) solution() (s *support, isIntegral bool) {
	x.values, isIntegral = x.values[:0], true
	for j := range x.edges {
		value := x.program.Value(j)
		x.values, isIntegral = append(x.values, value), isIntegral && (value < wholeTolerance || value > 1-wholeTolerance)
	}
	x.work += 4*len(x.edges) + 30*int(x.g.nodes)
	return newSupport(x.g.nodes, x.edges, x.values), isIntegral
}

// A snapshot is all that it takes to set up a relaxation again. It never changes.
type snapshot struct {
	edges       []edge
	constraints []constraint
	basis       *lp.Basis // nil for that of the logicals
}

func (x *relaxation) snapshot() *snapshot {
	s := &snapshot{edges: slices.Clone(x.edges), constraints: make([]constraint, len(x.rows)), basis: x.program.Basis()}
	for i, r := range x.rows {
		s.constraints[i] = r.constraint
	}
	return s
}

func (x *relaxation) restore(s *snapshot) {
	x.reset()
	x.addColumns(s.edges)
	for _, c := range s.constraints {
		x.addRow(c)
	}
	if s.basis != nil {
		x.program.SetBasis(s.basis)
	}
}

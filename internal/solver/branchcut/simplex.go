package branchcut

// This file is the dual simplex method, on an explicit dense inverse of the basis.
//
// Each row is an equation with a slack variable of its own, and every variable has
// two finite bounds. So any basis is dual feasible once each other variable stands
// at the bound that its reduced cost prefers. Bounds, rows and columns can thus
// change freely between two runs, and there is no first phase.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	feasible = 1e-7  // the most that a variable may lie outside its bounds
	minPivot = 1e-7  // the least entry to pivot on
	dust     = 1e-11 // an entry of the inverse below this is zero
)

// A variable is a slack or a column, whose entries are all 1.
type variable struct {
	cost, reduced float64
	value         float64
	high          float64 // the lower bound is 0
	entry         float64 // in the pivot row, during a pivot
	position      int32   // in the basis, or -1
}

// A row says that its variables add up to total. Its slack is the variable with its
// own number.
type row struct {
	total, dual float64
	columns     []int32
}

// A simplex is a linear program with a basis.
type simplex struct {
	vars   []variable // a slack for each possible row, then the columns
	rows   []row      // with room for the most rows
	rowsOf func(column int32, rows []int32) []int32
	work   int

	basis   []int32     // the variable at each position
	inverse [][]float64 // by position, then by row
	norm    []float64   // the sum of squares of each position's line of the inverse, or 0 until it is needed

	support, touched, scratch []int32
}

func newSimplex(maxRows, columns int) simplex {
	s := simplex{
		vars: make([]variable, maxRows, maxRows+columns), rows: make([]row, 0, maxRows),
		basis: make([]int32, 0, maxRows), inverse: make([][]float64, maxRows), norm: make([]float64, maxRows),
	}
	all := make([]float64, maxRows*maxRows)
	for p := range s.inverse {
		s.inverse[p] = all[p*maxRows:][:maxRows]
	}
	return s
}

// addRow adds a row whose slack, in 0 … slack, is basic. There must be room.
func (s *simplex) addRow(columns []int32, total, slack float64) {
	r := len(s.rows)
	line, value := s.inverse[r], total
	for _, j := range columns {
		v := &s.vars[j]
		if value -= v.value; v.position >= 0 {
			floats.AddScaled(line[:r], -1, s.inverse[v.position][:r])
		}
	}
	line[r], s.norm[r] = 1, 0
	s.vars[r] = variable{value: value, high: slack, position: int32(r)}
	s.rows, s.basis = append(s.rows, row{total: total, columns: columns}), append(s.basis, int32(r))
}

// dropRow removes a row whose slack is basic. The last row takes its number.
func (s *simplex) dropRow(r int) {
	last, p := len(s.rows)-1, s.vars[r].position
	clear(s.inverse[p])
	s.inverse[p], s.inverse[last] = s.inverse[last], s.inverse[p]
	s.basis[p], s.norm[p] = s.basis[last], s.norm[last]
	s.vars[s.basis[p]].position = p
	for _, line := range s.inverse[:last] {
		line[r], line[last] = line[last], 0
	}
	s.rows[r], s.vars[r] = s.rows[last], s.vars[last]
	if moved := s.vars[r].position; moved >= 0 && r != last {
		s.basis[moved] = int32(r)
	}
	s.rows, s.basis = s.rows[:last], s.basis[:last]
}

// price computes the reduced costs from the duals, and returns the bound that they
// prove. It holds for any duals, however inexact the pivots have been.
func (s *simplex) price() float64 {
	columns := s.vars[cap(s.rows):]
	for j := range columns {
		columns[j].reduced = columns[j].cost
	}
	var bound, magnitude float64
	for r := range s.rows {
		row := &s.rows[r]
		if s.vars[r].reduced = -row.dual; row.dual != 0 {
			for _, j := range row.columns {
				s.vars[j].reduced -= row.dual
			}
			s.work += len(row.columns)
			bound += row.dual*row.total - max(0, row.dual)*s.vars[r].high
			magnitude += math.Abs(row.dual) * row.total
		}
	}
	for j := range columns {
		v := &columns[j]
		if v.reduced < 0 && v.high > 0 {
			bound += v.reduced
			magnitude += math.Abs(v.reduced)
		}
	}
	s.work += 2 * len(columns)
	// No sum that a tour's cost rests on has many more terms than there are rows.
	return bound - magnitude*float64(len(s.rows))*0x1p-51
}

// restart puts the variables outside the basis at their better bounds, solves for
// the others, and returns the cost of that solution.
func (s *simplex) restart() float64 {
	cost := s.price()
	for j := range s.vars {
		switch v := &s.vars[j]; {
		case v.position >= 0:
			v.value = 0
		case v.reduced < -dust || v.reduced <= dust && v.value >= v.high:
			v.value = v.high
		default:
			v.value = 0
		}
	}
	rest := make([]float64, len(s.rows))
	for r := range s.rows {
		rest[r] = s.rows[r].total - s.vars[r].value
		for _, j := range s.rows[r].columns {
			rest[r] -= s.vars[j].value
		}
		s.work += len(s.rows[r].columns) + len(rest)/6
	}
	for p, j := range s.basis {
		s.vars[j].value = floats.Dot(s.inverse[p][:len(rest)], rest)
	}
	return cost
}

// leaving returns the position that is farthest outside its bounds, by the steepest
// edge, and by how much. It returns -1 if the solution is feasible.
func (s *simplex) leaving() (position int, excess float64) {
	position, best := -1, 0.0
	for p, j := range s.basis {
		v := &s.vars[j]
		off := v.value - v.high
		if off <= feasible {
			if off = v.value; off >= -feasible {
				continue
			}
		}
		if line := s.inverse[p][:len(s.rows)]; s.norm[p] == 0 {
			s.norm[p], s.work = floats.Dot(line, line), s.work+len(line)/6
		}
		if off*off > best*s.norm[p] {
			position, excess, best = p, off, off*off/s.norm[p]
		}
	}
	return position, excess
}

// pivot brings the variable at a position within its bounds, and returns how much the
// cost rises. If that would be far more than room, it changes nothing and returns +Inf.
func (s *simplex) pivot(p int, excess, room float64) (rise float64) {
	s.fillPivotRow(p)
	sign := math.Copysign(1, excess)
	entering, step := s.entering(sign)
	limit := 2 * (room + 1) / math.Abs(excess)
	if entering < 0 || step > limit {
		s.clearPivotRow(0)
		return math.Inf(1)
	}
	for _, r := range s.support {
		s.rows[r].dual += sign * step * s.inverse[p][r]
	}
	amount := excess / s.vars[entering].entry
	s.exchange(p, entering, amount)
	s.clearPivotRow(sign * step)
	return step * math.Abs(excess)
}

// boundBeyond returns the bound that the duals prove after a long step for the
// variable at a position, which no pivot can bring within its bounds for less than room.
func (s *simplex) boundBeyond(p int, excess, room float64) float64 {
	before := slices.Clone(s.rows)
	for r := range s.rows {
		s.rows[r].dual += 2 * (room + 1) / excess * s.inverse[p][r]
	}
	bound := s.price()
	copy(s.rows, before)
	return bound
}

// fillPivotRow sets the entry of each variable, and lists those that have one.
func (s *simplex) fillPivotRow(p int) {
	s.support, s.touched = s.support[:0], s.touched[:0]
	vars := s.vars
	for r, weight := range s.inverse[p][:len(s.rows)] {
		if math.Abs(weight) < dust {
			s.inverse[p][r] = 0
			continue
		}
		s.support, s.touched, vars[r].entry = append(s.support, int32(r)), append(s.touched, int32(r)), weight
		for _, j := range s.rows[r].columns {
			vars[j].entry += weight
		}
		s.work += len(s.rows[r].columns)
	}
	touched, count := slices.Grow(s.touched, len(vars))[:len(s.touched)+len(vars)], len(s.touched)
	for j := cap(s.rows); j < len(vars); j++ {
		if touched[count] = int32(j); math.Abs(vars[j].entry) > dust {
			count++
		}
	}
	s.touched = touched[:count]
	s.work += len(vars) + 4*count + 4*len(s.rows)
}

func (s *simplex) clearPivotRow(step float64) {
	for _, j := range s.touched {
		v := &s.vars[j]
		v.reduced, v.entry = v.reduced-step*v.entry, 0
	}
}

// entering returns the variable whose reduced cost reaches zero first, and the step
// that takes it there. Among ties the largest entry is the most stable.
func (s *simplex) entering(sign float64) (best int32, step float64) {
	best, step = -1, math.Inf(1)
	largest := 0.0
	for _, j := range s.touched {
		v := &s.vars[j]
		entry, reduced := sign*v.entry, v.reduced
		if v.value > 0 {
			entry, reduced = -entry, -reduced
		}
		if entry < minPivot || reduced > step*entry*(1+1e-14) || v.position >= 0 || v.high == 0 {
			continue
		}
		if ratio := max(reduced, 0) / entry; ratio < step*(1-1e-14) || entry > largest {
			best, step, largest = j, ratio, entry
		}
	}
	return best, step
}

// exchange raises a variable by an amount, and puts it into the basis at a position.
func (s *simplex) exchange(p int, entering int32, amount float64) {
	if int(entering) < cap(s.rows) {
		s.scratch = append(s.scratch[:0], entering)
	} else {
		s.scratch = s.rowsOf(entering, s.scratch[:0])
	}
	rows := s.scratch
	pivotLine := s.inverse[p][:len(s.rows)]
	floats.Scale(1/s.vars[entering].entry, pivotLine)
	s.norm[p] = 0
	for q, j := range s.basis {
		line, factor := s.inverse[q][:len(pivotLine)], 0.0
		for _, r := range rows {
			factor += line[r]
		}
		if q != p && math.Abs(factor) > dust {
			s.vars[j].value -= amount * factor
			floats.AddScaled(line, -factor, pivotLine)
			s.norm[q] = 0
			s.work += len(line) / 6
		}
	}
	s.work += len(rows) * len(s.basis)
	out, in := &s.vars[s.basis[p]], &s.vars[entering]
	out.value, out.position = max(0, min(out.value, out.high)), -1
	in.value, in.position, s.basis[p] = in.value+amount, int32(p), entering
}

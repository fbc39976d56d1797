package lp

// This file is the iteration of the dual simplex method. Between two pivots:
//
//   - each nonbasic variable is at a bound, and its reduced cost has the sign of its side, within the tolerance;
//   - the basic variables solve the equations, though they may break their bounds;
//   - the objective is the cost of that solution, and so a lower bound on the optimum.
//
// A pivot takes a basic variable that breaks a bound out of the basis, and never lowers the objective.

import (
	"cmp"
	"math"
	"slices"
)

const (
	primalTolerance      = 1e-7
	defaultDualTolerance = 1e-9
	leastWeight          = 1e-4
	// New rows get exact weights until that has taken so much work, which no limit can interrupt.
	mostWeightWork = 1 << 24
	// The costs are perturbed after so many pivots in a row that gain nothing.
	stallPivots = 200
	// Reduced costs that are computed afresh may call for more pivots. After so many such rounds, what is
	// left is rounding error.
	mostRounds = 6
)

// A Status says why a solve has ended.
type Status int

// The ends of a solve.
const (
	Optimal Status = iota
	// AboveCutoff means that the duals prove an objective above the cutoff. An infeasible program ends so.
	AboveCutoff
	Stopped
)

// Limits end a solve early.
type Limits struct {
	// Cutoff is finite.
	Cutoff float64
	// Pivots is the most that it makes, or zero for no limit.
	Pivots int
	// Spent is told the work of each pivot, in units of about one multiplication, and ends the solve by
	// returning true. It may be nil.
	Spent func(work int) bool
}

// scratch is the memory of a solve.
type scratch struct {
	// These are by row, or by position in the basis.
	inverseRow, entering, steepest, flipped []float64
	pivotRow                                []float64 // by variable
	sparse                                  []Entry
	movable                                 []int32
	breakpoints                             []breakpoint
	permuted                                []basic
	basicEntries                            []Entry
	tolerance                               float64
	work                                    int
}

func zeroed[T any](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

func (p *Program) sizeScratch() {
	for _, vector := range []*[]float64{&p.inverseRow, &p.entering, &p.steepest, &p.flipped} {
		*vector = zeroed(*vector, p.Rows())
	}
	p.pivotRow, p.movable = zeroed(p.pivotRow, len(p.variables)), zeroed(p.movable, len(p.variables))
}

// Solve pivots from the present basis until the solution is optimal, or a limit is met.
func (p *Program) Solve(limits Limits) Status {
	p.sizeScratch()
	p.positions = p.positions[:0]
	p.recompute()
	status := p.iterate(limits, mostRounds)
	for j := range p.variables {
		p.variables[j].value, p.variables[j].perturbation = p.boundOf(int32(j)), 0
	}
	for _, b := range p.basis {
		p.variables[b.variable].value = b.value
	}
	return status
}

// Trial returns the objective that the program reaches within the limits if a basic row gets other bounds.
// It must follow a Solve. It works on a copy in spare, so trials with different spares may run side by side.
func (p *Program) Trial(spare *Program, row int, low, high float64, limits Limits) float64 {
	spare.DualTolerance, spare.matrix, spare.objective, spare.tolerance = p.DualTolerance, p.matrix, p.objective, p.tolerance
	spare.variables, spare.sides = append(spare.variables[:0], p.variables...), append(spare.sides[:0], p.sides...)
	spare.reduced, spare.basis = append(spare.reduced[:0], p.reduced...), append(spare.basis[:0], p.basis...)
	spare.factor.copyFrom(&p.factor)
	spare.sizeScratch()
	spare.isFactorised, spare.work = true, p.factor.size()+len(p.variables)
	logical := p.logicals[row]
	b := &spare.basis[slices.IndexFunc(spare.basis, func(b basic) bool { return b.variable == logical })]
	b.low, b.high, spare.variables[logical].low, spare.variables[logical].high = low, high, low, high
	spare.iterate(limits, 0)
	return spare.objective
}

func (p *Program) boundOf(j int32) float64 {
	if p.sides[j] == atHigh {
		return p.variables[j].high
	}
	return p.variables[j].low
}

// iterate pivots. It trusts a result only if that survives a recomputation, or has had so many.
func (p *Program) iterate(limits Limits, rounds int) Status {
	isFresh := true
	for pivots, stalled := 0, 0; ; {
		r, status := -1, AboveCutoff
		if p.objective <= limits.Cutoff {
			r, status = p.leaving(), Optimal
		}
		if r < 0 {
			if isFresh || rounds == 0 {
				return status
			}
			for j := range p.variables {
				p.variables[j].perturbation = 0
			}
			p.recompute()
			isFresh, rounds = true, rounds-1
			continue
		}
		work := p.work
		if p.work = 0; limits.Pivots > 0 && pivots >= limits.Pivots || limits.Spent != nil && limits.Spent(work) {
			return Stopped
		}
		before := p.objective
		if !p.pivot(r, limits.Cutoff) {
			return AboveCutoff
		}
		if isFresh, pivots, stalled = false, pivots+1, stalled+1; p.objective > before+p.tolerance {
			stalled = 0
		}
		if stalled == stallPivots {
			p.perturb(pivots)
			stalled = 0
		}
		if !p.isFactorised || p.factor.isWorn() {
			p.isFactorised = false
			p.recompute()
		}
	}
}

// perturb moves each nonbasic reduced cost away from zero by a different amount, which breaks the ties that
// let the method stall.
func (p *Program) perturb(seed int) {
	for j, s := range p.sides {
		random := float64((uint64(j+seed)*0x9e3779b97f4a7c15)>>40) / (1 << 24)
		amount := float64(s) * 100 * p.tolerance * (1 + random)
		p.variables[j].perturbation += amount
		p.reduced[j] += amount
	}
}

// recompute derives the reduced costs, the sides, the basic values and the objective from the basis.
func (p *Program) recompute() {
	if !p.isFactorised {
		p.refactor()
	}
	for i, before := 0, p.work; i < len(p.basis); i++ {
		if b := &p.basis[i]; b.weight == 0 {
			if b.weight = 1; p.work-before < mostWeightWork {
				p.loadInverseRow(i)
			}
		}
	}
	duals, rest := p.inverseRow, p.flipped
	for i, b := range p.basis {
		duals[i] = p.variables[b.variable].cost + p.variables[b.variable].perturbation
	}
	p.factor.solveTransposed(duals, false)
	p.tolerance = cmp.Or(p.DualTolerance, defaultDualTolerance)
	for _, y := range duals {
		p.tolerance = max(p.tolerance, 1e-14*math.Abs(y)) // Any less would be noise.
	}
	clear(rest)
	p.objective = 0
	for j := range p.variables {
		if p.reduced[j] = 0; p.sides[j] == inBasis {
			continue
		}
		v, column := &p.variables[j], p.byVariable[j]
		reduced := v.cost + v.perturbation - dot(duals, column)
		if p.reduced[j] = reduced; float64(p.sides[j])*reduced < -2*p.tolerance {
			p.sides[j] = -p.sides[j]
		}
		if value := p.boundOf(int32(j)); value != 0 {
			addScaled(rest, -value, column)
			p.objective += (v.cost + v.perturbation) * value
		}
		p.work += len(column) + 4
	}
	p.factor.solve(rest)
	for i := range p.basis {
		b, v := &p.basis[i], &p.variables[p.basis[i].variable]
		b.value, b.low, b.high = rest[i], v.low, v.high
		p.objective += (v.cost + v.perturbation) * b.value
	}
}

// refactor factorises the basis, and puts each variable at the position of its pivot's row. Logicals take
// the place of columns that depend on the others.
func (p *Program) refactor() {
	for {
		rowOf, uncovered := p.factor.factorize(len(p.basis), func(i int) []Entry { return p.byVariable[p.basis[i].variable] })
		p.work += 20 * p.factor.size()
		if len(uncovered) == 0 {
			p.permuted = zeroed(p.permuted, len(p.basis))
			for i, b := range p.basis {
				p.permuted[rowOf[i]] = b
			}
			p.basis, p.permuted, p.isFactorised = p.permuted, p.basis, true
			return
		}
		for i := range p.basis {
			if b := &p.basis[i]; rowOf[i] < 0 {
				p.sides[b.variable], b.variable, uncovered = atLow, p.logicals[uncovered[0]], uncovered[1:]
				p.sides[b.variable] = inBasis
			}
			p.basis[i].weight = 0
		}
	}
}

// excess returns how far the variable is above its upper bound, or below its lower as a negative number.
func (b *basic) excess() float64 {
	if b.value > b.high {
		return b.value - b.high
	}
	if b.value < b.low {
		return b.value - b.low
	}
	return 0
}

// leaving returns the position whose dual edge is the steepest, or -1 if the solution is feasible.
func (p *Program) leaving() int {
	position, steepest := -1, 0.0
	for i := range p.basis {
		b := &p.basis[i]
		if b.value <= b.high+primalTolerance && b.value >= b.low-primalTolerance {
			continue
		}
		if excess := b.excess(); excess*excess > steepest*b.weight {
			position, steepest = i, excess*excess/b.weight
		}
	}
	return position
}

// loadInverseRow computes a row of the basis's inverse, and its exact weight.
func (p *Program) loadInverseRow(r int) {
	clear(p.inverseRow)
	p.inverseRow[r] = 1
	p.factor.solveTransposed(p.inverseRow, true)
	weight := 0.0
	for _, v := range p.inverseRow {
		weight += v * v
	}
	p.basis[r].weight = max(weight, leastWeight)
	p.work += p.factor.size() / 2
}

// loadPivotRow multiplies the inverse's row by the matrix.
func (p *Program) loadPivotRow() {
	clear(p.pivotRow)
	p.sparse = nonzeros(p.sparse, p.inverseRow)
	for _, y := range p.sparse {
		addScaled(p.pivotRow, y.Value, p.byRow[y.Index])
		p.work += len(p.byRow[y.Index])
	}
	p.work += 2 * len(p.pivotRow)
}

// pivot takes the variable at position r out of the basis. If no other can take its place the program is
// infeasible. It then moves the duals along their ray until they pass the cutoff, and returns false.
func (p *Program) pivot(r int, cutoff float64) bool {
	p.loadInverseRow(r)
	p.loadPivotRow()
	leaving := &p.basis[r]
	excess := leaving.excess()
	step := p.ratioTest(excess)
	if step.entering < 0 {
		room := 2*math.Abs(cutoff-p.objective) + 1
		p.moveDuals(math.Copysign(step.ratio+room/step.slope, excess))
		p.reduced[leaving.variable] = -math.Copysign(step.ratio+room/step.slope, excess)
		p.objective += room
		return false
	}
	q, column := step.entering, p.entering
	clear(column)
	addScaled(column, 1, p.byVariable[q])
	copy(p.steepest, p.inverseRow)
	p.factor.solveEntering(column, p.steepest)
	pivot := column[r]
	// The pivot has been computed by row and by column. If the two differ, the factors have decayed.
	if math.Abs(pivot-p.pivotRow[q]) > 1e-7*math.Abs(pivot) {
		if p.isFactorised = false; p.factor.updates > 0 {
			return true
		}
		pivot = p.pivotRow[q]
	}
	p.flip(step.flips)

	if float64(p.sides[q])*p.reduced[q] < 0 {
		p.reduced[q] = 0 // A step backwards would spoil the others' signs.
	}
	target, side := leaving.low, atLow
	if excess > 0 {
		target, side = leaving.high, atHigh
	}
	change, dualStep := (leaving.value-target)/pivot, p.reduced[q]/p.pivotRow[q]
	p.objective += p.reduced[q] * change
	p.moveDuals(dualStep)
	p.reduced[q], p.reduced[leaving.variable] = 0, -dualStep

	weight, twice := leaving.weight/(pivot*pivot), 2/pivot
	basis, steepest := p.basis[:len(column)], p.steepest[:len(column)]
	for i, a := range column {
		b := &basis[i]
		b.value -= change * a
		if b.weight += a * (a*weight - twice*steepest[i]); !(b.weight > leastWeight) {
			b.weight = leastWeight
		}
	}
	v := &p.variables[q]
	value := p.boundOf(q) + change
	p.sides[leaving.variable], p.sides[q] = side, inBasis
	*leaving = basic{q, value, v.low, v.high, max(weight, leastWeight)}
	p.factor.update(int32(r), pivot)
	p.Pivots++
	p.work += p.factor.size() + 3*len(column)
	return true
}

func (p *Program) moveDuals(step float64) {
	reduced, sides := p.reduced[:len(p.pivotRow)], p.sides[:len(p.pivotRow)]
	for j, a := range p.pivotRow {
		reduced[j] -= step * a * float64(sides[j]&1) // That of a basic variable stays zero.
	}
}

// flip moves nonbasic variables to their other bounds.
func (p *Program) flip(flips []breakpoint) {
	if len(flips) == 0 {
		return
	}
	clear(p.flipped)
	for _, f := range flips {
		j := f.variable
		change := float64(p.sides[j]) * (p.variables[j].high - p.variables[j].low)
		addScaled(p.flipped, change, p.byVariable[j])
		p.sides[j], p.objective = -p.sides[j], p.objective+p.reduced[j]*change
	}
	p.factor.solve(p.flipped)
	for i, change := range p.flipped {
		p.basis[i].value -= change
	}
	p.work += p.factor.size() / 2
}

func dot(dense []float64, sparse []Entry) (sum float64) {
	for _, e := range sparse {
		sum += dense[e.Index] * e.Value
	}
	return sum
}

// addScaled adds a multiple of a sparse vector to a dense one.
func addScaled(dense []float64, factor float64, sparse []Entry) {
	for _, e := range sparse {
		dense[e.Index] += factor * e.Value
	}
}

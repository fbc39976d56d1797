package lp

// This file is the bound-flipping ratio test, with Harris's tolerance (Koberstein 2005).
//
// As the duals move, the objective rises with a slope that starts as the leaving variable's excess. Each
// nonbasic variable has a breakpoint, at which its reduced cost changes sign. Passing it flips the variable
// to its other bound, and lowers the slope. The step ends at the breakpoint that uses up the slope.
// Breakpoints within the tolerance of each other are a group, of which the largest pivot enters.

import "math"

const (
	// A smaller entry of the pivot row counts as zero.
	leastPivot = 1e-9
	// A smaller one enters only if no earlier group has a better.
	safePivot = 1e-4
)

type breakpoint struct {
	variable int32
	// These are the magnitudes of the variable's entry in the pivot row, and of its reduced cost.
	pivot, reduced float64
}

// A step is the outcome of a ratio test.
type step struct {
	entering int32 // or -1 if the slope outlasts all breakpoints
	flips    []breakpoint
	// Without an entering variable, these are the last breakpoint and the slope beyond it.
	ratio, slope float64
}

func (p *Program) ratioTest(excess float64) step {
	points, direction := p.breakpoints[:0], math.Copysign(1, excess)
	movable, sides, count := p.movable, p.sides[:len(p.pivotRow)], 0
	for j, a := range p.pivotRow {
		movable[count] = int32(j)
		count += oneIf(float64(sides[j])*direction*a > leastPivot)
	}
	for _, j := range movable[:count] {
		if s := float64(sides[j]); p.variables[j].low < p.variables[j].high {
			points = append(points, breakpoint{j, s * direction * p.pivotRow[j], s * p.reduced[j]})
		}
	}
	p.breakpoints = points
	chosen, chosenPivot := step{entering: -1}, 0.0
	slope, ratio := math.Abs(excess), 0.0
	// The breakpoints before passed are those of the earlier groups.
	for passed := 0; passed < len(points); {
		rest, first := points[passed:], 0
		ratio = math.Inf(1)
		for k, b := range rest {
			if b.reduced+p.tolerance < ratio*b.pivot {
				ratio, first = (b.reduced+p.tolerance)/b.pivot, k
			}
		}
		size, largest := 0, rest[first]
		for k, b := range rest {
			if k == first || b.reduced <= ratio*b.pivot {
				if b.pivot > largest.pivot {
					largest = b
				}
				slope -= b.pivot * (p.variables[b.variable].high - p.variables[b.variable].low)
				rest[size], rest[k] = b, rest[size]
				size++
			}
		}
		if largest.pivot >= min(safePivot, chosenPivot) {
			chosen, chosenPivot = step{entering: largest.variable, flips: points[:passed]}, largest.pivot
		}
		if passed, p.work = passed+size, p.work+2*len(rest); slope <= primalTolerance {
			return chosen
		}
	}
	return step{entering: -1, ratio: max(0, ratio), slope: slope}
}

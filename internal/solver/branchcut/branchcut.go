// Package branchcut finds and proves optimal tours of small instances, by branch and cut
// on the subtour relaxation of Dantzig, Fulkerson and Johnson (1954).
//
// The linear program (relaxation.go) has a variable in 0 … 1 for each arc, and rows
// that forbid subtours, which are added as they are broken (separate.go). The dual
// simplex method (simplex.go) solves it. Where the solution is no tour, one problem
// becomes two: with an arc between some two cities, either way, and without. Deciding
// the direction too would get nowhere on costs that are nearly symmetric, since the
// solution just turns round. The problem of least bound comes next.
//
// The first problem prices all n² arcs. Later ones keep only those whose reduced cost
// then leaves room for a shorter tour.
//
// Rounding cannot falsify a proof. Each bound is computed afresh from the duals, and
// holds whatever they are. The result is the least bound of any problem that was
// closed or left open.
package branchcut

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/heap"
	"github.com/tsp/tsp/internal/run"
)

// MaxCities is the most cities that Solve takes. Memory is about 120·n² bytes.
const MaxCities = 256

// A problem is its parent with one more pair of cities decided.
type problem struct {
	parent *problem
	pair   arc // from < to
	joined int // 1 if an arc joins the pair, either way, and 0 if none does
	bound  float64
	moved  float64 // how far joined is from the parent's solution
}

// A search is one call of Solve. Its lengths and bounds are less the relaxation's offset.
type search struct {
	*relaxation
	r         *run.Run
	separator *separator
	limit     int // of work
	metered   int // the work that the Run knows of

	best   []int32
	length float64
	least  float64                      // in magnitude, of the best tour's costs that are not zero
	closed float64                      // the least bound of a closed problem
	open   heap.Heap[float64, *problem] // by bound

	rootBound   float64
	rootReduced []float64
	chooser     chooser
	barred      []set // the cities that each may not be joined to
}

// Solve looks for a tour shorter than order, which has 4 to MaxCities cities and no
// forbidden arc. It stops after about the given work, in the meter's units, or when
// the budget is spent. It returns the best tour, and tells the Run its bound. optimal
// says that no tour is shorter, but for the rounding of fractional costs.
func Solve(r *run.Run, order []int32, work int) (best []int32, optimal bool) {
	x := newRelaxation(r.Model, order)
	s := &search{relaxation: x, r: r, separator: newSeparator(x), limit: work, closed: math.Inf(1)}
	s.keep(order)
	if !s.solveRoot() {
		return order, false
	}
	s.chooser, s.barred = newChooser(x.n), make([]set, x.n)
	s.settle(&problem{bound: s.rootBound})
	for len(s.open) > 0 && s.open[0].Key <= s.cutoff() && !s.spent() {
		_, p := s.open.Pop()
		s.enter(p)
		bound := s.solve()
		s.chooser.learn(p, min(bound, s.length)-p.bound)
		if p.bound = max(p.bound, bound); s.spent() {
			s.open.Push(p.bound, p)
		} else {
			s.settle(p)
		}
	}
	bound := min(s.closed, s.length)
	if len(s.open) > 0 {
		bound = min(bound, s.open[0].Key)
	}
	r.Proved(min(x.offset+int64(math.Ceil(bound)), r.Length(s.best)))
	return s.best, bound > s.cutoff()
}

func (s *search) spent() bool {
	work := s.work - s.metered
	s.metered = s.work
	return s.r.Spent(work) || s.work > s.limit
}

// cutoff is the bound above which a problem holds no shorter tour. Lengths are whole,
// but huge ones are only scaled fractions. Their allowance stays far below the tour's
// least cost, which a penalty beside it must not hide.
func (s *search) cutoff() float64 { return s.length - max(1-1e-6, min(2e-12*s.length, 2e-5*s.least)) }

// keep makes a tour the best.
func (s *search) keep(order []int32) {
	s.best, s.length = order, float64(s.r.Length(order)-s.offset)
	s.least = s.r.Scaled(cost.LeastSize(s.r.TrueCosts(order)))
}

// solve runs the simplex method and adds cuts until none is broken, the bound passes
// the cutoff, or the work is spent. It returns a bound for the present columns.
func (s *search) solve() float64 {
	for cost := s.restart(); !s.spent(); {
		p, excess := s.leaving()
		if p < 0 {
			if s.dropSlackCuts(); !s.separator.addCuts() {
				break
			}
			continue
		}
		room := max(0, s.length-cost)
		if cost += s.pivot(p, excess, room); math.IsInf(cost, 1) {
			return s.boundBeyond(p, excess, room)
		}
		if cost > s.cutoff() && s.rootReduced != nil {
			if cost = s.price(); cost > s.cutoff() {
				return cost
			}
		}
	}
	return s.price()
}

// solveRoot solves the first problem over all arcs, and reports whether it got that far.
func (s *search) solveRoot() bool {
	var reduced []float64
	for {
		if s.solve(); s.spent() {
			return false
		}
		reduced = s.reducedCosts(reduced)
		if !s.addColumnsBelow(reduced, -1e-13*s.length-dust, coreDegree) {
			break
		}
	}
	// With these, no arc that is left out could lower the bound.
	s.addColumnsBelow(reduced, 0, s.n)
	s.rootBound, s.rootReduced = s.price(), reduced
	return true
}

// narrow keeps as columns the arcs that a shorter tour could have.
func (s *search) narrow() {
	room := s.length - s.rootBound
	s.dropColumns(func(a arc) bool { return s.rootReduced[int(a.from)*s.n+int(a.to)] < room })
	s.addColumnsBelow(s.rootReduced, room, s.n)
}

// enter sets the variables' bounds to those of a problem. A pair that must be joined
// is a cut of two cities without slack.
func (s *search) enter(p *problem) {
	clear(s.barred)
	for r := s.degreeRows; r < len(s.rows); r++ {
		s.vars[r].high = s.rows[r].total
	}
	for ; p.parent != nil; p = p.parent {
		if p.joined == 0 {
			s.barred[p.pair.from].add(p.pair.to)
			s.barred[p.pair.to].add(p.pair.from)
			continue
		}
		var pair set
		pair.add(p.pair.from)
		pair.add(p.pair.to)
		s.addCut(pair, 2)
		// Without room for the row the problem is only looser than it should be.
		if i := slices.Index(s.cuts, pair); i >= 0 {
			s.vars[s.degreeRows+i].high = 0
		}
	}
	columns := s.columns()
	for i, a := range s.arcs {
		if columns[i].high = 1; s.barred[a.from].has(a.to) {
			columns[i].high = 0
		}
	}
}

// settle closes a problem that has just been solved, or splits it.
func (s *search) settle(p *problem) {
	if p.bound <= s.cutoff() {
		improved := s.offer(s.round())
		if a, value := s.chooser.choose(s.relaxation); value > 0 && p.bound <= s.cutoff() {
			s.open.Push(p.bound, &problem{p, a, 1, p.bound, 1 - value})
			s.open.Push(p.bound, &problem{p, a, 0, p.bound, value})
			if improved || p.parent == nil {
				s.narrow()
			}
			return
		}
	}
	s.closed = min(s.closed, p.bound)
}

// offer keeps a tour if it is the best so far.
func (s *search) offer(order []int32) bool {
	length := s.r.Length(order)
	if length >= s.r.Length(s.best) {
		return false
	}
	s.keep(order)
	s.r.Report(length, func() []int32 { return order })
	return true
}

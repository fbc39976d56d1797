package portfolio

import (
	"math"

	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/branchcut"
	"github.com/tsp/tsp/internal/solver/eax"
	"github.com/tsp/tsp/internal/solver/lk"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// Prove searches from r.Best() until that is proved optimal, or the budget is spent. It alternates branch and cut
// with ever larger populations, since a shorter tour eliminates more edges and subproblems.
func Prove(r *run.Run, seed uint64) []int32 {
	s := &search{Options: Options{Seed: seed}, r: r}
	// The linear program takes a while to its first good bound, and a deadline may come before that.
	// Above OneTreeCities the caller has made the whole ascent.
	if r.N > SmallCities && r.N <= OneTreeCities {
		if bound, err := onetree.QuickBound(r.Ctx, r.Model); err == nil { // The only error is the context's.
			r.Bounds.Add(r.RealBound(bound), math.Inf(-1))
		}
	}
	population := s.usualPopulation()
	work := float64(provingWorkPerMember) * float64(population) * float64(r.N)
	for ; !s.prove(r, int(min(work, math.MaxInt/2))); work *= provingWorkGrowth {
		if population = min(2*population, eax.LargestPopulation(r.N)); s.canEvolve() {
			s.evolve(population)
		}
	}
	return r.Best()
}

// RootBound gives the Run the bound of branch and cut before it branches. It shortens r.Best() first, so that
// the linear program begins with good edges.
func RootBound(r *run.Run) []int32 {
	s := &search{r: r, branchAndCut: branchcut.Search{RootOnly: true}}
	s.chainedLK(r.N)
	for !s.prove(r, math.MaxInt/2) { //nolint:revive // Each call makes progress.
	}
	return r.Best()
}

// polish improves a tour that branch and cut has rounded from a fractional solution.
func (s *search) polish(order []int32) []int32 {
	opts := lk.Options{Kicks: s.r.N / citiesPerPolishKick, Seed: s.nextSeed(), Workers: 1}
	if polished, err := lk.Improve(s.r.Detached(s.r.Model), order, opts); err == nil { // The only error is the context's.
		return polished
	}
	return order
}

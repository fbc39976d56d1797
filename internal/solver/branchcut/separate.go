package branchcut

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
)

// A violatedCut is one that a separator has found. Those of greater score are added first: the more violated, and the
// smaller, whose rows are sparser.
type violatedCut struct {
	*cut
	score float64
}

// A separator looks for cuts that a solution violates. It belongs to one goroutine.
type separator struct {
	solution *support // with nothing shrunk
	labels   labelling
	random   *rand.Rand
	meter    *budget.Meter
	work     int
	found    []violatedCut
	queue    []int32 // the memory of tighten
}

func (s *separator) spent(work int) bool {
	s.work += work
	return s.meter.Spent(work)
}

// offer keeps the inequality of a handle and some dominoes on the nodes of g, if it is violated.
func (s *separator) offer(g *support, handle []int32, dominoes []domino) {
	if c := s.labels.newCut(g.members, g.smallerSide(handle, len(s.labels)), dominoes); c != nil {
		s.check(c)
		s.spent(20 * len(c.nodes))
	}
}

func (s *separator) check(c *cut) {
	if violation := float64(c.low) - s.solution.leftSide(c, s.labels); violation > leastViolation/2 {
		s.found = append(s.found, violatedCut{c, violation / (float64(c.low) * math.Sqrt(float64(len(c.nodes))))})
	}
	s.spent(10 * len(c.nodes))
}

// An effort says which separators run.
type effort int

const (
	subtoursOnly effort = iota
	oddComponentsToo
	allSeparators
)

// separate returns the best cuts that it finds for a solution, none of which the relaxation has. The result
// depends on the seed, but not on the number of threads.
func (w *worker) separate(solution *support, d effort, seed uint64) []*cut {
	// Where a city has two nodes, the cuts of symmetric tours show only once those are one.
	cities := solution
	if w.g.isDirected() {
		cities = solution.withNodesPaired(w.g.pairs)
	}
	var found []violatedCut
	run := func(tasks ...func(s *separator)) {
		separators := make([]separator, len(tasks))
		// The only error is the context's, and the caller sees that too.
		_ = parallel.For(w.ctx, w.threads, len(tasks), func(ctx context.Context, _, i int) error {
			seed := mix(seed + uint64(i))
			separators[i] = separator{solution: solution, labels: make(labelling, w.g.nodes), random: rand.New(rand.NewPCG(seed, 0)), meter: budget.New(ctx)}
			tasks[i](&separators[i])
			return nil
		})
		for _, s := range separators {
			found, w.work = append(found, s.found...), w.work+s.work
		}
	}
	var tight []*cut
	for i, r := range w.rows {
		if d == allSeparators && !r.isSubtour() && w.program.Activity(w.programRow(i)) < float64(r.least-r.subtracted)+tightenedSlack {
			tight = append(tight, r.cut)
		}
	}
	run(func(s *separator) {
		s.subtours(cities)
		s.tighten(tight)
	}, func(s *separator) {
		if d == allSeparators {
			w.checkPool(s)
		}
	})
	// The other inequalities are of little use while the solution is far from keeping the subtour ones.
	hasGrossSubtour := slices.ContainsFunc(found, func(c violatedCut) bool { return c.isSubtour() && solution.leftSide(c.cut, w.labels) < grossSubtour })
	switch {
	case hasGrossSubtour || len(found) >= w.cutsPerRound():
	case d == oddComponentsToo && len(found) == 0:
		run(func(s *separator) { s.oddComponents(cities) })
	case d == allSeparators:
		// A directed graph gives the two tasks a view each, and any other gives them different random choices.
		onBoth := func(task func(s *separator, g *support)) {
			run(func(s *separator) { task(s, cities) }, func(s *separator) { task(s, solution) })
		}
		onBoth(func(s *separator, g *support) {
			s.oddComponents(g)
			s.dominoParity(s.withPathsShrunk(g))
		})
		if len(found) < fewCuts {
			onBoth(func(s *separator, g *support) { s.combs(s.withPathsShrunk(g)) })
		}
	}
	slices.SortStableFunc(found, func(a, b violatedCut) int { return cmp.Compare(b.score, a.score) })
	isKnown := make(map[uint64]bool, len(w.rows)+len(found))
	for _, r := range w.rows {
		isKnown[r.hash] = !r.isBranch
	}
	var cuts []*cut
	for _, c := range found {
		if !isKnown[c.hash] && (len(cuts) < w.cutsPerRound() || c.isSubtour()) {
			isKnown[c.hash], cuts = true, append(cuts, c.cut)
		}
	}
	return cuts
}

func (w *worker) cutsPerRound() int { return leastCutsPerRound + int(w.g.cities)/citiesPerCut }

package eax

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/run"
)

// Cross returns the shortest of some children of two tours of four cities or more, or a
// if none is shorter than a. Zero children means the default. Each E-set is a single
// AB-cycle. Cross may change a, and fails only if the budget is spent in set-up.
func Cross(r *run.Run, a, b []int32, children int, seed uint64) ([]int32, error) {
	m, err := problemOf(r.Ctx, r.Model)
	if err != nil {
		return nil, err
	}
	w, child := newWorker(m, r.Meter), newMember(m, a)
	w.rng.Seed(seed, 0)
	w.cross(child, newMember(m, b), nil, cmp.Or(children, defaultChildren), false, false)
	return child.order, nil
}

// A merit ranks a child by the length that it gains on its parent, and by the entropy
// that the population would lose with it.
type merit struct{ gain, loss int64 }

// beats prefers a child that loses no entropy, and then the greater gain. Among
// the others it prefers more gain for each unit of loss.
func (m merit) beats(other merit) bool {
	switch {
	case other.gain == 0:
		return true
	case m.loss > 0 && other.loss > 0:
		return float64(m.gain)*float64(other.loss) > float64(other.gain)*float64(m.loss)
	case m.loss > 0 || other.loss > 0:
		return other.loss > 0
	}
	return m.gain > other.gain
}

// cross makes children of a with edges of b. The best of them, if any is shorter
// than a, takes its place. The E-sets are single AB-cycles unless block is true.
// Without frequencies, the best child is the shortest. On asymmetric costs, mayTurn lets
// children reverse parts of a (turn.go).
func (w *worker) cross(a, b *member, frequencies *edgeFrequencies, children int, block, mayTurn bool) {
	c, enough := &w.child, children
	if block {
		enough = len(a.order)
	}
	if mayTurn {
		w.turner.prepare(w.m, a)
	}
	if c.meter.Spent(w.cycles.trace(a, b, w.m.Symmetric || mayTurn, enough, &w.rng)) {
		return
	}
	w.centers = w.centers[:0]
	for i := range int32(w.cycles.len()) {
		w.centers = append(w.centers, i)
	}
	if block = block && len(w.centers) > 2; block {
		w.block2.prepare(&w.cycles)
		slices.SortStableFunc(w.centers, func(i, j int32) int {
			return cmp.Compare(len(w.cycles.cycle(j)), len(w.cycles.cycle(i)))
		})
	}
	var best merit
	for i, center := range w.centers[:min(children, len(w.centers))] {
		eSet := w.centers[i : i+1]
		if block {
			eSet = w.block2.around(center, &w.rng)
		}
		c.reset(a)
		if !mayTurn {
			for _, cycle := range eSet {
				c.apply(w.cycles.cycle(cycle))
			}
		} else if !w.turner.apply(c, &w.cycles, eSet) {
			continue
		}
		if c.meter.Spent(16 * len(c.cuts)) {
			break
		}
		// A child that is as long as b, and has a cut for each of A's edges on the AB-cycles,
		// is taken to be a copy of b. It would add nothing to the population.
		if !c.mergeSubtours() || a.length-c.gain == b.linksLength && 2*len(c.cuts) >= len(w.cycles.ports) {
			continue
		}
		m := merit{gain: c.gain}
		if frequencies != nil {
			m.loss = -c.entropyGain(frequencies)
		}
		if m.beats(best) {
			best, w.bestChild = m, c.appendSegments(w.bestChild[:0])
		}
	}
	if best.gain > 0 {
		a.become(w.bestChild, best.gain, w.cities, w.costs)
	}
}

// patch replaces a with the minimum cycle factor, its cycles merged into a tour, if
// that is shorter.
func (w *worker) patch(a *member) {
	c := &w.child
	w.cycles.trace(a, &member{links: c.m.factor}, false, len(a.order), &w.rng)
	c.reset(a)
	for i := range int32(w.cycles.len()) {
		c.apply(w.cycles.cycle(i))
	}
	if c.mergeSubtours() {
		a.become(c.appendSegments(nil), c.gain, w.cities, w.costs)
	}
}

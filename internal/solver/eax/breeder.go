package eax

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// A breeder is one worker's means of crossing two parents.
type breeder struct {
	rng    *random
	cycles cycles
	blocks blocks
	child  child

	centers []int32
	winner  []stretch
	cities  []int32
	costs   []int64
}

func newBreeder(m *terrain, meter *budget.Meter, rng *random) breeder {
	return breeder{
		rng:    rng,
		cycles: cycles{symmetric: m.Symmetric, visits: make([]visit, m.N)},
		child:  newChild(m, meter),
		cities: make([]int32, m.N),
		costs:  make([]int64, m.N),
	}
}

// A merit ranks the children that are shorter than their parent.
type merit struct{ gain, loss int64 } // of length and of entropy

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
// than a, takes its place.
func (w *breeder) cross(a, b *member, census *census, children int, block bool) {
	c, enough := &w.child, children
	if block {
		enough = len(a.order)
	}
	if c.meter.Spent(w.cycles.trace(a, b, enough, w.rng)) {
		return
	}
	w.centers = w.centers[:0]
	for i := range int32(w.cycles.len()) {
		w.centers = append(w.centers, i)
	}
	if block = block && len(w.centers) > 2; block {
		w.blocks.prepare(&w.cycles)
		slices.SortStableFunc(w.centers, func(i, j int32) int {
			return cmp.Compare(len(w.cycles.cycle(j)), len(w.cycles.cycle(i)))
		})
	}
	var best merit
	for i, center := range w.centers[:min(children, len(w.centers))] {
		set := w.centers[i : i+1]
		if block {
			set = w.blocks.around(center, w.rng)
		}
		c.reset(a)
		for _, cycle := range set {
			c.apply(w.cycles.cycle(cycle))
		}
		if c.meter.Spent(16 * len(c.cuts)) {
			break
		}
		if !c.mend() || w.cloned(b) {
			continue
		}
		if m := (merit{c.gain, -c.entropy(census)}); m.beats(best) {
			best, w.winner = m, c.appendStretches(w.winner[:0])
		}
	}
	if best.gain > 0 {
		a.become(w.winner, best.gain, w.cities, w.costs)
	}
}

// cloned reports whether the child seems to be parent b, which would add nothing
// to the population: it is as long, and has cuts enough.
func (w *breeder) cloned(b *member) bool {
	c := &w.child
	return c.a.length-c.gain == b.listed && 2*len(c.cuts) >= len(w.cycles.ports)
}

// patch turns a into the minimum cycle factor, with its cycles merged, if that is
// shorter.
func (w *breeder) patch(a *member) {
	c := &w.child
	w.cycles.trace(a, &member{links: c.m.factor}, len(a.order), w.rng)
	c.reset(a)
	for i := range int32(w.cycles.len()) {
		c.apply(w.cycles.cycle(i))
	}
	if c.mend() {
		w.winner = c.appendStretches(w.winner[:0])
		a.become(w.winner, c.gain, w.cities, w.costs)
	}
}

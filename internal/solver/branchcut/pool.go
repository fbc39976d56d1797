package branchcut

import (
	"cmp"
	"slices"
)

// A pool keeps the cuts that have been of use, since another subproblem may violate them again. Each has an age:
// how many batches ago it last had a dual. The oldest go when there are too many.
type pool struct {
	cuts     []*cut
	lastUsed map[uint64]int
	now      int
}

// renew records a batch's useful cuts. No worker may be running.
func (p *pool) renew(used []*cut, size int) {
	if p.now++; p.lastUsed == nil {
		p.lastUsed = map[uint64]int{}
	}
	for _, c := range used {
		if p.lastUsed[c.hash] == 0 {
			p.cuts = append(p.cuts, c)
		}
		p.lastUsed[c.hash] = p.now
	}
	if len(p.cuts) > size+size/4 {
		slices.SortStableFunc(p.cuts, func(a, b *cut) int { return cmp.Compare(p.lastUsed[b.hash], p.lastUsed[a.hash]) })
		for _, c := range p.cuts[size:] {
			delete(p.lastUsed, c.hash)
		}
		p.cuts = slices.Delete(p.cuts, size, len(p.cuts))
	}
}

// checkPool offers the cuts of the pool, and the latest that this subproblem has dropped.
func (w *worker) checkPool(s *separator) {
	isRow := make(map[*cut]bool, len(w.rows))
	for _, r := range w.rows {
		isRow[r.cut] = true
	}
	for _, cuts := range [][]*cut{w.pool.cuts, w.dropped[max(0, len(w.dropped)-w.poolSize()):]} {
		for _, c := range cuts {
			if !isRow[c] && !s.spent(1) {
				s.check(c)
			}
		}
	}
}

func (s *Search) poolSize() int { return leastPool + poolPerCity*int(s.g.cities) }

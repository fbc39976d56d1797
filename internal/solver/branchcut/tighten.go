package branchcut

// This file tightens the cuts of the linear program (Applegate, Bixby, Chvátal and Cook 2006). A solution that has moved
// to keep a cut often violates one that differs from it in a few nodes. So nodes take their neighbours' labels while
// that lowers the left side. Moves that change nothing are made too, up to a limit, since they lead along paths of whole
// edges to those that do. Each node moves once.

import (
	"math/bits"
	"slices"
)

// tighten offers what it makes of some cuts that the solution keeps with little to spare.
func (s *separator) tighten(cuts []*cut) {
	isMoved := make([]bool, len(s.labels))
	for _, c := range cuts {
		if tightened := s.tightened(c, isMoved); tightened != nil {
			s.check(tightened)
		}
		if s.spent(20 * len(c.nodes)) {
			return
		}
	}
}

// tightened returns nil unless it has lowered the cut's left side. isMoved is all false, and stays so.
func (s *separator) tightened(c *cut, isMoved []bool) *cut {
	type move struct {
		node int32
		from label
	}
	var moves []move
	links, labels, queue := s.solution.links, s.labels, s.queue[:0]
	labels.set(c)
	for _, node := range c.nodes {
		for _, l := range links[node] {
			if labels[l.to] != labels[node] {
				if queue = append(queue, node); labels[l.to] == (label{}) {
					queue = append(queue, l.to)
				}
			}
		}
	}
	weightWith := func(node int32, own label) (sum float64) {
		for _, l := range links[node] {
			if labels[l.to] != own {
				sum += l.weight * float64(coefficient(own, labels[l.to]))
			}
		}
		return sum
	}
	// No move may leave a half of a domino empty.
	var sizes [2][mostDominoes + 1]int
	count := func(own label, change int) (isEmptied bool) {
		for half, sets := range [2]uint32{own.a &^ handleBit, own.b} {
			for ; sets != 0; sets &= sets - 1 {
				size := &sizes[half][bits.TrailingZeros32(sets)]
				*size += change
				isEmptied = isEmptied || *size == 0
			}
		}
		return isEmptied
	}
	for _, own := range c.labels {
		count(own, 1)
	}
	useful, idle := 0, 0
	for k := 0; k < len(queue); k++ {
		node := queue[k]
		own := labels[node]
		if isMoved[node] {
			continue
		}
		best, gain, present := own, -wholeTolerance, weightWith(node, own)
		for _, l := range links[node] {
			if other := labels[l.to]; other != own && other != best {
				if g := present - weightWith(node, other); g > gain {
					best, gain = other, g
				}
			}
		}
		if best == own || gain < wholeTolerance && idle >= idleMovesPerDomino*c.dominoes() {
			continue
		}
		if count(best, 1); count(own, -1) {
			count(own, 1)
			count(best, -1)
			continue
		}
		labels[node], isMoved[node], moves = best, true, append(moves, move{node, own})
		if idle++; gain >= wholeTolerance {
			useful, idle = len(moves), idle-1
		}
		for _, l := range links[node] {
			queue = append(queue, l.to)
		}
	}
	s.queue, s.work = queue, s.work+30*len(queue)
	for k, m := range moves {
		if isMoved[m.node] = false; k >= useful {
			labels[m.node] = m.from
		}
	}
	if useful == 0 {
		labels.unset(c)
		return nil
	}
	nodes := slices.Clone(c.nodes)
	for _, m := range moves[:useful] {
		nodes = append(nodes, m.node)
	}
	return labels.takeCut(nodes, c.dominoes())
}

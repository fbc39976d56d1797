package twolevel

// A Flip is a change from A B … C D to A C … B D.
type Flip struct {
	A, B, C, D int32

	costAB, costCD int64
}

// Cities returns the cities whose edges the flip changed.
func (f *Flip) Cities() [4]int32 { return [4]int32{f.A, f.B, f.C, f.D} }

// Reverse reverses the path from b forward to c, which must leave out a city,
// and notes that in the journal. The rest of the tour keeps its direction.
//
// Only the two new edges are priced. On asymmetric costs the length is therefore
// right only after flips that, like Swap, leave every old edge as it ran before.
func (t *Tour) Reverse(b, c int32) {
	nodeB, nodeC := &t.Nodes[b], &t.Nodes[c]
	back, ahead := t.Back(b), t.Back(c)^1
	f := Flip{nodeB.Link[back], b, c, nodeC.Link[ahead], nodeB.Cost[back], nodeC.Cost[ahead]}
	t.journal = append(t.journal, f)
	t.flip(f.A, b, c, f.D, t.m.Cost(f.A, c), t.m.Cost(b, f.D))
}

// Turn is Reverse for any costs. On asymmetric ones it prices each reversed arc anew, and
// so takes a time in proportion to the path.
func (t *Tour) Turn(first, last int32) {
	t.Reverse(first, last)
	// A flip of one city changes no order, but prices its two arcs, and can be undone.
	for at := last; !t.m.Symmetric && at != first; at = t.Next(at) {
		t.Reverse(at, at)
	}
}

// Swap exchanges the path from first to middle with the path that follows it,
// up to last. Both keep their direction, and together they must leave out a city.
func (t *Tour) Swap(first, middle, last int32) {
	after := t.Next(middle)
	t.Reverse(first, last)
	t.Reverse(last, after)
	t.Reverse(middle, first)
}

// Journal returns the flips since the last Commit, oldest first. The next change
// may overwrite them.
func (t *Tour) Journal() []Flip { return t.journal }

// Commit empties the journal.
func (t *Tour) Commit() { t.journal = t.journal[:0] }

// Undo takes back all but the first keep flips of the journal.
func (t *Tour) Undo(keep int) {
	for i := len(t.journal) - 1; i >= keep; i-- {
		f := &t.journal[i]
		t.flip(f.A, f.C, f.B, f.D, f.costAB, f.costCD)
	}
	t.journal = t.journal[:keep]
}

// Replay makes flips that were made on another tour, which together keep the
// length right. If one of them does not fit, it changes nothing and returns false.
func (t *Tour) Replay(flips []Flip) bool {
	keep := len(t.journal)
	for _, f := range flips {
		switch {
		case t.Next(f.A) == f.B && t.Next(f.C) == f.D:
			t.Reverse(f.B, f.C)
		case t.m.Symmetric && t.Prev(f.A) == f.B && t.Prev(f.C) == f.D:
			t.Reverse(f.C, f.B)
		default:
			t.Undo(keep)
			return false
		}
	}
	return true
}

func (t *Tour) flip(a, b, c, d int32, costAC, costBD int64) {
	t.version++
	array := len(t.pieces) == 1
	if !array && len(t.free) < 2 {
		t.layOut()
	}
	sideB, sideC := t.Back(b), t.Back(c)^1
	t.length += costAC + costBD - t.Nodes[b].Cost[sideB] - t.Nodes[c].Cost[sideC]
	t.link(a, t.Back(a)^1, c, sideC, costAC)
	t.link(b, sideB, d, t.Back(d), costBD)

	// Reversing the rest and then the whole comes to the same. An array takes
	// the part that does not wrap round, and pieces take the shorter.
	n := len(t.Nodes)
	against, steps := t.mask != 0, t.Steps(b, c)
	if array && t.Label(c)&^1-t.Label(b)&^1 >= 2*uint32(n) || !array && 2*steps >= n {
		b, c, steps, t.mask = d, a, n-2-steps, ^t.mask
	}
	if against {
		b, c = c, b
	}
	nodeB, nodeC := &t.Nodes[b], &t.Nodes[c]
	if nodeB.piece == nodeC.piece && (array || steps < inPlaceLimit) {
		t.reverseSlots(min(nodeB.slot, nodeC.slot), max(nodeB.slot, nodeC.slot))
	} else {
		t.reversePieces(b, c)
	}
}

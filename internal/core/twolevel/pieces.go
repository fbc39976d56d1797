package twolevel

const (
	arrayLimit   = 64 // the most cities in a tour of one piece
	minPieceSize = 32
	inPlaceLimit = 24 // the most cities that a reversal moves, if there are pieces to turn instead
)

// A piece is the slots low … high. The ring label of a slot's side 0 is
// base + (2·slot ^ mask).
type piece struct {
	base       uint32 // even
	mask       uint32 // all ones if the ring reads the piece downwards
	prev, next int32
	low, high  int32
}

// cutEvenly makes the ring read the slots upwards, in pieces of full size.
func (t *Tour) cutEvenly() {
	n := int32(len(t.cities))
	count := (n + t.pieceSize - 1) / t.pieceSize
	for id := range count {
		low, high := id*t.pieceSize, min((id+1)*t.pieceSize, n)-1
		t.pieces[id] = piece{prev: (id + count - 1) % count, next: (id + 1) % count, low: low, high: high}
		for slot := low; slot <= high; slot++ {
			node := &t.Nodes[t.cities[slot]]
			node.slot, node.piece = slot, id
		}
	}
	t.free = t.free[:0]
	for id := int32(len(t.pieces)) - 1; id >= count; id-- {
		t.free = append(t.free, id)
	}
}

// layOut puts the cities into the slots in ring order, which frees pieces.
func (t *Tour) layOut() {
	laid := t.spare[:0]
	for id := t.Nodes[0].piece; len(laid) < len(t.cities); id = t.pieces[id].next {
		p := &t.pieces[id]
		if p.mask == 0 {
			laid = append(laid, t.cities[p.low:p.high+1]...)
			continue
		}
		for slot := p.high; slot >= p.low; slot-- {
			laid = append(laid, t.cities[slot])
			t.Nodes[t.cities[slot]].swapSides()
		}
	}
	t.cities, t.spare = laid, t.cities
	t.cutEvenly()
}

// reverseSlots reverses the cities of some slots within one piece.
func (t *Tour) reverseSlots(low, high int32) {
	for ; low < high; low, high = low+1, high-1 {
		a, b := t.cities[low], t.cities[high]
		t.cities[low], t.cities[high] = b, a
		nodeA, nodeB := &t.Nodes[a], &t.Nodes[b]
		nodeA.slot, nodeB.slot = high, low
		nodeA.swapSides()
		nodeB.swapSides()
	}
	if low == high {
		t.Nodes[t.cities[low]].swapSides()
	}
}

// reversePieces reverses the part of the ring from city u on to city v, which
// must not be all of it. It takes up to two spare pieces.
func (t *Tour) reversePieces(u, v int32) {
	t.cut(u, 0)
	t.cut(v, 1)
	mirror := t.ringLabel(u)&^1 + t.ringLabel(v)&^1 + 2
	first, last := t.Nodes[u].piece, t.Nodes[v].piece
	before, after := t.pieces[first].prev, t.pieces[last].next
	for id := first; id != after; {
		p := &t.pieces[id]
		id = p.next
		p.base, p.mask, p.prev, p.next = mirror-p.base, ^p.mask, p.next, p.prev
	}
	t.chain(before, last)
	t.chain(first, after)
	t.join(before)
	t.join(t.Nodes[u].piece)
}

func (t *Tour) chain(a, b int32) { t.pieces[a].next, t.pieces[b].prev = b, a }

// cut ends a piece just behind a city in the ring, or just ahead of it if ahead
// is 1. The smaller part becomes a new piece.
func (t *Tour) cut(city int32, ahead uint32) {
	id := t.Nodes[city].piece
	p := &t.pieces[id]
	slot := t.Nodes[city].slot + int32((p.mask^ahead)&1) // the first above the cut
	if slot == p.low || slot > p.high {
		return
	}
	newID := t.free[len(t.free)-1]
	t.free = t.free[:len(t.free)-1]
	part := &t.pieces[newID]
	*part = *p
	lower := slot-p.low <= p.high-slot
	if lower {
		part.high, p.low = slot-1, slot
	} else {
		part.low, p.high = slot, slot-1
	}
	if lower == (p.mask == 0) {
		t.chain(p.prev, newID)
		t.chain(newID, id)
	} else {
		t.chain(newID, p.next)
		t.chain(id, newID)
	}
	t.assign(part, newID)
}

// join makes one piece of a piece and the next, if their slots and labels run on.
func (t *Tour) join(id int32) {
	p := &t.pieces[id]
	otherID := p.next
	other := &t.pieces[otherID]
	runsOn := p.high+1 == other.low
	if p.mask != 0 {
		runsOn = other.high+1 == p.low
	}
	low, high := min(p.low, other.low), max(p.high, other.high)
	if !runsOn || p.base != other.base || p.mask != other.mask || high-low >= t.pieceSize {
		return
	}
	if p.high-p.low < other.high-other.low {
		p, other, id, otherID = other, p, otherID, id
	}
	t.assign(other, id)
	p.low, p.high = low, high
	t.chain(other.prev, other.next)
	t.free = append(t.free, otherID)
}

// assign tells the cities of p that their piece is id.
func (t *Tour) assign(p *piece, id int32) {
	nodes := t.Nodes
	for _, city := range t.cities[p.low : p.high+1] {
		nodes[city].piece = id
	}
}

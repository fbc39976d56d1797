package search

import "github.com/tsp/tsp/internal/core/twolevel"

// An Edge is an edge of a tour. On asymmetric costs it leads from From to To, and on
// symmetric ones the tour may take it either way.
type Edge struct {
	From, To      int
	Cost, Penalty float64
}

// An edgeTable has a slot for each edge of the tour. It is brought up to date when it is
// asked for: the cities whose edges have changed give up their slots, and take free ones.
type edgeTable struct {
	edges   []Edge
	slots   [][2]int32 // of each city's edges, or noSlot
	free    []int32
	changed *twolevel.Queue // nil until the first call of Edges
}

const noSlot = -1

// Edges returns the tour's edges with their costs and penalties, in no particular order. A
// call takes only as long as the changes since the last, so a search can look through all edges
// in each round. The next call overwrites the result, which the caller must not change.
func (t *Tour) Edges() []Edge {
	table, n := &t.edgeTable, t.Len()
	if t.list == nil {
		for from := len(table.edges); n == 2 && from < n; from++ {
			table.edges = append(table.edges, Edge{From: from, To: 1 - from, Cost: t.in.Cost(from, 1-from)})
		}
		return table.edges
	}
	if table.changed == nil {
		*table = edgeTable{make([]Edge, n), make([][2]int32, n), make([]int32, 0, n), twolevel.NewQueue(n)}
		table.clear()
	}
	for i := range table.changed.Len() {
		t.freeSlots(table.changed.At(i))
	}
	for table.changed.Len() > 0 {
		city := table.changed.Pop()
		t.takeSlot(t.list.Prev(city), city)
		t.takeSlot(city, t.list.Next(city))
	}
	return table.edges
}

// clear frees every slot.
func (e *edgeTable) clear() {
	if e.changed == nil {
		return
	}
	e.free = e.free[:0]
	for i := range e.slots {
		e.slots[i], e.free = [2]int32{noSlot, noSlot}, append(e.free, int32(i))
	}
	e.changed.Clear()
	e.changed.PushAll()
}

// replaceSlot puts a slot in place of another among a city's two.
func (e *edgeTable) replaceSlot(city, old, slot int32) {
	if slots := &e.slots[city]; slots[0] == old {
		slots[0] = slot
	} else {
		slots[1] = slot
	}
}

func (t *Tour) freeSlots(city int32) {
	table := &t.edgeTable
	for _, slot := range table.slots[city] {
		if slot != noSlot {
			table.replaceSlot(t.plain.Inner(table.edges[slot].From), slot, noSlot)
			table.replaceSlot(t.plain.Inner(table.edges[slot].To), slot, noSlot)
			table.free = append(table.free, slot)
		}
	}
}

// takeSlot enters an edge of the tour, unless its two cities already share a slot.
func (t *Tour) takeSlot(from, to int32) {
	table := &t.edgeTable
	for _, slot := range table.slots[from] {
		if slot != noSlot && (slot == table.slots[to][0] || slot == table.slots[to][1]) {
			return
		}
	}
	slot := table.free[len(table.free)-1]
	table.free = table.free[:len(table.free)-1]
	table.edges[slot] = Edge{t.plain.Outer(from), t.plain.Outer(to), t.plain.TrueCost(from, to), t.penalty(from, to).Amount}
	table.replaceSlot(from, noSlot, slot)
	table.replaceSlot(to, noSlot, slot)
}

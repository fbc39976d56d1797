package cost

import (
	"math"
)

// maxPenaltyShift is how many binary digits a penalty may have below the unit of whole costs.
const maxPenaltyShift = 12

// Penalties are extra costs on some edges of a model, which a search changes as it goes,
// as guided local search does. They belong to one goroutine.
type Penalties struct {
	// Model has the sum of each cost and its penalty. It has no Tree, and no candidates
	// may be asked of it, since it would keep them.
	Model *Model
	// Shift is the number of bits by which Model's costs are finer than the plain ones.
	Shift int

	plain *Model
	most  int64 // leaves room for sums
	// table is a hash table with linear probing, at most half full. A search looks up a penalty
	// for each cost, and a Go map would take most of its time.
	table []penaltyEntry
	used  int
}

// A Penalty is that of one arc.
type Penalty struct {
	Amount float64 // in the instance's units
	Units  int64   // in the penalised model's
}

// A penaltyEntry is empty if its arc leads from city 0 to itself.
type penaltyEntry struct {
	from, to int32
	Penalty
}

// NewPenalties returns penalties of zero for the edges of m.
func NewPenalties(m *Model) *Penalties {
	room := int64((&summary{forbidden: m.HasForbidden()}).knee(m.N))
	p := &Penalties{plain: m, most: 2 * room, table: make([]penaltyEntry, 64)}
	greatest := m.greatest
	if m.kind == narrowTable {
		greatest = 1 << 31
	}
	for p.Shift < maxPenaltyShift && greatest <= room>>(p.Shift+1) {
		p.Shift++
	}
	p.Model = &Model{N: m.N, Symmetric: m.Symmetric, Scale: m.Scale, kind: penalised, penalties: p}
	if m.HasForbidden() {
		p.Model.Forbidden = 7 * int64(m.N) * (room + 2)
	}
	return p
}

// entry returns the entry of an arc, or the empty one where it belongs. On symmetric costs
// both directions share one.
func (p *Penalties) entry(from, to int32) (e *penaltyEntry, a, b int32) {
	if p.plain.Symmetric {
		from, to = min(from, to), max(from, to)
	}
	hash := (uint64(from)<<32 | uint64(to)) * 0x9e3779b97f4a7c15
	for i := int(hash >> 33); ; i++ {
		if e = &p.table[i&(len(p.table)-1)]; e.from == from && e.to == to || e.from|e.to == 0 {
			return e, from, to
		}
	}
}

// Of returns the penalty of an arc.
func (p *Penalties) Of(from, to int32) Penalty {
	e, _, _ := p.entry(from, to)
	return e.Penalty
}

// Set gives an arc a penalty of zero or more, and on symmetric costs its reverse too. One
// that is too large for the Scale counts as twice the greatest cost that it has room for.
func (p *Penalties) Set(from, to int32, amount float64) {
	e, from, to := p.entry(from, to)
	if e.from|e.to == 0 {
		p.used++
	}
	units := int64(min(math.Ldexp(p.plain.Scaled(amount), p.Shift)+0.5, float64(p.most)))
	if *e = (penaltyEntry{from, to, Penalty{amount, units}}); 2*p.used > len(p.table) {
		old := p.table
		p.table, p.used = make([]penaltyEntry, 2*len(old)), 0
		p.setAll(old)
	}
}

func (p *Penalties) setAll(entries []penaltyEntry) {
	for _, e := range entries {
		if e.Amount > 0 {
			p.Set(e.from, e.to, e.Amount)
		}
	}
}

// On returns the same penalties for another model of the instance.
func (p *Penalties) On(m *Model) *Penalties {
	other := NewPenalties(m)
	other.setAll(p.table)
	return other
}

func (p *Penalties) cost(a, b int32) int64 {
	plain := p.plain.Cost(a, b)
	if plain == p.plain.Forbidden {
		return p.Model.Forbidden
	}
	return plain<<(p.Shift&63) + p.Of(a, b).Units
}

package cost

import (
	"math"
	"slices"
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

	plain  *Model
	most   int64 // leaves room for sums
	byCity [][]Penalty
}

// A Penalty is that of an arc to a city.
type Penalty struct {
	To     int32
	Amount float64 // in the instance's units
	Units  int64   // in the penalised model's
}

// NewPenalties returns penalties of zero for the edges of m.
func NewPenalties(m *Model) *Penalties {
	room := int64((&summary{forbidden: m.HasForbidden()}).knee(m.N))
	p := &Penalties{plain: m, most: 2 * room, byCity: make([][]Penalty, m.N)}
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

// Of returns the penalty of an arc.
func (p *Penalties) Of(from, to int32) Penalty {
	for _, penalty := range p.byCity[from] {
		if penalty.To == to {
			return penalty
		}
	}
	return Penalty{}
}

// Set gives an arc a penalty of zero or more, and on symmetric costs its reverse too. One
// that is too large for the Scale counts as twice the greatest cost that it has room for.
func (p *Penalties) Set(from, to int32, amount float64) {
	units := int64(min(math.Ldexp(p.plain.Scaled(amount), p.Shift)+0.5, float64(p.most)))
	p.set(from, Penalty{to, amount, units})
	if p.plain.Symmetric {
		p.set(to, Penalty{from, amount, units})
	}
}

func (p *Penalties) set(from int32, penalty Penalty) {
	list := slices.DeleteFunc(p.byCity[from], func(old Penalty) bool { return old.To == penalty.To })
	if p.byCity[from] = list; penalty.Amount > 0 {
		p.byCity[from] = append(list, penalty)
	}
}

// On returns the same penalties for another model of the instance.
func (p *Penalties) On(m *Model) *Penalties {
	other := NewPenalties(m)
	for from, list := range p.byCity {
		for _, penalty := range list {
			other.Set(int32(from), penalty.To, penalty.Amount)
		}
	}
	return other
}

func (p *Penalties) cost(a, b int32) int64 {
	plain := p.plain.Cost(a, b)
	if plain == p.plain.Forbidden {
		return p.Model.Forbidden
	}
	return plain<<(p.Shift&63) + p.Of(a, b).Units
}

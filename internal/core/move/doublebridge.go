package move

import (
	"slices"

	"github.com/tsp/tsp/internal/core/twolevel"
)

// A DoubleBridge cuts the edges after four cities, which are in tour order, and puts the
// three segments between them in the opposite order. Each keeps its direction. It is not
// sequential, so no chain of 2-opt and Or-opt steps undoes it (Martin, Otto and Felten, 1991).
type DoubleBridge [4]int32

// A Ring is a tour as far as it is needed to choose a kick.
type Ring interface {
	Next(city int32) int32
	Prev(city int32) int32
	// Between reports whether b lies on the way forward from a to c.
	Between(a, b, c int32) bool
}

// DrawDoubleBridge chooses four cuts, the first after a given city. near draws a city for
// the next cut. If that is taken, or its edge is fixed, a later city stands in for it.
func DrawDoubleBridge(t Ring, first int32, near func(city int32) int32, fixed func(city int32) bool) DoubleBridge {
	var cuts DoubleBridge
	for i := range cuts {
		if cuts[i] = first; i > 0 {
			cuts[i] = near(cuts[i-1])
		}
		for slices.Contains(cuts[:i], cuts[i]) || fixed != nil && fixed(cuts[i]) {
			cuts[i] = t.Next(cuts[i])
		}
		for j := i; j > 1 && t.Between(cuts[0], cuts[j], cuts[j-1]); j-- {
			cuts[j], cuts[j-1] = cuts[j-1], cuts[j]
		}
	}
	return cuts
}

// Edges returns the edges that the move removes from t, and those that it adds.
func (b DoubleBridge) Edges(t *twolevel.Tour) (removed, added [4]Edge) {
	for i, cut := range b {
		removed[i], added[i] = Edge{cut, t.Next(cut)}, Edge{cut, t.Next(b[(i+2)%4])}
	}
	return removed, added
}

// Apply makes the move.
func (b DoubleBridge) Apply(t *twolevel.Tour) {
	first, second, third := t.Next(b[0]), t.Next(b[1]), t.Next(b[2])
	t.Reverse(first, b[3])
	t.Reverse(b[3], third)
	t.Reverse(b[2], second)
	t.Reverse(b[1], first)
}

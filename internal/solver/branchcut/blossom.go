package branchcut

// This file finds violated blossom inequalities.
//
// A blossom is violated if the edges that leave its handle weigh less than 1, where a tooth weighs 1 − x and any
// other edge x. So the best teeth for a handle are its edges above ½, with one change if their number is even.
// The heuristic tries the components of the fractional edges as handles (Padberg and Hong 1980). The exact method
// tries the cuts of a Gomory-Hu tree under the weights min(x, 1 − x), among which is the best handle (Letchford,
// Reinelt and Theis 2008).

import "math"

// oddComponents is the heuristic.
func (s *separator) oddComponents(g *support) {
	inside := make([]bool, g.alive)
	for _, margin := range []float64{wholeTolerance, 0.1, 0.2, 0.3} {
		for _, handle := range g.components(func(x float64) bool { return x > margin && x < 1-margin }) {
			s.tryHandle(g, handle, inside)
		}
		s.spent(20 * g.alive)
	}
}

// blossoms is the exact method. Whole edges weigh nothing, so each fractional component has a tree of its own.
func (s *separator) blossoms(g *support) {
	inside := make([]bool, g.alive)
	for _, component := range g.components(func(x float64) bool { return x > wholeTolerance && x < 1-wholeTolerance }) {
		s.tryHandle(g, component, inside)
		net := newNetwork(g, component, func(x float64) float64 { return min(x, 1-x) })
		net.cutTree(s.spent, func(weight float64, side []int32) {
			if weight < 1-leastViolation {
				s.tryHandle(g, side, inside)
			}
		})
	}
}

// tryHandle offers the best blossom of a handle, if it is violated. inside is all false, and stays so.
func (s *separator) tryHandle(g *support, handle []int32, inside []bool) {
	for _, node := range handle {
		inside[node] = true
	}
	var teeth [][2]int32
	weight, change, changed, changedTooth := 0.0, math.Inf(1), [2]int32{}, -1
	for _, node := range handle {
		for _, l := range g.links[node] {
			if inside[l.to] {
				continue
			}
			tooth := -1
			if weight += min(l.weight, 1-l.weight); l.weight > 0.5 {
				tooth, teeth = len(teeth), append(teeth, [2]int32{node, l.to})
			}
			if price := math.Abs(1 - 2*l.weight); price < change {
				change, changed, changedTooth = price, [2]int32{node, l.to}, tooth
			}
		}
	}
	for _, node := range handle {
		inside[node] = false
	}
	if len(teeth)%2 == 0 {
		if weight += change; changedTooth < 0 {
			teeth = append(teeth, changed)
		} else {
			teeth = append(teeth[:changedTooth], teeth[changedTooth+1:]...)
		}
	}
	if s.spent(10 * len(handle)); weight < 1-leastViolation {
		dominoes := make([]domino, len(teeth))
		for j := range teeth {
			dominoes[j] = domino{teeth[j][:1], teeth[j][1:]}
		}
		s.offer(g, handle, dominoes)
	}
}

package tspplot

import "math"

const plateSpacing = resultRadius + 2

// nameplates finds a place for the name of each dot. Unlike a labeller it leaves none
// out: in a crowd a name moves away, and a line leads to it.
type nameplates struct {
	frame  box
	dots   []point
	plates []box // by dot
}

// arrange moves each plate in turn to its best place, given the others.
func (n *nameplates) arrange(sizes []point) {
	const rounds, rings, directions = 4, 8, 16
	for range rounds {
		for i, size := range sizes {
			best, least := box{}, math.Inf(1)
			for k := range rings * directions {
				sin, cos := math.Sincos(2 * math.Pi * float64(k%directions) / directions)
				spacing := plateSpacing + 8*float64(k/directions)
				plate := plateBeside(n.dots[i], size, spacing, sin, cos)
				// Of equal places, the one to the right wins.
				if cost := spacing + math.Abs(sin) - cos + n.clashes(i, plate); cost < least {
					best, least = plate, cost
				}
			}
			if i == len(n.plates) {
				n.plates = append(n.plates, best)
			}
			n.plates[i] = best
		}
	}
}

// clashes weighs what a plate for dot i would hide, cross or be mistaken for.
func (n *nameplates) clashes(i int, plate box) (cost float64) {
	add := func(weight float64, holds bool) {
		if holds {
			cost += weight
		}
	}
	crosses := func(b box, dot point, other box) bool { return b.crosses(dot, nearestIn(other, dot)) }
	add(2000, !n.frame.holds(plate.low) || !n.frame.holds(plate.high))
	for j, dot := range n.dots {
		if j == i {
			continue
		}
		add(500, plate.grown(resultRadius+1).holds(dot))
		add(15, plate.grown(plateSpacing+2).holds(dot))
		add(40, crosses(box{dot, dot}.grown(resultRadius), n.dots[i], plate))
		if j < len(n.plates) {
			add(1000, plate.grown(1.5).meets(n.plates[j]))
			add(100, crosses(plate, dot, n.plates[j]))
			add(100, crosses(n.plates[j], n.dots[i], plate))
		}
	}
	return cost
}

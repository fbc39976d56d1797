package onetree

import "slices"

const (
	speedUp  = 1.2
	slowDown = 0.7
	topSpeed = 4
	lowSpeed = 0.1
)

// A pace scales the steps of one penalty. They grow while its excess keeps its sign,
// and shrink when that turns. Without this, the penalties on a lattice swing ever wider.
type pace struct {
	factor float64
	last   float64 // the last excess that was not zero
}

func newPaces(n int) []pace { return slices.Repeat([]pace{{factor: 1}}, n) }

func (p *pace) adapt(excess float64) {
	switch agreement := excess * p.last; {
	case agreement > 0:
		p.factor = min(p.factor*speedUp, topSpeed)
	case agreement < 0:
		p.factor = max(p.factor*slowDown, lowSpeed)
	}
	if excess != 0 {
		p.last = excess
	}
}

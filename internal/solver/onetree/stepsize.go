package onetree

import "slices"

const (
	scaleGrowth = 1.2
	scaleDecay  = 0.7
	maxScale    = 4
	minScale    = 0.1
)

// A stepScale multiplies the steps of one penalty. They grow while its subgradient keeps its
// sign, and shrink when the sign changes.
// Without this, the penalties on a lattice swing ever wider.
type stepScale struct {
	factor float64
	last   float64 // the last excess that was not zero
}

func newStepScales(n int) []stepScale { return slices.Repeat([]stepScale{{factor: 1}}, n) }

func (p *stepScale) adapt(excess float64) {
	switch agreement := excess * p.last; {
	case agreement > 0:
		p.factor = min(p.factor*scaleGrowth, maxScale)
	case agreement < 0:
		p.factor = max(p.factor*scaleDecay, minScale)
	}
	if excess != 0 {
		p.last = excess
	}
}

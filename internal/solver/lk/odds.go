package lk

import "math/rand/v2"

const (
	leastOdds = 0.1   // of either kind of kick, so that it can still show its worth
	memory    = 0.999 // the share of the record that each kick leaves
)

// odds chooses between nudges and other kicks, by how often each has lately shortened the
// tour for its work. Roads want more of the latter, and unrelated costs of the former.
type odds struct {
	kind       int // of the last draw: 1 for a nudge
	wins, work [2]float64
}

// draw reports whether the next kick is a nudge.
func (o *odds) draw(rng *rand.Rand) bool {
	others, nudges := (o.wins[0]+1)/(o.work[0]+1), (o.wins[1]+1)/(o.work[1]+1)
	o.kind = 0
	if rng.Float64() < max(leastOdds, min(nudges/(others+nudges), 1-leastOdds)) {
		o.kind = 1
	}
	return o.kind == 1
}

// record notes how the last kick went.
func (o *odds) record(won bool, work int) {
	for kind := range o.wins {
		o.wins[kind], o.work[kind] = float64(o.wins[kind]*memory), float64(o.work[kind]*memory)
	}
	if o.work[o.kind] += float64(work); won {
		o.wins[o.kind]++
	}
}

package lk

import "math/rand/v2"

const (
	// Each kind of kick gets at least this share, so that its record stays current.
	leastShare = 0.1
	// Each kick multiplies the records by this, so that about the last thousand count.
	decay = 0.999
)

// A kickSelector chooses between uphill moves and the other kicks by probability matching:
// each kind is drawn in proportion to how often it has lately shortened the tour, for the
// work that it took. Double bridges do better on roads, and uphill moves on random costs.
type kickSelector struct {
	kind       int // of the last draw: 1 for an uphill move
	wins, work [2]float64
}

// draw reports whether the next kick is an uphill move.
func (s *kickSelector) draw(rng *rand.Rand) bool {
	others, uphill := (s.wins[0]+1)/(s.work[0]+1), (s.wins[1]+1)/(s.work[1]+1)
	s.kind = 0
	if rng.Float64() < max(leastShare, min(uphill/(others+uphill), 1-leastShare)) {
		s.kind = 1
	}
	return s.kind == 1
}

// record notes whether the last kick shortened the tour, and the work that it took.
func (s *kickSelector) record(won bool, work int) {
	for kind := range s.wins {
		s.wins[kind], s.work[kind] = float64(s.wins[kind]*decay), float64(s.work[kind]*decay)
	}
	if s.work[s.kind] += float64(work); won {
		s.wins[s.kind]++
	}
}

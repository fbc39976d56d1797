package localsearch

import (
	"math"
	"math/rand/v2"
)

// An Acceptance decides whether [Iterated] goes on from the tour that a round has made, or from
// the one before it. tsptest.CheckAcceptance checks one.
type Acceptance interface {
	// Accept gets the round's number from 0, and three finite lengths: of the tour that the round
	// has made, of the one that it began with, and of the best before it. It draws all its random
	// numbers from rng, and keeps no state from one search to the next.
	Accept(round int, proposed, current, best float64, rng *rand.Rand) bool
}

// AcceptanceFunc makes a function an [Acceptance].
type AcceptanceFunc func(round int, proposed, current, best float64, rng *rand.Rand) bool

// Accept calls f. A nil f accepts a tour that is no longer than the current one.
func (f AcceptanceFunc) Accept(round int, proposed, current, best float64, rng *rand.Rand) bool {
	if f == nil {
		return proposed <= current
	}
	return f(round, proposed, current, best, rng)
}

// Metropolis is the [Acceptance] of the large-step Markov chain (Martin, Otto and Felten, 1991).
// It accepts a tour that is longer by Δ with the probability exp(−Δ/Temperature).
type Metropolis struct {
	// Temperature is in the unit of the costs. A tenth of the mean edge is a fair start. Zero or
	// less accepts no longer tour.
	Temperature float64
}

// Accept implements [Acceptance].
func (m Metropolis) Accept(_ int, proposed, current, _ float64, rng *rand.Rand) bool {
	return proposed <= current || m.Temperature > 0 && rng.Float64() < math.Exp((current-proposed)/m.Temperature)
}

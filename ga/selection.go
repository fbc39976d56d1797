package ga

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
)

// A Selection chooses the parents in a [Genetic].
type Selection interface {
	// Select returns the index of one parent. lengths has the length of each
	// member of the population, best first, and +Inf for those with forbidden arcs.
	// Select leaves lengths as it was, and draws all its random numbers from rng.
	Select(lengths []float64, rng *rand.Rand) (int, error)
}

const maxTournamentSize = 1000

// Tournament selects the best of a few members drawn at random, with replacement.
// Only their order counts, not their lengths. A call takes O(Size).
//
// Source: Goldberg and Deb, 1991.
type Tournament struct {
	// Size is the number of draws, up to 1,000. With 1, all members have the same
	// chance. Zero means 2.
	Size int
}

// Select implements [Selection].
func (t Tournament) Select(lengths []float64, rng *rand.Rand) (int, error) {
	if err := cmp.Or(run.InRange("Tournament.Size", t.Size, 0, maxTournamentSize), checkSelect(lengths, rng)); err != nil {
		return 0, err
	}
	winner := len(lengths)
	for range cmp.Or(t.Size, 2) {
		winner = min(winner, rng.IntN(len(lengths)))
	}
	return winner, nil
}

// Roulette selects a member with a chance in proportion to how much shorter it is
// than the longest, so the costs' unit and origin do not matter. Members with
// forbidden arcs are left out, unless all have some. A call takes O(len(lengths)).
// One very long member makes the others' chances nearly equal.
//
// Source: the selection by fitness of Holland, 1975.
type Roulette struct{}

// Select implements [Selection].
func (Roulette) Select(lengths []float64, rng *rand.Rand) (int, error) {
	if err := checkSelect(lengths, rng); err != nil {
		return 0, err
	}
	for len(lengths) > 1 && math.IsInf(lengths[len(lengths)-1], 1) && !math.IsInf(lengths[0], 1) {
		lengths = lengths[:len(lengths)-1]
	}
	longest, total := lengths[len(lengths)-1], 0.0
	for _, length := range lengths {
		total += longest - length
	}
	draw, sum := rng.Float64()*total, 0.0
	for i, length := range lengths {
		if sum += longest - length; draw < sum {
			return i, nil
		}
	}
	return rng.IntN(len(lengths)), nil // All are equally long.
}

func checkSelect(lengths []float64, rng *rand.Rand) error {
	if len(lengths) == 0 || rng == nil {
		return fmt.Errorf("%w: a selection needs one length or more, and an rng", tsp.ErrInvalidParameter)
	}
	return nil
}

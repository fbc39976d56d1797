package encoding

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

// Tabu is tabu search over the codes of an Encoder. Each step makes the best
// admissible change of one digit, even if it lengthens the tour. A digit that has
// changed lately may change again only to give a new best tour. A change that
// leaves the length as it is comes last, since it may well leave the tour so too.
//
// A step costs up to 2·Radius calls of Decode for each digit. That is O(n²) or more,
// so it suits up to a few hundred cities.
//
// Source: Glover, 1989. Likas and Paschos propose it for their code.
type Tabu struct {
	// Encoder makes the Encoder of an instance, once in each call. Nil means [Rank].
	Encoder func(tsp.Instance) (tsp.Encoder, error)
	// Radius is how far a step may change a digit. Zero means 4.
	Radius int
	// Iterations is the number of steps. Zero means 5 a digit, but at most
	// 2·10⁷ over the square of the number of digits; or no end if there is a
	// TimeLimit.
	Iterations int
	// TimeLimit ends the search after this long. Zero means no limit.
	TimeLimit time.Duration
	// Tenure is the mean number of steps for which a digit stays tabu. Zero means
	// a quarter of the digits, and at least 2.
	Tenure int
	// Seed chooses each step's tenure, from half to one and a half times Tenure.
	Seed uint64
}

// Construct searches from the code of all zeros.
func (t Tabu) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return t.searchSpec().construct(ctx, in)
}

// Improve searches from the code of start.
func (t Tabu) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	return t.searchSpec().improve(ctx, in, start)
}

func (t Tabu) searchSpec() searchSpec {
	return searchSpec{
		name: "Tabu", newEncoder: t.Encoder, radius: t.Radius, iterations: t.Iterations, timeLimit: t.TimeLimit,
		invalid: run.InRange("Tabu.Tenure", t.Tenure, 0, cost.MaxCities), search: t.search,
	}
}

func (t Tabu) search(w *codeSearch) error {
	rng, tenure := run.Rand(t.Seed, 0), cmp.Or(t.Tenure, max(2, len(w.digits)/4))
	waits := make([]int, len(w.code)) // the steps for which each digit stays tabu
	for range w.steps(t.Iterations, 5, 5*len(w.code)) {
		chosen, err := bestAdmissible(w, waits)
		if err != nil {
			return err
		}
		for digit := range waits {
			waits[digit] = max(0, waits[digit]-1)
		}
		if chosen.digit >= 0 {
			w.code[chosen.digit], w.length = chosen.value, chosen.length
			waits[chosen.digit] = (tenure+1)/2 + rng.IntN(tenure+1)
		}
	}
	return nil
}

// A change gives one digit a new value, and so the tour a new length.
type change struct {
	digit, value int
	length       int64
}

// bestAdmissible returns the change to make, whose digit is -1 if all are tabu.
func bestAdmissible(w *codeSearch, waits []int) (change, error) {
	best := change{digit: -1, length: math.MaxInt64}
	neutral, record := best, w.bestLength
	for _, digit := range w.digits {
		low, high := w.span(digit)
		for value := low; value <= high; value++ {
			if value == w.code[digit] {
				continue
			}
			length, err := w.try(digit, value)
			switch {
			case err != nil:
				return best, err
			case waits[digit] > 0 && length >= record:
			case length == w.length:
				neutral = change{digit, value, length}
			case length < best.length:
				best = change{digit, value, length}
			}
		}
	}
	if best.digit < 0 {
		return neutral, nil
	}
	return best, nil
}

package encoding

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
)

// Anneal is simulated annealing over the codes of an Encoder. It proposes a new
// value for a random digit, and takes one that lengthens the tour by d with
// probability exp(-d/T). Each proposal costs a Decode.
//
// The temperature T falls geometrically. Its range follows from a sample of the
// first code's neighbours, so the costs' unit and origin do not matter. A Decode
// takes O(n) or more, so it suits up to a few hundred cities.
//
// Source: Kirkpatrick, Gelatt and Vecchi, 1983. Likas and Paschos propose it for
// their code.
type Anneal struct {
	// Encoder makes the Encoder of an instance, once in each call. Nil means [Rank].
	Encoder func(tsp.Instance) (tsp.Encoder, error)
	// Radius is how far a proposal may change a digit. Zero means 4.
	Radius int
	// Iterations is the number of proposals. Zero means 2,000 a digit, but at most
	// 10⁸ over the number of digits; or no end if there is a TimeLimit.
	Iterations int
	// TimeLimit spreads the cooling over this long, unless Iterations run out
	// first. Zero means no limit. A context's deadline only cuts the cooling short.
	TimeLimit time.Duration
	// Seed chooses the proposals, and which of them are taken.
	Seed uint64
}

const (
	annealSample  = 100  // proposals that set the first temperature
	annealHeat    = 0.12 // the first temperature, over their median change
	annealCooling = 0.2  // the last temperature, over the first
)

// Construct anneals from the code of all zeros.
func (a Anneal) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return a.searchSpec().construct(ctx, in)
}

// Improve anneals from the code of start.
func (a Anneal) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	return a.searchSpec().improve(ctx, in, start)
}

func (a Anneal) searchSpec() searchSpec {
	return searchSpec{name: "Anneal", newEncoder: a.Encoder, radius: a.Radius, iterations: a.Iterations, timeLimit: a.TimeLimit, search: a.search}
}

func (a Anneal) search(w *codeSearch) error {
	rng, steps := run.Rand(a.Seed, 0), w.steps(a.Iterations, 2000, 1)
	change, err := typicalChange(w, rng, min(steps, annealSample))
	if err != nil {
		return err
	}
	began := time.Now()
	for step := range steps {
		progress := float64(step) / float64(steps)
		if !w.deadline.IsZero() {
			progress = max(progress, float64(time.Since(began))/float64(w.deadline.Sub(began)))
		}
		digit, value := propose(w, rng)
		length, err := w.try(digit, value)
		if err != nil {
			return err
		}
		temperature := annealHeat * change * math.Pow(annealCooling, progress)
		if float64(length-w.length) <= temperature*rng.ExpFloat64() {
			w.code[digit], w.length = value, length
		}
	}
	return nil
}

// propose returns a random digit, and another value for it.
func propose(w *codeSearch, rng *rand.Rand) (digit, value int) {
	digit = w.digits[rng.IntN(len(w.digits))]
	low, high := w.span(digit)
	if value = low + rng.IntN(high-low); value >= w.code[digit] {
		value++
	}
	return digit, value
}

// typicalChange returns the median size of the changes in length that some
// proposals make. Those that gain or lose a forbidden arc are left out.
func typicalChange(w *codeSearch, rng *rand.Rand, proposals int) (float64, error) {
	var sizes []int64
	for range proposals {
		length, err := w.try(propose(w, rng))
		if err != nil {
			return 0, err
		}
		if size := max(length-w.length, w.length-length); size > 0 && size < w.Forbidden/2 {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) == 0 {
		return 0, nil
	}
	slices.Sort(sizes)
	return float64(sizes[len(sizes)/2]), nil
}

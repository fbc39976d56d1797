package rank

import (
	"math"

	"github.com/tsp/tsp/internal/core/budget"
)

// A move gives one digit a new value, and so the tour a new length. Digit 0 means
// no move.
type move struct {
	digit, value int
	length       int64
}

// A decoder prices codes for one goroutine. Its codes' first digits are in the
// model's numbering.
type decoder interface {
	// load decodes a code, which it may keep until the next load, and returns the
	// tour, valid for as long, with its length.
	load(code []int) ([]uint16, int64)
	// bestMove returns the best change of one digit of the loaded code, by up to
	// the radius, that beats best; or else best. Of equal moves it takes that of the
	// last digit, and then the least value. It gives up when the budget is spent.
	bestMove(meter *budget.Meter, best move) move
}

// A descent is steepest descent, for one goroutine.
type descent struct {
	decoder
	allStarts bool
}

// price returns the length of a code. With allStarts it first sets the initial
// city to the best one, or the best so far if the budget is spent.
func (d *descent) price(meter *budget.Meter, code []int) int64 {
	if !d.allStarts {
		_, length := d.load(code)
		return length
	}
	first, least := 0, int64(math.MaxInt64)
	for city := range code {
		code[0] = city
		if _, length := d.load(code); length < least {
			first, least = city, length
		}
		if meter.Spent(4 * len(code)) {
			break
		}
	}
	code[0] = first
	return least
}

// run takes a code to a local minimum, unless the budget is spent or it is no
// longer wanted, and returns its length.
func (d *descent) run(meter *budget.Meter, code []int, wanted func() bool) int64 {
	length := d.price(meter, code)
	for wanted() && !meter.Spent(len(code)) {
		best, first := move{length: length}, code[0]
		from, end := first, first+1
		if d.allStarts {
			from, end = 0, len(code)
		}
		for city := from; city < end && !meter.Spent(len(code)); city++ {
			code[0] = city
			d.load(code)
			if found := d.bestMove(meter, best); found != best {
				best, first = found, city
			}
		}
		if code[0] = first; best.digit == 0 {
			break
		}
		code[best.digit], length = best.value, best.length
	}
	return length
}

// span returns the least and the greatest value within radius of a code's digit.
func span(code []int, digit, radius int) (low, high int) {
	return max(0, code[digit]-radius), min(code[digit]+radius, len(code)-digit-1)
}

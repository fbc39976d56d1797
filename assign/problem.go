package assign

import (
	"context"
	"fmt"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/solver/lap"
)

type number interface {
	constraints.Integer | constraints.Float
}

// A problem shows a user's costs to the kernel: as integers, and with no more
// rows than columns.
type problem[T number] struct {
	rows, columns int
	row           func(i int) []T // valid until the next call
	cost          func(i, j int) T
	transposed    bool

	low, high float64 // 0 and the allowed costs lie between them, or count as high
	whole     bool
	factor    float64 // a power of two
}

// scanCosts checks every cost, and chooses the scale.
func (p *problem[T]) scanCosts(ctx context.Context) error {
	meter := budget.New(ctx)
	p.whole = true
	for i := range p.rows {
		if meter.Spent(16 * p.columns) {
			return meter.Err()
		}
		row := p.row(i)
		for j := firstOutside(row, p.low, p.high); j < len(row); j += 1 + firstOutside(row[j+1:], p.low, p.high) {
			switch c := float64(row[j]); {
			case math.IsNaN(c) || math.IsInf(c, -1):
				if p.transposed {
					i, j = j, i
				}
				return fmt.Errorf("%w: the cost in row %d, column %d is %v", tsp.ErrInvalidInstance, i, j, c)
			case !math.IsInf(c, 1):
				p.low, p.high = min(p.low, c), max(p.high, c)
			}
		}
		p.whole = p.whole && allWhole(row)
	}
	p.scale()
	return nil
}

// firstOutside returns the index of the first cost that is not in low … high, or
// the length.
func firstOutside[T number](row []T, low, high float64) int {
	for j, c := range row {
		if !(float64(c) >= low && float64(c) <= high) {
			return j
		}
	}
	return len(row)
}

func allWhole[T number](row []T) bool {
	for _, cost := range row {
		if c := float64(cost); c != float64(int64(c)) && c != math.Trunc(c) { // the first test is the quicker
			return false
		}
	}
	return true
}

// scale chooses the factor. Whole costs are not scaled up: the auction takes a
// round for every few bits.
func (p *problem[T]) scale() {
	room, largest := lap.Room/float64(p.rows+1), max(p.high, -p.low)
	p.factor = 1
	if largest > 0 && (!p.whole || largest > room) {
		p.factor = math.Ldexp(1, min(math.Ilogb(room)-math.Ilogb(largest), 1023))
		if largest*p.factor > room {
			p.factor /= 2
		}
	}
}

// sharpen caps the costs that are too high for any assignment as good as
// the one given, and reports whether that allows a much finer scale.
func (p *problem[T]) sharpen(columnOf []int32) bool {
	if p.whole && p.factor == 1 {
		return false
	}
	// An optimum's dearest pair is at most this total, less the least that the
	// other pairs could cost. Doubling that is a margin for rounding.
	var reach float64
	for i, j := range columnOf {
		reach += 2 * (math.Abs(float64(p.cost(i, int(j)))) - p.low)
	}
	if reach == 0 || reach >= p.high/8 { // no cost is below 0 in the first case, so 0 is optimal
		return false
	}
	p.high = reach
	p.scale()
	return true
}

// Row implements lap.Costs.
func (p *problem[T]) Row(i int32, buffer []int64) []int64 {
	row, factor, high := p.row(int(i)), p.factor, p.high
	buffer = buffer[:len(row)]
	for j, cost := range row {
		switch c := float64(cost); {
		case c <= high:
			buffer[j] = int64(c * factor)
		case c <= math.MaxFloat64:
			buffer[j] = int64(high * factor)
		default:
			buffer[j] = lap.Absent
		}
	}
	return buffer
}

func (p *problem[T]) real(scaled float64) float64 { return scaled / p.factor }

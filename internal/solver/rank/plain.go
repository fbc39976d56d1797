package rank

import "github.com/tsp/tsp/internal/core/budget"

// plain decodes every neighbour in full, from sorted rows as the paper does. It is
// the oracle of incremental, and the baseline of its speed.
type plain struct {
	*table
	costs  []int64 // n×n, beside cities
	radius int
	code   []int
	order  []uint16
	free   citySet
}

func newPlain(t *table, radius int) *plain {
	n := t.n
	p := &plain{table: t, radius: radius, costs: make([]int64, n*n), order: make([]uint16, n)}
	for from := range n {
		cities, _ := t.row(from)
		for i, to := range cities {
			p.costs[from*n+i] = t.m.Cost(int32(from), int32(to))
		}
	}
	return p
}

func (p *plain) load(code []int) ([]uint16, int64) {
	p.code = code
	for city := range code {
		p.free[city] = 1
	}
	city, length := uint16(code[0]), int64(0)
	p.order[0] = city
	for i := 1; i < len(code); i++ {
		p.free[city] = 0
		at := p.find(&p.free, city, code[i])
		city, length = p.cities[at], length+p.costs[at]
		p.order[i] = city
	}
	return p.order, length + p.m.Cost(int32(city), int32(code[0]))
}

func (p *plain) bestMove(meter *budget.Meter, best move) move {
	code := p.code
	for digit := len(code) - 1; digit > 0; digit-- {
		old := code[digit]
		low, high := span(code, digit, p.radius)
		for value := low; value <= high && !meter.Spent(len(code)); value++ {
			if value == old {
				continue
			}
			code[digit] = value
			if _, length := p.load(code); length < best.length {
				best = move{digit, value, length}
			}
		}
		code[digit] = old
	}
	return best
}

package printed

import "slices"

// An array is the paper's permutation p, with its index.
type array struct {
	cities []int32
	index  []int
}

func newArray(order []int32) *array {
	p := &array{slices.Clone(order), make([]int, len(order))}
	for i, city := range order {
		p.index[city] = i
	}
	return p
}

func (p *array) clone() *array { return &array{slices.Clone(p.cities), slices.Clone(p.index)} }

// beside returns the city after a city if side is 1, and the one before if it is -1.
func (p *array) beside(city int32, side int) int32 {
	switch i := p.index[city] + side; i {
	case len(p.cities):
		return p.cities[0]
	case -1:
		return p.cities[len(p.cities)-1]
	default:
		return p.cities[i]
	}
}

func (p *array) Next(city int32) int32 { return p.beside(city, 1) }

func (p *array) Prev(city int32) int32 { return p.beside(city, -1) }

func (p *array) Between(a, b, c int32) bool { return p.steps(a, b) <= p.steps(a, c) }

func (p *array) steps(a, b int32) int { return (p.index[b] - p.index[a] + len(p.index)) % len(p.index) }

// path returns a copy of the cities from first forward to last.
func (p *array) path(first, last int32) []int32 {
	i, j := p.index[first], p.index[last]
	if i <= j {
		return slices.Clone(p.cities[i : j+1])
	}
	return slices.Concat(p.cities[i:], p.cities[:j+1])
}

// paste overwrites the cities after a city with the same ones in another order.
func (p *array) paste(before int32, path []int32) {
	i := p.index[before]
	for _, city := range path {
		if i++; i == len(p.cities) {
			i = 0
		}
		p.cities[i], p.index[city] = city, i
	}
}

func (p *array) reverse(first, last int32) {
	path := p.path(first, last)
	slices.Reverse(path)
	p.paste(p.Prev(first), path)
}

func (p *array) swapBlocks(cuts [4]int32) {
	block := func(i int) []int32 { return p.path(p.Next(cuts[i]), cuts[i+1]) }
	p.paste(cuts[0], slices.Concat(block(2), block(1), block(0)))
}

package sisr

import "math/bits"

// A generator is the wyrand generator, which is small enough to be inlined.
type generator uint64

// Uint64 implements rand.Source.
func (g *generator) Uint64() uint64 {
	*g += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*g), uint64(*g)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number in 0 … n-1.
func (g *generator) below(n int) int { return int(g.Uint64() >> 32 * uint64(n) >> 32) }

// share returns a number between 0 and 1, both left out.
func (g *generator) share() float64 { return (float64(g.Uint64()>>12) + 0.5) / (1 << 52) }

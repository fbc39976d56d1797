package eax

import (
	"math/bits"
	"math/rand/v2"
)

// goldenRatio is an odd multiplier that spreads small numbers over all bits.
const goldenRatio = 0x9e3779b97f4a7c15

// random is a stream that can be seeded for each task without allocating.
type random struct{ rand.PCG }

// below returns a number in 0 … n-1.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

func (r *random) shuffle(list []int32) {
	for i := len(list) - 1; i > 0; i-- {
		j := r.below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

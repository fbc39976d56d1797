//go:build !purego

package vector

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func filled[T any](n int, draw func() T) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = draw()
	}
	return list
}

// kernels returns a call of each on random data of some length. A call returns all that it has written.
func kernels(n int, seed uint64) map[string]func() []int64 {
	rng := rand.New(rand.NewPCG(seed, 0))
	wide := func() int64 { return int64(rng.Uint64()) >> (2 + 20*(seed%4)) }
	costs, others, value, narrow := filled(n, wide), filled(n, wide), wide(), filled(n, func() int32 { return int32(rng.Uint32()) })
	// Coordinates in halves make many costs that lie just between two whole numbers.
	points := filled(n+1, func() [3]float64 {
		return [3]float64{float64(rng.IntN(40)) / 2, float64(seed%2) * rng.NormFloat64(), rng.Float64()}
	})
	cities, factor := filled(n, func() int32 { return rng.Int32N(int32(n)) }), math.Ldexp(1, 23*int(seed%3))
	label := func() uint32 { return rng.Uint32() >> (28 * (seed % 2)) }
	labels, ranges := filled(8, label), filled(min(n, 12), func() Reversal { return Reversal{Low: label(), Size: label()} })
	limit, out, parents := int64(math.MinInt64), make([]int64, n+1), make([]int32, n)
	if n > 0 && seed%5 > 0 {
		limit = costs[n/2] - others[n/2] + int64(seed%2)
	}
	return map[string]func() []int64{
		"FirstBelow": func() []int64 { return append(out[:0], int64(FirstBelow(costs, others, limit))) },
		"Widen":      func() []int64 { Widen(out, narrow); return out },
		"PlaneRow":   func() []int64 { PlaneRow(out[:n], points, &points[n], factor); return out },
		"PlaneCosts": func() []int64 { PlaneCosts(out[:n], points, cities, &points[n], factor); return out },
		"Relax": func() []int64 {
			Relax(others, parents, costs, value, -7)
			for k, parent := range parents[:min(n, 40)] {
				out[k] = others[k] ^ int64(parent)
			}
			return out
		},
		"Reflect": func() []int64 {
			Reflect((*[8]uint32)(labels), 1+n%8, ranges)
			result := out[:0]
			for _, label := range labels[:1+n%8] {
				result = append(result, int64(label))
			}
			return result
		},
	}
}

func withoutAVX2(do func()) {
	hasAVX2 = false
	defer func() { hasAVX2 = true }()
	do()
}

func TestAVX2GivesTheBitsOfGo(t *testing.T) {
	if !hasAVX2 {
		t.Skip("the processor lacks AVX2")
	}
	for seed := range uint64(1200) {
		n := int(seed % 37)
		for name := range kernels(0, 0) {
			got := kernels(n, seed)[name]()
			withoutAVX2(func() {
				if want := kernels(n, seed)[name](); !slices.Equal(got, want) {
					t.Fatalf("%s, seed %d: got %v, want %v", name, seed, got, want)
				}
			})
		}
	}
}

func BenchmarkKernels(b *testing.B) {
	if !hasAVX2 {
		b.Skip("the processor lacks AVX2")
	}
	for _, name := range slices.Sorted(maps.Keys(kernels(0, 0))) {
		call := kernels(2003, 0)[name]
		loop := func(b *testing.B) {
			for b.Loop() {
				call()
			}
		}
		b.Run(name+"/AVX2", loop)
		withoutAVX2(func() { b.Run(name+"/Go", loop) })
	}
}

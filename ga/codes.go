package ga

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/digits"
)

// A codeSpace crosses and mutates the codes of an Encoder. It never changes a code that it gets.
type codeSpace struct {
	encoder tsp.Encoder
	radius  int
	radices digits.Radices
	free    []int // free lists the digits that have more than one value.
}

func newCodeSpace(encoder tsp.Encoder, radius int) (*codeSpace, error) {
	if encoder == nil || encoder.Len() < 1 {
		return nil, fmt.Errorf("%w: it is nil, or has no digits", tsp.ErrInvalidParameter)
	}
	radices := digits.RadicesOf(encoder)
	return &codeSpace{encoder: encoder, radius: radius, radices: radices, free: radices.Free()}, nil
}

func (s *codeSpace) encode(order tsp.Order) ([]int, error) {
	code, err := s.encoder.Encode(order)
	if err != nil {
		return nil, err
	}
	if err := digits.Check(s.radices, code); err != nil {
		return nil, err
	}
	return slices.Clone(code), nil
}

// cross is two-point crossover: a random segment of a's digits among those of b.
func (s *codeSpace) cross(a, b []int, rng *rand.Rand) []int {
	from, to := randomSegment(len(a), rng)
	return slices.Concat(b[:from], a[from:to], b[to:])
}

// mutate gives a random digit another value within the radius.
func (s *codeSpace) mutate(code []int, rng *rand.Rand) []int {
	if len(s.free) == 0 {
		return code
	}
	digit := s.free[rng.IntN(len(s.free))]
	low, high := s.radices.Span(code, digit, s.radius)
	value := low + rng.IntN(high-low)
	if value >= code[digit] {
		value++
	}
	code = slices.Clone(code)
	code[digit] = value
	return code
}

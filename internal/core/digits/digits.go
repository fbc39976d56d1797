// Package digits has what the searches over an Encoder's codes share: the values
// that each digit may take.
package digits

import (
	"fmt"

	"github.com/tsp/tsp"
)

// A Shape is the part of a [tsp.Encoder] that says which strings are codes.
type Shape interface {
	Len() int
	Radix(digit int) int
}

// Check returns an error unless a code is within a Shape's radices.
func Check(s Shape, code []int) error {
	if len(code) != s.Len() {
		return fmt.Errorf("%w: the code has %d digits, want %d", tsp.ErrInvalidTour, len(code), s.Len())
	}
	for digit, value := range code {
		if radix := s.Radix(digit); value < 0 || value >= radix {
			return fmt.Errorf("%w: digit %d of the code is %d, want 0 to %d", tsp.ErrInvalidTour, digit, value, radix-1)
		}
	}
	return nil
}

// Radices is a Shape that has been read once and for all.
type Radices []int

// RadicesOf reads a Shape, whose length must not be negative.
func RadicesOf(s Shape) Radices {
	r := make(Radices, s.Len())
	for digit := range r {
		r[digit] = s.Radix(digit)
	}
	return r
}

// Len implements [Shape].
func (r Radices) Len() int { return len(r) }

// Radix implements [Shape].
func (r Radices) Radix(digit int) int { return r[digit] }

// Free returns the digits that have a choice of values.
func (r Radices) Free() []int {
	var free []int
	for digit, radix := range r {
		if radix > 1 {
			free = append(free, digit)
		}
	}
	return free
}

// Span returns the least and the greatest value that a digit of a valid code can
// take within a radius of the one that it has.
func (r Radices) Span(code []int, digit, radius int) (low, high int) {
	value := code[digit]
	return value - min(radius, value), value + min(radius, r[digit]-1-value)
}

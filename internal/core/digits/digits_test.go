package digits_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/digits"
)

func TestCheck(t *testing.T) {
	radices := digits.Radices{3, 1}
	if err := digits.Check(radices, []int{2, 0}); err != nil {
		t.Error(err)
	}
	for _, code := range [][]int{nil, {0}, {0, 0, 0}, {-1, 0}, {3, 0}, {0, 1}} {
		if err := digits.Check(radices, code); !errors.Is(err, tsp.ErrInvalidTour) {
			t.Errorf("%v: got %v, want %v", code, err, tsp.ErrInvalidTour)
		}
	}
}

func TestFreeDigitsHaveAChoice(t *testing.T) {
	if got := digits.RadicesOf(digits.Radices{3, 1, 2, 1}).Free(); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("got %v, want [0 2]", got)
	}
}

func TestSpanStaysWithinTheRadix(t *testing.T) {
	for _, c := range []struct{ value, radius, low, high int }{
		{5, 2, 3, 7}, {1, 2, 0, 3}, {9, 2, 7, 9}, {5, math.MaxInt, 0, 9},
	} {
		if low, high := (digits.Radices{10}).Span([]int{c.value}, 0, c.radius); low != c.low || high != c.high {
			t.Errorf("%+v: got %d to %d", c, low, high)
		}
	}
}

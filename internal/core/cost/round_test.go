package cost

import (
	"cmp"
	"math"
	"slices"
	"testing"
)

func TestScaledCostsKeepTheirOrderAndLeaveRoomForSums(t *testing.T) {
	costs := []float64{-1e6, -1, 0, 1e-300, 0.5, 1, 1e6, 1e15, 1e18, 2e18, 1e100, math.MaxFloat64}
	for _, forbidden := range []bool{false, true} {
		s := summary{forbidden: forbidden}
		for _, c := range costs {
			s.add(c)
		}
		for _, n := range []int{2, 1000, 1e6, MaxCities} {
			for _, ceiling := range []float64{0, 1e6, s.greatest} {
				scale := s.scale(n, ceiling)
				if !slices.IsSortedFunc(costs, func(a, b float64) int { return cmp.Compare(scale.of(a), scale.of(b)) }) {
					t.Errorf("%+v changes the order of costs", scale)
				}
				low, high := float64(scale.of(costs[0])), float64(scale.of(math.MaxFloat64))
				if forbidden {
					if float64(scale.Forbidden) < float64(n)*(high-low) {
						t.Errorf("%+v lets other arcs outweigh a forbidden one", scale)
					}
					high = float64(scale.Forbidden)
				}
				if scale.HasForbidden() != forbidden || float64(n)*max(high, -low) > 0x1p61 {
					t.Errorf("%+v leaves no room for %d arcs", scale, n)
				}
			}
		}
	}
}

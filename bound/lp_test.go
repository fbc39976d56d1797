package bound_test

import (
	"math"
	"testing"

	"github.com/tsp/tsp/bound"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
)

func TestLPIsNeverAboveTheOptimum(t *testing.T) {
	for _, family := range testkit.Families() {
		for seed := range uint64(16) {
			in := family.New(1+int(seed%8), seed)
			_, best := testkit.Optimum(in)
			if lower, err := bound.LP(t.Context(), in); err != nil || lower > best || math.IsInf(lower, -1) {
				t.Errorf("%s, seed %d: got %v and %v, the optimum is %v", family.Name, seed, lower, err, best)
			}
		}
	}
}

func TestLPBeatsHeldKarp(t *testing.T) {
	for file, best := range map[string]float64{"tsp/kroA100.tsp": 21282, "atsp/ftv70.atsp": 1950} {
		in := testkit.Must(tspio.ReadFile(testkit.TSPLIB(t, file))).Instance
		lower, plain := testkit.Must(bound.LP(t.Context(), in)), testkit.Must(bound.HeldKarp(t.Context(), in))
		if lower > best || best-lower > (best-plain)/2 {
			t.Errorf("%s: got %v, between %v and the optimum %v", file, lower, plain, best)
		}
	}
}

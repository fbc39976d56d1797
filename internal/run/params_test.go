package run_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
)

func TestParameterChecks(t *testing.T) {
	if err := errors.Join(run.NonNegative("X", 0), run.InRange("X", 1.0, 1, 1), run.CheckWorkers("X", 0)); err != nil {
		t.Error(err)
	}
	for i, err := range []error{
		run.NonNegative("Field", -time.Second), run.NonNegative("Field", math.NaN()),
		run.InRange("Field", math.NaN(), 0, 1), run.InRange("Field", 0, 1, 2),
		run.CheckWorkers("Field", run.MaxWorkers+1),
	} {
		if !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), "Field") {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}

func TestWithinTakesZeroAsNoLimit(t *testing.T) {
	for _, limit := range []time.Duration{0, time.Hour} {
		ctx, cancel := run.Within(t.Context(), limit)
		if _, limited := ctx.Deadline(); limited != (limit > 0) {
			t.Errorf("the limit %v gives a deadline: %v", limit, limited)
		}
		cancel()
	}
}

func TestRandomStreamsDiffer(t *testing.T) {
	seen := map[uint64]bool{}
	for _, seed := range []uint64{0, 1, 2, math.MaxUint64} {
		for stream := range 10 {
			first := run.Rand(seed, stream).Uint64()
			if seen[first] || first != run.Rand(seed, stream).Uint64() {
				t.Errorf("stream %d of seed %d is shared or not repeatable", stream, seed)
			}
			seen[first] = true
		}
	}
}

package run_test

import (
	"context"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
)

func TestAnEndlessSearchMovesToTheScaleOfItsTour(t *testing.T) {
	// Cheap arcs join all cities, and leave and enter each, but hold no tour.
	trap := testkit.Matrix{{0, 9e6, 1e-3, 1e6}, {9e6, 0, 1e6, 1e-3}, {1e-3, 1e6, 0, 1e-3}, {9e6, 1e-3, 9e6, 0}}
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Second)
	defer stop()
	var compressed []bool
	testkit.Must(run.Improve(ctx, trap, testkit.Identity(4), func(r *run.Run, order []int32) ([]int32, error) {
		if compressed = append(compressed, r.Compresses()); r.Compresses() {
			<-r.Ctx.Done()
		}
		return order, nil
	}))
	if len(compressed) != 2 || !compressed[0] || compressed[1] {
		t.Errorf("the runs had compressed costs: %v, want only the first of two", compressed)
	}
}

func TestAStandInThatGoesNeedsNoSecondRun(t *testing.T) {
	ring := testkit.Fill(6, func(from, to int) float64 {
		if to == (from+1)%6 {
			return 1e-3
		}
		return 1e18
	})
	runs := 0
	testkit.Must(run.Improve(t.Context(), ring, tsp.Order{5, 4, 3, 2, 1, 0}, func(*run.Run, []int32) ([]int32, error) {
		runs++
		return []int32{0, 1, 2, 3, 4, 5}, nil
	}))
	if runs != 1 {
		t.Errorf("the kernel ran %d times", runs)
	}
}

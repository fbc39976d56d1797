package watch_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/testkit"
)

type lengths []float64

func (l *lengths) hear(_ []int, length float64, _ time.Duration) { *l = append(*l, length) }

func TestEachObserverIsBoundByTheNextBegin(t *testing.T) {
	first, second := testkit.Matrix{{0, 1}, {2, 0}}, testkit.Matrix{{0, 10}, {20, 0}}
	var outer, inner lengths
	order := []int{0, 1}

	ctx := watch.With(t.Context(), watch.NoTarget, outer.hear)
	watch.Report(ctx, order) // unbound
	ctx = watch.Begin(watch.With(watch.Begin(ctx, first), watch.NoTarget, inner.hear), second)
	watch.Report(watch.Without(ctx), order)
	if len(outer)+len(inner) > 0 || !watch.Active(ctx) || watch.Active(watch.Without(ctx)) {
		t.Fatalf("heard %v and %v too early", outer, inner)
	}
	watch.Report(ctx, order)
	watch.Report(ctx, order)
	if !slices.Equal(outer, lengths{3}) || !slices.Equal(inner, lengths{30}) {
		t.Errorf("heard %v and %v, want [3] and [30]", outer, inner)
	}
}

func TestNaNIsNotReportedAndHidesNothing(t *testing.T) {
	var heard lengths
	in := testkit.Matrix{{0, 1, math.NaN()}, {1, 0, 1}, {1, 1, 0}}
	ctx := watch.Begin(watch.With(t.Context(), watch.NoTarget, heard.hear), in)
	watch.Report(ctx, []int{2, 1, 0})
	watch.Report(ctx, []int{0, 1, 2})
	if !slices.Equal(heard, lengths{3}) {
		t.Errorf("heard %v, want [3]", heard)
	}
}

func TestTargetIsTheGreatest(t *testing.T) {
	ctx := t.Context()
	if got := watch.Target(ctx); got != watch.NoTarget {
		t.Errorf("got %v without an observer", got)
	}
	for _, target := range []float64{-7, -3, math.NaN(), watch.NoTarget} {
		ctx = watch.With(ctx, target, nil)
	}
	if got := watch.Target(ctx); got != -3 {
		t.Errorf("got %v, want -3", got)
	}
}

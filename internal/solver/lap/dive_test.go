package lap

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

// With so few cities every arc is listed, so each step must give a least factor.
func TestDiveStepsEqualSolvingAgain(t *testing.T) {
	const n = diveArcs + 1
	for seed := range uint64(20) {
		costs, rng := testkit.Asymmetric(n, seed), testkit.Rand(seed)
		m := testkit.Must(cost.Of(t.Context(), costs))
		f := testkit.Must(CycleFactor(t.Context(), m))
		d := newDiver(t.Context(), m, f)
		d.start(f, testkit.Must(cheapestArcs(t.Context(), m, f.Column)))
		barred, price := costs.Map(func(c float64) float64 { return c }), f.Cost
		for range 10 {
			city := rng.Int32N(n)
			barred[city][d.next[city]] = math.Inf(1)
			price += d.search(city, far)
			d.augment(city)
			var sum, want int64
			for from, to := range testkit.Must(CycleFactor(t.Context(), testkit.Must(cost.Of(t.Context(), barred)))).Next {
				sum, want = sum+m.Cost(int32(from), d.next[from]), want+m.Cost(int32(from), to)
			}
			if sum != want || price != want {
				t.Fatalf("seed %d: the factor costs %d and is held to cost %d, but the least is %d", seed, sum, price, want)
			}
		}
	}
}

func TestDiveEndsNearTheBound(t *testing.T) {
	for seed := range uint64(3) {
		m := testkit.Must(cost.Of(t.Context(), testkit.Asymmetric(400, seed)))
		bound := testkit.Must(CycleFactor(t.Context(), m)).Cost
		order := testkit.Must(Dive(t.Context(), m, 2*bound, testkit.Rand(seed)))
		if len(order) != m.N || m.Length(order) > bound+bound/100 {
			t.Errorf("seed %d: %d cities with a length of %d, and the bound is %d", seed, len(order), m.Length(order), bound)
		}
	}
}

func TestDiveGivesAShorterTourOrNone(t *testing.T) {
	for _, family := range testkit.Families() {
		for _, n := range []int{4, 9, 60} {
			m := testkit.Must(cost.Of(t.Context(), family.New(n, 1)))
			for length := m.Length(cost.Identity(n)); ; {
				order := testkit.Must(Dive(t.Context(), m, length, testkit.Rand(1)))
				if order == nil {
					break
				}
				if !slices.Equal(slices.Sorted(slices.Values(order)), cost.Identity(n)) || m.Length(order) >= length {
					t.Fatalf("%s: %v is no tour below %d", family.Name, order, length)
				}
				length = m.Length(order)
			}
		}
	}
}

func TestDiveStopsWithItsContext(t *testing.T) {
	m := testkit.Must(cost.Of(t.Context(), testkit.Asymmetric(100, 1)))
	bound := testkit.Must(CycleFactor(t.Context(), m)).Cost
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Dive(ctx, m, 2*bound, testkit.Rand(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}

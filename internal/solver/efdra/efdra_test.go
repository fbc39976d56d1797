package efdra_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/internal/solver/efdra/printed"
	"github.com/tsp/tsp/internal/testkit"
)

// beside runs a check with a random tour, and the printed templates for it.
func beside(t *testing.T, in tsp.Instance, opts efdra.Options, seed uint64, check func(*run.Run, []int32, *printed.Search) (got, want []int32, err error)) {
	t.Helper()
	_, err := run.Improve(t.Context(), in, testkit.Tour(in.Len(), seed), func(r *run.Run, order []int32) ([]int32, error) {
		lists, err := efdra.Neighbors(r.Ctx, r.Model, opts.Neighbors)
		if err != nil {
			return nil, err
		}
		kicker := efdra.NewKicker(r.Model, r.Meter, lists, opts.Neighbors, testkit.Rand(seed))
		got, want, err := check(r, order, &printed.Search{Options: opts, Model: r.Model, Lists: lists, Kicker: kicker, BothEnds: true})
		if err == nil && !testkit.SameCycle(r.Export(got), r.Export(want)) {
			t.Errorf("%d cities, %+v: got a tour of length %d, want the printed templates' of %d", r.N, opts, r.Length(got), r.Length(want))
		}
		return got, err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func evenPoints(t *testing.T, n int) tsp.Instance {
	t.Helper()
	in, err := instance.NewPoints(testkit.Points(n, 1))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestDescendTakesThePrintedSteps(t *testing.T) {
	compare := func(t *testing.T, in tsp.Instance, neighbors, limit int) {
		beside(t, in, efdra.Options{Neighbors: neighbors}, 1, func(r *run.Run, order []int32, p *printed.Search) (got, want []int32, err error) {
			got, err = efdra.Descend(r, order, neighbors, limit)
			return got, p.Descend(order, limit), err
		})
	}
	for _, family := range testkit.Families() {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			for _, n := range []int{4, 5, 9, 70} {
				for _, limit := range []int{1, 7, math.MaxInt} {
					compare(t, family.New(n, 1), 1+limit%10, limit)
				}
			}
		})
	}
	t.Run("with a long backlog", func(t *testing.T) { compare(t, evenPoints(t, 400), 10, math.MaxInt) })
}

func TestImproveTakesThePrintedSteps(t *testing.T) {
	compare := func(t *testing.T, in tsp.Instance, opts efdra.Options) {
		beside(t, in, opts, 2, func(r *run.Run, order []int32, p *printed.Search) (got, want []int32, err error) {
			got, err = efdra.Improve(r, order, opts, testkit.Rand(2))
			return got, p.Improve(order), err
		})
	}
	for _, family := range testkit.Families() {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			for _, n := range []int{4, 6, 25} {
				compare(t, family.New(n, 2), efdra.Options{Neighbors: 10, Descents: 30, Trials: 1, SwapEdges: 4})
				compare(t, family.New(n, 2), efdra.Options{Depth: 2, Neighbors: 4, Descents: 4, Trials: 2, SwapEdges: 8, Reconnect: 12})
			}
		})
	}
	t.Run("points", func(t *testing.T) {
		compare(t, evenPoints(t, 150), efdra.Options{Depth: 1, Neighbors: 10, Descents: 30, Trials: 3, SwapEdges: 8, Reconnect: 36})
	})
}

func TestDescendLeavesNoMoveOnALargeTour(t *testing.T) {
	beside(t, evenPoints(t, 2000), efdra.Options{Neighbors: 5}, 3, func(r *run.Run, order []int32, p *printed.Search) (got, want []int32, err error) {
		if got, err = efdra.Descend(r, order, 5, math.MaxInt); err != nil {
			return nil, nil, err
		}
		return got, p.Descend(got, 1), nil
	})
}

func TestReconnectionGoesToTheNearestCity(t *testing.T) {
	for _, in := range []testkit.Matrix{testkit.Asymmetric(40, 1), testkit.Symmetric(40, 1)} {
		beside(t, in, efdra.Options{Neighbors: 3}, 4, func(r *run.Run, order []int32, p *printed.Search) (got, want []int32, err error) {
			for range 20 {
				_, path := p.Kicker.Reconnection(inOrder(40), 15)
				for i := 1; i < len(path); i++ {
					from := path[i-1]
					if slices.ContainsFunc(path[i:], func(to int32) bool { return r.Cost(from, to) < r.Cost(from, path[i]) }) {
						t.Errorf("step %d of %v passes a nearer city", i, path)
					}
				}
			}
			return order, order, nil
		})
	}
}

// inOrder is the tour 0, 1, … of so many cities.
type inOrder int32

func (n inOrder) Next(city int32) int32 { return (city + 1) % int32(n) }

func (n inOrder) Prev(city int32) int32 { return (city + int32(n) - 1) % int32(n) }

func (n inOrder) Between(a, b, c int32) bool {
	return (b-a+int32(n))%int32(n) <= (c-a+int32(n))%int32(n)
}

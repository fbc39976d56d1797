package cost_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

// wantRow compares the costs that leave a city with the instance's.
func wantRow(t *testing.T, in tsp.Instance, m *cost.Model, from int) {
	t.Helper()
	a := m.Inner(from)
	row := m.Row(a, slices.Repeat([]int64{-1}, m.N))
	if row[a] != 0 || m.Outer(a) != from {
		t.Fatalf("city %d has the diagonal %d, and comes back as %d", from, row[a], m.Outer(a))
	}
	for to := range m.N {
		if to == from {
			continue
		}
		got, want := m.Cost(a, m.Inner(to)), in.Cost(from, to)
		ok := got == m.Forbidden
		if !math.IsInf(want, 1) {
			ok = got < m.Forbidden && float64(got) <= m.Scaled(want)+0.5 && (!m.Exact || float64(got) == want) &&
				(m.Scaled(want) > m.Knee() || math.Abs(float64(got)-m.Scaled(want)) <= 0.5)
		}
		if !ok || row[m.Inner(to)] != got {
			t.Fatalf("%d to %d costs %v, but %d in the model and %d in its row; %+v", from, to, want, got, row[m.Inner(to)], m.Scale)
		}
	}
}

func TestCostsFollowTheInstance(t *testing.T) {
	for _, n := range []int{1, 2, 3, 30} {
		models.EachModel(t, n, func(t *testing.T, in tsp.Instance, m *cost.Model) {
			symmetric := true
			for from := range n {
				wantRow(t, in, m, from)
				for to := range from {
					symmetric = symmetric && in.Cost(from, to) == in.Cost(to, from)
				}
			}
			if m.Symmetric != symmetric {
				t.Errorf("Symmetric is %v", m.Symmetric)
			}
			order := testkit.Tour(n, 1)
			if back := m.Export(m.Import(order)); !slices.Equal(back, order) {
				t.Errorf("%v comes back as %v", order, back)
			}
			if want := tsp.Length(in, order); n > 1 && m.Exact && !math.IsInf(want, 1) && float64(m.Length(m.Import(order))) != want {
				t.Errorf("the length is %d, want %v", m.Length(m.Import(order)), want)
			}
		})
	}
}

func TestLargeModelsKeepNoTable(t *testing.T) {
	function := models.New(cost.MaxTableOfInstance+1, func(from, to int) float64 { return float64(from+2*to) / 3 }, cost.Source{})
	for _, in := range []tsp.Instance{function, models.OnPoints(testkit.Points(cost.MaxTableOfSphere+1, 1), 0, geom.TSPLIBGeo)} {
		m := models.ModelOf(t, in)
		if m.HasTable() {
			t.Errorf("%d cities have a table", m.N)
		}
		wantRow(t, in, m, 77)
	}
}

func TestAnInvalidCostIsFoundInEitherDirection(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(-1)} {
		for _, arc := range [][2]int{{1, 3}, {3, 1}} {
			in := testkit.Symmetric(5, 1)
			in[arc[0]][arc[1]] = bad
			_, err := cost.Of(t.Context(), in)
			want := fmt.Sprintf("invalid instance: the cost from city %d to city %d is %v", arc[0], arc[1], bad)
			if !errors.Is(err, tsp.ErrInvalidInstance) || err.Error() != want {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}

func TestOnlyAFinishedModelIsKept(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	costs, calls := testkit.Asymmetric(100, 1), 0
	in := models.New(100, func(from, to int) float64 {
		if calls++; calls == 1000 {
			cancel()
		}
		return costs.Cost(from, to)
	}, cost.Source{})
	if _, err := cost.Of(ctx, in); !errors.Is(err, context.Canceled) || calls > 1500 {
		t.Fatalf("got %v after %d calls", err, calls)
	}
	m := models.ModelOf(t, in)
	wantRow(t, in, m, 99)
	if again, err := cost.Of(ctx, in); again != m || err != nil {
		t.Errorf("the model was not kept: %v", err)
	}
}

func TestTwoWayIsTheMeanOfBothArcs(t *testing.T) {
	costs := testkit.Asymmetric(12, 1)
	m := models.ModelOf(t, costs).Symmetrized()
	for a := range int32(m.N) {
		for b := range int32(m.N) {
			if want := (costs[a][b] + costs[b][a]) / 2; a != b && math.Abs(m.Real(float64(m.Cost(a, b)))-want) > 0.5 {
				t.Fatalf("from %d to %d costs %d, not %v", a, b, m.Cost(a, b), want)
			}
		}
	}
}

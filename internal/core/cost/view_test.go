package cost_test

import (
	"math"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit/models"
)

func TestViewCostsFollowTheInstance(t *testing.T) {
	models.EachView(t, func(t *testing.T, in tsp.Instance, m *cost.Model) {
		probe, buffer := m.NewProbe(), make([]int64, m.N)
		for a := range int32(m.N) {
			probe.Aim(a)
			for i, got := range m.Row(a, buffer) {
				b := int32(i)
				if b == a {
					continue
				}
				want := in.Cost(m.Outer(a), m.Outer(b))
				ok := got == m.Forbidden
				if scaled := m.Scaled(want); !math.IsInf(want, 1) {
					ok = float64(got) <= scaled+0.5 && (float64(got) >= scaled-1 || scaled > m.Knee()) &&
						(!m.Exact || float64(got) == want) && max(got, -got) <= m.Forbidden/int64(2*m.N)
				}
				if !ok || got != m.Cost(a, b) || max(got, -got) > 1<<61/int64(m.N) || !probe.Within(b, m.Cost(b, a)+1) {
					t.Fatalf("%d to %d costs %v, but %d in the model and %d in its row; %+v", a, b, want, m.Cost(a, b), got, m.Scale)
				}
			}
		}
	})
}

func TestDistinctViewKeepsTheTies(t *testing.T) {
	merged := 0
	models.EachView(t, func(t *testing.T, _ tsp.Instance, m *cost.Model) {
		d, err := m.Distinct(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if d == nil {
			return
		}
		merged++
		for a, from := range d.Places() {
			for b, to := range d.Places() {
				if from != to && (m.Cost(int32(a), int32(b)) == m.Forbidden) != (d.Model.Cost(from, to) == d.Model.Forbidden) {
					t.Fatalf("the arc from %d to %d is forbidden in one model only", a, b)
				}
			}
		}
	})
	if merged == 0 {
		t.Error("no view had twins")
	}
}

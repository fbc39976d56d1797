package lap

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

// instances returns matrices of every family, and points under several metrics.
func instances(n int, seed uint64) map[string]tsp.Instance {
	all := map[string]tsp.Instance{
		"product":   testkit.Fill(n, func(a, b int) float64 { return float64((a + 1) * (b + 1)) }),
		"one place": testkit.Must(instance.NewPoints(make([][2]float64, n))),
	}
	for _, family := range testkit.Families() {
		all[family.Name] = family.New(n, seed)
	}
	for name, scatter := range map[string]func(int, uint64) [][2]float64{
		"points": testkit.Points, "clusters": testkit.Clusters, "duplicates": testkit.Duplicates, "grid": testkit.Grid,
	} {
		all[name] = testkit.Must(instance.NewPoints(scatter(n, seed)))
	}
	places := testkit.Clusters(n, seed)
	for i, p := range places {
		places[i] = [2]float64{p[0]/7 - 70, p[1]/3 - 160}
	}
	for _, metric := range []instance.Metric{instance.Manhattan, instance.TSPLIBCeil, instance.TSPLIBAtt, instance.TSPLIBGeo} {
		all[metric.String()] = testkit.Must(testkit.Must(instance.NewPoints(places)).WithMetric(metric))
	}
	if n >= 7 {
		all["path"] = testkit.Must(instance.NewPath(context.Background(), testkit.Must(instance.NewPoints(testkit.Points(n-2, seed))), 0, instance.Anywhere))
		all["locked"] = testkit.Must(instance.NewPath(context.Background(), testkit.Must(instance.NewPoints(testkit.Points(n-2, seed))), 0, 1, instance.Leg{From: 2, To: 3}))
	}
	return all
}

// checkOptimal checks the proof that the duals give, for the rows that take part.
func checkOptimal(t *testing.T, name string, m *cost.Model, s *solver) {
	t.Helper()
	for _, a := range s.rows {
		if b := s.columnOf[a]; b == s.barred[a] || s.rowOf[b] != a || s.columnDual[b] == candidates.Hidden {
			t.Fatalf("%s: row %d has column %d", name, a, b)
		}
		for _, other := range s.rows {
			b := s.columnOf[other]
			if b == s.barred[a] {
				continue
			}
			if slack := m.Cost(a, b) - s.rowDual[a] - s.columnDual[b]; slack < 0 || other == a && slack != 0 {
				t.Fatalf("%s: the arc from %d to %d has slack %d", name, a, b, slack)
			}
		}
	}
}

func leastFactor(m *cost.Model, from int32, taken uint) int64 {
	if int(from) == m.N {
		return 0
	}
	least := int64(math.MaxInt64 / 2)
	for to := range int32(m.N) {
		if to != from && taken>>to&1 == 0 {
			least = min(least, m.Cost(from, to)+leastFactor(m, from+1, taken|1<<to))
		}
	}
	return least
}

func TestCycleFactorMatchesEnumeration(t *testing.T) {
	for n := 2; n <= 7; n++ {
		for name, in := range instances(n, uint64(n)) {
			m := testkit.Must(cost.Of(t.Context(), in))
			f := testkit.Must(CycleFactor(t.Context(), m))
			if want := leastFactor(m, 0, 0); f.Cost != want {
				t.Errorf("%s, %d cities: got %d, want %d", name, n, f.Cost, want)
			}
			rowOf := make([]int32, n)
			for a, b := range f.Next {
				rowOf[b] = int32(a)
			}
			cities := cost.Identity(n)
			checkOptimal(t, name, m, &solver{
				rows: cities, barred: cities, columnOf: f.Next, rowOf: rowOf, rowDual: f.Row, columnDual: f.Column,
			})
		}
	}
}

func TestEveryContractedFactorIsOptimal(t *testing.T) {
	for _, n := range []int{9, 40, 250} {
		for name, in := range instances(n, 1) {
			m := testkit.Must(cost.Of(t.Context(), in))
			for _, patience := range []int64{0, 1 << 40} { // always the auction, and never
				c := NewContraction(m)
				c.s.patience = patience
				for {
					cycles := testkit.Must(c.Cycles(t.Context()))
					checkOptimal(t, fmt.Sprint(name, ", ", n, " cities, patience ", patience), m, c.s)
					if len(cycles) == 1 {
						break
					}
					for cycle := range slices.Values(cycles[:(len(cycles)+1)/2]) {
						c.Contract(cycle)
					}
				}
			}
		}
	}
}

func TestRandomCostsAreReadAboutOnce(t *testing.T) {
	const n = 600
	counter := &countedRows{Costs: testkit.Must(cost.Of(t.Context(), testkit.Asymmetric(n, 1)))}
	testkit.Must(Solve(t.Context(), counter, n, n))
	if counter.reads > 3*n/2 {
		t.Errorf("%d rows were read %d times", n, counter.reads)
	}
}

type countedRows struct {
	Costs
	reads int
}

func (c *countedRows) Row(row int32, buffer []int64) []int64 {
	c.reads++
	return c.Costs.Row(row, buffer)
}

package construct_test

import (
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tsptest"
)

// ladder is a family on which the ratio tends to 3/2: two rows of points, whose
// spanning tree is the zigzag between them.
func ladder(n int) (points [][2]float64) {
	for i := range n {
		points = append(points, [2]float64{float64(i) / 2, 0.86 * float64(i%2)})
	}
	return points
}

func TestChristofidesKeepsItsGuarantee(t *testing.T) {
	ratio := func(in tsp.Instance) float64 {
		return tsp.Length(in, build(t, construct.Christofides{}, in)) / tsp.Length(in, build(t, dp.HeldKarp{}, in))
	}
	for seed := range uint64(100) {
		n := 4 + int(seed%9)
		oneOrTwo := testkit.Symmetric(n, seed).Map(func(c float64) float64 { return float64(1 + int(c)/700) })
		for _, in := range []testkit.Matrix{testkit.Distances(testkit.Points(n, seed)), testkit.Distances(testkit.Clusters(n, seed)), oneOrTwo} {
			if r := ratio(in); r > 1.5 {
				t.Errorf("seed %d: the tour is %v times the optimum", seed, r)
			}
		}
	}
	if r := ratio(testkit.Distances(ladder(15))); r < 1.35 || r > 1.5 {
		t.Errorf("on the worst case the tour is %v times the optimum", r)
	}
}

func TestChristofidesKeepsTheContract(t *testing.T) {
	if err := tsptest.CheckConstructor(construct.Christofides{}); err != nil {
		t.Error(err)
	}
}

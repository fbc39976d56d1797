package branchcut_test

import (
	"math"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/branchcut"
	"github.com/tsp/tsp/internal/solver/heldkarp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
)

// An outcome is in the model's units.
type outcome struct {
	length, bound int64
	optimal       bool
}

// solve starts from a random tour.
func solve(t *testing.T, in tsp.Instance, work int) (o outcome) {
	t.Helper()
	tour, err := run.Construct(t.Context(), in, func(r *run.Run) (order []int32, err error) {
		var s branchcut.Search
		r.Accept(r.Import(testkit.Tour(r.N, 0)))
		s.Run(r, work)
		order, o.optimal = r.Best(), s.IsProved()
		o.length, o.bound = r.Length(order), r.Floor()
		return order, nil
	})
	if err != nil || tsp.Validate(in, tour) != nil {
		t.Fatalf("got %v, error %v", tour, err)
	}
	return o
}

func optimum(t *testing.T, in tsp.Instance) (length int64) {
	t.Helper()
	testkit.Must(run.Construct(t.Context(), in, func(r *run.Run) ([]int32, error) {
		order := testkit.Must(heldkarp.Tour(r, heldkarp.MaxCities))
		length = r.Length(order)
		return order, nil
	}))
	return length
}

// passable allows the arcs of the tour that solve starts from.
func passable(in testkit.Matrix) testkit.Matrix {
	tour := testkit.Tour(len(in), 0)
	for i, from := range tour {
		if to := tour[(i+1)%len(tour)]; math.IsInf(in[from][to], 1) {
			in[from][to], in[to][from] = 1000, 1000
		}
	}
	return in
}

func TestAgainstTheDynamicProgram(t *testing.T) {
	road := testkit.Family{Name: "road", New: func(n int, seed uint64) testkit.Matrix {
		return testkit.Fill(n, testkit.Must(instance.Generate(instance.Road, n, seed)).Cost)
	}}
	seeds := uint64(120)
	if testing.Short() {
		seeds = 12
	}
	for _, family := range append(testkit.Families(), road) {
		for seed := range seeds {
			in := passable(family.New(4+int(seed%12), seed))
			best := optimum(t, in)
			got := solve(t, in, math.MaxInt)
			if got.bound > best || float64(got.length-best) > 1e-11*math.Abs(float64(best)) || got.length-best > 1<<20 {
				t.Errorf("%s, seed %d: got %+v, the optimum is %d", family.Name, seed, got, best)
			}
			// Costs that span twelve digits may leave the last of them unproven.
			if !got.optimal && family.Name != "1e12 beside small" {
				t.Errorf("%s, seed %d: no proof: %+v", family.Name, seed, got)
			}
			if cut := solve(t, in, 300*len(in)*len(in)/4); cut.bound > best || cut.optimal && cut.length != got.length {
				t.Errorf("%s, seed %d, with little work: got %+v, the optimum is %d", family.Name, seed, cut, best)
			}
		}
	}
}

func TestProvesPublishedOptima(t *testing.T) {
	for file, best := range map[string]int64{
		"tsp/eil51.tsp": 426, "tsp/st70.tsp": 675, "tsp/gr48.tsp": 5046, "tsp/eil101.tsp": 629,
		"atsp/br17.atsp": 39, "atsp/ftv35.atsp": 1473, "atsp/ft70.atsp": 38673,
	} {
		in := testkit.Must(tspio.ReadFile(testkit.TSPLIB(t, file))).Instance
		if got := solve(t, in, math.MaxInt); got != (outcome{best, best, true}) {
			t.Errorf("%s: got %+v, the optimum is %d", file, got, best)
		}
	}
}

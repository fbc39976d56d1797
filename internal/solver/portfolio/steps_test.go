package portfolio

import (
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/lk"
	"github.com/tsp/tsp/internal/testkit"
)

func TestEvolvingByRegionsBeatsADescent(t *testing.T) {
	if testing.Short() {
		t.Skip("only a large tour has regions")
	}
	in := testkit.Must(instance.Generate(instance.Uniform, 41_000, 1))
	start := testkit.Must(construct.Greedy{}.Construct(t.Context(), in))
	var descended, evolved int64
	tour := testkit.Must(run.Improve(t.Context(), in, start, func(r *run.Run, _ []int32) ([]int32, error) {
		if !lk.IsByRegions(r.Model) {
			t.Error("the tour has no regions")
		}
		s := &search{r: r}
		s.descend()
		descended = r.Length(r.Best())
		s.evolve(5)
		evolved = r.Length(r.Best())
		return r.Best(), nil
	}))
	if err := tsp.Validate(in, tour); err != nil || float64(evolved) > 0.996*float64(descended) {
		t.Errorf("the length went from %d to %d, with the error %v", descended, evolved, err)
	}
}

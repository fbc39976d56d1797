package vrpio_test

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func TestPublicBenchmarksLoadAndTheirSolutionsCheck(t *testing.T) {
	table, err := os.ReadFile(testkit.Routing(t, "best-known.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Fields(line)
		t.Run(cells[0], func(t *testing.T) {
			path := testkit.Routing(t, cells[0])
			f, err := vrpio.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if len(f.Warnings) > 0 {
				t.Errorf("warnings: %q", f.Warnings)
			}
			if err := f.Problem.Validate(); err != nil {
				t.Fatal(err)
			}
			base, hasSolution := strings.CutSuffix(path, ".vrp")
			if !hasSolution {
				return
			}
			plan, err := f.ReadPlanFile(base + ".sol")
			if err != nil {
				t.Fatal(err)
			}
			best := testkit.Must(strconv.ParseFloat(cells[1], 64))
			plan, violations, err := vrp.Check(&f.Problem, plan)
			if err != nil || len(violations) > 0 || math.Abs(plan.Cost-best) > 0.0101 {
				t.Errorf("cost %v, violations %v, error %v; want the cost %v", plan.Cost, violations, err, best)
			}
		})
	}
}

package vrpio_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func TestPlansReadBack(t *testing.T) {
	f, plan := read(t, vrpio.ReadOptions{}, cvrp), vrp.NewPlan([][]int{{1, 0}, nil, {3, 2}})
	for _, name := range []string{"plan.sol", "plan.json", "plan.SOL.gz", "plan.json.gz"} {
		path := filepath.Join(t.TempDir(), name)
		if err := errors.Join(f.CheckPlanFile(path), f.WritePlanFile(path, plan)); err != nil {
			t.Fatal(err)
		}
		wantEqual(t, testkit.Must(f.ReadPlanFile(path)), plan)
	}
	var text strings.Builder
	if err := f.WriteSolution(&text, plan); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, text.String(), "Route #1: 2 1\nRoute #2:\nRoute #3: 4 3\nCost 20\n")
	wantEqual(t, testkit.Must(f.ReadPlan(strings.NewReader("Authors: none\nroute 3 : 0 4 3 0\nRoute #1: 2 1\n"), "")), plan)
}

func TestReplyToABenchmarkHasFractions(t *testing.T) {
	wantParts(t, reply(t, read(t, vrpio.ReadOptions{}, solomon), []int{0}, []int{1}),
		`"summary":{"cost":8.8,`, `{"type":"start","location_index":0,"arrival":910.6,`, `{"type":"job","id":1,"job":1,"location_index":1,`)
}

func TestBadPlans(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, cvrp)
	for text, want := range map[string]string{
		"":                                "not a plan",
		"1 2 3":                           "want a line such as",
		"Route #1: 1 5":                   "node 5 is not a stop",
		"Route #1: 1 x":                   `found "x"`,
		"Route #0: 1":                     "the vehicles are 1 to 4",
		"Route #1: 1\nRoute #1: 2":        "route 1 comes twice",
		`{"code": 2, "error": "No task"}`: "No task",
		fullRequest:                       `no "routes"`,
		`{"routes": [{"vehicle": 1}]}`:    "needs a vehicle and steps",
		`{"routes": [{"vehicle": 9, "steps": []}]}`: "vehicle 9",
	} {
		_, err := f.ReadPlan(strings.NewReader(text), "plan")
		if !errors.Is(err, tsp.ErrInvalidTour) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestStalePlanComesWithItsRest(t *testing.T) {
	old := reply(t, read(t, vrpio.ReadOptions{}, placesRequest), []int{0, 1})
	plan, err := read(t, vrpio.ReadOptions{}, edit(placesRequest, `"id": 5`, `"id": 7`)).ReadPlan(strings.NewReader(old), "plan")
	if !errors.Is(err, vrpio.ErrStalePlan) || !strings.Contains(err.Error(), "job 5") {
		t.Errorf("got %v", err)
	}
	wantEqual(t, plan, vrp.NewPlan([][]int{{1}}))
}

func TestSolutionNeedsAPlaceForEachStop(t *testing.T) {
	err := read(t, vrpio.ReadOptions{}, placesRequest).CheckPlanFile(filepath.Join(t.TempDir(), "plan.sol"))
	if !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("got %v", err)
	}
}

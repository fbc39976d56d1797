package vrpio_test

import (
	"strings"
	"testing"

	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

const (
	durations = `[[0,101,207,333],[103,0,151,257],[211,149,0,99],[331,263,97,0]]`
	distances = `[[0,707,1449,2331],[721,0,1057,1799],[1477,1043,0,693],[2317,1841,679,0]]`

	fullRequest = `{
"vehicles": [{"id": 18446744073709551615, "description": "Van", "start_index": 0, "end_index": 0, "capacity": [5],
  "time_window": [100, 5000], "speed_factor": 1.3, "costs": {"fixed": 10, "per_hour": 1000, "per_km": 333, "per_task_hour": 7200},
  "breaks": [{"id": 4, "service": 10, "time_windows": [[200, 260]], "description": "Tea"}]}],
"jobs": [
  {"id": 1, "location_index": 1, "location": [1.5, 2], "delivery": [1], "pickup": [3], "setup": 3, "priority": 2},
  {"id": 9, "location_index": 2, "skills": [1], "description": "Mill"}],
"shipments": [{"amount": [2], "priority": 7, "pickup": {"id": 1, "location_index": 2}, "delivery": {"id": 1, "location_index": 3}}],
"matrices": {"car": {"durations": ` + durations + `, "distances": ` + distances + `}}}`

	oldRequest = `{"matrix": ` + durations + `, "options": {"t": 4, "g": false},
"vehicles": [{"id": 0, "start_index": 0, "capacity": [3], "costs": {"per_hour": 0}}, {"id": 1, "end_index": 0, "capacity": [9], "max_tasks": 0}],
"jobs": [{"id": 0, "location_index": 1, "amount": [2]}, {"id": 1, "location_index": 2, "time_windows": [[0, 0]]}]}`

	costsRequest = `{"vehicles": [{"id": 1, "end_index": 0, "speed_factor": 0.333, "type": "crew", "costs": {"per_task_hour": 1800}}],
"jobs": [{"id": 1, "location_index": 1, "setup": 5, "service": 60, "service_per_type": {"crew": 21}}, {"id": 2, "location_index": 3, "setup": 7}],
"matrices": {"car": {"durations": ` + durations + `, "costs": ` + distances + `}}}`

	placesRequest = `{"vehicles": [{"id": 1, "start": [9.5, 47], "end": [9.5, 47]}],
"jobs": [{"id": 5, "location": [9.5, 47.1]}, {"id": 6, "location": [9.5, 47.1]}]}`

	// The nodes are the corners of a rectangle of 3 by 4, and a point at √2 from the first.
	coordinates = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n5 1 1\n"
	demands     = "DEMAND_SECTION\n1 0\n2 4\n3 5\n4 6\n5 1\n"
	cvrp        = "NAME : five\nTYPE : CVRP\nDIMENSION : 5\nCAPACITY : 10\n" + coordinates + demands + "DEPOT_SECTION\n1\n-1\nEOF\n"

	fleetFile = "TYPE: HFVRP\nDIMENSION: 5\nVEHICLES: 2\nVEHICLES_MAX_DURATION: 50\nSERVICE_TIME: 2\n" + coordinates +
		"DEMAND_SECTION\n1 0\n2 0\n3 5\n4 6\n5 1\nBACKHAUL_SECTION\n1 0\n2 0\n3 1\n4 0\n5 0\nPRIZE_SECTION\n1 0\n2 0\n3 0\n4 0\n5 7\n" +
		"TIME_WINDOW_SECTION\n1 0 90\n2 5 80\n3 0 0\n4 1 9\n5 0 99\nCAPACITY_SECTION\n2 20\n1 10\nVEHICLES_DEPOT_SECTION\n1 1\n2 2\n" +
		"VEHICLES_FIXED_COST_SECTION\n1 100\n2 200\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 2\n2 3\n" +
		"VEHICLES_ALLOWED_CLIENTS_SECTION\n1 3 4\n2 4 5\nDEPOT_SECTION\n1\n2\nEOF\n"

	solomon = `C3

VEHICLE
NUMBER     CAPACITY
  25         200

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0       1236          0
    1      1         1         10        912        967         90
    2      3         0         30        825        870         90
`
	liLim = "25\t200\t1\n0\t0\t0\t0\t0\t1236\t0\t0\t0\n1\t3\t4\t-10\t912\t967\t90\t2\t0\n2\t3\t0\t10\t0\t870\t90\t0\t1\n"

	explicit = "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
	tsptw    = "TYPE : TSPTW\nDIMENSION : 3\n" + explicit + "0 1.5 2\n3 9 4\n5 6 9\nTIME_WINDOW_SECTION\n1 0 99\n2 0 9\n3 5 9\nDEPOT_SECTION\n1\n-1\nEOF\n"
	sop      = "TYPE: SOP\nDIMENSION: 5\n" + explicit + "5\n0 1 2 3 1000000\n-1 0 4 5 6\n-1 -1 0 7 8\n-1 -1 -1 0 9\n-1 -1 -1 -1 0\nEOF\n"
)

var samples = []string{fullRequest, oldRequest, costsRequest, placesRequest, cvrp, fleetFile, solomon, liLim, tsptw, sop}

func read(t *testing.T, o vrpio.ReadOptions, text string) *vrpio.File {
	t.Helper()
	f, err := o.Read(strings.NewReader(text), "in")
	if err != nil {
		t.Fatal(err)
	}
	if err := f.Problem.Validate(); err != nil {
		t.Fatal(err)
	}
	return f
}

// measure returns the cost of routes that must keep the rules.
func measure(t *testing.T, f *vrpio.File, routes ...[]int) float64 {
	t.Helper()
	plan, violations, err := vrp.Check(&f.Problem, vrp.NewPlan(routes))
	if err != nil || len(violations) > 0 {
		t.Fatal(err, violations)
	}
	return plan.Cost
}

// edit replaces the first occurrence of old, which there must be.
func edit(text, old, replacement string) string {
	if !strings.Contains(text, old) {
		panic("the sample lacks " + old)
	}
	return strings.Replace(text, old, replacement, 1)
}

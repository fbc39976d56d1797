package vrpio_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp/vrpio"
)

func TestBadFiles(t *testing.T) {
	for _, c := range []struct{ text, old, replacement, want string }{
		{cvrp, "CVRP", "VRPB", `in:2: .TYPE "VRPB" is not supported`},
		{cvrp, "DEPOT_SECTION", "RELEASE_TIME_SECTION", `"RELEASE_TIME_SECTION" is not supported`},
		{cvrp, demands, "", "without the DEMAND_SECTION"},
		{cvrp, "5 1\n", "", "DEMAND_SECTION has 4 lines, but there are 5 nodes"},
		{cvrp, "2 4\n", "2 -4\n", "in:14: .node 2 has a negative value"},
		{cvrp, "2 4\n", "2 4,5\n", `in:14: .want a number within ±1e+20, found "4,5"`},
		{cvrp, "2 4\n", "3 4\n", "node 3 comes twice"},
		{cvrp, "2 3 0", "2 3", "in:8: .node 2 has 1 values"},
		{cvrp, "DIMENSION : 5", "DIMENSION : 2000000000", "there are 2000000000 nodes"},
		{cvrp, "CAPACITY : 10", "CAPACITY : 10 20", "CAPACITY has 2 values, want 1"},
		{cvrp, "1\n-1", "9\n-1", "want a depot's node from 1 to 5"},
		{cvrp, "EOF", "EOF\n7", "want the end of the file"},
		{fleetFile, "VEHICLES: 2", "VEHICLES: 2000000000", "there are 2000000000 vehicles"},
		{fleetFile, "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n", "", "no VEHICLES_DEPOT_SECTION"},
		{fleetFile, "1 1\n2 2\n", "1 1\n2 3\n", "node 3 is not a depot"},
		{fleetFile, "4 1 9", "4 9 1", "the earlier first"},
		{solomon, "    2  ", "    3  ", "in:12: .want node 2, found 3"},
		{solomon, "870         90", "870", "a node has 6 numbers, want 7"},
		{liLim, "-10", "-11", "want an amount and its negative"},
		{liLim, "90\t0\t1", "90\t0\t2", "does not name it in turn"},
		{tsptw, "5 6 9\n", "5 6\n", "only 8 of the 9 costs"},
		{tsptw, "1.5", "-1", "the cost from node 1 to node 2 is -1"},
		{sop, "0 4 5", "0 4 -1", "before itself"},
		{fullRequest, `"setup": 3`, `"setup": 3.5`, `in:6: .jobs[0].setup: want a whole number`},
		{fullRequest, `"setup": 3`, `"setup": 3, "setup": 4`, "jobs[0].setup comes twice"},
		{fullRequest, `"priority": 7`, `"priority": 101`, "shipments[0].priority: want a whole number from 0 to 100"},
		{fullRequest, `[100, 5000]`, `[1700000000000, 1700000500000]`, "vehicles[0].time_window[0]"},
		{fullRequest, `[[200, 260]]`, `[200, 260]`, "breaks[0].time_windows[0]: want an array"},
		{fullRequest, `[[200, 260]]`, `[]`, "is empty"},
		{fullRequest, `"id": 9`, `"id": 1`, "in:7: .jobs[1] has the id 1, as jobs[0] does"},
		{fullRequest, `"id": 9,`, ``, "jobs[1] has no id"},
		{fullRequest, `"delivery": [1]`, `"delivery": [1, 1]`, "jobs[0].delivery has the length 2"},
		{fullRequest, `"location_index": 3`, `"location_index": 4`, "shipments[0].delivery.location_index is 4"},
		{fullRequest, `"location_index": 1,`, ``, "jobs[0] has no location_index"},
		{fullRequest, `"start_index": 0, "end_index": 0,`, ``, "neither a start nor an end"},
		{fullRequest, `1.3`, `0`, "speed_factor is 0"},
		{fullRequest, `[103,0,151,257]`, `[103,0,151]`, "matrices.car.durations[1] has 3 numbers"},
		{fullRequest, `, "distances": ` + distances, ``, "has no start, which it needs since a vehicle has costs.per_km"},
		{fullRequest, `"distances"`, `"costs"`, "per_hour cannot go with a matrix of costs"},
		{fullRequest, `"capacity"`, `"profile": "bike", "capacity"`, `the profile "bike" has no matrices`},
		{fullRequest, `"capacity"`, `"steps": [{"type": "job", "id": 3}], "capacity"`, "the request has no job 3"},
		{fullRequest, `"vehicles"`, `"vans"`, "no vehicles"},
		{oldRequest, `"g": false`, `"c": true`, "options.c asks for VROOM's plan mode"},
		{placesRequest, `[9.5, 47.1]`, `[47.1, 99.5]`, "jobs[0].location is [47.1, 99.5]"},
	} {
		_, err := vrpio.Read(strings.NewReader(edit(c.text, c.old, c.replacement)), "in")
		if !errors.Is(err, tsp.ErrInvalidInstance) || !errors.As(err, new(*tspio.Error)) {
			t.Errorf("%s: got %v", c.replacement, err)
			continue
		}
		// A full stop after the line stands for the kind of the error.
		wantParts(t, err.Error(), strings.Replace(c.want, ": .", ": "+tsp.ErrInvalidInstance.Error()+": ", 1))
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct{ text, old, replacement, want string }{
		{cvrp, "5 1 1", "5 1.5 1", "--round exact"},
		{cvrp, "CAPACITY : 10\n", "", "no CAPACITY"},
		{fullRequest, `"setup": 3`, `"time_window": [0, 5]`, `in:6: "time_window" is not a key of a job, and is ignored; did you mean "time_windows"?`},
		{fullRequest, `"speed_factor"`, `"speedFactor"`, `did you mean "speed_factor"?`},
		{fullRequest, `"skills"`, `"skils"`, `did you mean "skills"?`},
		{fullRequest, `"capacity"`, `"max_duration": 5, "capacity"`, `"max_duration" is not a key of a vehicle`},
		{fullRequest, `"setup": 3`, `"amount": [1]`, "amount is ignored"},
		{fullRequest, `[211,149,0,99]`, `[211,149,5,99]`, "durations[2][2] is 5"},
		{oldRequest, `"g": false`, `"g": true`, "geometry"},
		{oldRequest, `"max_tasks"`, `"max_distance"`, "max_distance has no effect"},
		{oldRequest, `{"id": 1, "end_index"`, `{"id": 0, "end_index"`, "several vehicles have the id 0"},
		{costsRequest, `"per_task_hour"`, `"per_km"`, "per_km has no effect"},
	} {
		wantParts(t, strings.Join(read(t, vrpio.ReadOptions{}, edit(c.text, c.old, c.replacement)).Warnings, "\n"), c.want)
	}
}

func TestBadOptions(t *testing.T) {
	for _, o := range []vrpio.ReadOptions{{Round: "half"}, {Speed: -1}, {Vehicles: -1}, {Capacity: []float64{-1}}, {Vehicles: 2}} {
		if _, err := o.Read(strings.NewReader(fullRequest), "in"); !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

func TestReaderErrorsComeThrough(t *testing.T) {
	broken := errors.New("broken")
	for _, text := range samples {
		for _, size := range []int{0, len(text) / 2, len(text)} {
			if _, err := vrpio.Read(io.MultiReader(strings.NewReader(text[:size]), iotest.ErrReader(broken)), "in"); !errors.Is(err, broken) {
				t.Errorf("after %q: got %v", text[:size], err)
			}
		}
	}
}

package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/replies"
)

const (
	requestFile = "testdata/request.json"
	loadsFile   = "testdata/loads.vrp"
	placesOnly  = `{"vehicles": [{"id": 1, "start": [9.5, 47]}], "jobs": [{"id": 5, "location": [9.5, 47.1]}], "options": {"l": 1e-9}}`
	lateReply   = `{"routes": [{"vehicle": 7, "steps": [{"type": "job", "id": 1}, {"type": "job", "id": 2}]}]}`
)

// fleetReply is VROOM's reply as a client would declare it.
type fleetReply struct {
	Summary struct {
		Cost               float64
		Routes, Unassigned int
		Violations         []struct{ Cause string }
	}
	Warnings []string
}

func (o outcome) reply(t *testing.T, status int) (r fleetReply) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &r); err != nil || o.status != status || r.Warnings == nil {
		t.Fatalf("got %+v: %v", o, err)
	}
	return r
}

func TestRouteAnswersARequest(t *testing.T) {
	request := testkit.Must(os.ReadFile(requestFile))
	o := execute(t.Context(), string(request), "route", "-", "--json")
	score, err := replies.Check(request, []byte(o.stdout))
	if err != nil || o.status != exitDone || o.stderr != "" || score != (replies.Score{Unassigned: 1, Cost: 2100}) {
		t.Errorf("got %+v, the score %+v: %v", o, score, err)
	}
}

func TestRouteFlagsChangeTheProblem(t *testing.T) {
	for flags, want := range map[string]float64{
		"": 14, "--round tenths": 14.8, "--round UP": 16, "--capacity 15": 12, "--vehicles 1": 6, "--time 1ms --seed 3 --workers 1 --capacity 6": 18,
	} {
		r := execute(t.Context(), "", append([]string{"route", loadsFile, "--json"}, strings.Fields(flags)...)...).reply(t, exitDone)
		if math.Abs(r.Summary.Cost-want) > 1e-9 {
			t.Errorf("%s: the cost is %v, want %v", flags, r.Summary.Cost, want)
		}
	}
	for speed, want := range map[string]float64{"40km/h": 1001, "25 MPH": 995, "5m/s": 2224} {
		r := execute(t.Context(), placesOnly, "route", "-", "--json", "--speed", speed).reply(t, exitDone)
		if r.Summary.Cost != want || len(r.Warnings) != 1 {
			t.Errorf("%s: got %+v, want the cost %v and a warning", speed, r, want)
		}
	}
}

func TestRouteSavesPlansThatCheck(t *testing.T) {
	for _, name := range []string{"plan.sol", "plan.json"} {
		path := filepath.Join(t.TempDir(), name)
		execute(t.Context(), "", "route", loadsFile, "--json", "--out", path).reply(t, exitDone)
		want := outcome{exitDone, "cost:       14\nroutes:     2\nunserved:   0\nviolations: 0\n", ""}
		if o := execute(t.Context(), "", "check", loadsFile, path); o != want {
			t.Errorf("got %+v, want %+v", o, want)
		}
		execute(t.Context(), "", "route", loadsFile, "--json", "--initial", path).reply(t, exitDone)
	}
}

func TestRouteStartsFromAStalePlan(t *testing.T) {
	stale := strings.Replace(lateReply, `"id": 2`, `"id": 99`, 1)
	r := execute(t.Context(), stale, "route", requestFile, "--json", "--initial", "-").reply(t, exitDone)
	if r.Summary.Cost != 2100 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "job 99") {
		t.Errorf("got %+v", r)
	}
	execute(t.Context(), stale, "check", requestFile, "-").wantFailure(t, exitFailed, "job 99")
}

func TestRouteHasAPlanAfterCtrlC(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r := execute(ctx, "", "route", loadsFile, "--json", "--time", "1h").reply(t, exitDone); r.Summary.Unassigned > 0 {
		t.Errorf("got %+v", r)
	}
}

func TestCheckListsViolations(t *testing.T) {
	o := execute(t.Context(), lateReply, "check", requestFile, "-")
	if o.status != exitFailed || !strings.Contains(o.stdout, "violations: 1\n") || !strings.Contains(o.stdout, "job 2 (Quay)") {
		t.Errorf("got %+v", o)
	}
	r := execute(t.Context(), lateReply, "check", requestFile, "-", "--json").reply(t, exitFailed)
	if v := r.Summary.Violations; len(v) != 1 || v[0].Cause != "delay" {
		t.Errorf("got %+v", r)
	}
}

func TestRouteMisuse(t *testing.T) {
	for args, word := range map[string]string{
		"route":                                          "FILE is missing",
		"route " + loadsFile + " --time 0s":              "--time",
		"route " + loadsFile + " --round half":           "--round",
		"route " + loadsFile + " --speed 40":             "40km/h",
		"route " + loadsFile + " --vehicles 0":           "--vehicles",
		"route " + loadsFile + " --capacity 1,000":       "--capacity",
		"route " + loadsFile + " --out plan.doc":         ".sol",
		"route " + requestFile + " --vehicles 2":         "its own vehicles",
		"route " + requestFile + " --out " + requestFile: "overwrite",
		"check " + loadsFile:                             "PLAN is missing",
		"check - -":                                      "both",
	} {
		execute(t.Context(), "", strings.Fields(args)...).wantFailure(t, exitMisused, word)
	}
}

func TestSolvePointsToRoute(t *testing.T) {
	for _, text := range []string{
		string(testkit.Must(os.ReadFile(requestFile))), string(testkit.Must(os.ReadFile(loadsFile))), placesOnly,
		`{"vehicles": [{"id": 1}], "jobs": [], "matrix": [[0, 1], [1, 0]]}`,
		"C1\n\nVEHICLE\nNUMBER CAPACITY\n25 200\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD.\n0 0 0 0 0 99 0\n1 1 1 10 0 99 9\n",
		"25 200 1\n0 0 0 0 0 99 0 0 0\n1 3 4 -10 0 99 9 2 0\n2 3 0 10 0 99 9 0 1\n",
	} {
		if o := execute(t.Context(), text, "solve", "-"); !strings.Contains(o.stderr, "tsp route") {
			t.Errorf("%s: got %+v", text, o)
		}
	}
}

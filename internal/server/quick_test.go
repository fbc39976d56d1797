package server_test

import (
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/daemon"
	"github.com/tsp/tsp/internal/testkit/days"
	"github.com/tsp/tsp/internal/testkit/engine"
)

// eachLayout runs a test on a server with one slot, and on one that leaves its requests to a worker with one.
func eachLayout(t *testing.T, test func(t *testing.T, server, solver *process)) {
	t.Run("own slots", func(t *testing.T) {
		c := config(t)
		c.Slots, c.MaxQuickTime = 1, c.MaxTime
		s := start(t, c)
		test(t, s, s)
	})
	t.Run("a worker", func(t *testing.T) {
		c := config(t)
		c.Slots, c.MaxQuickTime = 0, c.MaxTime
		s := start(t, c)
		s.want(503, "no worker", "POST /v1/solve", square)
		w := start(t, workerConfig(s.bus))
		for s.call("POST /v1/solve", square).status != http.StatusOK { //nolint:revive // The worker subscribes in a moment.
		}
		test(t, s, w)
	})
}

func TestQuickAnswers(t *testing.T) {
	eachLayout(t, func(t *testing.T, s, _ *process) {
		in, file := generated(instance.Road, 9)
		_, optimum := testkit.Optimum(in)
		if length, err := daemon.CheckTour(in, s.want(200, `"optimal":true`, "POST /v1/solve", file).body); err != nil || length != optimum {
			t.Errorf("got %v, %v, want %v", length, err, optimum)
		}
		large, file := generated(instance.Road, 400) // It is too large for a message.
		if _, err := daemon.CheckTour(large, s.want(200, "", "POST /v1/solve?method=greedy,oropt", file).body); err != nil {
			t.Error(err)
		}
		day := days.Day(1, 15)
		if err := daemon.CheckPlan(day, s.want(200, `"computing_times"`, "POST /", string(day)).body); err != nil {
			t.Error(err)
		}
		s.want(200, `"labels":["Mill","Farm","Depot","Quay"],"closed":false`, "POST /v1/solve?start=Mill&end=Quay", square)
		s.want(200, `"length":10,`, "POST /v1/solve?open", square)
		s.want(200, `"lower_bound":14`, "POST /v1/solve?bound=true&seed=3&workers=4", square)
		s.want(200, `"closed":true`, "POST /v1/solve", sample("round.xlsx"))
		s.want(200, `"routes":2`, "POST /v1/route?capacity=2", engine.Sheet(engine.InTown(5)))
		for format, text := range map[string]string{"html": "<svg", "csv": "Depot", "gpx": "<gpx", "kml": "<kml", "geojson": "LineString", "xlsx": "PK"} {
			s.want(200, text, "POST /v1/route?format="+format, engine.Sheet(engine.InTown(5)))
			s.want(200, text, "POST /v1/solve?format="+format, engine.Sheet(engine.InTown(5)))
		}
		s.want(400, "Nowhere", "POST /v1/solve?start=Nowhere", square)
	})
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	s := start(t, config(t))
	for _, c := range []struct {
		line, body string
		status     int
		text       string
	}{
		{"POST /", "", 400, `"code":2`},
		{"POST /", square, 400, "want a VROOM request"},
		{"POST /", `{"vehicles":[{"id":1,"start":[9,47]}],"jobs":[{"location":[9,47]}]}`, 400, "jobs[0] has no id"},
		{"POST /", `{"vehicles":[{"id":1,`, 400, `"code":2`},
		{"POST /v1/solve", "", 400, "empty"},
		{"POST /v1/solve", "x;y\n1,234;2,345\n3,456;4,567\n5,678;1,234\n1.234;7\n", 400, "--decimal"},
		{"POST /v1/solve", sample("two-islands.json"), 422, `"code":2`},
		{"POST /v1/solve?time=soon", square, 400, "no valid duration"},
		{"POST /v1/solve?time=-1s", square, 400, "more than 0"},
		{"POST /v1/solve?time=1s&time=2s", square, 400, "2 times"},
		{"POST /v1/solve?time=2m", square, 400, "the limit here is 1m0s"},
		{"POST /v1/solve?a=%zz", square, 400, "query is broken"},
		{"POST /v1/solve?method=magic", square, 400, "magic"},
		{"POST /v1/solve?method=greedy,lk:workers=64", square, 400, "one core"},
		{"POST /v1/solve?method=eax:population=100000", endless(), 413, `"code":4`},
		{"POST /v1/solve?format=pdf", square, 400, "want one of"},
		{"POST /v1/solve?format=gpx", square, 400, "latitudes"},
		{"POST /v1/solve?vehicles=2", square, 400, "not a query parameter"},
		// No parameter names a URL or a path.
		{"POST /v1/solve?roads=osrm=http://127.0.0.1:1", square, 400, "not a query parameter"},
		{"POST /v1/route?initial=plan.csv", square, 400, "not a query parameter"},
		{"POST /v1/jobs?out=route.csv", square, 400, "not a query parameter"},
		{"POST /v1/jobs", "not a file", 400, `"code":2`},
		{"POST /v1/jobs?islands=65", square, 400, "1 to 64"},
		{"POST /v1/jobs?command=fly", square, 400, "solve or route"},
		{"POST /v1/jobs?time=2h", square, 400, "the limit here is 1h0m0s"},
		{"GET /v1/jobs/*", "", 404, "no such job"},
		{"DELETE /v1/jobs/" + strings.Repeat("0", 32), "", 404, "no such job"},
		{"GET /v1/jobs/x/events", "", 404, "no such job"},
		{"GET /v1/solve", "", 405, "takes POST"},
		{"GET /v2", "", 404, "no such route"},
	} {
		s.want(c.status, c.text, c.line, c.body)
	}
	s.want(415, "--data-binary", "POST /v1/solve", square, "Content-Type", "multipart/form-data; boundary=x")
	s.want(415, "gzip", "POST /v1/solve", square, "Content-Encoding", "br")
}

func TestAHangUpFreesTheSlot(t *testing.T) {
	eachLayout(t, func(t *testing.T, s, solver *process) {
		ctx, hangUp := context.WithCancel(t.Context())
		var client sync.WaitGroup
		client.Add(1)
		go func() {
			defer client.Done()
			s.do(ctx, "POST /v1/solve?time=1h", strings.NewReader(endless()))
		}()
		solver.await("/metrics", "tspd_slots_busy 1")
		hangUp()
		client.Wait()
		solver.await("/metrics", "tspd_slots_busy 0")
	})
}

func TestABurstWaitsAndAFloodIsRefused(t *testing.T) {
	s := start(t, config(t))
	_, file := generated(instance.Road, 12)
	statuses := make(chan int)
	for range 32 {
		go func() { statuses <- s.call("POST /v1/solve", file).status }()
	}
	for range 32 {
		if status := <-statuses; status != http.StatusOK {
			t.Errorf("got %d", status)
		}
	}

	c := config(t)
	c.Slots, c.MaxQuickTime, c.Drain = 1, c.MaxTime, 0
	s = start(t, c)
	long := make(chan reply)
	go func() { long <- s.call("POST /v1/solve?time=1h", endless()) }()
	s.await("/metrics", "tspd_slots_busy 1")
	// The first is sure of 450 s, and the second cannot wait so long.
	if r := s.want(503, "busy", "POST /v1/solve?time=50m", endless()); len(r.header.Get("Retry-After")) != len("450") {
		t.Errorf("Retry-After is %q", r.header.Get("Retry-After"))
	}
	s.stop()
	if r := <-long; !r.has(200, `"tour"`) {
		t.Errorf("a request that was under way at the end got %v", r)
	}
}

func TestAJobGivesWayToAQuickRequest(t *testing.T) {
	c := config(t)
	c.Slots = 1
	s := start(t, c)
	job := s.submit("time=1h", endless())
	for range 2 {
		s.await("/metrics", "tspd_slots_busy 1")
		s.want(200, `"length":14`, "POST /v1/solve", square)
	}
	s.await("/metrics", "tspd_slots_busy 1")
	s.await(job, `"status":"running","cost"`)
}

func TestRoadsAreTheOperatorsSetting(t *testing.T) {
	osrm := &engine.OSRM{}
	c := config(t)
	c.Slots, c.Roads = 0, "osrm="+osrm.Start(t)
	s := start(t, c)
	start(t, workerConfig(s.bus))
	places := engine.InTown(6)
	s.done(s.submit("command=solve", engine.Sheet(places)))
	if osrm.Pairs.Load() == 0 {
		t.Error("the worker did not use the server's engine")
	}
	request := string(testkit.Must(json.Marshal(map[string][]map[string][]float64{
		"vehicles": {{"start": {places[0].Lon, places[0].Lat}}}, "jobs": {{"location": {places[1].Lon, places[1].Lat}}},
	})))
	request = strings.ReplaceAll(request, `[{`, `[{"id":1,`)
	s.want(200, `"geometry":"`, "POST /", strings.Replace(request, "{", `{"options":{"g":true},`, 1))
	for _, line := range []string{"POST /v1/route?format=geojson", "POST /v1/solve?format=geojson"} {
		before := osrm.Requests.Load()
		if s.want(200, "LineString", line, engine.Sheet(places)); osrm.Requests.Load() != before+2 {
			t.Errorf("%s made %d requests, want a table and a route", line, osrm.Requests.Load()-before)
		}
	}
	s.want(400, "profile", "POST /v1/jobs", strings.Replace(request, `"start"`, `"profile":"a/b?","start"`, 1))
	for _, query := range []string{"profile=bicycle", "cost=duration"} {
		if job := s.done(s.submit(query, engine.Sheet(places))); !strings.Contains(string(job.Result), `"routes"`) {
			t.Errorf("%s: the sheet's loads were ignored", query)
		}
	}
	s.done(s.submit("cost=duration&command=solve", engine.Sheet(places)))
	before := osrm.Requests.Load()
	for _, file := range []string{square, sample("osrm-table.json")} {
		s.want(200, "", "POST /v1/solve", file)
		s.want(200, "", "POST /v1/route", file)
	}
	if s.want(200, "", "POST /", sample("request.json")); osrm.Requests.Load() != before {
		t.Error("a file with its own costs was put on roads")
	}

	broken := &engine.OSRM{Intercept: func(w http.ResponseWriter, _ *http.Request, _ int) bool {
		http.Error(w, "no", http.StatusForbidden)
		return true
	}}
	c = config(t)
	c.Roads = "osrm=" + broken.Start(t)
	s = start(t, c)
	replies := []reply{s.want(500, `"code":3`, "POST /", request), s.await(s.submit("", request), `"status":"failed"`)}
	if slices.ContainsFunc(replies, func(r reply) bool { return strings.Contains(string(r.body), "127.0.0.1") }) {
		t.Errorf("a client is told where the engine is: %v", replies)
	}
}

package server_test

import (
	"bytes"
	"errors"
	"log/slog"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/daemon"
	"github.com/tsp/tsp/internal/testkit/days"
	"github.com/tsp/tsp/internal/testkit/engine"
)

func (p *process) connect() *nats.Conn {
	conn := testkit.Must(nats.Connect(p.bus))
	p.t.Cleanup(conn.Close)
	return conn
}

// awaitOnlyResults waits until nothing is left of any job but its result.
func (p *process) awaitOnlyResults() {
	p.t.Helper()
	p.await("/metrics", "tspd_islands_unfinished 0")
	if state := testkit.Must(daemon.StreamInfo(p.t.Context(), p.bus, "TSPD_PROGRESS")).State; state.Msgs > 0 {
		p.t.Errorf("%d records of progress are left", state.Msgs)
	}
	if state := testkit.Must(daemon.StreamInfo(p.t.Context(), p.bus, "OBJ_TSPD_WORK")).State; state.Bytes > 50_000 {
		p.t.Errorf("%d bytes of objects are left", state.Bytes)
	}
}

func TestAJobIsATourOrAPlanAsItsFileSays(t *testing.T) {
	s := start(t, config(t))
	const tour, plan = `"tour":`, `"routes":`
	sheet := engine.Sheet(engine.InTown(5))
	for _, c := range [][3]string{
		{"", square, tour}, {"vehicles=2", square, plan}, {"command=route", square, plan}, {"", sheet, plan}, {"command=solve", sheet, tour},
		{"prove", sheet, tour}, {"", sample("request.json"), plan}, {"", sample("loads.vrp"), plan}, {"", sample("round.xlsx"), tour},
	} {
		if job := s.done(s.submit(c[0], c[1])); !bytes.Contains(job.Result, []byte(c[2])) || job.Cost <= 0 {
			t.Errorf("%q with %.30q: got %s", c[0], c[1], job.Result)
		}
	}
	s.await(s.submit("", sample("two-islands.json")), `"status":"failed","error":"`)
	s.awaitOnlyResults()
	s.want(200, `tspd_jobs_total{status="done"}`, "GET /metrics", "")
}

func TestLargeFilesAndResultsGoThroughObjects(t *testing.T) {
	s := start(t, config(t))
	in, file := generated(instance.Uniform, 60_000)
	if _, err := daemon.CheckTour(in, s.done(s.submit("method=hilbert&islands=2", file)).Result); err != nil {
		t.Error(err)
	}
	s.awaitOnlyResults()
	if testkit.Must(daemon.StreamInfo(t.Context(), s.bus, "OBJ_TSPD_RESULTS")).State.Bytes == 0 {
		t.Error("the result is in no object")
	}
}

func TestAKeyMakesOneJobThroughARestart(t *testing.T) {
	c := config(t)
	c.Slots = 0
	s := start(t, c)
	paths := make(chan string)
	for range 8 {
		go func() { paths <- s.submit("", square, "Idempotency-Key", "monday") }()
	}
	path := <-paths
	for range 7 {
		if other := <-paths; other != path {
			t.Errorf("got %s and %s", path, other)
		}
	}
	s.want(200, "tspd_islands_unfinished 1", "GET /metrics", "")
	if err := failure(t, c); err == nil || !strings.Contains(err.Error(), "another tspd") {
		t.Errorf("a second server on the folder: %v", err)
	}
	s.stop()

	c.Slots = 1
	s = start(t, c)
	s.done(path)
	s.want(202, path[len("/v1/jobs/"):]+`","status":"done"`, "POST /v1/jobs", square, "Idempotency-Key", "monday")
	s.want(422, "another request", "POST /v1/jobs?open", square, "Idempotency-Key", "monday")
	if s.submit("", square) == s.submit("", square) || start(t, config(t)).submit("", square, "Idempotency-Key", "monday") == path { //nolint:staticcheck // Each call makes a job.
		t.Error("an id can be foreseen")
	}
}

func TestCancellingKeepsTheBestAndFreesTheSlot(t *testing.T) {
	c := config(t)
	c.Slots = 1
	s := start(t, c)
	running := s.submit("time=1h&islands=3", endless())
	s.await(running, `"result"`)
	waiting := s.submit("", square)
	s.want(200, `"status":"cancelled"}`, "DELETE "+waiting, "")
	final := s.want(200, `"status":"cancelled","cost"`, "DELETE "+running, "")
	s.await("/metrics", "tspd_slots_busy 0")
	done := s.submit("", square)
	s.done(done)
	s.want(200, `"status":"done"`, "DELETE "+done, "")
	s.want(200, string(final.body), "GET "+running, "")
	s.want(200, `"status":"cancelled"}`, "GET "+waiting, "")
	s.awaitOnlyResults()
}

func TestEventsLeadToTheResult(t *testing.T) {
	s := start(t, config(t))
	day := days.Day(2, 40)
	path := s.submit("time=1s&islands=2", string(day))
	var last daemon.Job
	for line := range strings.Lines(string(s.want(200, "", "GET "+path+"/events", "").body)) {
		if data, isEvent := strings.CutPrefix(line, "data: "); isEvent {
			if last = decode[daemon.Job]([]byte(data)); last.Result != nil && daemon.CheckPlan(day, last.Result) != nil {
				t.Errorf("an event has a bad plan: %s", data)
			}
		}
	}
	if last.Status != "done" || !bytes.Equal(last.Result, s.done(path).Result) {
		t.Errorf("the last event is %+v", last)
	}
}

func TestResultsExpireAndMakeRoom(t *testing.T) {
	c := config(t)
	c.Store.Keep, c.Store.MaxBytes, c.Slots = time.Second, int64(len(endless())*3/2), 0
	s := start(t, c)
	path := s.submit("method=greedy", endless())
	s.want(503, "the store is full", "POST /v1/jobs", endless())
	s.want(413, "the whole store", "POST /v1/jobs", endless()+endless())
	start(t, workerConfig(s.bus))
	s.await(path, "may have expired")
	testkit.Must(daemon.Submit(t.Context(), s.url, "method=greedy", "", []byte(endless())))
}

func TestIslandsBeatTheBestOfThem(t *testing.T) {
	s := start(t, config(t))
	for _, family := range []instance.Family{instance.Uniform, instance.Road} {
		in, file := generated(family, 500)
		const method = "method=random-insertion,oropt&"
		alone := s.done(s.submit(method, file)).Cost
		if merged, err := daemon.CheckTour(in, s.done(s.submit(method+"islands=8", file)).Result); err != nil || merged > 0.99*alone {
			t.Errorf("%s: got %v, %v, and %v alone", family, merged, err, alone)
		}
		path := decode[struct{ Tour []int }](s.done(s.submit(method+"islands=3&start=7&end=3", file)).Result).Tour
		if len(path) != in.Len() || path[0] != 7 || path[len(path)-1] != 3 {
			t.Errorf("%s: the merged path is %v", family, path)
		}
	}
}

func TestAnIslandThatKeepsKillingWorkersIsGivenUp(t *testing.T) {
	for islands, want := range map[string]string{"1": `"status":"failed","error":"5 workers died`, "2": `"status":"done"`} {
		c := config(t)
		c.Slots, c.Store.Lease = 0, 100*time.Millisecond
		s := start(t, c)
		path := s.submit("method=greedy&islands="+islands, endless())
		dying := testkit.Must(store.Open(t.Context(), s.connect(), nil, slog.New(slog.DiscardHandler)))
		for tries := 0; tries < 5; {
			if d := testkit.Must(dying.Next(t.Context())); d != nil {
				if d.Island == 0 {
					own, _, _ := d.Begin(t.Context())
					tries = own.Tries
				}
				d.Abandon()
			}
		}
		start(t, workerConfig(s.bus))
		s.await(path, want)
	}
}

func TestEndingAJobLeavesTheOthersInTheQueue(t *testing.T) {
	c := config(t)
	c.Slots, c.Store.Lease = 0, 500*time.Millisecond
	s := start(t, c)
	first := s.submit("", square)
	dying := testkit.Must(store.Open(t.Context(), s.connect(), nil, slog.New(slog.DiscardHandler)))
	var held *store.Delivery
	for held == nil {
		held = testkit.Must(dying.Next(t.Context()))
	}
	second := s.submit("", square)
	s.want(200, "cancelled", "DELETE "+s.submit("islands=2", square), "")
	held.Abandon()
	start(t, workerConfig(s.bus))
	s.done(first)
	s.done(second)
}

func TestAnOutageOfTheBusIsNoTry(t *testing.T) {
	c := config(t)
	c.Slots, c.Store.Lease, c.BusListen = 0, 200*time.Millisecond, "127.0.0.1:"+testkit.Must(daemon.FreePorts(1))[0]
	s := start(t, c)
	settings := workerConfig(s.bus)
	settings.Slots = 3
	w := start(t, settings)
	long := s.submit("time=1h", endless())
	s.await(long, `"result"`)
	for range 2 {
		s.stop()
		time.Sleep(2 * c.Store.Lease)
		s = start(t, c)
		s.done(s.submit("", square))
	}
	w.await("/metrics", "tspd_slots_busy 1")
}

// The file has what the first release of the store wrote: a result, and a job that was handed back.
func TestRecordsOfVersion1StillOpen(t *testing.T) {
	c := config(t)
	c.Slots = 0
	s := start(t, c)
	js := testkit.Must(jetstream.New(s.connect()))
	paths := map[string]string{}
	for line := range strings.Lines(string(testkit.Must(os.ReadFile("store/testdata/version1.txt")))) {
		subject, record, _ := strings.Cut(line, " ")
		testkit.Must(js.Publish(t.Context(), subject, []byte(record)))
		tokens := strings.Split(subject, ".")
		paths[tokens[1]] = "/v1/jobs/" + tokens[2]
	}
	s.stop()
	s = start(t, c)
	s.want(200, `"status":"done","cost":14,"result":{"name":"request","cities":4,"length":14,`, "GET "+paths["result"], "")
	if path := s.submit("", square, "Idempotency-Key", "monday"); path != paths["result"] {
		t.Errorf("the key leads to %s, want %s", path, paths["result"])
	}
	saved := decode[daemon.Job](s.want(200, `"status":"queued","cost"`, "GET "+paths["progress"], "").body)
	w := start(t, workerConfig(s.bus))
	if job := s.done(paths["progress"]); job.Cost > saved.Cost || !bytes.Contains(job.Result, []byte(`"routes":2,"unassigned":0`)) {
		t.Errorf("the job resumed from %v and ended with %s", saved.Cost, job.Result)
	}
	w.stop()

	testkit.Must(testkit.Must(jetstream.New(s.connect())).Publish(t.Context(), "tspd.meta.store", []byte(`{"version":2}`)))
	s.stop()
	if err := failure(t, c); !errors.As(err, new(*store.VersionError)) {
		t.Errorf("a newer store gives %v", err)
	}
}

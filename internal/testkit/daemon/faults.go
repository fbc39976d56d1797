package daemon

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit/days"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// An Outcome is what became of the jobs of a trial with faults.
type Outcome struct {
	// Valid counts the jobs that are done, with a result that passes a check.
	Valid int
	// Written counts every result that JetStream has ever stored.
	Written int
	// Resumed counts the jobs that the logs show to have ended on a later try.
	Resumed int
	Kills   int
}

const trialWorkers = 3

var trialFlags = []string{"--slots", "0", "--lease", "1s"}

// Crashes runs some jobs while the workers and the server, with its embedded bus, are killed and started again.
func (l *Lab) Crashes(ctx context.Context, jobs int) (Outcome, error) {
	server, err := l.Serve(ctx, trialFlags...)
	if err != nil {
		return Outcome{}, err
	}
	workers, err := l.Work(ctx, server.Bus, trialWorkers)
	if err != nil {
		return Outcome{}, err
	}
	rng := rand.New(rand.NewPCG(1, 1))
	return trial(ctx, server.URL, server.Bus, workers, jobs, func(round int) (kills int, err error) {
		// The faults end at last, or a slow machine might never finish.
		if round >= jobs/4 {
			return 0, nil
		}
		victim := workers[rng.IntN(len(workers))]
		if round%3 == 1 {
			victim = server
		}
		victim.Kill()
		return 1, victim.Start(ctx)
	})
}

// LostNode runs some jobs on a cluster of three nodes, of which the one that leads the queue is killed for good.
func (l *Lab) LostNode(ctx context.Context, jobs int) (Outcome, error) {
	nodes, bus, err := l.Cluster(ctx)
	if err != nil {
		return Outcome{}, err
	}
	server, err := l.Serve(ctx, append([]string{"--bus", bus}, trialFlags...)...)
	if err != nil {
		return Outcome{}, err
	}
	workers, err := l.Work(ctx, bus, trialWorkers)
	if err != nil {
		return Outcome{}, err
	}
	return trial(ctx, server.URL, bus, workers, jobs, func(round int) (kills int, err error) {
		if round > 0 {
			return 0, nil
		}
		queue, err := StreamInfo(ctx, bus, "TSPD_QUEUE")
		if err != nil {
			return 0, err
		}
		for _, node := range nodes {
			if strings.HasSuffix(node.Bus, ":"+strings.TrimPrefix(queue.Cluster.Leader, "node")) {
				node.Kill()
				kills++
			}
		}
		return kills, nil
	})
}

// trial calls fault about twice a second, from the first job's acceptance until the last has ended.
func trial(ctx context.Context, server, bus string, workers []*Process, jobs int, fault func(round int) (kills int, err error)) (o Outcome, err error) {
	var valid int
	ended := make(chan error, 1)
	go func() {
		var err error
		valid, err = runJobs(ctx, server, jobs)
		ended <- err
	}()
	for round, isOver := 0, false; !isOver && err == nil; round++ {
		select {
		case err = <-ended:
			o.Valid, isOver = valid, true
		case <-time.After(500 * time.Millisecond):
			var kills int
			kills, err = fault(round)
			o.Kills += kills
		}
	}
	if err != nil {
		return o, err
	}
	// A second result could come from any island that is still in the queue.
	for {
		queue, err := StreamInfo(ctx, bus, "TSPD_QUEUE")
		if err != nil {
			return o, fmt.Errorf("waiting for the queue to empty: %w", err)
		}
		if queue.State.Msgs == 0 {
			break
		}
		time.Sleep(100 * time.Millisecond)
	}
	results, err := StreamInfo(ctx, bus, "TSPD_RESULTS")
	if err != nil {
		return o, err
	}
	for _, w := range workers {
		o.Resumed += strings.Count(w.Log(), `"job ended"`) - strings.Count(w.Log(), `"tries":1,`)
	}
	o.Written = int(results.State.LastSeq)
	return o, nil
}

// runJobs submits tours, tours with islands, large matrices and fleets, and checks their results.
func runJobs(ctx context.Context, server string, jobs int) (valid int, err error) {
	urls, checks := make([]string, jobs), make([]func([]byte) error, jobs)
	for i := range jobs {
		var body []byte
		if body, checks[i], err = trialJob(i); err != nil {
			return 0, err
		}
		query := "time=400ms"
		if i%5 == 4 {
			query += "&islands=2"
		}
		if urls[i], err = Submit(ctx, server, query, fmt.Sprint("trial ", i), body); err != nil {
			return 0, err
		}
		time.Sleep(50 * time.Millisecond) // The faults then meet submissions too.
	}
	for i, url := range urls {
		job, err := Await(ctx, url)
		if err != nil {
			return valid, err
		}
		if job.Status != "done" {
			return valid, fmt.Errorf("job %d is %s: %s", i, job.Status, job.Error)
		}
		if err := checks[i](job.Result); err != nil {
			return valid, fmt.Errorf("job %d: %w", i, err)
		}
		valid++
	}
	return valid, nil
}

func trialJob(i int) (body []byte, check func(answer []byte) error, err error) {
	family, size := instance.Uniform, 400
	switch i % 4 {
	case 1:
		body = days.Day(uint64(i), 40)
		return body, func(answer []byte) error { return CheckPlan(body, answer) }, nil
	case 2: // The file is too large for a message.
		family = instance.Road
	}
	in, err := instance.Generate(family, size, uint64(i))
	if err != nil {
		return nil, nil, err
	}
	body, err = File(in)
	return body, func(answer []byte) error {
		_, err := CheckTour(in, answer)
		return err
	}, err
}

// CheckPlan returns an error unless an answer is a plan with a route that keeps the rules of a request.
func CheckPlan(request, answer []byte) error {
	file, err := vrpio.Read(bytes.NewReader(request), "request")
	if err != nil {
		return err
	}
	plan, err := file.ReadPlan(bytes.NewReader(answer), "answer")
	if err != nil {
		return err
	}
	plan, violations, err := vrp.Check(&file.Problem, plan)
	if err == nil && (len(violations) > 0 || len(plan.Routes) == 0) {
		err = fmt.Errorf("the plan has %d routes, and the violations %v", len(plan.Routes), violations)
	}
	return err
}

// StreamInfo asks JetStream about a stream, until its leader answers or ctx ends.
func StreamInfo(ctx context.Context, bus, name string) (*jetstream.StreamInfo, error) {
	conn, err := nats.Connect(bus)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	for {
		try, stop := context.WithTimeout(ctx, time.Second)
		stream, err := js.Stream(try, name)
		if stop(); err == nil && (stream.CachedInfo().Cluster == nil || stream.CachedInfo().Cluster.Leader != "") {
			return stream.CachedInfo(), nil
		}
		if ctx.Err() != nil {
			return nil, errors.Join(ctx.Err(), err)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

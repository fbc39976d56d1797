package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/server/task"
	"github.com/tsp/tsp/internal/testkit/daemon"
	"github.com/tsp/tsp/solve"
)

// metric returns one of a server's, which must have no labels.
func metric(ctx context.Context, server, name string) (float64, error) {
	_, text, err := daemon.Do(ctx, http.MethodGet, server+"/metrics", "", nil)
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(text), "\n"+name+" ")
	value, _, _ := strings.Cut(rest, "\n")
	return strconv.ParseFloat(value, 64)
}

// roadRequest returns a road matrix, and a request with it.
func roadRequest(stops int, seed uint64) (costTable, []byte, error) {
	in, err := road.draw(stops, seed)
	if err != nil {
		return nil, nil, err
	}
	costs := newCostTable(stops, in.Cost)
	return costs, serviceBody(costs, ""), nil
}

// latencies collects the seconds of the requests that were served and of those that were refused.
type latencies struct {
	mu              sync.Mutex
	served, refused []float64
	err             error
}

func (l *latencies) post(ctx context.Context, url string, in tsp.Instance, body []byte) {
	began := time.Now()
	status, answer, err := daemon.Do(ctx, http.MethodPost, url, "", body)
	seconds := time.Since(began).Seconds()
	if err == nil && status != http.StatusServiceUnavailable {
		_, err = daemon.CheckTour(in, answer)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.err = cmp.Or(l.err, err); status == http.StatusOK {
		l.served = append(l.served, seconds)
	} else {
		l.refused = append(l.refused, seconds)
	}
}

func throughputTable(o *options) table {
	const stops, clients, kinds = 25, 32, 100
	requests := shrunk(o, 1000)
	c := inLab("throughput", func(ctx context.Context, t trial, lab *daemon.Lab) (r result, err error) {
		var costs [kinds]costTable
		var bodies [kinds][]byte
		for i := range kinds {
			if costs[i], bodies[i], err = roadRequest(stops, t.draw+uint64(i)); err != nil {
				return r, err
			}
		}
		server, err := lab.Serve(ctx)
		if err != nil {
			return r, err
		}
		library := timed(func() {
			err = inParallel(ctx, runtime.GOMAXPROCS(0), requests, func(ctx context.Context, i int) error {
				in, err := instance.NewMatrix(costs[i%kinds])
				if err == nil {
					_, err = solve.Tour(ctx, in, solve.Options{Workers: 1})
				}
				return err
			})
		})
		var l latencies
		r.Seconds = timed(func() {
			err = cmp.Or(err, inParallel(ctx, clients, requests, func(ctx context.Context, i int) error {
				l.post(ctx, server.URL+"/v1/solve", costs[i%kinds], bodies[i%kinds])
				return nil
			}))
		})
		r.extra = map[string]float64{"library": float64(requests) / library, "server": float64(len(l.served)) / r.Seconds, "shed": float64(len(l.refused))}
		return r, cmp.Or(err, l.err)
	})
	library, server := mean.of(extra("library")), mean.of(extra("server"))
	return table{
		name: "server-throughput", about: "tspd's quick answers a second, beside the library's own solves", labels: []string{"Stops", "Clients"},
		rows: []row{trialRow(c, fmt.Sprint(stops), fmt.Sprint(clients))}, seeds: 5,
		columns: []column{
			number("Library, a second", threeDigits, library), number("Server, a second", threeDigits, server), number("Ratio", formatRatio, server.over(library)), counted("Shed", "shed"),
		},
		notes: []string{fmt.Sprintf("The two take turns at %d `road` matrices, %d times. The library has a goroutine for each core. The clients share the cores with the server.", requests, o.seeds(5))},
	}
}

func overloadTable(o *options) table {
	const stops, limit, factor = 100, 400 * time.Millisecond, 10
	span := shrunk(o, 20*time.Second)
	c := inLab("overload", func(ctx context.Context, t trial, lab *daemon.Lab) (r result, err error) {
		costs, body, err := roadRequest(stops, t.draw)
		if err != nil {
			return r, err
		}
		server, err := lab.Serve(ctx)
		if err != nil {
			return r, err
		}
		// Under load a request has its slot for 1/8 of its time. The method never ends early with a proof.
		interval, url := limit/8/factor/time.Duration(runtime.GOMAXPROCS(0)), server.URL+"/v1/solve?method=greedy,lk&time="+limit.String()
		var l latencies
		var clients sync.WaitGroup
		r.extra = map[string]float64{}
		began, sent := time.Now(), time.Duration(0)
		for quarter := time.Duration(1); quarter <= 4 && err == nil; quarter++ {
			for ; sent*interval < quarter*span/4; sent++ {
				time.Sleep(time.Until(began.Add(sent * interval)))
				clients.Add(1)
				go func() {
					defer clients.Done()
					l.post(ctx, url, costs, body)
				}()
			}
			r.extra[fmt.Sprint("memory", int(quarter))], err = metric(ctx, server.URL, "process_resident_memory_bytes")
		}
		clients.Wait()
		r.extra["served"], r.extra["refused"] = float64(len(l.served)), float64(len(l.refused))
		if l.served != nil && l.refused != nil {
			r.extra["slowest"], r.extra["refusal"], r.extra["late refusal"] = greatest(l.served), median(l.refused), percentile(99)(l.refused)
		}
		return r, cmp.Or(err, l.err)
	})
	in := func(title, name string, format func(float64) string) column {
		return number(title, format, mean.of(extra(name)))
	}
	return table{
		name: "server-overload", about: "tspd under ten times what it can serve", labels: []string{"`time`"}, rows: []row{trialRow(c, limit.String())},
		columns: []column{
			counted("Served", "served"), in("Slowest", "slowest", formatMilliseconds), counted("Refused", "refused"),
			in("Median refusal", "refusal", formatMilliseconds), in("99th percentile", "late refusal", formatMilliseconds),
			in("Memory after a quarter", "memory1", formatPeak), in("At the end", "memory4", formatPeak),
		},
		notes: []string{fmt.Sprintf("For %v, requests of %d stops come at a steady rate, whatever the replies. Times are the clients'.", span, stops)},
	}
}

func readingTable() table {
	const stops = 1000
	c := inLab("reading", func(ctx context.Context, t trial, lab *daemon.Lab) (r result, err error) {
		costs, body, err := roadRequest(stops, t.draw)
		if err != nil {
			return r, err
		}
		o, err := task.Spec{Command: task.Solve, Limits: task.Limits{Bytes: int64(len(body)), Stops: stops}}.Options()
		if err != nil {
			return r, err
		}
		server, err := lab.Serve(ctx)
		if err != nil {
			return r, err
		}
		var l latencies
		var errs [2]error
		r.extra = map[string]float64{
			"ours":    timed(func() { errs[0] = o.Check(ctx, body) }),
			"json":    timed(func() { errs[1] = json.Unmarshal(body, new(struct{ Matrix [][]float64 })) }),
			"request": timed(func() { l.post(ctx, server.URL+"/v1/solve?method=random", costs, body) }),
		}
		return r, cmp.Or(errs[0], errs[1], l.err)
	})
	in := func(title, name string) column { return number(title, formatMilliseconds, median.of(extra(name))) }
	return table{
		name: "server-reading", about: "the time that tspd takes to read a matrix, beside encoding/json", labels: []string{"Stops"},
		rows: []row{trialRow(c, fmt.Sprint(stops))}, seeds: 9,
		columns: []column{in("Our reader", "ours"), in("`encoding/json`", "json"), in("A whole request, without a search", "request")},
		notes:   []string{"Medians for a matrix in JSON. `encoding/json` fills a `[][]float64`, and checks nothing."},
	}
}

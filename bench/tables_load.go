package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A serviceLoad is one row: clients that each send a request as soon as they have a reply.
type serviceLoad struct {
	stops, clientsPerCore int
	limit                 time.Duration // each request's budget; 0 for none
}

const (
	serviceLoadTime = 2 * time.Second
	serviceBackOff  = 50 * time.Millisecond // after a 503
)

// loadTable posts to one server for all its rows, so each meets what the earlier ones left.
func loadTable() table {
	var url string
	loads := []serviceLoad{
		{10, 1, 0}, {50, 1, 0}, {200, 1, 20 * time.Millisecond}, {1000, 1, 50 * time.Millisecond},
		{50, 32, 10 * time.Millisecond}, // more than the server admits
	}
	return table{
		name: "service", about: "examples/service under load on loopback, with broken requests mixed in",
		labels: []string{"Stops", "Budget", "Clients"},
		rows: forEach(loads, func(l serviceLoad) []row {
			budget := "none"
			if l.limit > 0 {
				budget = fmt.Sprint(l.limit.Milliseconds(), " ms")
			}
			return []row{{
				labels: []string{fmt.Sprint(l.stops), budget, fmt.Sprint(l.clients())}, instances: road.inMemory(l.stops),
				contestants: []contestant{{"clients", func(ctx context.Context, t trial) (r result, err error) {
					if url == "" {
						if url, err = t.startService(ctx); err != nil {
							return r, err
						}
					}
					return l.measure(ctx, t, url)
				}}},
			}}
		}),
		columns: []column{
			number("Routes a second", threeDigits, sum.of(extra("route")).over(sum.of(seconds))),
			number("Median", formatMilliseconds, sum.of(extra("p50"))), number("99th percentile", formatMilliseconds, sum.of(extra("p99"))),
			counted("200", "route"), counted("4xx, broken", "refused"), counted("422, none found", "none found"),
			counted("503, shed", "shed"), counted("Other 5xx", "failed"),
		},
		notes: []string{
			fmt.Sprintf("For %v a row, each client posts `road` matrices with 1%% of the arcs forbidden, one after another, as round trips and as paths.", serviceLoadTime),
			fmt.Sprintf("One request in %d is broken or has no tour, and must get its own 4xx. Each route is checked against its matrix and its ends.", serviceBrokenEvery),
			`"None found" counts sound requests whose search ended before it had avoided every forbidden arc.`,
			fmt.Sprintf("Latency is the client's, of the replies with a route, JSON included. A client that is shed waits %v.", serviceBackOff),
			"The clients share the cores with the server.",
		},
	}
}

// startService builds examples/service and runs it on a free loopback port. When
// the table ends it is interrupted, and must shut down cleanly.
func (b *bench) startService(ctx context.Context) (url string, err error) {
	binary, err := b.build(ctx, "examples/service")
	if err != nil {
		return "", err
	}
	server := exec.CommandContext(ctx, binary, "-addr", "127.0.0.1:0")
	pipe, err := server.StderrPipe()
	if err != nil {
		return "", err
	}
	if err := server.Start(); err != nil {
		return "", err
	}
	logged, rest := bufio.NewReader(pipe), make(chan []byte, 1)
	first, err := logged.ReadString('\n')
	go func() {
		text, _ := io.ReadAll(logged)
		rest <- text
	}()
	b.cleanUp = func() error {
		killed := server.Process.Signal(os.Interrupt) != nil && server.Process.Kill() == nil // Windows has no interrupt
		text := <-rest
		if err := server.Wait(); err != nil && !killed {
			return fmt.Errorf("the service: %w\n%s", err, text)
		}
		_, err := b.log.Write(text)
		return err
	}
	_, address, found := strings.Cut(strings.TrimSpace(first), "listening on ")
	if !found {
		return "", errors.Join(fmt.Errorf("the service did not start: %s", first), err)
	}
	return address + "/route", nil
}

func (l serviceLoad) clients() int { return l.clientsPerCore * runtime.GOMAXPROCS(0) }

// measure counts how many requests had each outcome, and times those that got a route.
func (l serviceLoad) measure(ctx context.Context, t trial, url string) (result, error) {
	cases, err := l.cases(t.draw)
	if err != nil {
		return result{}, err
	}
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: l.clients()}, Timeout: time.Minute}
	defer client.CloseIdleConnections()
	var (
		sent      atomic.Int64
		counting  sync.Mutex
		latencies []float64
	)
	began, figures := time.Now(), map[string]float64{"route": 0, "refused": 0, "none found": 0, "shed": 0, "failed": 0}
	err = inParallel(ctx, l.clients(), l.clients(), func(ctx context.Context, _ int) error {
		for time.Since(began) < serviceLoadTime {
			outcome, seconds, err := cases[int(sent.Add(1)-1)%len(cases)].post(ctx, client, url)
			if err != nil {
				return err
			}
			counting.Lock()
			if figures[outcome]++; outcome == "route" {
				latencies = append(latencies, seconds)
			}
			counting.Unlock()
			if outcome == "shed" {
				time.Sleep(serviceBackOff)
			}
		}
		return nil
	})
	r := result{Seconds: time.Since(began).Seconds(), extra: figures}
	if latencies != nil {
		figures["p50"], figures["p99"] = percentile(50)(latencies), percentile(99)(latencies)
	}
	return r, err
}

// post sends the request. A 5xx or a miss is an outcome, and any other wrong reply is an error.
func (c serviceCase) post(ctx context.Context, client *http.Client, url string) (outcome string, seconds float64, err error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(c.body))
	if err != nil {
		return "", 0, err
	}
	began := time.Now()
	reply, err := client.Do(req)
	if err != nil {
		return "", 0, err
	}
	defer reply.Body.Close()
	text, err := io.ReadAll(reply.Body)
	seconds = time.Since(began).Seconds()
	switch status := reply.StatusCode; {
	case status == http.StatusServiceUnavailable && reply.Header.Get("Retry-After") != "":
		return "shed", seconds, err
	case status >= 500:
		return "failed", seconds, err
	case status == http.StatusUnprocessableEntity && c.status == http.StatusOK && !bytes.Contains(text, []byte(`"proven"`)):
		return "none found", seconds, err
	case status == http.StatusOK:
		return "route", seconds, cmp.Or(err, c.check(status, text))
	}
	return "refused", seconds, cmp.Or(err, c.check(reply.StatusCode, text))
}

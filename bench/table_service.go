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
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp/internal/core/parallel"
)

func init() {
	register("service", table{"examples/service under load on loopback, with broken requests mixed in", measureService})
}

// A serviceLoad is one row: clients that each send a request as soon as they have a reply.
type serviceLoad struct {
	stops, clientsPerCore int
	limit                 time.Duration // each request's budget; 0 for none
}

var serviceLoads = []serviceLoad{
	{10, 1, 0},
	{50, 1, 0},
	{200, 1, 20 * time.Millisecond},
	{1000, 1, 50 * time.Millisecond},
	{50, 32, 10 * time.Millisecond}, // more than the server admits
}

const (
	serviceLoadTime = 2 * time.Second
	serviceBackOff  = 50 * time.Millisecond // after a 503
)

// A serviceReply is what one request got.
type serviceReply struct {
	status  int
	shed    bool // 503 with Retry-After
	missed  bool // a request that has a route got 422, without a claim of proof
	seconds float64
}

func measureService(ctx context.Context, b *bench) (*sheet, error) {
	loads := slices.DeleteFunc(slices.Clone(serviceLoads), func(l serviceLoad) bool { return !b.wants(fmt.Sprint("road", l.stops)) })
	if len(loads) == 0 {
		return nil, errNoInstances
	}
	url, stop, err := b.startService(ctx)
	if err != nil {
		return nil, err
	}
	s := b.newSheet("Stops", "Budget", "Clients", "Routes a second", "Median", "99th percentile", "200", "4xx, broken", "422, none found", "503, shed", "Other 5xx")
	for _, l := range loads {
		if err := l.addTo(ctx, b, s, url); err != nil {
			return nil, errors.Join(fmt.Errorf("%d stops: %w", l.stops, err), stop())
		}
	}
	s.note("For %v a row, each client posts `road` matrices with 1%% of the arcs forbidden, one after another, as round trips and as paths.", serviceLoadTime)
	s.note("One request in %d is broken or has no tour, and must get its own 4xx. Each route is checked against its matrix and its ends.", serviceBrokenEvery)
	s.note("\"None found\" counts sound requests whose search ended before it had avoided every forbidden arc.")
	s.note("Latency is the client's, of the replies with a route, JSON included. A client that is shed waits %v.", serviceBackOff)
	s.note("The clients share the cores with the server.")
	return s, stop()
}

// startService builds examples/service and runs it on a free loopback port. stop
// interrupts it, and fails unless it shuts down cleanly.
func (b *bench) startService(ctx context.Context) (url string, stop func() error, err error) {
	binary := filepath.Join(b.scratch, "service.exe")
	if _, _, err := executeIn(ctx, "", "go", "build", "-o", binary, "github.com/tsp/tsp/examples/service"); err != nil {
		return "", nil, err
	}
	server := exec.CommandContext(ctx, binary, "-addr", "127.0.0.1:0")
	pipe, err := server.StderrPipe()
	if err != nil {
		return "", nil, err
	}
	if err := server.Start(); err != nil {
		return "", nil, err
	}
	logged, rest := bufio.NewReader(pipe), make(chan []byte, 1)
	first, err := logged.ReadString('\n')
	go func() {
		text, _ := io.ReadAll(logged)
		rest <- text
	}()
	stop = func() error {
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
		return "", nil, errors.Join(fmt.Errorf("the service did not start: %s", first), err, stop())
	}
	return address + "/route", stop, nil
}

func (l serviceLoad) addTo(ctx context.Context, b *bench, s *sheet, url string) error {
	cases, err := l.cases(b.draw)
	if err != nil {
		return err
	}
	clients := l.clientsPerCore * runtime.GOMAXPROCS(0)
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients}, Timeout: time.Minute}
	defer client.CloseIdleConnections()

	var sent atomic.Int64
	began, byClient := time.Now(), make([][]serviceReply, clients)
	err = parallel.For(ctx, clients, clients, func(ctx context.Context, _, i int) error {
		for time.Since(began) < serviceLoadTime {
			r, err := cases[int(sent.Add(1)-1)%len(cases)].post(ctx, client, url)
			if err != nil {
				return err
			}
			if byClient[i] = append(byClient[i], r); r.shed {
				time.Sleep(serviceBackOff)
			}
		}
		return nil
	})
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	seconds := time.Since(began).Seconds()
	budget := "none"
	if l.limit > 0 {
		budget = fmt.Sprint(l.limit.Milliseconds(), " ms")
	}
	s.add(append([]string{fmt.Sprint(l.stops), budget, fmt.Sprint(clients)}, serviceCells(slices.Concat(byClient...), seconds)...)...)
	return nil
}

func serviceCells(replies []serviceReply, seconds float64) []string {
	var latencies []float64
	var refused, missed, shed, failed int
	for _, r := range replies {
		switch {
		case r.status == http.StatusOK:
			latencies = append(latencies, r.seconds)
		case r.missed:
			missed++
		case r.shed:
			shed++
		case r.status >= 500:
			failed++
		default:
			refused++
		}
	}
	cells := []string{threeDigits(float64(len(latencies)) / seconds), "", ""}
	if len(latencies) > 0 {
		cells[1], cells[2] = formatMilliseconds(percentile(latencies, 50)), formatMilliseconds(percentile(latencies, 99))
	}
	return append(cells, fmt.Sprint(len(latencies)), fmt.Sprint(refused), fmt.Sprint(missed), fmt.Sprint(shed), fmt.Sprint(failed))
}

// post sends the request. A 5xx or a miss is left to be counted, and any other wrong reply is an error.
func (c serviceCase) post(ctx context.Context, client *http.Client, url string) (serviceReply, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(c.body))
	if err != nil {
		return serviceReply{}, err
	}
	began := time.Now()
	reply, err := client.Do(req)
	if err != nil {
		return serviceReply{}, err
	}
	defer reply.Body.Close()
	text, err := io.ReadAll(reply.Body)
	r := serviceReply{status: reply.StatusCode, seconds: time.Since(began).Seconds()}
	r.shed = r.status == http.StatusServiceUnavailable && reply.Header.Get("Retry-After") != ""
	r.missed = c.status == http.StatusOK && r.status == http.StatusUnprocessableEntity && !bytes.Contains(text, []byte(`"proven"`))
	if err != nil || r.missed || r.status >= 500 {
		return r, err
	}
	return r, c.check(r.status, text)
}

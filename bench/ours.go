package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/tsp/tsp"
)

// A request is a run of tsp solve. A zero target, limit or interrupt is left out.
type request struct {
	method    string
	workers   int // 0 for every core
	target    float64
	limit     time.Duration
	interrupt time.Duration // when it gets Ctrl-C
	prove     bool
}

func (q request) title() string { return "`" + q.method + "`, " + plural(q.workers, "worker") }

func (q request) workersText() string {
	if q.workers == 0 {
		return "every core"
	}
	return plural(q.workers, "worker")
}

// command runs our command line as a process, and measures the tour that it prints.
func command(name string, q request) contestant { return contestant{name, q.measure} }

func (q request) measure(ctx context.Context, t trial) (r result, err error) {
	binary, err := t.ourCommand(ctx)
	if err != nil {
		return r, err
	}
	args := []string{"solve", t.problem.path, "--method", q.method, "--workers", strconv.Itoa(q.workers), "--seed", strconv.Itoa(t.seed), "--json"}
	if q.target != 0 {
		args = append(args, "--target", formatLength(q.target))
	}
	if q.limit != 0 {
		args = append(args, "--time", q.limit.String())
	}
	if q.prove {
		args = append(args, "--prove")
	}
	// Reading and the garbage collector would use cores that --workers does not count.
	output, r, err := launch{Program: binary, Args: args, Cores: q.workers, Interrupt: q.interrupt}.execute(ctx, t.scratch)
	if r.asked = q; err == nil {
		r.Length, err = measureOurs(t.problem, output)
	}
	if q.prove && err == nil {
		r.extra, err = measureProof(t.problem, r.Length, output)
	}
	return r, err
}

func measureOurs(p *problem, output []byte) (float64, error) {
	var printed struct {
		Length float64
		Tour   tsp.Order
	}
	if err := json.Unmarshal(output, &printed); err != nil {
		return 0, err
	}
	return p.verify(printed.Tour, printed.Length)
}

// ourCommand returns the path of cmd/tsp, which its first call may have to build.
func (b *bench) ourCommand(ctx context.Context) (_ string, err error) {
	if b.binary == "" {
		if b.binary, err = b.build(ctx, "cmd/tsp"); err != nil {
			return "", err
		}
	}
	return filepath.Abs(b.binary)
}

// build compiles one of the module's programs, and returns its path.
func (b *bench) build(ctx context.Context, folder string) (string, error) {
	binary := filepath.Join(b.scratch, filepath.Base(folder)+".exe") // Windows needs the suffix, and no other system minds
	build := exec.CommandContext(ctx, "go", "build", "-o", binary, "github.com/tsp/tsp/"+folder)
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%v: %w\n%s", build, err, output)
	}
	return binary, nil
}

// requests returns a table's own requests as -method and -workers change them.
func (o *options) requests(own ...request) (all []request) {
	for _, q := range own {
		q.method = cmp.Or(o.method, q.method)
		counts := o.workers
		if counts == nil {
			counts = []int{q.workers}
		}
		for _, q.workers = range counts {
			if !slices.Contains(all, q) {
				all = append(all, q)
			}
		}
	}
	return all
}

// request is requests for a table that has only one.
func (o *options) request(method string, workers int) request {
	return o.requests(request{method: method, workers: workers})[0]
}

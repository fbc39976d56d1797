package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/tsp/tsp"
)

// A request is one run of tsp solve. A zero target, limit or interrupt is left out.
type request struct {
	method        string
	workers, seed int
	target        float64
	limit         time.Duration
	interrupt     time.Duration // when it gets Ctrl-C
}

func (q request) args(file string) []string {
	args := []string{"solve", file, "--method", q.method, "--workers", strconv.Itoa(q.workers), "--seed", strconv.Itoa(q.seed), "--json"}
	if q.target != 0 {
		args = append(args, "--target", formatLength(q.target))
	}
	if q.limit != 0 {
		args = append(args, "--time", q.limit.String())
	}
	return args
}

// runOurs runs our command line on a problem, and measures the tour that it prints.
func (b *bench) runOurs(ctx context.Context, p *problem, q request) (result, error) {
	binary, err := b.ourBinary(ctx)
	if err != nil {
		return result{}, err
	}
	// Reading and the garbage collector would use cores that --workers does not count.
	output, r, err := launch{Program: binary, Args: q.args(p.path), Cores: q.workers, Interrupt: q.interrupt}.execute(ctx, b.scratch)
	if err != nil {
		return result{}, err
	}
	if r.Length, err = measureOurs(p, output); err != nil {
		return result{}, fmt.Errorf("our tour of %s with seed %d: %w", p.name, q.seed, err)
	}
	b.logRun(p, q.method+" on "+plural(q.workers, "worker"), q.seed, r)
	return r, nil
}

func measureOurs(p *problem, output []byte) (float64, error) {
	var printed struct {
		Length float64   `json:"length"`
		Tour   tsp.Order `json:"tour"`
	}
	if err := json.Unmarshal(output, &printed); err != nil {
		return 0, err
	}
	length, err := p.measure(printed.Tour)
	if err != nil {
		return 0, err
	}
	return length, checkClaim(printed.Length, length)
}

func checkClaim(claimed, length float64) error {
	if math.Abs(length-claimed) > 1e-12*math.Abs(length) {
		return fmt.Errorf("it claims the length %s, but has %s", formatLength(claimed), formatLength(length))
	}
	return nil
}

// ourBinary returns the path of cmd/tsp, which the first call builds.
func (b *bench) ourBinary(ctx context.Context) (string, error) {
	if b.binary == "" {
		binary := filepath.Join(b.scratch, "tsp.exe") // Windows needs the suffix, and no other system minds
		build := exec.CommandContext(ctx, "go", "build", "-o", binary, "github.com/tsp/tsp/cmd/tsp")
		if output, err := build.CombinedOutput(); err != nil {
			return "", fmt.Errorf("%v: %w\n%s", build, err, output)
		}
		b.binary = binary
	}
	return filepath.Abs(b.binary)
}

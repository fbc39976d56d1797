package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// A result is the measure of one run.
type result struct {
	Length    float64
	Seconds   float64 // from the start of the process to its end
	PeakBytes int64   // of resident memory; 0 where the system does not tell
}

func resultLength(r result) float64  { return r.Length }
func resultSeconds(r result) float64 { return r.Seconds }
func resultPeak(r result) float64    { return float64(r.PeakBytes) }

// execute runs a program in the scratch folder. It returns the program's output,
// and a result that lacks only the length.
func (b *bench) execute(ctx context.Context, program string, args ...string) ([]byte, result, error) {
	return executeIn(ctx, b.scratch, program, args...)
}

func executeIn(ctx context.Context, folder, program string, args ...string) ([]byte, result, error) {
	return launch{Program: program, Args: args}.execute(ctx, folder)
}

// execute hands the launch to a launcher.
func (l launch) execute(ctx context.Context, folder string) (output []byte, r result, err error) {
	self, err := os.Executable()
	if err != nil {
		return nil, r, err
	}
	report, err := os.CreateTemp("", "tsp-bench-run")
	if err != nil {
		return nil, r, err
	}
	defer os.Remove(report.Name())
	defer report.Close()
	l.Report = report.Name()
	text, err := json.Marshal(l)
	if err != nil {
		return nil, r, err
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, self)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.Env = folder, &stdout, &stderr, append(os.Environ(), launchVariable+"="+string(text))
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return nil, r, err
	}
	cmd.Cancel = lifeline.Close
	if err := cmd.Run(); err != nil {
		return nil, r, fmt.Errorf("%s %s: %w\n%s", l.Program, strings.Join(l.Args, " "), cmp.Or(ctx.Err(), err), bytes.TrimSpace(stderr.Bytes()))
	}
	err = json.NewDecoder(report).Decode(&r)
	return stdout.Bytes(), r, err
}

func (b *bench) logRun(p *problem, side string, seed int, r result) {
	fmt.Fprintf(b.log, "%s, %s, seed %d: %s in %s, %d MB\n",
		p.name, side, seed, formatLength(r.Length), formatSeconds(r.Seconds), r.PeakBytes/1e6)
}

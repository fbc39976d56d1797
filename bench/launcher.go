package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"time"
)

// On Linux a child's peak memory starts at its parent's, and this process may hold
// instances of hundreds of megabytes. So it starts a fresh copy of itself, which
// holds none, and that launcher starts and measures the program.

// launchVariable holds a launch in JSON, and makes the process a launcher.
const launchVariable = "TSP_BENCH_LAUNCH"

// A launch is one run of a program.
type launch struct {
	Program   string
	Args      []string
	Cores     int           // its GOMAXPROCS, unless 0
	Interrupt time.Duration // when it gets Ctrl-C, unless 0
	Report    string        // the file for the result
}

// execute hands the launch to a launcher. It returns the program's output, and a
// result that lacks only the length.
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

// serveAsLauncher ends the process, if it is a launcher, once its program has run.
func serveAsLauncher() {
	text := os.Getenv(launchVariable)
	if text == "" {
		return
	}
	var l launch
	err := json.Unmarshal([]byte(text), &l)
	if err == nil {
		err = l.run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// run kills the program if the launcher's standard input ends.
func (l launch) run() error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin) // an error ends it too
		stop()
	}()
	cmd := exec.CommandContext(ctx, l.Program, l.Args...)
	cmd.Stdout, cmd.Stderr, cmd.Env = os.Stdout, os.Stderr, append(os.Environ(), launchVariable+"=")
	if l.Cores > 0 {
		cmd.Env = append(cmd.Env, fmt.Sprint("GOMAXPROCS=", l.Cores))
	}
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return err
	}
	if l.Interrupt > 0 {
		// It fails only if the program has ended, which its time shows.
		timer := time.AfterFunc(l.Interrupt-time.Since(began), func() { _ = cmd.Process.Signal(os.Interrupt) })
		defer timer.Stop()
	}
	if err := cmd.Wait(); err != nil {
		return err
	}
	report, err := json.Marshal(result{Seconds: time.Since(began).Seconds(), PeakBytes: peakBytes(cmd.ProcessState)})
	if err != nil {
		return err
	}
	return os.WriteFile(l.Report, report, 0o600)
}

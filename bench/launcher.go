package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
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

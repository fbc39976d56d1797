package main

import (
	"context"
	"runtime"
	"time"
)

func init() {
	register("million-deadlines", table{"how closely --time and Ctrl-C are kept on 1,000,000 points", measureMillionDeadlines})
}

// lateness is the share by which a run may pass its limit.
const lateness = 0.05

func measureMillionDeadlines(ctx context.Context, b *bench) (*sheet, error) {
	n := shrunk(b, 1_000_000)
	problems, err := b.atLeastOne(generated([]family{uniform}, n))
	if err != nil {
		return nil, err
	}
	var requests []request
	for _, limit := range []time.Duration{time.Second / 10, time.Second, 2 * time.Second, 5 * time.Second, 10 * time.Second} {
		requests = append(requests, request{limit: shrunk(b, limit)})
	}
	canInterrupt := runtime.GOOS != "windows"
	if canInterrupt {
		for _, after := range []time.Duration{2 * time.Second, 5 * time.Second, 10 * time.Second} {
			requests = append(requests, request{interrupt: shrunk(b, after)})
		}
	}

	s := b.newSheet("Stopped by", "Valid tour", "Length", "/ √(n·area)", "Time", "Allowed", "Kept")
	var firstTour float64
	for i, q := range requests {
		q.method, q.workers, q.seed = b.methodOr("auto"), b.soleWorkers(), 1
		name := "`--time " + q.limit.String() + "`"
		if q.interrupt > 0 {
			name = "Ctrl-C after " + q.interrupt.String()
		}
		r, err := b.runOurs(ctx, problems[0], q)
		if err != nil && q.interrupt > 0 && ctx.Err() == nil {
			s.add(name, "no", "", "", "", "", "no")
			s.note("%s: %v", name, err)
			continue
		}
		if err != nil {
			return nil, err
		}
		if i == 0 {
			firstTour = r.Seconds
		}
		allowed, kept := (1+lateness)*max((q.limit+q.interrupt).Seconds(), firstTour), "yes"
		switch {
		case i == 0 && firstTour > q.limit.Seconds():
			kept = "the first tour"
		case r.Seconds > allowed:
			kept = "no"
		case r.Seconds < q.interrupt.Seconds():
			kept = "ended before"
		}
		s.add(name, "yes", formatLength(r.Length), formatDensity(r.Length, n), formatSeconds(r.Seconds), formatSeconds(allowed), kept)
	}
	s.note("`%s` on %s and %s, one run each: whole processes, from reading the file to printing `--json` to a pipe.",
		b.methodOr("auto"), problems[0].name, b.soleWorkersText())
	s.note("A run is allowed %.0f%% over its limit, or over the first row's time, which is what the first tour needs.", 100*lateness)
	if !canInterrupt {
		s.note("This system cannot send Ctrl-C to a process.")
	}
	return s, nil
}

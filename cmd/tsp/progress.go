package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/tspio"
)

const (
	redrawEvery = 100 * time.Millisecond
	barWidth    = 20
)

// isTerminal is a variable so that tests can stand in for a terminal.
var isTerminal = func(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// showProgress keeps one line up to date with the best length of a search on the
// returned context, and the last bound that onBound was given, until stop is called.
// A quick search shows nothing.
// The observer only notes the length, so a slow terminal cannot hold the search up.
func showProgress(ctx context.Context, w io.Writer, began time.Time, limit time.Duration, unit tspio.Unit) (_ context.Context, onBound func(float64), stop func()) {
	var best, bound atomic.Pointer[float64]
	ctx = tsp.WithObserver(ctx, func(p tsp.Progress) { best.Store(&p.Length) })
	return ctx, func(lower float64) { bound.Store(&lower) }, showStatus(w, began, limit, func() string {
		text := describeBest(best.Load(), unit)
		if lower := bound.Load(); lower != nil && !math.IsInf(*lower, 0) {
			text += ", bound " + units.Length(*lower, unit, math.Floor)
		}
		return text
	})
}

// showStatus keeps one line up to date with the time and a status, until stop is called.
func showStatus(w io.Writer, began time.Time, limit time.Duration, status func() string) (stop func()) {
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		ticker := time.NewTicker(redrawEvery)
		defer ticker.Stop()
		width := 0 // blanks erase, since not every console knows escape sequences
		for {
			select {
			case <-stopping:
				if width > 0 {
					fmt.Fprintf(w, "\r%*s\r", width, "")
				}
				return
			case <-ticker.C:
				line := describeTime(time.Since(began), limit) + "  " + status()
				width = max(width, len(line))
				fmt.Fprintf(w, "\r%-*s", width, line)
			}
		}
	}()
	return func() {
		close(stopping)
		<-stopped
	}
}

// describeTime gives the seconds so far, after a bar if there is a limit.
func describeTime(elapsed, limit time.Duration) string {
	text := fmt.Sprintf("%.1f s", elapsed.Seconds())
	if limit == 0 {
		return text
	}
	return bar(elapsed.Seconds()/limit.Seconds()) + " " + text
}

func bar(share float64) string {
	return fmt.Sprintf("[%-*s]", barWidth, strings.Repeat("=", int(barWidth*min(share, 1))))
}

func describeBest(length *float64, unit tspio.Unit) string {
	if length == nil || math.IsInf(*length, 1) {
		return "no tour yet"
	}
	return "best " + units.Length(*length, unit, math.Round)
}

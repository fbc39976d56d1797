package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
)

func TestSolvePrintsText(t *testing.T) {
	o := execute(t.Context(), rectangle, "solve", "--method", "nearest", "-")
	if o.status != exitDone || o.stderr != "" || !strings.Contains(o.stdout, "length:  14\n") || !strings.HasSuffix(o.stdout, "tour:    0 3 1 2\n") {
		t.Errorf("got %+v", o)
	}
}

func TestSolvePrintsJSON(t *testing.T) {
	o := execute(t.Context(), "[[0, 1e21], [1e21, 0]]", "solve", "-", "--json")
	want := `"cities":2,"length":2000000000000000000000,"tour":[0,1],"closed":true,"optimal":true,`
	if o.answer(t); !strings.Contains(o.stdout, want) {
		t.Errorf("got %s, want %s", o.stdout, want)
	}
}

func TestStartIsALabelElseAnIndex(t *testing.T) {
	names := []string{"Mill", "0", "Dépôt", "Quay"}
	for stop, want := range map[string]int{"Dépôt": 2, "0": 1, "3": 3} {
		a := execute(t.Context(), labelledStops, "solve", "-", "--json", "--start", stop).answer(t)
		if a.Tour[0] != want || a.Length != 14 || !a.Closed {
			t.Errorf("--start %s: got %+v", stop, a)
		}
		if !slices.EqualFunc(a.Tour, a.Labels, func(city int, label string) bool { return names[city] == label }) {
			t.Errorf("labels %q for the tour %v", a.Labels, a.Tour)
		}
	}
	execute(t.Context(), labelledStops+"Mill,9,9\n", "solve", "-", "--start", "Mill").wantFailure(t, exitMisused, "0 and 4")
}

func TestInitialAndTarget(t *testing.T) {
	tour := tempFile(t, "crossed.tour", crossedTour)
	// The crossed tour costs 0 here, and the best one -4.
	const signed = "[[0,1,-1,-1],[1,0,-1,-1],[-1,-1,0,1],[-1,-1,1,0]]"
	for flags, want := range map[string]float64{"": -4, "--target 0": 0, "--target -4 --time 1h": -4} {
		args := append([]string{"solve", "-", "--json", "--initial", tour}, strings.Fields(flags)...)
		if a := execute(t.Context(), signed, args...).answer(t); a.Length != want || a.Tour[0] != 1 {
			t.Errorf("%q: got %+v, want length %v", flags, a, want)
		}
	}
}

func TestSeed(t *testing.T) {
	tour := func(seed string) []int {
		return execute(t.Context(), sample, "solve", "-", "--json", "--method", "random", "--seed", seed).answer(t).Tour
	}
	if first := tour("1"); !slices.Equal(first, tour("1")) || slices.Equal(first, tour("2")) {
		t.Error("the seed does not decide the tour")
	}
}

func TestTime(t *testing.T) {
	if a := execute(t.Context(), sample, "solve", "-", "--json", "--time", "1ns").answer(t); len(a.Tour) != 500 {
		t.Errorf("with no time: got %+v", a)
	}
	if a := execute(t.Context(), rectangle+"9,9\n", "solve", "-", "--json", "--time", "50ms").answer(t); a.Seconds < 0.05 && !a.Optimal {
		t.Errorf("gave up after %v s", a.Seconds)
	}
}

func TestInterruptPrintsTheBestTour(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = tsp.WithObserver(ctx, func(tsp.Progress) { cancel() })
	if a := execute(ctx, sample, "solve", "-", "--json", "--time", "1h").answer(t); len(a.Tour) != 500 {
		t.Errorf("got %+v", a)
	}
}

func TestInterruptWhileReading(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stdin, keyboard := io.Pipe()
	defer keyboard.Close()
	go func() {
		_, _ = io.WriteString(keyboard, "x,y\n")
		cancel()
	}()
	var stdout, stderr strings.Builder
	status := run(ctx, []string{"solve", "-"}, stdin, &stdout, &stderr)
	outcome{status, stdout.String(), stderr.String()}.wantFailure(t, exitFailed, "interrupted")
}

func TestOutReadsBack(t *testing.T) {
	input, out := tempFile(t, "stops.csv", rectangle), tempFile(t, "stops.tour", crossedTour)
	execute(t.Context(), "", "solve", input, "--json", "--initial", out, "--out", out).answer(t)
	if o := execute(t.Context(), "", "length", input, out); o.stdout != "14\n" {
		t.Errorf("got %+v", o)
	}
}

func TestOutNeverOverwritesTheInput(t *testing.T) {
	input := tempFile(t, "stops.csv", rectangle)
	execute(t.Context(), "", "solve", input, "--out", input).wantFailure(t, exitMisused, "overwrite")
	if link := input + ".link"; os.Symlink(input, link) == nil {
		execute(t.Context(), "", "solve", input, "--out", link).wantFailure(t, exitMisused, "overwrite")
	}
	file, err := os.Open(input)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if status := run(t.Context(), []string{"solve", "-", "--out", input}, file, io.Discard, io.Discard); status != exitMisused {
		t.Errorf("redirected input: status %d", status)
	}
	if status := run(t.Context(), []string{"solve", grid, "--out", input}, nil, file, io.Discard); status != exitMisused {
		t.Errorf("redirected output: status %d", status)
	}
	if content, err := os.ReadFile(input); err != nil || string(content) != rectangle {
		t.Errorf("the input is now %q, %v", content, err)
	}
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestResultSurvivesAFailedWrite(t *testing.T) {
	dir := t.TempDir()
	out := filepath.Join(dir, "best.tour")
	status := run(t.Context(), []string{"solve", grid, "--out", out}, nil, brokenWriter{}, io.Discard)
	if _, err := os.Stat(out); err != nil || status != exitFailed {
		t.Errorf("failed printing: status %d, %v", status, err)
	}

	vanishing := tsp.WithObserver(t.Context(), func(tsp.Progress) { _ = os.RemoveAll(dir) })
	if o := execute(vanishing, "", "solve", grid, "--out", out); o.status != exitFailed || !strings.Contains(o.stdout, "tour:") {
		t.Errorf("failed saving: got %+v", o)
	}
	execute(t.Context(), "", "solve", grid, "--out", out, "--time", "1h").wantFailure(t, exitFailed, "no folder")
}

// A fakeScreen passes on the first drawing that has a length.
type fakeScreen chan string

func (w fakeScreen) Write(text []byte) (int, error) {
	if strings.Contains(string(text), "best") {
		select {
		case w <- string(text):
		default:
		}
	}
	return len(text), nil
}

func TestProgressShowsTheBestLength(t *testing.T) {
	for _, limit := range []time.Duration{0, time.Hour} {
		screen := make(fakeScreen, 1)
		ctx, onBound, stop := showProgress(t.Context(), screen, time.Now(), limit, tspio.Metres)
		onBound(12.5)
		execute(ctx, rectangle, "solve", "-", "--method", "nearest")
		if got := <-screen; !strings.Contains(got, "best 14 m, bound 12 m") {
			t.Errorf("limit %v: drew %q", limit, got)
		}
		stop()
	}
}

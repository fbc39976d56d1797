package main

import (
	"bytes"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/solve"
)

func TestPeakMemoryIsTheChildsOwn(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux is known to pass a parent's peak on")
	}
	const size = 128 << 20
	r, ballast := newRig(t, "ours"), bytes.Repeat([]byte{1}, size)
	_, got, err := launch{Program: r.path("ours")}.execute(t.Context(), r.folder)
	if err != nil || got.PeakBytes <= 0 || got.PeakBytes >= size {
		t.Errorf("got %d bytes and %v, beside a parent of over %d", got.PeakBytes, err, size)
	}
	runtime.KeepAlive(ballast)
}

func TestAFailingProgramIsAnError(t *testing.T) {
	r := newRig(t, "LKH")
	if _, _, err := (launch{Program: "LKH", Args: []string{"nowhere"}}).execute(t.Context(), r.folder); err == nil || !strings.Contains(err.Error(), "open nowhere") {
		t.Errorf("got %v, want the program's message", err)
	}
}

func TestLargeRaceRunsThePeerOnce(t *testing.T) {
	r := newRig(t, "ours", "linkern")
	r.check(os.Rename(r.path("tsp/pr1002.tsp"), r.path("tsp/pla85900.tsp")))
	r.check(os.WriteFile(r.path("optima.tsv"), []byte("name\toptimum\npla85900\t140\n"), 0o644))
	r.expect("-instances pla* linkern-large", "linkern 1; auto 1 to 180", "linkern memory", "1 of 1")
}

func TestLimitsReachThePeers(t *testing.T) {
	tourFile := t.TempDir() + "/tour"
	args, err := linkernFor(time.Minute).args(&problem{path: "file"}, 1, tourFile)
	if line := strings.Join(args, " "); err != nil || !strings.HasPrefix(line, "-t 60 ") || !strings.HasSuffix(line, " file") {
		t.Errorf("linkern gets %q, %v", line, err)
	}
	if args, err = lkhFor(time.Minute).args(&problem{}, 1, tourFile); err != nil {
		t.Fatal(err)
	}
	if text, err := os.ReadFile(args[0]); err != nil || !bytes.HasSuffix(text, []byte("\nTIME_LIMIT = 60\n")) {
		t.Errorf("LKH gets %q, %v", text, err)
	}
}

func TestShapes(t *testing.T) {
	const n = 400
	for _, f := range awkwardShapes {
		in, err := f.draw(n, 1)
		if err != nil || in.Len() != n {
			t.Fatalf("%s: got %v", f.name, err)
		}
		places, rows := make(map[string]bool), make(map[float64]bool)
		for city := range n {
			p := in.(*instance.Points).Point(city)
			places[fmt.Sprint(p)], rows[p[1]] = true, true
		}
		ok, special := map[string]bool{"duplicates": len(places) == heapCount, "line": len(rows) == 1, "grid": len(places) == n && len(rows) == 20}[f.name]
		if special && !ok || !special && len(places) < n-heapCount {
			t.Errorf("%s has %d places in %d rows", f.name, len(places), len(rows))
		}
	}
}

func TestChoosing(t *testing.T) {
	r := newRig(t)
	parts := forEach(solve.Stages(), func(s solve.Stage) []string { return []string{s.Name + "`"} })
	r.expect("-shrink 50 -instances road* -pictures "+r.folder+" choosing", "", parts...)
	_, err := os.Stat(r.path("choosing-asymmetric.png"))
	r.check(err)
}

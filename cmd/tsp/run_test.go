package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/tsp/tsp/solve"
)

const (
	rectangle     = "x,y\n0,0\n4,3\n4,0\n0,3\n"
	crossedTour   = "TYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n2\n1\n3\n4\n-1\nEOF\n" // 5 + 4 + 5 + 4
	grid          = "testdata/unit-grid.csv"
	labelledStops = "name,x,y\nMill,0,0\n0,4,3\nDépôt,4,0\nQuay,0,3\n"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func execute(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// answer is the JSON output as a client would declare it.
type answer struct {
	Name             string
	Cities           int
	Length, Seconds  float64
	Tour             []int
	Labels, Warnings []string
	Closed, Optimal  bool
	LowerBound       *float64 `json:"lower_bound"`
}

func (o outcome) answer(t *testing.T) answer {
	t.Helper()
	var a answer
	if err := json.Unmarshal([]byte(o.stdout), &a); err != nil || o.status != exitDone || a.Warnings == nil {
		t.Fatalf("got %+v: %v", o, err)
	}
	printed := ""
	for _, warning := range a.Warnings {
		printed += "tsp: warning: " + frontend.Printable(warning) + "\n"
	}
	if o.stderr != printed {
		t.Fatalf("standard error has %q, and the JSON has the warnings %q", o.stderr, a.Warnings)
	}
	return a
}

func (o outcome) wantFailure(t *testing.T, status int, words ...string) {
	t.Helper()
	if o.status != status || o.stdout != "" {
		t.Errorf("got %+v, want status %d and no output", o, status)
	}
	for _, word := range words {
		if !strings.Contains(o.stderr, word) {
			t.Errorf("%q lacks %q", o.stderr, word)
		}
	}
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBadUsage(t *testing.T) {
	for line, word := range map[string]string{
		"":                                    "a command is needed",
		"slove":                               "slove",
		"--fast":                              "--fast",
		"solve":                               "FILE is missing",
		"solve a b":                           `"b"`,
		"length a":                            "TOURFILE is missing",
		"length - -":                          "standard input",
		"demo now":                            `"now"`,
		"solve absent --time 2":               "--time",
		"solve absent --time 0s":              "--time",
		"solve absent --time -1s":             "--time",
		"solve absent --target NaN":           "--target",
		"solve absent --seed -1":              "--seed",
		"solve absent --workers -1":           "--workers",
		"solve absent --out -":                "--out",
		"solve absent --plot -":               "--plot",
		"solve absent --end=":                 "--end",
		"solve " + grid + " --end Paris":      "--end",
		"solve absent --initial=":             "--initial",
		"solve absent --method magic":         "greedy",
		"solve absent --method lk:kicks=many": "kicks",
		"solve absent --method 2opt:neighbors=-1":     "Neighbors",
		"solve - --initial -":                         "standard input",
		"solve " + grid + " --start 9":                "0 to 8",
		"solve " + grid + " --start Paris":            "Paris",
		"solve " + grid + " --method nearest:start=9": "Start",
	} {
		t.Run(line, func(t *testing.T) {
			execute(t.Context(), "", strings.Fields(line)...).wantFailure(t, exitMisused, word, "--help")
		})
	}
}

func TestBadInput(t *testing.T) {
	tour := tempFile(t, "four.tour", crossedTour)
	execute(t.Context(), "", "solve", "absent.tsp").wantFailure(t, exitFailed, "absent.tsp")
	execute(t.Context(), "", "solve", "-").wantFailure(t, exitFailed, stdinName)
	execute(t.Context(), "[[0,1],[1,0]]", "solve", "-", "--initial", tour).wantFailure(t, exitFailed, "four.tour", "4 cities")
	execute(t.Context(), "", "length", grid, tour).wantFailure(t, exitFailed, "four.tour", "4 cities")
	execute(t.Context(), "[[0,1,1,1],[null,0,1,1],[1,1,0,1],[1,1,1,0]]", "length", "-", tour).
		wantFailure(t, exitFailed, "from city 1 to city 0")
}

func TestHelp(t *testing.T) {
	for _, line := range []string{"--help", "help solve", "length -h"} {
		if o := execute(t.Context(), "", strings.Fields(line)...); o.status != exitDone || !strings.Contains(o.stdout, "Usage:") {
			t.Errorf("%s: got %+v", line, o)
		}
	}
}

func TestLength(t *testing.T) {
	tour := tempFile(t, "crossed.tour", crossedTour)
	for input, want := range map[string]string{
		rectangle:                               "18\n",
		"x,y\n0,0\n4e20,3e20\n4e20,0\n0,3e20\n": "1800000000000000000000\n",
		"x,y\n0,0\n1,0.75\n1,0\n0,0.75\n":       "4.5\n",
	} {
		if got := execute(t.Context(), input, "length", "-", tour); got != (outcome{stdout: want}) {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
	if got := execute(t.Context(), crossedTour, "length", tempFile(t, "a.csv", rectangle), "-"); got.stdout != "18\n" {
		t.Errorf("tour on standard input: got %+v", got)
	}
}

func TestMethodsListsEveryParameter(t *testing.T) {
	listing := "\n" + execute(t.Context(), "", "methods").stdout
	for _, s := range solve.Stages() {
		_, rest, found := strings.Cut(listing, "\n"+s.Name+" ")
		if !found {
			t.Fatalf("%s is missing from%s", s.Name, listing)
		}
		for _, p := range s.Parameters {
			if !strings.Contains(strings.Split(rest, "\n")[1], " "+p.Name+"=") {
				t.Errorf("%s lacks %s", s.Name, p.Name)
			}
		}
	}
}

func TestDemo(t *testing.T) {
	o := execute(t.Context(), "", "demo")
	lengths := map[string]int{}
	for line := range strings.Lines(o.stdout) {
		if row := strings.Fields(line); len(row) > 1 {
			lengths[row[0]], _ = strconv.Atoi(row[1])
		}
	}
	if o.status != exitDone || lengths["auto"] == 0 || lengths["auto"] >= lengths["greedy"] || lengths["greedy"] >= lengths["random"] {
		t.Errorf("got %+v", o)
	}
	if improved := lengths["cop,efdra:depth=2"]; improved == 0 || improved >= lengths["cop"] || strings.Contains(o.stdout, " -0.") {
		t.Errorf("want EFDRA between COP and the bound, got %s", o.stdout)
	}
}

func TestVersion(t *testing.T) {
	want := outcome{exitDone, "tsp version " + frontend.Version(debug.ReadBuildInfo()) + "\n", ""}
	if got := execute(t.Context(), "", "--version"); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for want, build := range map[string]*debug.BuildInfo{"v1.2.3": {Main: debug.Module{Version: "v1.2.3"}}, "(unknown)": nil} {
		if got := frontend.Version(build, build != nil); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

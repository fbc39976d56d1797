package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestConvert(t *testing.T) {
	problem := tempFile(t, "roads.json", "[[0,1.5,null,9],[9,0,1.25,9],[9,9,0,1],[2,9,9,0]]")
	out := filepath.Join(t.TempDir(), "roads.atsp.gz")
	if o := execute(t.Context(), "", "convert", problem, out); o != (outcome{}) {
		t.Fatalf("got %+v", o)
	}
	if got := execute(t.Context(), "", "solve", out, "--json").answer(t).Length; got != 575 {
		t.Errorf("the converted problem has the optimum %v", got)
	}
	for _, tour := range []string{"4\n2 3 0 1\n", "4 4\n0 1 150\n1 2 125\n2 3 100\n3 0 200\n"} {
		if o := execute(t.Context(), tour, "length", problem, "-"); o != (outcome{stdout: "5.75\n"}) {
			t.Errorf("%q: got %+v", tour, o)
		}
		if got := execute(t.Context(), tour, "solve", problem, "--initial", "-", "--json").answer(t).Length; got != 5.75 {
			t.Errorf("%q: got %v", tour, got)
		}
	}
}

func TestConvertWarnsAndPipes(t *testing.T) {
	o := execute(t.Context(), "[[0,1e-9,1e3],[1e-9,0,999],[2e-9,998,0]]", "convert", "-", "-")
	if o.status != exitDone || !strings.Contains(o.stdout, "TYPE: ATSP") || !strings.Contains(o.stderr, "warning: the costs are too far apart") {
		t.Errorf("got %+v", o)
	}
}

func TestConvertKeepsOtherFiles(t *testing.T) {
	problem := tempFile(t, "a.tsp", "[[0]]")
	for out, cause := range map[string]string{problem: "replace", problem + ".csv": "TSPLIB", "": "empty"} {
		execute(t.Context(), "", "convert", problem, out).wantFailure(t, exitMisused, cause)
	}
}

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var caseMessages = map[string][]string{
	"two-islands.json":     {"cities 3 and 4", "cut off"},
	"cut-short.tsp":        {"cut-short.tsp", "3 of 4"},
	"claims-too-much.atsp": {"claims-too-much.atsp", "2000000000"},
	"osrm-error.json":      {"osrm-error.json", "Too many table coordinates"},
}

func TestCases(t *testing.T) {
	table, err := os.ReadFile("testdata/expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		row := strings.Split(line, "\t")
		file, flags := row[0], strings.Fields(row[1])
		t.Run(file, func(t *testing.T) {
			o := execute(t.Context(), "", append([]string{"solve", filepath.Join("testdata", file), "--json"}, flags...)...)
			if !slices.ContainsFunc(strings.Split(row[2], "|"), func(expected string) bool { return o.is(t, expected) }) {
				t.Fatalf("got %+v, want %s: %s", o, row[2], row[3])
			}
			if o.status != exitDone {
				o.wantFailure(t, exitFailed, caseMessages[file]...)
				return
			}
			a := o.answer(t)
			if _, order, found := strings.Cut(row[3], "the order is "); found && !strings.HasPrefix(order, strings.Trim(fmt.Sprint(a.Tour), "[]")) {
				t.Errorf("the order is %v, want %s", a.Tour, order)
			}
			slices.Sort(a.Tour)
			for city := range a.Cities {
				if len(a.Tour) != a.Cities || a.Tour[city] != city {
					t.Fatalf("no tour: %s", o.stdout)
				}
			}
		})
	}
}

// is compares an outcome with an entry of expected.tsv: a length that comes with no
// warning, "error", "error:WORD" or "warning:WORD".
func (o outcome) is(t *testing.T, expected string) bool {
	t.Helper()
	kind, word, _ := strings.Cut(expected, ":")
	hasWord := strings.Contains(strings.ToLower(o.stderr), strings.ToLower(word))
	switch {
	case kind == "error" || o.status != exitDone:
		return kind == "error" && o.status == exitFailed && hasWord
	case kind == "warning":
		return hasWord
	}
	want, err := strconv.ParseFloat(expected, 64)
	digits := 1e-10
	if len(expected) < 11 { // the entry is rounded
		digits = 1e-7
	}
	return err == nil && o.stderr == "" && math.Abs(o.answer(t).Length-want) <= digits*want
}

package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/output/units"
)

func TestSavedRoutesReadBack(t *testing.T) {
	input := tempFile(t, "stops.csv", "name,x,y\n=Mill,0,0\n\"Quay, \"\"old\"\"\",4.1,3\n,4,0.3\n\"two\nlines\",0,3\nDépôt,9,7\n")
	for _, name := range []string{"a.tour", "a.tour.gz", "a.csv", "a.CSV.gz"} {
		for _, ends := range []string{"--start 2", "--start 2 --open"} {
			out := filepath.Join(t.TempDir(), name)
			solve := append([]string{"solve", input, "--json"}, strings.Fields(ends)...)
			first := execute(t.Context(), "", append(solve, "--out", out)...).answer(t)

			length := []string{"length", input, out}
			if !first.Closed && strings.Contains(name, "tour") {
				length = append(length, "--open") // a CSV says so itself
			}
			if o := execute(t.Context(), "", length...); o != (outcome{stdout: units.Exact(first.Length) + "\n"}) {
				t.Errorf("%s %s: got %+v, want %v", name, ends, o, first.Length)
			}
			// A method that only constructs leaves the initial route as it is.
			again := execute(t.Context(), "", append(solve, "--initial", out, "--method", "random")...).answer(t)
			if !slices.Equal(again.Tour, first.Tour) {
				t.Errorf("%s %s: saved %v, read %v", name, ends, first.Tour, again.Tour)
			}
		}
	}
}

func TestReplanning(t *testing.T) {
	const today = "name,x,y\nMill,0,0\nQuay,4,3\nDépôt,4,0\nPark,0,3\n"
	for saved, warnings := range map[string][]string{
		"TOUR_SECTION\n3 1 2 -1\n": {"3 of the 4 stops"},
		"stop,leg_cost,running_total\nDépôt,0,0\nGone,1,1\nMill,1,2\nDépôt,1,3\n":  {"2 of the 4 stops", `"Gone"`},
		"\ufeffstop;leg_cost;running_total\r\nDépôt;0;0\r\n;;\r\nPark;1,5;1,5\r\n": {"2 of the 4 stops"},
	} {
		path := tempFile(t, "saved", saved)
		o := execute(t.Context(), today, "solve", "-", "--initial", path, "--json")
		for _, warning := range warnings {
			if !strings.Contains(o.stderr, warning) {
				t.Errorf("%q lacks %q", o.stderr, warning)
			}
		}
		if a := o.answer(t); a.Length != 14 || a.Labels[0] != "Dépôt" {
			t.Errorf("%q: got %+v", saved, a)
		}
		execute(t.Context(), today, "length", "-", path).wantFailure(t, exitFailed, path)
	}
}

func TestBadSavedRoutes(t *testing.T) {
	const header = "stop,leg_cost,running_total\n"
	input := tempFile(t, "stops.csv", labelledStops+"Quay,9,9\n")
	for saved, word := range map[string]string{
		"":                              "empty",
		"\x1f\x8b":                      "EOF",
		header:                          "none of the problem's stops",
		header + "Paris\n":              "none of the problem's stops",
		header + "Mill\nDépôt\nDépôt\n": "twice",
		header + "Mill\n\"Quay\n":       "stdin:3:",
		`{"type":"FeatureCollection"}`:  "no Point",
		`<?xml version="1.0"?>`:         "want GPX or KML",
	} {
		execute(t.Context(), saved, "solve", input, "--initial", "-").wantFailure(t, exitFailed, stdinName, word)
	}
}

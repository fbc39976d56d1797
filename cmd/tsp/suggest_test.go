package main

import (
	"strings"
	"testing"
)

func TestSlipsGetASuggestion(t *testing.T) {
	for line, want := range map[string]string{
		"slove":                    `"solve"`,
		"slove a.csv --time 2s":    `"solve"`,
		"help slove":               `"solve"`,
		"lengt a b":                `"length"`,
		grid:                       "tsp solve " + grid,
		"generate clusterd":        `"clustered"`,
		"--vrsion":                 "--version",
		"solve a --satrt Depot":    "--start",
		"solve a --satrt=Depot":    "--start",
		"solve a -start Depot":     "--start",
		"solve a --output b":       "--out",
		"bound a --noroad -1":      "--no-road",
		"route a --vans 3":         "--vehicles",
		"check a b --depot Yard":   "--start",
		"route a -l 5":             "--time",
		"route a -t 4":             "--workers",
		"solve a --time 2":         "--time 2s",
		"solve a --time 1,5":       "--time 1.5s",
		"solve a --time 10minutes": "--time 10m",
		"solve a --time 5sec":      "--time 5s",
	} {
		execute(t.Context(), "", strings.Fields(line)...).wantFailure(t, exitMisused, "did you mean "+want+"?")
	}
}

func TestFarWordsGetNone(t *testing.T) {
	for _, line := range []string{"optimise", "help optimise", "solve a --colour", "solve a --time soon", "solve a --time 2months", "generate spiral"} {
		o := execute(t.Context(), "", strings.Fields(line)...)
		if o.wantFailure(t, exitMisused); strings.Contains(o.stderr, "did you mean") {
			t.Errorf("%s: got %q", line, o.stderr)
		}
	}
}

package main

import (
	"testing"

	"github.com/tsp/tsp/internal/lookup"
)

func TestNearLabel(t *testing.T) {
	labels := []string{"", "A", "Mills", "Mill", "Dépôt", "Quay"}
	for text, want := range map[string]string{
		"a": "A", "mill": "Mill", "MILLS ": "Mills", "depot": "Dépôt", "Qauy": "Quay", "Qay": "Quay", "Quays": "Quay",
		"B": "", " ": "", "99": "", "Farm": "", "Millstone": "", "\xff": "",
	} {
		if got, ok := lookup.Nearest(labels, text); got != want || ok != (want != "") {
			t.Errorf("%q: got %q, %v, want %q", text, got, ok, want)
		}
	}
}

func TestUnknownStopSuggestsALabel(t *testing.T) {
	for _, flag := range []string{"--start", "--end"} {
		execute(t.Context(), labelledStops, "solve", "-", flag, "quay").wantFailure(t, exitMisused, flag, `did you mean "Quay"?`)
		execute(t.Context(), labelledStops, "solve", "-", flag, "Farm").wantFailure(t, exitMisused, "from 0 to 3\n")
	}
}

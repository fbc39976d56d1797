package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestPageOfEachKindOfProblem(t *testing.T) {
	const request = `{"jobs":[{"id":1,"location":[9.5,47.1],"time_windows":[[36000,39600]],"description":"Mill"}],
		"vehicles":[{"id":1,"end":[9.6,47.1],"profile":"bike","breaks":[{"id":1,"service":600}]}]}`
	for _, c := range []struct {
		input, commands string
		has, lacks      []string
	}{
		{labelledStops, "solve route", []string{"<svg", "Dépôt"}, []string{"google"}},
		{",Mill,Quay\nMill,0,4\nQuay,5,0\n", "solve route", []string{"Quay"}, []string{"<svg"}},
		{"name,lat,lon\nDepot,0,179.9\nMill,0.1,-179.9\nDepot,0,179.9\n", "solve route", []string{"1 stop<", "5 km<"}, nil},
		{"name,lat,lon\nDepot,90,0\n", "solve route", []string{"0 stops"}, nil},
		{"name,x,y\nDepot,1,1\nMill,1,1\n", "solve route", []string{"<svg", "Mill"}, nil},
		{request, "route", []string{"open 10:00–11:00", `class="break"`, "bicycling"}, nil},
	} {
		for command := range strings.FieldsSeq(c.commands) {
			path := filepath.Join(t.TempDir(), "day.html")
			if o := execute(t.Context(), c.input, command, "-", "--out", path); o.status != exitDone {
				t.Fatalf("%s of %q: got %+v", command, c.input, o)
			}
			page := readText(t, path)
			for _, words := range c.has {
				if !strings.Contains(page, words) {
					t.Errorf("%s of %q: the page lacks %q", command, c.input, words)
				}
			}
			for _, words := range append(c.lacks, "NaN", "Inf", "Zgotmpl") {
				if strings.Contains(page, words) {
					t.Errorf("%s of %q: the page has %q", command, c.input, words)
				}
			}
		}
	}
}

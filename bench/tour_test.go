package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

func TestParseEdgeList(t *testing.T) {
	got, err := parseEdgeList("3 3\r\n0 2 5\r\n2 1 7\r\n1 0 9\r\n")
	if want := (tsp.Order{0, 2, 1}); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
	for text, place := range map[string]string{
		"":                           "line 1",
		"3 3\n0 2 5\n2 1 7\n":        "line 1",
		"3 2\n0 2 5\n2 0 7\n":        "line 1",
		"3 3\n0 2 5\n2 x 7\n1 0 9\n": "line 3",
		"3 3\n0 2 5\n1 2 7\n2 0 9\n": "line 2",
		"3 3\n0 2 5\n2 1 7\n1 2 9\n": "line 4",
	} {
		if _, err := parseEdgeList(text); err == nil || !strings.HasPrefix(err.Error(), place) {
			t.Errorf("%q: got the error %v, want one at %s", text, err, place)
		}
	}
}

func TestMeasureOurs(t *testing.T) {
	p := &problem{optimum: 10, instance: costTable{{0, 1, 4}, {5, 0, 2}, {3, 6, 0}}}
	if got, err := measureOurs(p, []byte(`{"length": 15, "tour": [0, 2, 1]}`)); got != 15 || err != nil {
		t.Errorf("got %v, %v, want 15", got, err)
	}
	for output, cause := range map[string]string{
		`{"length": 14, "tour": [0, 2, 1]}`: "claims",
		`{"length": 6, "tour": [0, 1, 2]}`:  "below the optimum",
		`{"length": 15, "tour": [0, 1, 0]}`: "invalid tour",
		`{"length": 15}`:                    "invalid tour",
	} {
		if _, err := measureOurs(p, []byte(output)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got the error %v, want %q", output, err, cause)
		}
	}
}

func TestGeneratedFilesFollowTheSeed(t *testing.T) {
	contents := func(f family, draw uint64) string {
		b := &bench{options: options{draw: draw}, scratch: t.TempDir(), problems: make(map[string]*problem)}
		problems, err := f.files(300)(b)
		if err != nil {
			t.Fatal(err)
		}
		if in, err := problems[0].load(); err != nil || in.Len() != 300 {
			t.Fatalf("%s does not load as 300 cities: %v", f.name, err)
		}
		text, err := os.ReadFile(problems[0].path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	for _, f := range []family{uniform, clustered, duplicated} {
		if first := contents(f, 1); first != contents(f, 1) || first == contents(f, 2) || !strings.Contains(first, "EUC_2D") {
			t.Errorf("%s is not an EUC_2D file that depends on its seed alone", f.name)
		}
	}
}

func TestDuplicatedPointsAreAThirdCopies(t *testing.T) {
	in, err := drawDuplicated(900, 1)
	if err != nil {
		t.Fatal(err)
	}
	places := make(map[[2]float64]bool)
	for city := range in.Len() {
		places[[2]float64(in.(*instance.Points).Point(city))] = true
	}
	if len(places) != 600 {
		t.Errorf("got %d places, want 600", len(places))
	}
}

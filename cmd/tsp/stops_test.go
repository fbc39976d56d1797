package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
)

// The depot lies between the other stops, so a route could pass it for nothing.
const depotStreet = "name,x,y\nDepot,3,0\nMill,0,0\nQuay,7,0\nPark,9,0\nDepot,3,0\n"

func TestDepotListedTwiceIsOneStop(t *testing.T) {
	const matrix = ",Depot,Mill,Quay,Park,Depot\nDepot,0,3,4,6,0\nMill,3,0,7,9,3\nQuay,4,7,0,2,4\nPark,6,9,2,0,6\nDepot,0,3,4,6,0\n"
	for flags, want := range map[string]struct {
		length      float64
		first, last string
		closed      bool
	}{
		"":                          {18, "Depot", "Depot", true},
		"--start Depot":             {18, "Depot", "Depot", true},
		"--start 4":                 {18, "Depot", "Depot", true},
		"--start Depot --end Depot": {18, "Depot", "Depot", true},
		"--start 0 --end 4":         {18, "Depot", "Depot", false},
		"--start Depot --open":      {12, "Depot", "Park", false},
		"--start Depot --end Mill":  {15, "Depot", "Mill", false},
		"--end Depot":               {12, "Park", "Depot", false},
		"--start Mill":              {18, "Mill", "", true},
		"--open":                    {9, "", "", false},
	} {
		for _, file := range []string{depotStreet, matrix} {
			a := execute(t.Context(), file, strings.Fields("solve - --json "+flags)...).answer(t)
			apart := slices.Index(a.Tour, 0) - slices.Index(a.Tour, 4)
			if a.Length != want.length || a.Closed != want.closed || !strings.HasPrefix(a.Labels[0], want.first) ||
				!strings.HasPrefix(a.Labels[4], want.last) || !slices.Contains([]int{-4, -1, 1, 4}, apart) {
				t.Errorf("%q: got %+v, want %+v", flags, a, want)
			}
		}
	}
}

func TestDepotTwiceIsNoShortcut(t *testing.T) {
	for _, between := range []string{"0", "inf", "9999"} {
		matrix := strings.ReplaceAll(",D,A,B,D\nD,0,1,1,?\nA,1,0,50,1\nB,1,50,0,1\nD,?,1,1,0\n", "?", between)
		if a := execute(t.Context(), matrix, "solve", "-", "--json", "--start", "D").answer(t); a.Length != 52 || a.Tour[3] != 3 {
			t.Errorf("with %s between: got %+v", between, a)
		}
	}
}

func TestDepotTwiceIsSavedOnceAtEachEnd(t *testing.T) {
	path := filepath.Join(t.TempDir(), "route.csv")
	execute(t.Context(), depotStreet, "solve", "-", "--json", "--out", path).answer(t)
	if text := string(testkit.Must(os.ReadFile(path))); strings.Count(text, "Depot") != 2 || !strings.HasSuffix(text, ",18\n") {
		t.Errorf("got %q", text)
	}
	if o := execute(t.Context(), depotStreet, "length", "-", path); o != (outcome{stdout: "18\n"}) {
		t.Errorf("read back: got %+v", o)
	}
}

func TestOneLabelAtTwoPlacesIsRefused(t *testing.T) {
	for _, file := range []string{
		"name,x,y\nShop,0,1\nA,1,0\nB,2,0\nShop,0,-1\n",
		",Shop,A,B,Shop\nShop,0,3,4,2\nA,3,0,1,3\nB,4,1,0,4\nShop,2,3,4,0\n",
		",Shop,A,B,Shop\nShop,0,3,4,0\nA,3,0,1,5\nB,4,1,0,4\nShop,0,3,4,0\n",
	} {
		execute(t.Context(), file, "solve", "-", "--start", "Shop").wantFailure(t, exitMisused, "cities 0 and 3")
	}
}

func TestStopByAnotherColumn(t *testing.T) {
	problem := testkit.Must(tspio.Read(strings.NewReader(depotStreet), "stops.csv"))
	problem.Details = []tspio.Column{
		{Name: "customer", Cells: []string{"1001", "2", "1003", "Mill", "1001"}},
		{Name: "town", Cells: []string{"Vaduz", "Vaduz", "Schaan", "1003x", "Vaduz"}},
		{Name: "x", Cells: []string{"3", "0", "7", "9", "3"}, Coordinate: true},
	}
	for stop, want := range map[string]int{"Mill": 1, "2": 2, "1003": 2, "Schaan": 2, "1001": 0} {
		if got, err := lookup.Stop(problem, stop); got != want || err != nil {
			t.Errorf("%s: got %d, %v, want %d", stop, got, err, want)
		}
	}
	for stop, want := range map[string]string{"Vaduz": "cities 0 and 1", "9": "neither", "Shaan": `did you mean "Schaan"?`} {
		if _, err := lookup.Stop(problem, stop); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", stop, err, want)
		}
	}
}

func TestOtherColumnsAreReadWhenNeeded(t *testing.T) {
	var features []string
	for i, name := range []string{"Mill", "Quay", "Farm"} {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"name":%q,"customer":%d,"phone":"ext %d"},`+
			`"geometry":{"type":"Point","coordinates":[9.%[3]d,47]}}`, name, 1001+i, i))
	}
	stops := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + "]}"
	for _, input := range []string{"-", tempFile(t, "stops.geojson", stops)} {
		for _, stop := range []string{"1002", "ext 1"} {
			if a := execute(t.Context(), stops, "solve", input, "--json", "--start", stop).answer(t); a.Labels[0] != "Quay" {
				t.Errorf("%s from %s: got %+v", input, stop, a)
			}
		}
	}
	for flags, want := range map[string]bool{"--out a.csv --details": true, "--out a.kml": true, "--out a.csv --start Quay": false} {
		t.Chdir(t.TempDir())
		execute(t.Context(), stops, strings.Fields("solve - --json "+flags)...).answer(t)
		if text := string(testkit.Must(os.ReadFile(strings.Fields(flags)[1]))); strings.Contains(text, "ext 2") != want {
			t.Errorf("%s: got %q", flags, text)
		}
	}
}

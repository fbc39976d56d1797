package tspio

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

var replyFiles = []string{
	"osrm-table.json", "valhalla-verbose.json", "valhalla-concise.json", "graphhopper.json",
	"google-distance-matrix.json", "google-routes.json",
}

func sample(t testing.TB, file string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEveryServiceGivesTheSameTable(t *testing.T) {
	inf := math.Inf(1)
	seconds := [][]float64{
		{0, inf, 540, 760, 420}, {290, 0, 260, 610, 700}, {560, 240, 0, 180, 520}, {730, 650, 200, 0, 330}, {400, 690, 480, 350, 0},
	}
	var metres [][]float64
	for from, row := range seconds {
		metres = append(metres, nil)
		for _, time := range row {
			metres[from] = append(metres[from], 9.5*time)
		}
	}
	for _, file := range replyFiles {
		text := sample(t, file)
		// Marshalling sorts the keys, which puts the distances first.
		var tree any
		if err := json.Unmarshal([]byte(text), &tree); err != nil {
			t.Fatal(err)
		}
		sorted, _ := json.Marshal(tree)
		for _, text := range []string{text, string(sorted), strings.ToUpper(text), toUTF16("\ufeff"+text, false)} {
			wantCosts(t, mustRead(t, text).Instance, seconds)
			wantCosts(t, mustReadWith(t, ReadOptions{Cost: Distance}, text).Instance, metres)
		}
	}
	if got := mustRead(t, sample(t, "osrm-table.json")).Locations; len(got) != 5 || got[1] != (instance.LatLon{Lat: 52.52, Lon: 13.39}) {
		t.Errorf("the locations are %v", got)
	}
	if p := mustRead(t, sample(t, "google-distance-matrix.json")); !slices.Equal(p.Labels, strings.Fields("A B C D E")) || p.Locations != nil {
		t.Errorf("the labels are %q, the locations %v", p.Labels, p.Locations)
	}
}

func TestReplyVariants(t *testing.T) {
	const (
		here  = `[{"lat":1,"lon":2},{"lat":3,"lon":4}]`
		still = `{"status":"OK","duration":{"value":0,"text":"1 min"}}`
	)
	for text, want := range map[string][2]float64{
		`{"distances":[[0,1],[2,0]],"durations":null}`:                                      {1, 2},
		`{"distances":[[0,1],[2,0]],"metadata":{"query":{"units":"mi"}}}`:                   {1609.344, 3218.688},
		`{"durations":[[0,1],[2,0]],"metadata":{"query":{"units":"km"}}}`:                   {1, 2},
		`{"sources_to_targets":{"distances":[[0,1],[2,0]]}}`:                                {1000, 2000},
		`{"status":"finished","solution":{"times":[[0,1],[2,0]]}}`:                          {1, 2},
		`{"times":[[0,null],[2,null]],"hints":[{"message":"Connection not found"}]}`:        {math.Inf(1), 2},
		`{"durations":[[5,1],[2,0]],"sources":[` + here + `],"targets":[` + here + `]}`:     {1, 2},
		`{"durations":[[0,1],[2,0]],"sources":[null,{"location":[1,2],"name":"\"\u00e9"}]}`: {1, 2},
		`{"rows":[{"elements":[` + still + `,{"duration_in_traffic":{"value":9},"duration":{"value":1}}]},` +
			`{"elements":[{"duration":{"value":2}},` + still + `]}]}`: {9, 2},
		`[{"condition":1},{"destination_index":1,"condition":1},{"origin_index":1,"distance_meters":2},` +
			`{"origin_index":1,"destination_index":1}]`: {0, 2},
		`[{"duration":"0s"},{"destinationIndex":1,"duration":"1.5s"},{"originIndex":1,"staticDuration":"2s"},` +
			`{"originIndex":1,"destinationIndex":1}]`: {1.5, 2},
	} {
		wantCosts(t, mustRead(t, text).Instance, [][]float64{{0, want[0]}, {want[1], 0}})
	}
}

func TestBrokenReplies(t *testing.T) {
	const pair = `{"durations":[[0,1],[2,0]],`
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{sample(t, "osrm-error.json"), 0, "TooBig: Too many table coordinates"},
		{`{"error":{"code":6004,"message":"Too many routes"},"info":{}}`, 0, "6004: Too many routes"},
		{`{"error":"Access disallowed"}`, 0, "Access disallowed"},
		{`{"error_code":154,"error":"Path too long","status_code":400,"status":"Bad Request"}`, 0, "154: Bad Request: Path too long"},
		{`{"message":"Cannot find from_points: 1","hints":[{"message":"x"}]}`, 0, "Cannot find from_points: 1"},
		{`{"status":"processing"}`, 0, "processing"},
		{`{"error_message":"Bad key\u001b","rows":[],"status":"REQUEST_DENIED"}`, 0, `REQUEST_DENIED: Bad key\x1b`},
		{`{"rows":[{"elements":[{"status":"NOT_FOUND"}]}]}`, 1, `from stop 0 to stop 0: "NOT_FOUND"`},
		{`[{"error":{"code":400,"message":"No field mask","status":"INVALID_ARGUMENT"}}]`, 0, "No field mask"},
		{`[{"originIndex":1,"status":{"code":14,"message":"Try again"}}]`, 1, "from stop 1 to stop 0: \"14: Try again"},
		{`[{"originIndex":1}]`, 1, "field mask"},
		{`[{"duration":"0s"},{"duration":"5s"}]`, 0, "lacks the indexes"},
		{`[{"duration":"0s"},{"originIndex":1,"destinationIndex":1}]`, 0, "from stop 0 to stop 1 is missing"},
		{`[{"originIndex":19999,"destinationIndex":19999}]`, 0, "from stop 0 to stop 0 is missing"},
		{`[{"duration":"0s"},{"destinationIndex":1,"duration":"5s"}]`, 0, "not square"},
		{`[{"originIndex":-1}]`, 1, "whole number"},
		{`[{"duration":"5 min"}]`, 1, `such as "160s"`},
		{`{"durations":[[0,1,2]]}`, 1, "not square"},
		{`{"sources_to_targets":[[{"time":0}],[{"time":1}]]}`, 0, "not square"},
		{`{"sources_to_targets":[[{"time":0}],[]]}`, 1, "row 1 is empty"},
		{`{"sources_to_targets":[[{"time":0},{"distance":1}],[{"time":1},{"time":0}]]}`, 0, "has no duration"},
		{`{"durations":[[448,553],[142,246]]}`, 0, "source 0 is not destination 0"},
		{`{"durations":[[0,-1],[2,0]]}`, 1, "--no-road=-1"},
		{pair + `"sources":[{"location":[1,2]},{"location":[3,4]}],"destinations":[{"location":[1,2]},{"location":[3,5]}]}`,
			0, "source 1 is not destination 1"},
		{pair + `"origin_addresses":["A","B"],"destination_addresses":["A","C"]}`, 0, `"B" and "C"`},
		{pair + `"sources":[{"location":[1,2]}]}`, 0, "lists 1 stops"},
		{pair + `"times":[[0]]}`, 1, "two tables"},
		{pair + "\n}", 2, "comma"},
		{pair + `"name":"open`, 1, "never closed"},
		{pair + `"name":"\q"}`, 1, "escape"},
		{`{"distances":[[0]],"units":"rods"}`, 0, `"rods"`},
		{`{"weights":[[0,1]]}`, 1, "not square"},
	})
	for _, text := range []string{`{"distances":[[0,1],[2,0]]}`, csvSample} {
		_, err := ReadOptions{Cost: Duration}.Read(strings.NewReader(text), "test")
		refusal{text, 0, "no durations"}.check(t, err, tsp.ErrInvalidInstance)
	}
}

// eachShape returns the reply of each service for two stops, with the measures in either
// order. Its costs from the first stop to the second are the given JSON values, and those
// back are the other two. Distances are in metres.
func eachShape(duration, distance, durationBack, distanceBack string) []string {
	var texts []string
	for _, swap := range []bool{false, true} {
		both := func(a, b string) string {
			if swap {
				a, b = b, a
			}
			return a + ",\n" + b
		}
		tables := func(name string) string {
			return both(`"`+name+`":[[0,`+duration+`],[`+durationBack+`,0]]`, `"distances":[[0,`+distance+`],[`+distanceBack+`,0]]`)
		}
		elements := func(layout, durationLayout, distanceLayout string) string {
			element := func(duration, distance string) string {
				return both(fmt.Sprintf(durationLayout, duration), fmt.Sprintf(distanceLayout, distance))
			}
			return fmt.Sprintf(layout, element("0", "0"), element(duration, distance), element(durationBack, distanceBack))
		}
		texts = append(texts,
			`{"code":"Ok",`+tables("durations")+`}`,
			`{"weights":[[0,-5],["x"]],`+tables("times")+`}`,
			`{"sources_to_targets":{`+tables("durations")+`},"units":"m"}`,
			elements(`{"units":"m","sources_to_targets":[[{%s},{%s}],[{%s},{%[1]s}]]}`, `"time":%s`, `"distance":%s`))
		if duration != "null" { // Google has other words for that
			texts = append(texts,
				elements(`{"rows":[{"elements":[{%s},{%s}]},{"elements":[{%s},{%[1]s}]}]}`,
					`"duration":{"value":%s},"duration_in_traffic":{"value":0}`, `"distance":{"value":%s}`),
				elements(`{%s}{"destinationIndex":1,%s}`+"\n"+`{"originIndex":1,%s}{"originIndex":1,"destinationIndex":1,%[1]s}`,
					`"duration":{"seconds":%s},"staticDuration":"0s"`, `"distanceMeters":%s`))
		}
	}
	return texts
}

func TestMeasuresOfEveryService(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		values  string // for eachShape
		options ReadOptions
		want    [2]float64
		unit    Unit
		refusal string
	}{
		{values: "1 30 2 40", want: [2]float64{1, 2}, unit: Seconds},
		{values: "1 -30 2 40", want: [2]float64{1, 2}, unit: Seconds},
		{values: `1 NaN 2 "a,]"`, want: [2]float64{1, 2}, unit: Seconds},
		{values: `1 -Infinity 2 {"a":[]}`, want: [2]float64{1, 2}, unit: Seconds},
		{values: "1 null 2 40", want: [2]float64{1, 2}, unit: Seconds},
		{values: "0 30 0 40", want: [2]float64{30, 40}, unit: Metres},
		{values: "null 30 null 40", want: [2]float64{30, 40}, unit: Metres},
		{values: "0 0 0 0", want: [2]float64{0, 0}, unit: Seconds},
		{values: `-7 30 "x" 40`, options: ReadOptions{Cost: Distance}, want: [2]float64{30, 40}, unit: Metres},
		{values: "null 0 2 40", options: ReadOptions{Cost: Distance}, want: [2]float64{inf, 40}, unit: Metres},
		{values: "-1 0 2 40", options: ReadOptions{Cost: Distance, NoRoad: "-1"}, want: [2]float64{inf, 40}, unit: Metres},
		{values: "1 0 2 0", options: ReadOptions{Cost: Distance}, refusal: "no distances"},
		{values: "0 30 0 40", options: ReadOptions{Cost: Duration}, refusal: "no durations"},
		{values: "1 NaN 2 40", options: ReadOptions{Cost: Distance}, refusal: "NaN"},
		{values: "NaN 30 NaN 40", refusal: "NaN"},
		{values: "0 -3 0 40", refusal: "--no-road=-3"},
		{values: "-1 30 2 40", refusal: "--no-road=-1"},
		{values: "-1 30 -1 40", refusal: "--no-road=-1"},
	} {
		v := strings.Fields(c.values)
		for _, text := range eachShape(v[0], v[1], v[2], v[3]) {
			p, err := c.options.Read(strings.NewReader(text), "test")
			switch {
			case err != nil || c.refusal != "":
				if err == nil || c.refusal == "" || !strings.Contains(err.Error(), c.refusal) {
					t.Errorf("%s\ngot the error %v, want %q", text, err, c.refusal)
				}
			case [2]float64{p.Instance.Cost(0, 1), p.Instance.Cost(1, 0)} != c.want || p.Unit != c.unit || p.Warnings != nil:
				t.Errorf("%s\ngot %v in %q with %q, want %v in %q", text, costsOf(p.Instance), p.Unit, p.Warnings, c.want, c.unit)
			}
		}
	}
}

func TestNoRoadIsNotConverted(t *testing.T) {
	for _, text := range eachShape("1", "-1", "2", "40") {
		p := mustReadWith(t, ReadOptions{Cost: Distance, NoRoad: "-1"}, strings.Replace(text, `"m"`, `"km"`, 1))
		if got := p.Instance.Cost(0, 1); got != -1 && !math.IsInf(got, 1) {
			t.Errorf("%s\ngot %v", text, got)
		}
	}
}

func TestRoutesAsClientsSaveThem(t *testing.T) {
	const rest = `{"originIndex":1,"duration":"2s"} {"originIndex":1,"destinationIndex":1,"duration":{}} {"condition":1}`
	for _, first := range []string{
		`{"destination_index":1,"status":{},"duration":{"seconds":1,"nanos":500000000}}`,
		`{"destinationIndex":1,"_destinationIndex":"destinationIndex","status":null,"duration":{"nanos":5e8,"seconds":"1"}}`,
		`{"destinationIndex":1,"status":{"code":0,"message":"","details":[]},"duration":"0s","staticDuration":"1.5s"}`,
		`{"originIndex":null,"destinationIndex":1,"distanceMeters":null,"duration":"","staticDuration":"1.5s"}`,
	} {
		wantCosts(t, mustRead(t, first+"\n"+rest).Instance, [][]float64{{0, 1.5}, {2, 0}})
	}
	wantWarning(t, mustRead(t, `{"destinationIndex":1,"duration":"0s","distanceMeters":5000}`+rest), "is 0, but the distance is 5000")
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{rest + "\n" + `{"destinationIndex":1,"status":{"code":8,"message":"quota"},"condition":2}`, 2, "8: quota"},
		{rest + "\n" + `{"error":{"code":503,"message":"later"}}`, 0, "503: later"},
		{rest + "\n" + `{"destinationIndex":1,"condition":0,"duration":null,"distanceMeters":0}`, 2, "field mask"},
		{rest + "\n" + `{"destinationIndex":1,"duration":{"minutes":3}}`, 2, `"minutes"`},
		{rest + "\n" + `{"destinationIndex":1,"dura`, 2, "never closed"},
		{rest + "\nDone.", 2, "want an element"},
		{rest, 0, "from stop 0 to stop 1 is missing"},
	})
}

func TestLoneTablesHaveNoUnit(t *testing.T) {
	for _, text := range []string{
		`{"weights":[[0,1.5],[null,0]],"info":{"copyrights":["GraphHopper"],"took":1}}`,
		`{"status":"finished","solution":{"weights":[[0,1.5],[null,0]]}}`,
		`{"distances":[[0,1.5],[null,0]]}`,
	} {
		p := mustRead(t, text)
		if wantCosts(t, p.Instance, [][]float64{{0, 1.5}, {math.Inf(1), 0}}); p.Unit != "" {
			t.Errorf("%s: the unit is %q", text, p.Unit)
		}
	}
}

func FuzzMeasures(f *testing.F) {
	for _, text := range eachShape("1", "NaN", "0", "4") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkRead(t, text)
		if _, err := (ReadOptions{Cost: Distance, NoRoad: "-1"}).Read(strings.NewReader(text), "test"); err != nil {
			checkError(t, err, tsp.ErrInvalidInstance)
		}
	})
}

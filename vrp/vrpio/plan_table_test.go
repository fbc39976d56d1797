package vrpio_test

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// savedPlan writes a plan with its details, and returns the file's text.
func savedPlan(t *testing.T, f *vrpio.File, name string, plan vrp.Plan) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := (vrpio.WriteOptions{Details: true}).WritePlanFile(path, f, plan); err != nil {
		t.Fatal(err)
	}
	return string(testkit.Must(os.ReadFile(path)))
}

// tableRoutes reads a plan, and spells each route's vehicle and stops.
func tableRoutes(f *vrpio.File, text string) (string, error) {
	plan, err := f.ReadPlan(strings.NewReader(text), "plan")
	var routes []string
	for _, route := range plan.Routes {
		routes = append(routes, fmt.Sprint(route.Vehicle, route.Stops()))
	}
	return strings.Join(routes, "; "), err
}

func TestPlanAsCSV(t *testing.T) {
	f := read(t, vrpio.ReadOptions{Speed: 10, Shift: "8-17"}, sheetOf("load,opens,service", ",,", "2,,10", "3,9:00,", "1,18:00,"))
	got := strings.Split(savedPlan(t, f, "plan.csv", vrp.NewPlan([][]int{{0, 1}})), "\n")
	wantEqual(t, got[:5], []string{
		`vehicle,stop,kind,arrival,wait_min,departure,load,distance_km,reason,proved,"x (km)","y (km)","input load",opens,service`,
		`"vehicle 1",Depot,start,08:46:40,0,08:46:40,5,0,,,0,0,,,`,
		`"vehicle 1",A,stop,08:48:20,0,08:58:20,3,1,,,1,0,2,,10`,
		`"vehicle 1",B,stop,09:00:00,0,09:00:00,0,2,,,2,0,3,9:00,`,
		`"vehicle 1",Depot,end,09:03:20,0,09:03:20,0,4,,,0,0,,,`,
	})
	wantParts(t, got[5], `,C,"left out",`, ",yes,")
}

const hostileSheet = "name,lat,lon,=note\nDepot,1,1,\n=1+1,1,2,@cmd\n\"<b>&\x1b[2J\",2,1,<script>\nShop,2,2,\nShop,3,3,\n"

func TestPlanTablesReadBack(t *testing.T) {
	f := read(t, vrpio.ReadOptions{Vehicles: 3}, hostileSheet)
	for _, name := range []string{"plan.csv", "plan.xlsx", "plan.csv.gz"} {
		got, err := tableRoutes(f, savedPlan(t, f, name, vrp.NewPlan([][]int{{3, 0}, nil, {1}})))
		if got != "0 [3 0]; 2 [1]" || err != nil {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestNamesInPlansStayText(t *testing.T) {
	f, plan := read(t, vrpio.ReadOptions{}, hostileSheet), vrp.NewPlan([][]int{{0, 2}})
	wantParts(t, savedPlan(t, f, "plan.csv", plan), ",'=1+1,", ",'@cmd", ",'=note")
	for _, name := range []string{"plan.csv", "plan.geojson", "plan.gpx", "plan.kml"} {
		text := savedPlan(t, f, name, plan)
		if strings.Contains(text, "\x1b") || name != "plan.csv" && (strings.Contains(text, "<b>") || strings.Contains(text, "<script>")) {
			t.Errorf("%s has markup or an escape:\n%s", name, text)
		}
		var err error
		switch name {
		case "plan.geojson":
			err = json.Unmarshal([]byte(text), new(struct{}))
		case "plan.gpx", "plan.kml":
			err = xml.Unmarshal([]byte(text), new(struct{}))
		}
		if err != nil || !strings.Contains(text, "left out") {
			t.Errorf("%s: %v in\n%s", name, err, text)
		}
	}
}

func TestEditedPlans(t *testing.T) {
	f := read(t, vrpio.ReadOptions{Vehicles: 2}, sheetOf("note", "", "", "", ""))
	saved := savedPlan(t, f, "plan.csv", vrp.NewPlan([][]int{{0, 1}}))
	lines := strings.Split(saved, "\n")
	lines[2], lines[3] = lines[3], lines[2]
	for text, want := range map[string]string{
		strings.Join(lines, "\n"):                                   "0 [1 0]",
		strings.Replace(saved, `"vehicle 1",A`, `"vehicle 2",A`, 1): "0 [1]; 1 [0]",
		strings.Replace(saved, `"vehicle 1",A`, `,A`, 1):            "0 [1]",
		strings.Replace(saved, "\n,C", "\n2,C", 1):                  "0 [0 1]; 1 [2]",
		"vehicle,stop\n2,c\n1,B\n2,A\n":                             "0 [1]; 1 [2 0]",
		"Monday\n\nStop;Van\nDepot;red\nB;red\nStop;Van\nA;van 1\n": "0 [0]; 1 [1]",
	} {
		if got, err := tableRoutes(f, text); got != want || err != nil {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
	if got, err := tableRoutes(f, "vehicle,stop\n1,A\n1,Gone\n"); got != "0 [0]" || !errors.Is(err, vrpio.ErrStalePlan) {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestBrokenPlanTables(t *testing.T) {
	alike, unlike := read(t, vrpio.ReadOptions{Vehicles: 2}, hostileSheet), read(t, dayOptions, daySheet)
	for _, c := range []struct {
		f          *vrpio.File
		rows, want string
	}{
		{alike, "1,Shop\n", "plan:2: invalid tour: several stops"},
		{alike, "1,=1+1\n,Shop\n", "plan:3: invalid tour: \"Shop\" has no vehicle"},
		{alike, "1,\n", "names no stop"},
		{alike, "a,Shop\nb,Shop\nc,Shop\n", "more vehicles than the problem's 2"},
		{alike, "vehicle 1,Shop\ntruck 1,Shop\n", "another name"},
		{alike, "1,Gone\n", "none of the problem's stops"},
		{unlike, "red,Dairy\n", `no vehicle "red"`},
	} {
		if _, err := tableRoutes(c.f, "vehicle,stop\n"+c.rows); !errors.Is(err, tsp.ErrInvalidTour) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.rows, err, c.want)
		}
	}
}

func TestBreaksInAPlanTable(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, `{"vehicles":[{"id":7,"start_index":0,"breaks":[{"id":1,"service":60}]}],
		"jobs":[{"id":4,"location_index":1,"description":"Mill"},{"id":5,"location_index":1}],"matrices":{"car":{"durations":[[0,9],[9,0]]}}}`)
	plan := vrp.Plan{Routes: []vrp.Route{{Visits: []vrp.Visit{{Index: 1}, {Kind: vrp.BreakVisit}, {Index: 0}}}}}
	for _, text := range []string{savedPlan(t, f, "plan.csv", plan), "vehicle,stop,kind\n7,5\n7,break 1,break\n7,job 4\n"} {
		wantEqual(t, testkit.Must(f.ReadPlan(strings.NewReader(text), "")), plan)
	}
}

func TestFormatsThatCannotHoldAPlan(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, sheetOf("note", "", ""))
	for name, want := range map[string]string{"a.gpx": "latitudes", "a.KML.gz": "latitudes", "a.tour": "one tour", "a.doc": ".xlsx"} {
		if err := f.CheckPlanFile(filepath.Join(t.TempDir(), name)); !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

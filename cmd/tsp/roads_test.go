package main

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twpayne/go-polyline"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/testkit/engine"
	"github.com/tsp/tsp/internal/town"
	"github.com/tsp/tsp/roads"
)

// roadReply is the part of VROOM's reply that roads bear on.
type roadReply struct {
	Warnings []string
	Routes   []struct {
		Duration, Distance float64
		Geometry           string
		Steps              []struct{ Location [2]float64 }
	}
}

// wantEnginesTimes compares each route of a reply with the service's own way through its steps.
func wantEnginesTimes(t *testing.T, o outcome, service roads.Service, tolerance float64) roadReply {
	t.Helper()
	var reply roadReply
	if err := json.Unmarshal([]byte(o.stdout), &reply); err != nil || o.status != exitDone || len(reply.Routes) == 0 {
		t.Fatalf("got %+v: %v", o, err)
	}
	for _, route := range reply.Routes {
		var visits []instance.LatLon
		for _, step := range route.Steps {
			visits = append(visits, instance.LatLon{Lon: step.Location[0], Lat: step.Location[1]})
		}
		legs, err := roads.Client{Service: service}.Route(t.Context(), visits)
		var seconds, metres float64
		for _, leg := range legs {
			seconds, metres = seconds+leg.Seconds, metres+leg.Metres
		}
		t.Logf("the plan has %v s and %v m, and the engine %v s and %v m", route.Duration, route.Distance, seconds, metres)
		if err != nil || math.Abs(route.Duration/seconds-1) > tolerance || math.Abs(route.Distance/metres-1) > tolerance {
			t.Errorf("they differ: %v", err)
		}
	}
	return reply
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// drawnMetres returns the length of all the lines of a GeoJSON file.
func drawnMetres(t *testing.T, path string) (metres float64) {
	t.Helper()
	var collection struct {
		Features []struct {
			Geometry struct{ Coordinates json.RawMessage }
		}
	}
	if err := json.Unmarshal([]byte(readText(t, path)), &collection); err != nil {
		t.Fatal(err)
	}
	for _, feature := range collection.Features {
		var line [][2]float64
		if json.Unmarshal(feature.Geometry.Coordinates, &line) != nil {
			continue // It is a point.
		}
		for i := 1; i < len(line); i++ {
			metres += places.Metres([]instance.LatLon{{Lon: line[i-1][0], Lat: line[i-1][1]}, {Lon: line[i][0], Lat: line[i][1]}})
		}
	}
	return metres
}

func outFiles(folder string, extensions ...string) (args []string) {
	for _, extension := range extensions {
		args = append(args, "--out", filepath.Join(folder, "day."+extension))
	}
	return args
}

func TestRouteOnRoads(t *testing.T) {
	folder, address := t.TempDir(), new(engine.OSRM).Start(t)
	o := execute(t.Context(), engine.Sheet(engine.InTown(20)), append(outFiles(folder, "html", "geojson", "gpx", "kml", "svg"),
		"route", "-", "--capacity", "10", "--roads", "osrm="+address, "--json")...)
	reply, metres := wantEnginesTimes(t, o, town.New(), 0), 0.0
	for _, route := range reply.Routes {
		metres += route.Distance
	}
	if drawn := drawnMetres(t, filepath.Join(folder, "day.geojson")); math.Abs(drawn/metres-1) > 0.002 || len(reply.Warnings) > 0 {
		t.Errorf("the lines have %v m, and the plan %v; the warnings are %q", drawn, metres, reply.Warnings)
	}
	for extension, point := range map[string]string{"gpx": "<trkpt", "kml": "\n    5.", "html": "L", "svg": "L"} {
		if count := strings.Count(readText(t, filepath.Join(folder, "day."+extension)), point); count < 100 {
			t.Errorf("the %s has %d points", extension, count)
		}
	}
}

func TestRouteOnRealValhalla(t *testing.T) {
	spec := "valhalla=" + engine.Valhalla(t)
	service, err := roads.Open(spec, "")
	if err != nil {
		t.Fatal(err)
	}
	o := execute(t.Context(), engine.Sheet(engine.InLiechtenstein(120, 1)), append(outFiles(t.TempDir(), "html"),
		"route", "-", "--capacity", "40", "--roads", spec, "--json")...)
	wantEnginesTimes(t, o, service, 0.02)
}

func TestRequestWithCoordinatesOnRoads(t *testing.T) {
	var jobs []string
	stops := engine.InTown(7)
	for i, p := range stops[1:] {
		jobs = append(jobs, fmt.Sprintf(`{"id":%d,"location":[%v,%v]}`, i, p.Lon, p.Lat))
	}
	request := fmt.Sprintf(`{"options":{"g":true},"jobs":[%s],"vehicles":[{"id":1,"start":[%v,%v],"max_tasks":3},
		{"id":2,"end":[%[2]v,%[3]v],"max_tasks":3,"profile":"bike"}]}`, strings.Join(jobs, ","), stops[0].Lon, stops[0].Lat)
	asked := make(chan string, 10)
	address := (&engine.OSRM{Intercept: func(_ http.ResponseWriter, r *http.Request, _ int) bool {
		asked <- strings.Join(strings.Split(r.URL.Path, "/")[1:4], "/")
		return false
	}}).Start(t)
	reply := wantEnginesTimes(t, execute(t.Context(), request, "route", "-", "--roads", "osrm="+address, "--json"), town.New(), 0)
	for _, want := range []string{"table/v1/driving", "table/v1/cycling", "route/v1/driving", "route/v1/cycling"} {
		if got := <-asked; got != want {
			t.Errorf("asked for %s, want %s", got, want)
		}
	}
	if len(reply.Warnings) != 1 || !strings.Contains(reply.Warnings[0], "bike") {
		t.Errorf("got the warnings %q", reply.Warnings)
	}
	for _, route := range reply.Routes {
		coordinates, _, err := polyline.DecodeCoords([]byte(route.Geometry))
		var line []instance.LatLon
		for _, c := range coordinates {
			line = append(line, instance.LatLon{Lat: c[0], Lon: c[1]})
		}
		if err != nil || math.Abs(places.Metres(line)/route.Distance-1) > 0.005 {
			t.Errorf("the geometry has %v m, and the route %v: %v", places.Metres(line), route.Distance, err)
		}
	}
}

func TestOSRMWarningNamesTheProfileThatWasAskedFor(t *testing.T) {
	stops, address := engine.InTown(2), new(engine.OSRM).Start(t)
	for _, c := range []struct{ vehicle, flag, want string }{
		{``, "bicycle", `"bicycle"`},
		{`,"profile":"car"`, "bicycle", `"bicycle"`},
		{`,"profile":"foot"`, "bicycle", `"foot"`},
		{`,"profile":"car"`, "car", ""},
	} {
		request := fmt.Sprintf(`{"jobs":[{"id":1,"location":[%v,%v]}],"vehicles":[{"id":1,"start":[%v,%v]%s}]}`,
			stops[1].Lon, stops[1].Lat, stops[0].Lon, stops[0].Lat, c.vehicle)
		o := execute(t.Context(), request, "route", "-", "--roads", "osrm="+address, "--profile", c.flag)
		if _, got, _ := strings.Cut(o.stderr, "which may not be "); o.status != exitDone || strings.TrimSpace(got) != c.want {
			t.Errorf("%+v: got %+v", c, o)
		}
	}
}

func TestSolveOnRoadsAndOnASavedTable(t *testing.T) {
	stops, server, folder := engine.InTown(12), new(engine.OSRM), t.TempDir()
	sheet := tempFile(t, "stops.csv", strings.NewReplacer(",demand", ",parcel no", "Shop 3", `"=Café, ""3"""`).Replace(engine.Sheet(stops)))
	onRoads := []string{"--roads", "osrm=" + server.Start(t), "--cache", filepath.Join(folder, "cache")}
	run := func(args ...string) outcome { return execute(t.Context(), "", args...) }
	table, _ := town.New().Block(t.Context(), stops, stops)
	for cost, values := range map[string][][]float64{"duration": table.Seconds, "distance": table.Metres} {
		a := run(slices.Concat([]string{"solve", sheet, "--json", "--cost", cost}, onRoads, outFiles(folder, "geojson", "gpx", "kml", "html"))...).answer(t)
		var length, metres float64
		for i, from := range a.Tour {
			to := a.Tour[(i+1)%len(a.Tour)]
			length, metres = length+values[from][to], metres+table.Metres[from][to]
		}
		if drawn := drawnMetres(t, filepath.Join(folder, "day.geojson")); a.Length != length || math.Abs(drawn/metres-1) > 0.002 {
			t.Errorf("%s: got the length %v and a line of %v m, want %v and %v", cost, a.Length, drawn, length, metres)
		}
		saved := filepath.Join(folder, "table")
		if o := run(append([]string{"matrix", sheet, "--cost", cost, "--out", saved + ".json", "--out", saved + ".csv", "--out", saved + ".atsp"}, onRoads...)...); o != (outcome{}) {
			t.Fatalf("got %+v", o)
		}
		again := run("solve", saved+".json", "--cost", cost, "--json", "--start", "Depot", "--out", filepath.Join(folder, "again.gpx")).answer(t)
		if again.Length != length || !slices.Equal(again.Labels, a.Labels) {
			t.Errorf("%s: the saved table gives %+v, want %+v", cost, again, a)
		}
		for _, extension := range []string{".csv", ".atsp"} {
			if got := run("solve", saved+extension, "--json").answer(t); got.Length != length || len(got.Warnings) > 0 {
				t.Errorf("%s as %s: got %+v, want %v", cost, extension, got, length)
			}
		}
		for _, extension := range []string{"geojson", "gpx", "kml"} {
			if o := run("length", saved+".json", filepath.Join(folder, "day."+extension), "--cost", cost); o != (outcome{stdout: fmt.Sprintln(length)}) {
				t.Errorf("%s: the %s reads back as %+v, want %v", cost, extension, o, length)
			}
		}
	}
	if pairs := server.Pairs.Load(); pairs != 12*12 {
		t.Errorf("%d pairs were fetched", pairs)
	}
}

func TestASavedTableMayLackSomeLabels(t *testing.T) {
	const table = `{"durations":[[0,1,9],[9,0,1],[1,9,0]],"sources":[{"location":[1,1]},{"location":[2,2],"label":"Mill"},{"location":[3,3]}]}`
	if a := execute(t.Context(), table, "solve", "-", "--json").answer(t); !slices.Equal(a.Labels, []string{"", "Mill", ""}) {
		t.Errorf("got %+v", a)
	}
}

func TestStopsOffTheRoadsAreNamed(t *testing.T) {
	stops, spec := engine.InTown(6), "osrm="+new(engine.OSRM).Start(t)
	for _, command := range []string{"solve", "route", "matrix"} {
		stops[2].Lat = town.South + town.Height + 0.01
		if o := execute(t.Context(), engine.Sheet(stops), command, "-", "--roads", spec); o.status != exitDone ||
			!strings.Contains(o.stderr, `"Shop 2"`) || strings.Count(o.stderr, "from the road") != 1 {
			t.Errorf("%s: got %+v", command, o)
		}
		stops[2].Lat -= 2
		execute(t.Context(), engine.Sheet(stops), command, "-", "--roads", spec).wantFailure(t, exitFailed, `"Shop 2"`, "near no road", "NoSegment")
	}
}

func TestAPlanSurvivesTheLossOfItsShapes(t *testing.T) {
	address := (&engine.OSRM{Intercept: func(w http.ResponseWriter, r *http.Request, _ int) bool {
		isRoute := strings.HasPrefix(r.URL.Path, "/route")
		if isRoute {
			http.Error(w, "tables only", http.StatusForbidden)
		}
		return isRoute
	}}).Start(t)
	for _, command := range []string{"solve", "route"} {
		page := filepath.Join(t.TempDir(), "day.html")
		o := execute(t.Context(), engine.Sheet(engine.InTown(5)), command, "-", "--roads", "osrm="+address, "--out", page)
		if o.status != exitFailed || !strings.Contains(o.stderr, "tables only") || !strings.Contains(o.stdout, "Shop 4") || !strings.Contains(readText(t, page), "Shop 4") {
			t.Errorf("%s: got %+v", command, o)
		}
	}
}

func TestMistakesCostNoRequest(t *testing.T) {
	server := new(engine.OSRM)
	spec, sheet := " --roads osrm="+server.Start(t), tempFile(t, "stops.csv", engine.Sheet(engine.InTown(4)))
	for line, word := range map[string]string{
		"solve " + grid + spec:                         "latitudes",
		"route " + grid + spec:                         "latitudes",
		"matrix " + sheet:                              "--roads",
		"matrix " + sheet + spec + " --out t.gpx":      ".json",
		"solve " + sheet + " --roads localhost":        "osrm=URL",
		"solve " + sheet + " --cache c":                "needs --roads",
		"solve " + sheet + spec + " --profile truck":   "truck",
		"solve " + sheet + spec + " --start Paris":     "Paris",
		"solve " + sheet + spec + " --out day.doc":     ".html",
		"route " + sheet + spec + " --out day.doc":     ".html",
		"route " + sheet + spec + " --start Paris":     "Paris",
		"route " + sheet + spec + " --speed 30km/h":    "--speed",
		"route " + sheet + " --tiles http://localhost": "{z}",
	} {
		execute(t.Context(), "", strings.Fields(line)...).wantFailure(t, exitMisused, word)
	}
	if count := server.Requests.Load(); count > 0 {
		t.Errorf("%d requests were made", count)
	}
}

func TestDemoDay(t *testing.T) {
	folder := t.TempDir()
	o := execute(t.Context(), "", append(outFiles(folder, "html", "png"), "demo")...)
	if o.status != exitDone || o.stderr != "" {
		t.Fatalf("got %+v", o)
	}
	for _, words := range []string{"vehicle 3", "Left out", "Night Market", "tel:5550101", "google.com/maps"} {
		if !strings.Contains(readText(t, filepath.Join(folder, "day.html")), words) {
			t.Errorf("the page lacks %q", words)
		}
	}
}

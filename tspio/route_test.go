package tspio

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/routefile"
)

var routeFormats = []RouteFormat{RouteTSPLIB, RouteCSV, RouteGeoJSON, RouteGPX, RouteKML, RouteConcorde}

// islandRoute is a round trip across the date line, with one leg forbidden the other way round.
func islandRoute() Route {
	return Route{Order: tsp.Order{1, 2, 0}, Problem: &Problem{
		Name:      "islands",
		Instance:  costRows{{0, 1.5, 7}, {math.Inf(1), 0, 2}, {4, 8, 0}},
		Labels:    []string{"A", "B", ""},
		Locations: []instance.LatLon{{Lat: 1e-7, Lon: 180}, {Lat: -10, Lon: 170}, {Lat: -20, Lon: -170}},
	}}
}

func routeText(t *testing.T, format RouteFormat, r Route) string {
	t.Helper()
	var text strings.Builder
	if err := WriteRoute(&text, format, r); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

type writtenGeoJSON struct {
	Type     string
	Features []struct {
		Properties struct {
			Name   string
			Length json.RawMessage
			Total  json.RawMessage `json:"running_total"`
		}
		Geometry struct {
			Type        string
			Coordinates json.RawMessage
		}
	}
}

type writtenGPX struct {
	XMLName xml.Name `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version string   `xml:"version,attr"`
	Name    string   `xml:"rte>name"`
	Points  []struct {
		Lat  string `xml:"lat,attr"`
		Lon  string `xml:"lon,attr"`
		Name string `xml:"name"`
	} `xml:"rte>rtept"`
}

func decodeRoute(t *testing.T, r Route) (geo writtenGeoJSON, gpx writtenGPX) {
	t.Helper()
	err := errors.Join(
		json.Unmarshal([]byte(routeText(t, RouteGeoJSON, r)), &geo), xml.Unmarshal([]byte(routeText(t, RouteGPX, r)), &gpx))
	if err != nil || geo.Type != "FeatureCollection" || gpx.Version != "1.1" {
		t.Fatal(geo, gpx, err)
	}
	return geo, gpx
}

func TestRouteInEachFormat(t *testing.T) {
	closed, open, forbidden := islandRoute(), islandRoute(), islandRoute()
	open.Open, open.Order = true, tsp.Order{2, 0, 1}
	forbidden.Open, forbidden.Order = true, tsp.Order{1, 0, 2}
	one, _ := instance.NewGeo([]instance.LatLon{{Lat: 1, Lon: 2}})
	minutes := mustRead(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -0.30 8.45\n2 0.30 8.45\n")
	for _, test := range []struct {
		route         Route
		csv, geo, gpx string
	}{
		{
			closed, "B,0,0 2,2,2 A,4,6 B,1.5,7.5",
			"islands 7.5 MultiLineString[[[170,-10],[180,-15]],[[-180,-15],[-170,-20],[-180,0.0000001]],[[180,0.0000001],[170,-10]]];" +
				"B 0 Point[170,-10];2 2 Point[-170,-20];A 6 Point[180,0.0000001];",
			"[{-10 170 B} {-20 -170 2} {0.0000001 -180 A} {-10 170 B}]",
		},
		{
			open, "2,0,0 A,4,4 B,1.5,5.5",
			"islands 5.5 MultiLineString[[[-170,-20],[-180,0.0000001]],[[180,0.0000001],[170,-10]]];" +
				"2 0 Point[-170,-20];A 4 Point[180,0.0000001];B 5.5 Point[170,-10];",
			"[{-20 -170 2} {0.0000001 -180 A} {-10 170 B}]",
		},
		{
			forbidden, "B,0,0 A,inf,inf 2,7,inf",
			"islands null MultiLineString[[[170,-10],[180,0.0000001]],[[-180,0.0000001],[-170,-20]]];" +
				"B 0 Point[170,-10];A null Point[180,0.0000001];2 null Point[-170,-20];",
			"[{-10 170 B} {0.0000001 -180 A} {-20 -170 2}]",
		},
		{Route{Problem: &Problem{Instance: one}, Order: tsp.Order{0}}, "0,0,0", " 0 ;0 0 Point[2,1];", "[{1 2 0}]"},
		{
			Route{Problem: &Problem{Instance: minutes.Instance}, Order: tsp.Order{0, 1}, Open: true}, "0,0,0 1,112,112",
			" 112 LineString[[8.75,-0.5],[8.75,0.5]];0 0 Point[8.75,-0.5];1 112 Point[8.75,0.5];",
			"[{-0.5 8.75 0} {0.5 8.75 1}]",
		},
	} {
		if got := strings.ReplaceAll(routeText(t, RouteCSV, test.route), "\n", " "); got != "stop,leg_cost,running_total "+test.csv+" " {
			t.Errorf("got %s, want %s", got, test.csv)
		}
		geo, gpx := decodeRoute(t, test.route)
		features := ""
		for _, f := range geo.Features {
			features += fmt.Sprintf("%s %s%s %s%s;", f.Properties.Name, f.Properties.Length, f.Properties.Total, f.Geometry.Type, f.Geometry.Coordinates)
		}
		if features != test.geo || fmt.Sprint(gpx.Points) != test.gpx {
			t.Errorf("got\n%s\n%v\nwant\n%s\n%s", features, gpx.Points, test.geo, test.gpx)
		}
		order, err := ReadTour(strings.NewReader(routeText(t, RouteTSPLIB, test.route)), "")
		if fmt.Sprint(order) != fmt.Sprint(test.route.Order) {
			t.Errorf("got %v, %v, want %v", order, err, test.route.Order)
		}
	}
}

func FuzzRouteLabel(f *testing.F) {
	for _, label := range []string{
		"Dépôt 東京", "=1+1", " +1", "\t-2", "@a", "\u200b=1", "＝1", "a;=1", `a",=1`, "a\r\nstop,leg_cost", "a\nTYPE: TSP",
		"</name><b>&amp;]]>", "\x00\x1b[2J\xff\uffff\u2028", `\"}`, "%d",
	} {
		f.Add(label)
	}
	f.Fuzz(func(t *testing.T, label string) {
		r, plain := islandRoute(), islandRoute()
		r.Problem.Name, r.Problem.Labels[1] = label, label
		for _, format := range routeFormats {
			got, want := routeText(t, format, r), routeText(t, format, plain)
			if strings.Count(got, "\n") != strings.Count(want, "\n") ||
				strings.ContainsFunc(got, func(c rune) bool { return c != '\n' && unicode.IsControl(c) }) ||
				(format == RouteGPX || format == RouteGeoJSON || format == RouteKML) && strings.Count(got, "<") != strings.Count(want, "<") {
				t.Fatalf("the label changes the structure:\n%s", got)
			}
		}
		rows, err := csv.NewReader(strings.NewReader(routeText(t, RouteCSV, r))).ReadAll()
		if err != nil || len(rows) != 5 || strings.IndexAny(strings.TrimLeft(rows[1][0], " \u200b"), "=+-@＝") == 0 {
			t.Fatalf("got %q, %v", rows, err)
		}
		geo, gpx := decodeRoute(t, r)
		if label == "" || label != strings.TrimSpace(routefile.PlainText(label)) || strings.ContainsAny(label, "\ufffe\uffff") {
			return
		}
		if geo.Features[1].Properties.Name != label || gpx.Points[0].Name != label || gpx.Name != label ||
			rows[1][0] != label && rows[1][0] != "'"+label {
			t.Fatalf("the label is changed: %v, %v, %q", geo, gpx, rows)
		}
	})
}

func TestRouteFileFollowsItsExtension(t *testing.T) {
	r, dir := islandRoute(), t.TempDir()
	for name, format := range map[string]RouteFormat{
		"a.opt.tour": RouteTSPLIB, "a": RouteTSPLIB, "b.CSV": RouteCSV, "c.geojson": RouteGeoJSON, "d.Gpx": RouteGPX, "e.csv.GZ": RouteCSV,
		"f.KML": RouteKML, "g.cyc": RouteConcorde, "h.sol": RouteTSPLIB,
	} {
		path, want := filepath.Join(dir, name), routeText(t, format, r)
		if strings.HasSuffix(name, ".GZ") {
			want = zip(t, want)
		}
		err := errors.Join(CheckRouteFile(path, r.Problem), WriteRouteFile(path, r))
		if got, _ := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if err := CheckRouteFile(filepath.Join(dir, "missing", "a.csv"), r.Problem); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	if err := CheckRouteFile(dir, r.Problem); err == nil {
		t.Error("a folder passes for a file")
	}
}

func TestRefusedRouteKeepsTheFile(t *testing.T) {
	for _, test := range []struct {
		name, cause string
		kind        error
		early       bool // CheckRouteFile can tell
		spoil       func(r *Route)
	}{
		{"a.pdf", `".pdf"`, tsp.ErrInvalidParameter, true, func(*Route) {}},
		{"a.gpx", "needs latitudes", tsp.ErrInvalidParameter, true, func(r *Route) { r.Problem.Locations = nil }},
		{"a.gpx", "2 locations", tsp.ErrInvalidInstance, true, func(r *Route) { r.Problem.Locations = r.Problem.Locations[1:] }},
		{"a.json", "city 2", tsp.ErrInvalidInstance, true, func(r *Route) { r.Problem.Locations[2].Lat = math.NaN() }},
		{"a.csv", "1 labels", tsp.ErrInvalidInstance, true, func(r *Route) { r.Problem.Labels = []string{"A"} }},
		{"a.csv", "nil", tsp.ErrInvalidInstance, true, func(r *Route) { r.Problem = nil }},
		{"a.csv", "nil", tsp.ErrInvalidInstance, true, func(r *Route) { r.Problem.Instance = nil }},
		{"a.csv", "NaN", tsp.ErrInvalidInstance, false, func(r *Route) { r.Problem.Instance.(costRows)[0][1] = math.NaN() }},
		{"a.tour", "city 2", tsp.ErrInvalidTour, false, func(r *Route) { r.Order[0] = 2 }},
	} {
		r, path := islandRoute(), filepath.Join(t.TempDir(), test.name)
		test.spoil(&r)
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		err := WriteRouteFile(path, r)
		if !errors.Is(err, test.kind) || !strings.Contains(err.Error(), test.cause) {
			t.Errorf("got %v, want %q", err, test.cause)
		}
		if early := CheckRouteFile(path, r.Problem); test.early != (early != nil) || test.early && early.Error() != err.Error() {
			t.Errorf("the check gives %v, the write %v", early, err)
		}
		if text, _ := os.ReadFile(path); string(text) != "old" {
			t.Errorf("%s: the file holds %q", test.cause, text)
		}
	}
}

func TestWriteRouteReportsFailure(t *testing.T) {
	var out bytes.Buffer
	if err := WriteRoute(&out, "pdf", islandRoute()); !errors.Is(err, tsp.ErrInvalidParameter) || out.Len() > 0 {
		t.Errorf("got %v after %q", err, out.String())
	}
	reader, closed := io.Pipe()
	reader.Close()
	for _, format := range routeFormats {
		if err := WriteRoute(closed, format, islandRoute()); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

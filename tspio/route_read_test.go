package tspio

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/testkit"
)

const routeHeader = "stop,leg_cost,running_total\n"

func labelled(labels ...string) *Problem {
	return &Problem{Instance: cityCount(len(labels)), Labels: labels}
}

// Few places and few labels make many stops alike.
func TestRoutesReadBackWhateverTheLabels(t *testing.T) {
	label := rapid.OneOf(rapid.String(), rapid.StringOf(rapid.SampledFrom([]rune("a1=' \",;|\t\n\ufeff\uffff<&"))),
		rapid.SampledFrom([]string{"Shop", "Shop", "0", "1", "2", ""}))
	rapid.Check(t, func(t *rapid.T) {
		p := labelled(rapid.SliceOfN(label, 1, 7).Draw(t, "labels")...)
		n := len(p.Labels)
		// No two legs cost the same, so the costs always tell which city is meant.
		costs := make(costRows, n)
		for from := range n {
			for to := range n {
				costs[from] = append(costs[from], float64(1+from*n+to)/7)
			}
			p.Locations = append(p.Locations, instance.LatLon{
				Lat: rapid.SampledFrom([]float64{0, -33.25}).Draw(t, "lat"), Lon: rapid.SampledFrom([]float64{180, 1e-7}).Draw(t, "lon"),
			})
		}
		p.Instance = costs
		order := tsp.Order(rapid.Permutation([]int(testkit.Identity(n))).Draw(t, "order"))
		route := Route{Problem: p, Order: order, Open: rapid.Bool().Draw(t, "open"), Details: rapid.Bool().Draw(t, "details")}
		for _, format := range routeFormats {
			var text strings.Builder
			if err := WriteRoute(&text, format, route); err != nil {
				t.Fatal(err)
			}
			got, err := ReadRoute(strings.NewReader(text.String()), "test", p)
			same := slices.Equal(got.Order, order)
			if format == RouteGPX { // It has no costs, so stops of one name and place may change over.
				same = tsp.Validate(costs, got.Order) == nil && slices.EqualFunc(got.Order, order, func(a, b int) bool {
					return p.Locations[a] == p.Locations[b] && routefile.NameKey(p.stopName(a)) == routefile.NameKey(p.stopName(b))
				})
			}
			open := route.Open && format != RouteTSPLIB && format != RouteConcorde
			if err != nil || !same || got.Unknown != nil || n > 1 && got.Open != open {
				t.Fatalf("%q gave %+v, %v; want %v, open: %v", text.String(), got, err, order, open)
			}
		}
	})
}

func TestStopsOfOneNameAfterAChange(t *testing.T) {
	before := mustRead(t, "name,lat,lon\nShop,1,1\nMill,2,2\nShop,3,4\nShop,5,1\n")
	after := mustRead(t, "name,lat,lon\nShop,9,9\nShop,3,4\nShop,1,1\nMill,2,2\nShop,5,1\n")
	fewer := mustRead(t, "name,lat,lon\nShop,3,4\nMill,2,2\nShop,1,1\n")
	route := Route{Problem: before, Order: tsp.Order{2, 1, 3, 0}, Details: true}
	for _, format := range []RouteFormat{RouteCSV, RouteGeoJSON, RouteGPX, RouteKML} {
		for p, want := range map[*Problem]SavedRoute{
			after: {Order: tsp.Order{1, 3, 4, 2}},
			fewer: {Order: tsp.Order{0, 1, 2}, Unknown: []string{"Shop"}},
		} {
			if got, err := ReadRoute(strings.NewReader(routeText(t, format, route)), "test", p); err != nil || !cmp.Equal(got, want) {
				t.Errorf("%s gave %+v, %v; want %+v", format, got, err, want)
			}
		}
	}
	// A spreadsheet has rounded the costs.
	rounded := routeHeader + "Shop,0\nMill,248630\nShop,351557\nShop,444780\nShop,400743\n"
	if got, err := ReadRoute(strings.NewReader(rounded), "test", before); err != nil || !cmp.Equal(got, SavedRoute{Order: route.Order}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// The files were written by the first release, from stops.csv, to which it gave no labels.
func TestRoutesOfTheRelease(t *testing.T) {
	for _, labels := range [][]string{
		nil,
		{"Depot", "Mill", "Quay", "Farm", "School"},
		{"1", "2", "3", "4", "5"},
		{"4", "2", "3", "0", "1"},
	} {
		p := testkit.Must(ReadFile("testdata/released/stops.csv"))
		p.Labels = labels
		for _, extension := range []string{".csv", ".tour", ".geojson", ".gpx"} {
			for name, order := range map[string]tsp.Order{"closed": {0, 2, 1, 4, 3}, "open": {3, 0, 2, 1, 4}} {
				want := SavedRoute{Order: order, Open: name == "open" && extension != ".tour"}
				if got, err := ReadRouteFile("testdata/released/"+name+extension, p); err != nil || !cmp.Equal(got, want) {
					t.Errorf("%s%s with the labels %q gave %+v, %v", name, extension, labels, got, err)
				}
			}
		}
	}
}

func TestNumbersThatAreLabels(t *testing.T) {
	before, after := mustRead(t, "id,x,y\n0,0,0\n1,5,0\n2,5,7\n3,1,9\n"), mustRead(t, "id,x,y\n1,5,0\n0,0,0\n3,1,9\n4,2,2\n")
	text := routeText(t, RouteCSV, Route{Problem: before, Order: testkit.Identity(4)})
	want := SavedRoute{Order: tsp.Order{1, 0, 2}, Unknown: []string{"2"}}
	if got, err := ReadRoute(strings.NewReader(text), "test", after); err != nil || !cmp.Equal(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRoutesAsSpreadsheetsSaveThem(t *testing.T) {
	const clean = routeHeader + "Dépôt,0,0\nGone,1,1\n'=Mill,1,2\nDépôt,1,3\n"
	want := SavedRoute{Order: tsp.Order{2, 0}, Unknown: []string{"Gone"}}
	for _, text := range []string{
		clean,
		zip(t, clean),
		"\ufeff\n" + strings.NewReplacer(",", ";", "\n", "\r\n;;\r\n").Replace(clean),
		strings.NewReplacer("é", "\xe9", "ô", "\xf4", "'", "", "stop,leg_cost", `"Stop","Leg_Cost"`).Replace(clean),
		testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))),
	} {
		if got, err := ReadRoute(strings.NewReader(text), "test", labelled("=Mill", "New", "Dépôt")); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%q gave %+v, %v", text, got, err)
		}
	}
}

func TestBrokenRoutes(t *testing.T) {
	for _, r := range []refusal{
		{"", 0, "empty"},
		{routeHeader, 0, "none of the problem's stops"},
		{routeHeader + "Mill\nPark\nPark\n", 4, "twice"},
		{routeHeader + "Mill\nQuay\nQuay\nQuay\n", 5, "comes 3 times"},
		{routeHeader + "Mill\n,5,5\n", 3, "names no stop"},
		{routeHeader + "Mill\n\"Park\n", 3, "never closed"},
		{routeHeader + "\xcc\xee\xf1\xea\xe2\xe0\n", 2, "save the file as UTF-8"},
		{"TOUR_SECTION\n1 2 3 4 5 -1\n", 0, "5 cities"},
		{`{"type":"FeatureCollection"}`, 0, "no Point"},
		{`{"tour":[0,1]}`, 1, "not GeoJSON"},
		{`<gpx><wpt lat="1" lon="2"><name>Farm</name></wpt></gpx>`, 0, "none of the problem's stops"},
	} {
		_, err := ReadRoute(strings.NewReader(r.text), "test", labelled("Mill", "Park", "Quay", "Quay"))
		r.check(t, err, tsp.ErrInvalidTour)
	}
	for _, p := range []*Problem{nil, {}, {Instance: cityCount(3), Labels: []string{"Mill"}}} {
		if _, err := ReadRoute(strings.NewReader(tourSample), "test", p); !errors.Is(err, tsp.ErrInvalidInstance) {
			t.Errorf("%+v: got %v", p, err)
		}
	}
}

func FuzzRoute(f *testing.F) {
	f.Add(tourSample)
	f.Add(geoSample)
	f.Add(gpxSample)
	f.Add(kmlSample)
	f.Add(routeHeader + "a,0,0\n\"b\",1,1\n2,1,2\na,1,3\n")
	f.Fuzz(func(t *testing.T, text string) {
		p := labelled("a", "b", "", "a")
		p.Locations = []instance.LatLon{{Lat: 1, Lon: 2}, {}, {}, {Lat: 3, Lon: 4}}
		saved, err := ReadRoute(strings.NewReader(text), "test", p)
		if err != nil {
			checkError(t, err, tsp.ErrInvalidTour)
			return
		}
		cities := slices.Compact(slices.Sorted(slices.Values(saved.Order)))
		if len(cities) != len(saved.Order) || cities[0] < 0 || cities[len(cities)-1] > 3 {
			t.Fatalf("got %v", saved.Order)
		}
	})
}

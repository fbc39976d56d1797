package tspio

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/testkit"
)

const geoSample = `{"type":"FeatureCollection","name":"stops","features":[
{"type":"Feature","id":7,"properties":{"id":8,"Name":"a","tags":{"name":"z"}},"geometry":{"type":"Point","coordinates":[13.4,52.525,30]}},
{"geometry":{"coordinates":[-70.25,-33.5],"type":"Point"},"properties":null,"id":"b","type":"Feature"}]}`

func TestPlacesOnEarth(t *testing.T) {
	want := []instance.LatLon{{Lat: 52.525, Lon: 13.4}, {Lat: -33.5, Lon: -70.25}}
	const line = `,{"type":"Feature","properties":{"name":"route"},"geometry":{"type":"LineString","coordinates":[[13.4,52.525],[-70.25,-33.5]]}}]}`
	for text, labels := range map[string][]string{
		geoSample: {"a", "b"},
		strings.Replace(geoSample, "-70.25,-33.5", `"-70.25","-33.5"`, 1):    {"a", "b"},
		strings.TrimSuffix(geoSample, "]}") + line:                           {"a", "b"},
		strings.Replace(geoSample, `"id":"b",`, "", 1):                       {"a", ""},
		`{"type":"MultiPoint","coordinates":[[13.4,52.525],[-70.25,-33.5]]}`: nil,
		`{"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"type":"GeometryCollection",` +
			`"geometries":[{"type":"Point","coordinates":[13.4,52.525]},{"type":"Point","coordinates":[-70.25,-33.5]}]}`: nil,
		"name,lat,lon\na,52.525,13.4\nb,-33.5,-70.25":                          {"a", "b"},
		"LNG;Latitude (°);Stop\n13,4;52,525;a\n\u221270,25;-33,5;b":            {"a", "b"},
		"stop_id,stop_lat,stop_lon,long name\na,52.525,13.4,\nb,-33.5,-70.25,": {"a", "b"},
		"x (lon),y (lat)\n13.4,52.525\n-70.25,-33.5":                           nil,
	} {
		p := mustRead(t, text)
		geo, ok := p.Instance.(*instance.Geo)
		if !ok || geo.Len() != 2 || geo.Location(1) != want[1] || !slices.Equal(p.Locations, want) || !slices.Equal(p.Labels, labels) {
			t.Errorf("%q: got %T at %v, called %q", text, p.Instance, p.Locations, p.Labels)
		}
	}
}

func TestWrittenRouteAsInput(t *testing.T) {
	p := mustRead(t, "name,lat,lon\nSuva,-18.14,178.44\nApia,-13.83,-171.76\nNuku'alofa,-21.14,-175.2\n")
	written := func(format RouteFormat) string {
		var text strings.Builder
		if err := WriteRoute(&text, format, Route{Problem: p, Order: testkit.Identity(3)}); err != nil {
			t.Fatal(err)
		}
		return text.String()
	}
	for _, format := range []RouteFormat{RouteGeoJSON, RouteGPX, RouteKML} {
		again := mustReadWith(t, ReadOptions{Details: true}, written(format))
		if !slices.Equal(again.Locations, p.Locations) || !slices.Equal(again.Labels, p.Labels) || again.Warnings != nil ||
			slices.ContainsFunc(again.Details, func(c Column) bool { return !c.Coordinate }) {
			t.Errorf("%s: got %+v", format, again)
		}
	}
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{{written(RouteCSV), 1, "this is a route"}})
}

func TestBrokenPlaces(t *testing.T) {
	with := func(geometry string) string {
		return strings.TrimSuffix(geoSample, "]}") + ",\n" + `{"type":"Feature","id":"c","geometry":` + geometry + "}]}"
	}
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{with("null"), 4, `no geometry, after 2 points: "c"`},
		{with(`{"type":"Polygon","coordinates":[[[0,0],[1,1],[1,0],[0,0]]]}`), 4, `"Polygon"`},
		{with(`{"type":"LineString","coordinates":[[0,0],[1,1]]}`), 4, "no Point"},
		{with(`{"type":"Point","coordinates":[]}`), 4, "0 positions"},
		{with(`{"type":"Point","coordinates":[1]}`), 4, "needs a longitude and a latitude"},
		{with(`{"type":"Point","coordinates":[1,null]}`), 4, "latitude is missing"},
		{with(`{"type":"Point","coordinates":[37.7,-122.4]}`), 4, "longitude and then the latitude"},
		{`{"type":"FeatureCollection","features":[]}`, 0, "no Point"},
		{`{"crs":{"properties":{"name":"EPSG:3857"}}}`, 1, "WGS 84"},
		{"lat,lon\n-122.4,37.7", 2, "swapped"},
		{"name,lat,lon\na,50,1\nb,50,2\nTotal,100,3", 4, `"Total" is no point`},
		{"lat,lon\n1,181", 2, "±180"},
		{"lat,lon\n52°E,1", 2, "lat coordinate"},
	})
}

func TestForeignMembers(t *testing.T) {
	want := mustRead(t, geoSample)
	for _, member := range []string{
		`"features":3`, `"features":["parking"]`, `"features":[{"name":"lift"}]`, `"geometries":{"a":[]}`, `"geometries":[]`,
		`"crs":"local"`, `"crs":{"name":null}`, `"Type":"shop"`, `"_type":{"a":1}`, `"bbox":[1,2,3,4]`, `"properties":[1]`,
		`"centerline":{"type":"LineString","coordinates":[[0,0],[1,1]]}`, `"ID":{"a":1}`, `"coordinates":"52 N"`,
	} {
		for _, before := range []string{`"type":"Feature",`, `"id":7`, `"type":"Point"`, `"coordinates":[-70`, `"geometry":{"coord`} {
			if p := mustRead(t, strings.Replace(geoSample, before, member+","+before, 1)); !slices.Equal(p.Locations, want.Locations) ||
				!slices.Equal(p.Labels, want.Labels) {
				t.Errorf("%s before %s: got %q at %v", member, before, p.Labels, p.Locations)
			}
		}
	}
	if p := mustRead(t, strings.Replace(geoSample, `{"geometry"`, `{"coordinates":[500000,4100000],"geometry"`, 1)); len(p.Locations) != 2 {
		t.Errorf("got %v", p.Locations)
	}
}

func TestOtherJSONIsLeftUnread(t *testing.T) {
	for _, member := range []string{
		`"features": [{"name":"a","lat":1,"lon":2,"type":"shop"}]`, `"features": [[1,2]]`, `"features": []`,
		`"features": [{"attributes":{},"geometry":{"x":1,"y":2}}]`, `"coordinates": [[3,4],[5,6]]`, `"coordinates": [[3,4]], "type": "tsp"`,
		`"coordinates": [{"x":1,"y":2}]`, `"geometry": {"x":[1],"y":[2]}`, `"type": "matrix"`, `"id": [1,2]`,
	} {
		s := ReadOptions{}.scanner(strings.NewReader("{"+member+"}"), "test", tsp.ErrInvalidInstance)
		top := geo.NewJSONReader(s).Open()
		err := s.Object(func(key []byte) error {
			if known, _ := top.Member(key); known {
				t.Errorf("%s: %s is claimed", member, key)
			}
			return s.Skip(false)
		})
		if err != nil || top.IsGeoJSON() {
			t.Errorf("%s: got %v", member, err)
		}
	}
}

func TestTypeAfterLongCoordinates(t *testing.T) {
	coordinates := `{"coordinates":[` + strings.Repeat("[1,2],", 20_000) + "[4,6]]"
	if p := mustRead(t, coordinates+`,"type":"MultiPoint"}`); len(p.Locations) != 20_001 {
		t.Errorf("got %d places", len(p.Locations))
	}
	if p := mustRead(t, coordinates+"}"); p.Instance.Cost(0, 20_000) != 5 {
		t.Errorf("without a type, got %T", p.Instance)
	}
}

func TestGeoJSONLabelsAndDetails(t *testing.T) {
	const point = `{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]},"properties":`
	p := mustReadWith(t, ReadOptions{Details: true}, `{"type":"FeatureCollection","features":[`+
		point+`{"city":"Vaduz","Street_Address":"Au 1","contact":{"phone":"01"},"days":["Mo","Tu"]}},`+
		point+`{"city":"Vaduz","Street_Address":"Au 2","days":null}}]}`)
	want := []Column{
		{Name: "city", Cells: []string{"Vaduz", "Vaduz"}}, {Name: "contact.phone", Cells: []string{"01", ""}},
		{Name: "days", Cells: []string{"Mo, Tu", ""}},
	}
	if !slices.Equal(p.Labels, []string{"Au 1", "Au 2"}) || !cmp.Equal(p.Details, want) {
		t.Errorf("got %q and %v", p.Labels, p.Details)
	}
}

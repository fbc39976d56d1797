package tspio

import (
	"encoding/xml"
	"errors"
	"html"
	"io"
	"strings"
	"testing"

	"github.com/tsp/tsp"
)

func TestRouteWithDetails(t *testing.T) {
	const header = "stop,leg_cost,running_total,visit"
	given, added := islandRoute(), islandRoute()
	given.Problem.Details = []Column{
		{Name: "=phone", Cells: []string{"+423 1", "-5", "a,\nb"}},
		{Name: "Breite", Cells: []string{"-1.50", "-1+1", ""}, Coordinate: true},
	}
	added.Open = true
	for _, test := range []struct {
		route Route
		want  string
	}{
		{given, header + ",'=phone,Breite\nB,0,0,1,'-5,'-1+1\n2,2,2,2,\"a, b\",\nA,4,6,3,\"'+423 1\",-1.50\nB,1.5,7.5,4,'-5,'-1+1\n"},
		{added, header + ",lat,lon\nB,0,0,1,-10,170\n2,2,2,2,-20,-170\nA,4,6,3,1e-07,180\n"},
		{Route{Problem: mustRead(t, "x,y,z\n-1,2,3\n"), Order: tsp.Order{0}}, header + ",x,y,z\n0,0,0,1,-1,2,3\n"},
		{Route{Problem: mustRead(t, "[[0]]"), Order: tsp.Order{0}}, header + "\n0,0,0,1\n"},
	} {
		if plain := routeText(t, RouteCSV, test.route); !strings.HasPrefix(plain, routeHeader) || strings.Contains(plain, "0,0,1") {
			t.Errorf("without Details, got\n%s", plain)
		}
		test.route.Details = true
		if got := routeText(t, RouteCSV, test.route); got != test.want {
			t.Errorf("got\n%s\nwant\n%s", got, test.want)
		}
	}
	given.Problem.Details[0].Cells = nil
	if err := WriteRoute(io.Discard, RouteKML, given); !errors.Is(err, tsp.ErrInvalidInstance) {
		t.Errorf("a short column gave %v", err)
	}
}

func TestKMLKeepsTextAsText(t *testing.T) {
	const text = `<img src="x">&amp;]]>`
	r := islandRoute()
	r.Problem.Details = []Column{{Name: text, Cells: []string{"", text, ""}}}
	var kml struct {
		Marks []struct {
			Name        string `xml:"name"`
			Description string `xml:"description"`
			Line        string `xml:"LineString>coordinates"`
			Point       string `xml:"Point>coordinates"`
			Data        []struct {
				Name  string `xml:"name,attr"`
				Value string `xml:"value"`
			} `xml:"ExtendedData>Data"`
		} `xml:"Document>Placemark"`
	}
	if err := xml.Unmarshal([]byte(routeText(t, RouteKML, r)), &kml); err != nil || len(kml.Marks) != 4 {
		t.Fatal(kml, err)
	}
	if got := strings.Join(strings.Fields(kml.Marks[0].Line), " "); got != "170,-10 -170,-20 180,0.0000001 170,-10" {
		t.Errorf("the line is %s", got)
	}
	first := kml.Marks[1]
	shown := strings.ReplaceAll(first.Description, "<br>", "\n")
	if first.Name != "B" || first.Point != "170,-10" || first.Data[1].Name != text || first.Data[1].Value != text ||
		strings.Contains(shown, "<") || !strings.Contains(html.UnescapeString(shown), "visit: 1\n"+text+": "+text) {
		t.Errorf("got %+v", first)
	}
}

func TestConcordeRoute(t *testing.T) {
	if got := routeText(t, RouteConcorde, islandRoute()); got != "3\n1\n2\n0\n" {
		t.Errorf("got %q", got)
	}
}

func TestWritingWorkbookNamesTheImport(t *testing.T) {
	err := CheckRouteFile("a.xlsx", islandRoute().Problem)
	if !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), "tsp/tspio/xlsx") {
		t.Errorf("got %v", err)
	}
}

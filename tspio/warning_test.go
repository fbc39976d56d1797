package tspio

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp/instance"
)

func TestWarningsAndWhatSettlesThem(t *testing.T) {
	const places = "a,47.141,9.521\nb,47.165,9.51\nc,47.21,9.525\n"
	inf := math.Inf(1)
	for _, c := range []struct {
		text, warning string
		cities        int // as it is read without options
		options       ReadOptions
		costs         [][]float64 // with them; nil if only their number is checked
		settled       int
	}{
		{"0,1\n0,0\n3,0\n3,4", "--header yes", 4, ReadOptions{Header: HeaderYes}, triangle, 3},
		{"0,1\n0.0,0.0\n3.0,0.0\n3.0,4.0", "--header no", 3, ReadOptions{Header: HeaderNo}, nil, 4},
		{"0,1,2,3\n1,0,3,5\n2,3,0,4\n3,5,4,0", "--header yes", 4, ReadOptions{Header: HeaderYes}, triangle, 3},
		{",3,5,4\n3,,4,1\n5,4,,2\n4,1,2,", "--header no", 3, ReadOptions{Header: HeaderNo}, nil, 4},
		{"1,2,3\n1,3,5\n2,3,4", "--columns from,to,cost", 3, ReadOptions{Columns: "from,to,cost"}, triangle, 3},
		{"1 0 0\n2 3 0\n3 3 4\n4 0 4", "--columns x,y,z", 4, ReadOptions{Columns: "label,x,y"}, nil, 4},
		{",a,b,c\na,0,3,5\nb,0,0,4\nc,0,0,0", "triangle", 3, ReadOptions{Blank: BlankMirrored}, triangle, 3},
		{"[[0,null,null],[3,0,null],[5,4,0]]", "--blank mirrored", 3, ReadOptions{Blank: BlankMirrored}, triangle, 3},
		{"[[0,-1],[3,0]]", "--no-road=-1", 2, ReadOptions{NoRoad: "-1"}, [][]float64{{0, inf}, {3, 0}}, 2},
		{threeCosts + "3 -9 4", "--no-road=-9", 3, ReadOptions{NoRoad: "-9"}, [][]float64{{0, 3, inf}, {3, 0, 4}, {inf, 4, 0}}, 3},
		{"[[1,2],[4,6]]", "--columns x,y", 2, ReadOptions{Columns: "x,y"}, [][]float64{{0, 5}, {5, 0}}, 2},
		{places, "--columns label,lat,lon", 3, ReadOptions{Columns: "label,lat,lon"}, nil, 3},
		{"id,X,Y\n" + places, "--columns label,lon,lat", 3, ReadOptions{Columns: "label,x,y"}, nil, 3},
		{"[[-122.42,37.77],[-73.98,40.75],[-87.63,41.88]]", "--columns lon,lat;", 3, ReadOptions{Columns: "lon,lat"}, nil, 3},
		{`[{"location":[9.52,47.14]},{"location":[9.51,47.16]}]`, "--columns latlon", 2, ReadOptions{Columns: "lonlat"}, nil, 2},
	} {
		p := mustRead(t, c.text)
		if len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], c.warning) || p.Instance.Len() != c.cities {
			t.Errorf("%q: got %d cities and %q, want %d and a warning with %q", c.text, p.Instance.Len(), p.Warnings, c.cities, c.warning)
		}
		p = mustReadWith(t, c.options, c.text)
		if p.Warnings != nil || p.Instance.Len() != c.settled || c.costs != nil && !slices.EqualFunc(costsOf(p.Instance), c.costs, slices.Equal) {
			t.Errorf("%q with %+v: got %v and %q", c.text, c.options, costsOf(p.Instance), p.Warnings)
		}
	}
}

func TestWarningsThatNoOptionSettles(t *testing.T) {
	for text, warning := range map[string]string{
		"x,y\n1,2\n3,4\n5,6\n7,8\n9,1\n25,21":                            "total of the others",
		",a,b\na,0,1:05\nb,1:10,0":                                       "hours and minutes",
		threeNodes + "1 47.141 9.521\n2 47.165 9.51\n3 47.21 9.525":      "GEOM",
		`{"a":{"a":0,"b":1},"b":{"a":2,"b":0}}`:                          "pandas",
		`{"depot": {"x": 1, "y": 2}, "stops": [[0, 0], [3, 0], [3, 4]]}`: `"depot"`,
	} {
		if p := mustRead(t, text); len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], warning) {
			t.Errorf("%q: got %q, want a warning with %q", text, p.Warnings, warning)
		}
	}
}

func TestSlipsInOnePlace(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, centre := range []instance.LatLon{{Lat: 47, Lon: 9.5}, {Lat: 40.7, Lon: -74}, {Lat: -33.9, Lon: 18.4}, {Lat: -17, Lon: 179.9}} {
		for _, n := range []int{3, 7, 60, 3000} {
			places := make([]instance.LatLon, n)
			for i := range places {
				places[i] = instance.LatLon{Lat: centre.Lat + rng.NormFloat64()/4, Lon: math.Remainder(centre.Lon+rng.NormFloat64()/4, 360)}
			}
			odd := rng.IntN(n)
			p := places[odd]
			for word, slip := range map[string]instance.LatLon{
				"": p, "swapped": {Lat: p.Lon, Lon: p.Lat}, "sign of the latitude": {Lat: -p.Lat, Lon: p.Lon},
				"sign of the longitude": {Lat: p.Lat, Lon: -p.Lon}, "0,0": {},
			} {
				if math.Abs(slip.Lat) > 90 || centre.Lon > 179 && slip.Lon == -p.Lon {
					continue // the first is an error, and the second is no slip at the date line
				}
				places[odd] = slip
				got := mustRead(t, linesOf("name,lat,lon\n", n, func(i int) string { return fmt.Sprintf("s%d,%v,%v\n", i, places[i].Lat, places[i].Lon) })).Warnings
				if word == "" && got != nil || word != "" && (len(got) != 1 || !strings.Contains(got[0], word) || !strings.Contains(got[0], fmt.Sprintf(`"s%d"`, odd))) {
					t.Errorf("%d places near %v, slip %q: got %q", n, centre, word, got)
				}
			}
		}
	}
}

func TestCleanFilesGetNoWarning(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for round := range 1500 {
		n, side := 6+rng.IntN(40), []float64{1, 10, 100, 1000, 1e6}[round%5]
		var text string
		switch round / 5 % 6 {
		case 0:
			text = linesOf("x,y\n", n, func(int) string { return fmt.Sprintf("%.4f,%.4f\n", side*rng.Float64(), side*rng.Float64()) })
		case 1:
			text = linesOf("", n, func(int) string { return fmt.Sprintf("%.4f %.4f\n", side*rng.NormFloat64(), side*rng.NormFloat64()) })
		case 2:
			text = linesOf("7,7,7\n7,8,9\n", n, func(int) string { return fmt.Sprintf("%d,%d,%d\n", rng.IntN(100), rng.IntN(100), rng.IntN(100)) })
		case 3:
			text = linesOf("lat,lon\n", n, func(int) string { return fmt.Sprintf("%.4f,%.4f\n", 160*rng.Float64()-80, 360*rng.Float64()-180) })
		case 4:
			text = linesOf("lat,lon\n", n, func(int) string { return fmt.Sprintf("%.4f,%.4f\n", 52+2*rng.NormFloat64(), 2*rng.NormFloat64()) })
		case 5:
			text = newCostTable(rng, n-2, round%2 == 0).grid("", ",", "%v", every)
		}
		if p := mustRead(t, text); p.Warnings != nil {
			t.Errorf("%.200q: %q", text, p.Warnings)
		}
	}
}

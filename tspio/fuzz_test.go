package tspio

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/testkit"
)

// checkRead wants a proper error, or a problem that can be written and read back.
func checkRead(t *testing.T, text string) *Problem {
	p, err := Read(strings.NewReader(text), "test")
	if err != nil {
		checkError(t, err, tsp.ErrInvalidInstance)
		return nil
	}
	if p.Labels != nil && len(p.Labels) != p.Instance.Len() {
		t.Fatalf("%d labels for %d cities", len(p.Labels), p.Instance.Len())
	}
	if p.Locations != nil && len(p.Locations) != p.Instance.Len() {
		t.Fatalf("%d locations for %d cities", len(p.Locations), p.Instance.Len())
	}
	if p.Instance.Len() > 100 || len(p.Comment) > 1000 {
		return p
	}
	inBytes, err := Read(iotest.OneByteReader(strings.NewReader(text)), "test")
	if err != nil {
		t.Fatalf("byte by byte: %v", err)
	}
	for _, again := range []*Problem{inBytes, mustRead(t, mustWrite(t, p))} {
		if !slices.EqualFunc(costsOf(p.Instance), costsOf(again.Instance), slices.Equal) {
			t.Fatal("the costs differ")
		}
	}
	return p
}

func checkError(t *testing.T, err, invalid error) {
	var e *Error
	if !errors.As(err, &e) || !errors.Is(err, invalid) && !errors.Is(err, tsp.ErrTooLarge) ||
		strings.ContainsAny(err.Error(), "\n\r\x1b") {
		t.Fatalf("improper error %q", err)
	}
	if ambiguity := new(AmbiguityError); errors.As(err, &ambiguity) {
		checkAdvice(t, ambiguity)
	}
}

func FuzzTSPLIB(f *testing.F) {
	f.Add(nodesSample)
	f.Add(strings.Replace(nodesSample, "EUC_2D", "GEO", 1))
	f.Add(costsSample + "FIXED_EDGES_SECTION\n1 2\n-1\nDISPLAY_DATA_SECTION\n1 0 0\n")
	f.Add(strings.Replace(threeCosts, "UPPER_ROW", "FULL_MATRIX", 1) + "0 1 2.5 inf 0 -3 1e3 7 0")
	f.Add(zip(f, nodesSample))
	f.Add(toUTF16("\ufeff"+costsSample, false))
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text) })
}

func FuzzCSV(f *testing.F) {
	f.Add(csvSample)
	f.Add("0.5;1;2\r\n3;4;5e1\r\n")
	f.Add("\"a\"\"\nb\",1,2\n")
	f.Add("Title;;\nsep=;\nLat;lng;x\n1,5;1.234,5;\n")
	f.Fuzz(func(t *testing.T, text string) {
		checkRead(t, text)
		o := ReadOptions{Columns: "label,-,y,x", Decimal: DecimalComma, Encoding: "shift_jis"}
		if _, err := o.Read(strings.NewReader(text), "test"); err != nil {
			checkError(t, err, tsp.ErrInvalidInstance)
		}
	})
}

func FuzzCSVMatrix(f *testing.F) {
	f.Add(",a,b,c\nb,1,-,2\na,,1.5,inf\nc,3,4,0\n")
	f.Add("a;b;c;d\n0;1;2;3\n;0;4;5\n;;0;6,5\n;;;0\n")
	f.Add("id\t1\t2\t3\n1\n2\t5\n3\t6\t7\n")
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text) })
}

func FuzzTable(f *testing.F) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, files := range []map[string]spelling{newCostTable(rng, 4, false).spellings(), newCostTable(rng, 4, true).triangles()} {
		for _, name := range slices.Sorted(maps.Keys(files)) {
			f.Add(files[name].text)
		}
	}
	f.Add("WKT,name\nPOINT (9.5 47.1),a\n\"[1.5, 2]\",b\n")
	f.Add(";a;b\na;0;1 h 5 min\nb;0:10:00;0\n")
	f.Add(`{"depot": [1, 2], "stops": [{"name": "a", "at": {"x": 1, "y": 2}}], "x": [1], "y": {"a": null}}`)
	f.Fuzz(func(t *testing.T, text string) {
		checkRead(t, text)
		for _, o := range []ReadOptions{
			{Columns: "matrix", Blank: BlankMirrored}, {Columns: "to,from,cost", Header: HeaderYes},
			{Columns: "label,lonlat", Details: true}, {Header: HeaderNo, Details: true, NoRoad: "0", Cost: Distance},
		} {
			if _, err := o.Read(strings.NewReader(text), "test"); err != nil {
				checkError(t, err, tsp.ErrInvalidInstance)
			}
		}
	})
}

func FuzzReply(f *testing.F) {
	f.Add(`{"code":"Ok","distances":[[0,1],[null,0]],"units":"km","sources":[{"location":[1,2]},{"lat":1,"lon":2}]}`)
	f.Add(`{"sources_to_targets":[[{"from_index":0,"to_index":0,"time":0,"distance":null}]]}`)
	f.Add(`{"origin_addresses":["\u00e9"],"rows":[{"elements":[{"status":"OK","duration":{"value":0}}]}]}`)
	f.Add(`[{"originIndex":0,"destinationIndex":0,"status":{},"condition":"ROUTE_EXISTS","duration":"0s"}]`)
	f.Add(`{"error":{"code":3,"message":"no"}}`)
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text) })
}

func FuzzGeoJSON(f *testing.F) {
	f.Add(geoSample)
	f.Add(`{"geometries":[{"type":"MultiPoint","coordinates":[[1,2]]},{"type":"LineString","coordinates":[[1,2]]}]}`)
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text) })
}

func FuzzJSON(f *testing.F) {
	f.Add(jsonSample)
	f.Add("[[0,-1e3],[0.125,0]]")
	f.Fuzz(func(t *testing.T, text string) {
		p := checkRead(t, text)
		var rows [][]*float64
		if json.Unmarshal([]byte(text), &rows) != nil {
			return
		}
		square := len(rows) > 0 && !slices.ContainsFunc(rows, func(row []*float64) bool { return len(row) != len(rows) })
		if square && p == nil {
			t.Fatal("a square array is refused")
		}
		for from := 0; square && from < len(rows); from++ {
			for to, cost := range rows[from] {
				want := math.Inf(1)
				if cost != nil {
					want = *cost
				}
				if got := p.Instance.Cost(from, to); from != to && got != want {
					t.Fatalf("cost %d, %d is %v, want %v", from, to, got, want)
				}
			}
		}
	})
}

func FuzzTour(f *testing.F) {
	f.Add(tourSample)
	f.Add("TOUR_SECTION 1 2 -1 -1")
	f.Fuzz(func(t *testing.T, text string) {
		order, err := ReadTour(strings.NewReader(text), "test")
		if err != nil {
			checkError(t, err, tsp.ErrInvalidTour)
		} else if !slices.Equal(slices.Sorted(slices.Values(order)), testkit.Identity(len(order))) {
			t.Fatalf("%v is no permutation", order)
		}
	})
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"0.1", "-12.", ".", "1e-7", "2.5e+22", "1.25e+03", "-7.1E-09", "3e+14", "123456789012.345", "9007199254740993", "18446744073709551617"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseFloat(text, 64)
		decimal := err == nil && !strings.ContainsAny(text, "xXnN_")
		if got, ok := scan.ParseNumber([]byte(text)); ok != decimal || ok && got != want {
			t.Fatalf("got %v, %v; want %v, %v", got, ok, want, err)
		}
		var scrap []byte
		if local, ok := scan.ParseLocal([]byte(text), '.', &scrap); decimal && (!ok || local.Value != want) {
			t.Fatalf("with a known mark: got %v, %v; want %v", local.Value, ok, want)
		}
		if decimal && len(text) < 1000 {
			if got := mustRead(t, fmt.Sprintf("%s%s 1 1", threeCosts, text)).Instance.Cost(0, 1); got != want {
				t.Fatalf("in a matrix: got %v, want %v", got, want)
			}
		}
	})
}

package tspio

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

// Each cost names its two cities.
var (
	fourCities = [][]float64{{0, 12, 13, 14}, {12, 0, 23, 24}, {13, 23, 0, 34}, {14, 24, 34, 0}}
	fourListed = map[Layout]string{
		FullMatrix:   "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0",
		UpperRow:     "12 13 14 23 24 34",
		LowerRow:     "12 13 23 14 24 34",
		UpperDiagRow: "0 12 13 14 0 23 24 0 34 0",
		LowerDiagRow: "0 12 0 13 23 0 14 24 34 0",
		UpperCol:     "12 13 23 14 24 34",
		LowerCol:     "12 13 14 23 24 34",
		UpperDiagCol: "0 12 0 13 23 0 14 24 34 0",
		LowerDiagCol: "0 12 13 14 0 23 24 0 34 0",
	}
)

func TestLayouts(t *testing.T) {
	for layout, listed := range fourListed {
		p := mustRead(t, strings.NewReplacer("3", "4", "UPPER_ROW", string(layout)).Replace(threeCosts)+listed)
		wantCosts(t, p.Instance, fourCities)
		_, written, _ := strings.Cut(mustWrite(t, p), "EDGE_WEIGHT_SECTION")
		if got := strings.Join(strings.Fields(written), " "); got != listed+" EOF" {
			t.Errorf("%s is written as %s, want %s", layout, got, listed)
		}
	}
}

func TestWeightTypes(t *testing.T) {
	for _, c := range []struct {
		name, to string
		want     float64
	}{
		{"EUC_2D", "1 1", 1}, {"CEIL_2D", "1 1", 2}, {"EUC_3D", "2 3 -6", 7}, {"ATT", "30 40", 16},
		{"MAN_2D", "1.25 -2.25", 4}, {"MAN_3D", "1 2 3", 6}, {"MAX_2D", "1 -2.5", 3}, {"MAX_3D", "1 2 3", 3},
		{"GEO", "0 1.30", 167}, // a degree and a half of the equator
		{"GEOM", "0 1.5", 166986},
	} {
		origin := strings.Repeat(" 0", len(strings.Fields(c.to)))
		p := mustRead(t, fmt.Sprintf("DIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1%s\n2 %s", c.name, origin, c.to))
		written := mustWrite(t, p)
		if got := mustRead(t, written).Instance.Cost(0, 1); got != c.want || p.Instance.Cost(0, 1) != c.want ||
			!strings.Contains(written, c.name) {
			t.Errorf("%s: got %v, want %v, from\n%s", c.name, got, c.want, written)
		}
	}
}

func TestTSPLIBDialects(t *testing.T) {
	for _, text := range []string{
		threeNodes + "3 3 4\n1 0 0\n2 3 0\n",
		threeNodes + "1\t+0\t-0.\n2 3e0 .0\n3.0 0.3E+1 4\n-1\nEOF\nEOF\n",
		"NAME t\nDIMENSION\t3\nEDGE_WEIGHT_TYPE:EUC_2D\nNODE_COORD_SECTION :\n1 0 0\n2 3 0\n3 3 4\nCOMMENT: late\n",
		strings.TrimSpace(threeCosts) + " 3 5 4 EOF",
		costsSample + "DISPLAY_DATA_SECTION\n1 9 9\n2 8 8\n3 7 7\n",
		costsSample + "NODE_COORD_SECTION\n1 9 9\n2 8 8\n3 7 7\n",
	} {
		wantCosts(t, mustRead(t, text).Instance, triangle)
	}
}

func TestHeaderAndFixedEdges(t *testing.T) {
	p := mustRead(t, "NAME : a: b\nCOMMENT: Gr\xf6tschel\nCOMMENT: EOF\n"+costsSample+"FIXED_EDGES_SECTION\n1 3\n3 2\n-1\n")
	for _, p := range []*Problem{p, mustRead(t, mustWrite(t, p))} {
		p.Instance = nil
		want := &Problem{Name: "a: b", Comment: "Grötschel\nEOF", Locked: []instance.Leg{{From: 0, To: 2, EitherWay: true}, {From: 2, To: 1, EitherWay: true}}, Layout: UpperRow}
		if diff := cmp.Diff(want, p); diff != "" {
			t.Error(diff)
		}
	}
}

func TestBrokenTSPLIB(t *testing.T) {
	fixed := costsSample + "FIXED_EDGES_SECTION\n"
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{"TYPE: CVRP\n", 1, `"CVRP" is not supported`},
		{tourSample, 2, "a tour, not a problem"},
		{"NAME: a\r\n\r\nSCALE: 10\r\n", 3, `"SCALE" is not a TSPLIB keyword`},
		{"EDGE_WEIGHT_TYPE: XRAY1\n", 1, "XRAY1"},
		{"EDGE_WEIGHT_FORMAT: SPIRAL\n", 1, "SPIRAL"},
		{"DIMENSION: -3\n", 1, "whole number"},
		{"DIMENSION: 3\nDIMENSION: 4\n", 2, "twice"},
		{"DIMENSION: 3\n1 0 0\n", 2, "outside any section"},
		{"DIMENSION: 3\nEOF\n", 2, "without a NODE_COORD_SECTION"},
		{"NODE_COORD_SECTION\n", 1, "no cities"},
		{"DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n", 3, "EDGE_WEIGHT_FORMAT"},
		{"DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nEDGE_WEIGHT_SECTION\n", 3, "needs EDGE_WEIGHT_TYPE EXPLICIT"},
		{threeNodes + "1 0 0\n2 0 0\n", 5, "2 of 3 cities"},
		{threeNodes + "1 0 0\n1 0 0\n", 5, "city 1 comes twice"},
		{threeNodes + "-2 0 0\n", 4, "outside 1…3"},
		{threeNodes + "4 0 0\n", 4, "outside 1…3"},
		{threeNodes + "1 0 0 0\n", 4, "2 coordinates"},
		{threeNodes + "1 NaN 0\n", 4, "not a finite number"},
		{threeNodes + "1 0 1e200\n", 4, "outside"},
		{threeNodes + "1 0,5,1 0\n", 4, "comma"},
		{threeNodes + "1 0 0\n2 0 0\n3 0 0\n4 0 0\n", 7, "more cities"},
		{nodesSample + nodesSample, 10, "follows EOF"},
		{threeCosts + "1\n2\nEOF\n", 7, "2 of the 3 costs"},
		{threeCosts + "1 2 3\n4\n", 6, "more costs"},
		{threeCosts + "1\n-inf 3\n", 6, "cost 2 of 3"},
		{threeCosts + "1 2 1e999\n", 5, "cost 3 of 3"},
		{costsSample + "EDGE_WEIGHT_SECTION\n1 2 3\n", 7, "twice"},
		{costsSample + "DEMAND_SECTION\n", 7, "not supported"},
		{fixed + "1 2\nEOF\n", 9, "want -1"},
		{fixed + "1 -1\n", 8, "no second city"},
		{fixed + "2 2\n", 8, "itself"},
		{fixed + "1 2 1 2 1 2 1 2\n", 8, "more fixed edges"},
	})
}

func TestTSPLIBCollection(t *testing.T) {
	table, err := os.ReadFile(testkit.TSPLIB(t, "optima.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	optima := map[string]string{}
	for line := range strings.Lines(string(table)) {
		fields := strings.Fields(line)
		optima[fields[0]] = fields[1]
	}
	// TSPLIB's documentation gives these lengths of the tour 1, 2, …, n.
	inOrder := map[string]float64{"pcb442": 221440, "gr666": 423710, "att532": 309636}

	files, _ := filepath.Glob(testkit.TSPLIB(t, "*tsp/*tsp"))
	tours := 0
	for _, file := range files {
		p, err := ReadFile(file)
		if err != nil {
			t.Error(err)
			continue
		}
		name, order := stem(file), testkit.Identity(p.Instance.Len())
		length := tsp.Length(p.Instance, order)
		if want, ok := inOrder[name]; ok && length != want {
			t.Errorf("%s in order measures %v, want %v", name, length, want)
		}
		if again := tsp.Length(mustRead(t, mustWrite(t, p)).Instance, order); again != length {
			t.Errorf("%s in order measures %v, and %v once written", name, length, again)
		}
		tour, err := ReadTourFile(testkit.TSPLIB(t, "tour/"+name+".opt.tour"))
		if os.IsNotExist(err) {
			continue
		}
		tours++
		if got := fmt.Sprintf("%.0f", tsp.Length(p.Instance, tour)); err != nil || got != optima[name] {
			t.Errorf("%s's tour measures %s (%v), want %s", name, got, err, optima[name])
		}
	}
	if len(files) != 130 || tours != 32 {
		t.Errorf("found %d problems and %d tours, want 130 and 32", len(files), tours)
	}
}

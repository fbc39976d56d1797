package tspio

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/testkit"
)

// orders calls try with the parts joined in every order.
func orders(done string, parts []string, try func(text string)) {
	if len(parts) == 0 {
		try(done)
	}
	for i, part := range parts {
		orders(done+part, slices.Delete(slices.Clone(parts), i, i+1), try)
	}
}

func TestTSPLIBPartsComeInAnyOrder(t *testing.T) {
	const three, explicit = "DIMENSION: 3\n", "EDGE_WEIGHT_TYPE: EXPLICIT\n"
	for _, parts := range [][]string{
		{three, "EDGE_WEIGHT_TYPE: EUC_2D\n", "NODE_COORD_SECTION\n2 3 0\n1 0 0\n3 3 4\n-1\n", "FIXED_EDGES_SECTION\n2 3\n-1\n"},
		{three, "EDGE_WEIGHT_TYPE: EXACT_2D\n", "NODE_COORD_SECTION\n1 3 0\n0 0 0\n2 3 4\n", "FIXED_EDGES_SECTION\n1 2\n-1\n"},
		{three, "EDGE_WEIGHT_TYPE: EXACT_3D\n", "NODE_COORD_SECTION\n0 0 9 0\n1 3 9 0\n2 3 9 4\n", "FIXED_EDGES_SECTION\n1 2\n-1\n"},
		{three, explicit, "EDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\n", "EDGE_WEIGHT_SECTION\ninf 3 0\n5.0 4 inf\n", "FIXED_EDGES_SECTION\n2 3\n-1\n"},
		{three, explicit, "EDGE_WEIGHT_SECTION\n0 3 5 3 0 4 5 4 0\n", "NODE_COORD_SECTION\n0 7 7\n1 8 8\n2 9 9\n", "FIXED_EDGES_SECTION\n1 2\n-1\n"},
	} {
		orders("", parts, func(text string) {
			p := mustRead(t, text)
			wantCosts(t, p.Instance, triangle)
			if !slices.Equal(p.Locked, []instance.Leg{{From: 1, To: 2, EitherWay: true}}) || p.Warnings != nil {
				t.Errorf("%q: the legs are %v, the warnings %q", text, p.Locked, p.Warnings)
			}
		})
	}
}

// The files are long enough to be read in pieces, and to be held in many blocks.
func TestLongSectionsBeforeTheirFields(t *testing.T) {
	for family, n := range map[instance.Family]int{"uniform": 40_000, "asymmetric": 128, "symmetric": 300} {
		in := testkit.Must(instance.Generate(family, n, 1))
		text := strings.TrimSuffix(mustWrite(t, &Problem{Instance: in}), "EOF\n")
		header, _, _ := strings.Cut(text, "_SECTION")
		at := strings.LastIndexByte(header, '\n') + 1
		late, order := mustRead(t, text[at:]+text[:at]), tsp.Order(testkit.Rand(1).Perm(n))
		if late.Instance.Len() != n || tsp.Length(late.Instance, order) != tsp.Length(in, order) {
			t.Errorf("%s reads as another problem", family)
		}
	}
}

func TestHabitsOfOtherWriters(t *testing.T) {
	const nodes = "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n"
	for _, text := range []string{
		"DIMENSION = 3\nEDGE_WEIGHT_TYPE=EUC_2D\n" + nodes,
		"DIMENSION: 3\n# by hand\nOPTIMUM: 12\nBEST_KNOWN: 12\nEDGE_WEIGHT_TYPE: EUC_2D\n" + nodes + "# done\n",
		"EDGE_WEIGHT_TYPE: EUC_2D\n" + nodes + "EOF\n",
		"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 5 4\n",
		costsSample + "TOUR_SECTION\n1 3 2\n-1\nEOF\n",
		costsSample + "DISPLAY_DATA_SECTION\n1 9 9\n2 8 8\n3 7 7\n-1\n",
	} {
		wantCosts(t, mustRead(t, text).Instance, triangle)
	}
	if got := mustRead(t, costsSample+"FIXED_EDGES_SECTION\n0 2\n-1\n").Locked; got[0].From != 0 || got[0].To != 2 {
		t.Errorf("an edge from city 0 reads as %v", got)
	}
}

func TestLateFieldsAreChecked(t *testing.T) {
	const (
		nodes = "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n"
		costs = "EDGE_WEIGHT_SECTION\n3 5 4\n"
	)
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{nodes + "DIMENSION: 3\n", 0, "no EDGE_WEIGHT_TYPE"},
		{nodes + "DIMENSION: 4\nEDGE_WEIGHT_TYPE: ATT\n", 0, "3 cities, but DIMENSION is 4"},
		{nodes + "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_3D\n", 0, "EUC_3D wants 3"},
		{"EDGE_WEIGHT_TYPE: ATT\n" + nodes, 5, "cut short"},
		{threeNodes + "0 0 0\n1 0 0\n3 0 0\n", 6, "a city 3, but only 3 cities, numbered from 0"},
		{threeNodes + "0 0 0\n1 0 0\n2 0 0\n3 0 0\n", 7, "more cities"},
		{threeNodes + "0 0 0\n1 0 0\n2 0 0\nFIXED_EDGES_SECTION\n1 3\n-1\n", 7, "outside 0…2"},
		{threeNodes + "1 0 0\n2 0 0\n3 0 0\nFIXED_EDGES_SECTION\n0 1\n-1\n", 7, "outside 1…3"},
		{costs + "DIMENSION: 3\n", 3, "needs an EDGE_WEIGHT_FORMAT"},
		{costs + "EDGE_WEIGHT_FORMAT: UPPER_ROW\n", 3, "needs a DIMENSION"},
		{costs + "DIMENSION: 4\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n", 0, "there are 3 costs"},
		{costs + "EDGE_WEIGHT_TYPE: GEO\n", 3, "EXPLICIT"},
		{"DIMENSION: 1\n" + costs, 3, "more costs"},
		{"EDGE_WEIGHT_SECTION\n3 NaN\n", 2, "cost 2"},
	})
	wantRefusals(t, tsp.ErrTooLarge, []refusal{{costs + "DIMENSION: 20001\n", 3, "limit"}})
}

func TestPlacesInTSPLIB(t *testing.T) {
	const text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 0 0\n2 %s\n"
	for name, want := range map[string]struct {
		unit Unit
		lon  float64
	}{"GEO": {Kilometres, 1.5}, "GEOM": {Metres, 1.3}} {
		p := mustRead(t, fmt.Sprintf(text, name, "0 1.30"))
		if got := testkit.Must(places.Of(p.Instance, nil)); p.Unit != want.unit || got[1] != (instance.LatLon{Lon: want.lon}) {
			t.Errorf("%s: the unit is %q, the places %v", name, p.Unit, got)
		}
		wantWarning(t, mustRead(t, fmt.Sprintf(text, name, "139.7 35.6")), "city 2 has the latitude 139.7")
	}
	if got := mustRead(t, fmt.Sprintf(text, "EXACT_2D", "1 1")).Instance.Cost(0, 1); got != math.Sqrt2 {
		t.Errorf("EXACT_2D gives %v", got)
	}
}

func wantWarning(t *testing.T, p *Problem, words string) {
	t.Helper()
	if len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], words) {
		t.Errorf("the warnings are %q, want one with %q", p.Warnings, words)
	}
}

func TestAsymmetricFixedEdgesWarn(t *testing.T) {
	p := &Problem{Instance: costRows{{0, 1, 2}, {3, 0, 4}, {5, 6, 0}}, Locked: []instance.Leg{{To: 1, EitherWay: true}}}
	text := mustWrite(t, p)
	wantWarning(t, mustRead(t, text), "LKH")
	wantWarning(t, mustRead(t, strings.Replace(text, "ATSP", "TSP", 1)), "LKH")
}

func TestGeneratedFilesHaveNoWarnings(t *testing.T) {
	for _, family := range []instance.Family{
		"asymmetric", "asymmetric-product", "symmetric", "symmetric-product", "sloped-plane", "road", "uniform", "clustered",
	} {
		for _, n := range []int{1, 2, 3, 5, 12, 200} {
			for seed := range uint64(3) {
				text := mustWrite(t, &Problem{Instance: testkit.Must(instance.Generate(family, n, seed))})
				if got := mustRead(t, text).Warnings; got != nil {
					t.Errorf("%s, %d cities, seed %d: %q", family, n, seed, got)
				}
			}
		}
	}
}

func TestTSPLIBCollectionHasNoWarnings(t *testing.T) {
	files, _ := filepath.Glob(testkit.TSPLIB(t, "*tsp/*tsp"))
	if len(files) == 0 {
		t.Fatal("found no problems")
	}
	for _, file := range files {
		if p, err := ReadFile(file); err != nil {
			t.Error(err)
		} else if p.Warnings != nil {
			t.Errorf("%q", p.Warnings)
		}
	}
}

func FuzzLateTSPLIB(f *testing.F) {
	f.Add("NODE_COORD_SECTION\n0 1 2\n1 3 4\nFIXED_EDGES_SECTION\n0 1 -1\nDIMENSION=2\nEDGE_WEIGHT_TYPE: GEOM\n")
	f.Add("EDGE_WEIGHT_SECTION\n1 inf 2.5\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nDIMENSION: 3\nTOUR_SECTION 0 1 2 0 -1")
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text) })
}

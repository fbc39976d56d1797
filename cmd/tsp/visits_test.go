package main

import (
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// onTerminal is execute with a terminal as standard output.
func onTerminal(t *testing.T, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	defer func(old func(io.Writer) bool) { isTerminal = old }(isTerminal)
	isTerminal = func(w io.Writer) bool { return w == &stdout }
	status := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func TestLengthsForPeople(t *testing.T) {
	for _, c := range []struct {
		length        float64
		unit          tspio.Unit
		nearest, down string
	}{
		{90285.00371533645, tspio.Metres, "90.3 km", "90.2 km"},
		{849.6, tspio.Metres, "850 m", "849 m"},
		{999.7, tspio.Metres, "1.0 km", "999 m"},
		{0, tspio.Metres, "0 m", "0 m"},
		{0.85, tspio.Kilometres, "850 m", "850 m"},
		{56.17, tspio.Miles, "56.2 mi", "56.1 mi"},
		{7490, tspio.Seconds, "2 h 05 min", "2 h 04 min"},
		{3599, tspio.Seconds, "1 h 00 min", "59 min"},
		{59.7, tspio.Seconds, "1 min 00 s", "59 s"},
		{-90, tspio.Seconds, "-90 s", "-90 s"},
		{25, tspio.Minutes, "25 min", "25 min"},
		{30.5, tspio.Hours, "30 h 30 min", "30 h 30 min"},
		{41.32867, "", "41.3287", "41.3286"},
		{-41.32861, "", "-41.3286", "-41.3287"},
		{123456789.6, "", "123456790", "123456789"},
		{1.2345678e-7, "", "0.000000123457", "0.000000123456"},
		{5e-324, "", "5e-324", "5e-324"},
	} {
		if nearest, down := units.Length(c.length, c.unit, math.Round), units.Length(c.length, c.unit, math.Floor); nearest != c.nearest || down != c.down {
			t.Errorf("got %s and %s, want %+v", nearest, down, c)
		}
	}
}

func TestTerminalGetsNumberedVisits(t *testing.T) {
	const street = "name,x,y\nMill,1,0\nQuay,7,0\n\"A\tb\",0,0\n"
	want := `  visit  leg  total  stop
      1              Quay
      2    6      6  Mill
      3    1      7  A\u0009b

name:    stdin
stops:   3, one way
length:  7 (optimal)
`
	if o := onTerminal(t, street, "solve", "-", "--start", "Quay", "--open"); !strings.HasPrefix(o.stdout, want) {
		t.Errorf("got\n%s", o.stdout)
	}
	for _, file := range []string{street, street + "Mill,1,0\n"} {
		o := onTerminal(t, file, "solve", "-")
		if !strings.Contains(o.stdout, "14  Mill\n\n") || strings.Count(o.stdout, "Mill") != 2 || !strings.Contains(o.stdout, " back ") ||
			!strings.Contains(o.stdout, "3, a round trip") {
			t.Errorf("got\n%s", o.stdout)
		}
	}
	onTerminal(t, street, "solve", "-", "--json").answer(t)
}

func TestRoundedBoundStaysTrue(t *testing.T) {
	var b strings.Builder
	res := solve.Result{Length: 90285, LowerBound: 89270, Gap: 1015.0 / 90285, Bounded: true}
	visitList{problem: &tspio.Problem{Unit: tspio.Metres}, res: res}.writeSummary(&b)
	if want := "length:  90.3 km\nbound:   89.2 km (at most 1.1 km, or 1.13%, can be saved)\n"; !strings.Contains(b.String(), want) {
		t.Errorf("got\n%s", &b)
	}
}

func TestLongRouteDoesNotFloodATerminal(t *testing.T) {
	points := execute(t.Context(), "", "generate", "uniform", "--cities", "600").stdout
	saved := filepath.Join(t.TempDir(), "route.csv")
	for where, flags := range map[string][]string{"--out route.csv": nil, "all are in " + saved: {"--out", saved}} {
		o := onTerminal(t, points, append([]string{"solve", "-", "--method", "greedy"}, flags...)...)
		if strings.Count(o.stdout, "\n") > 35 || !strings.Contains(o.stdout, "580 more visits") || !strings.Contains(o.stdout, " 600 ") ||
			!strings.Contains(o.stdout, where) {
			t.Errorf("got\n%s", o.stdout)
		}
	}
}

func TestLengthAndBoundHaveUnitsOnATerminal(t *testing.T) {
	const reply, tour = "testdata/osrm-table.json", "TOUR_SECTION\n1 5 4 3 2 -1\n"
	if o := onTerminal(t, tour, "length", reply, "-"); o.stdout != "25 min\n" {
		t.Errorf("length: got %+v", o)
	}
	if o := onTerminal(t, "", "bound", reply); !strings.HasSuffix(o.stdout, " min\n") {
		t.Errorf("bound: got %+v", o)
	}
}

package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

const rulesSheet = `name,x (km),y (km),demand,service,window
Depot,0,0,,,
Mill,10,0,4,10,8:00-8:15
Quay` + "\x1b" + `,20,0,3,5,9:00-10:00
Isle,30,0,99,,
`

var rulesFlags = []string{"--capacity", "10", "--shift", "08:00-17:00", "--speed", "60km/h"}

func TestTimetable(t *testing.T) {
	o := execute(t.Context(), rulesSheet, append([]string{"route", "-"}, rulesFlags...)...)
	for _, want := range []string{
		`The column "demand" gives deliveries, with a capacity of 10.`, `
vehicle 1: 2 stops, 40.0 km, 1 h 20 min (40 min driving)
  visit  arrive    wait  leave  load  stop
  start                  08:05     7  Depot
      1   08:15          08:25     3  Mill
      2   08:35  25 min  09:05     0  Quay
    end   09:25                    0  Depot

left out:
  Isle: `, "(proved: no plan can serve it)", "unserved: 1\n",
	} {
		if !strings.Contains(o.stdout, want) || o.stderr != "" {
			t.Errorf("got\n%s%s\nwant %s", o.stdout, o.stderr, want)
		}
	}
}

func TestATerminalGetsALineForEachRouteOfALargePlan(t *testing.T) {
	text, routes := "x,y\n0,0\n", make([][]int, 200)
	for stop := range 600 {
		text += strconv.Itoa(stop) + ",1\n"
		if stop < 550 {
			routes[stop%200] = append(routes[stop%200], stop)
		}
	}
	file := testkit.Must(vrpio.ReadOptions{Vehicles: 200}.Read(strings.NewReader(text), "many"))
	plan, _, err := vrp.Check(&file.Problem, vrp.NewPlan(routes))
	var out strings.Builder
	if err := cmp.Or(err, newPlanText(file, plan, nil).writeAbridged(&out, true)); err != nil {
		t.Fatal(err)
	}
	if got := out.String(); strings.Count(got, "\n") > 250 || !strings.Contains(got, "  vehicle 200\n") || !strings.Contains(got, "and 20 more") {
		t.Errorf("got\n%s", got)
	}
}

func TestASavedPlanChecksAndStartsASearch(t *testing.T) {
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	for _, args := range [][]string{
		{"route", "-", "--out", in("plan.xlsx"), "--out", in("plan.csv"), "--out", in("plan.svg"), "--plot", in("plan.png")},
		{"check", "-", in("plan.xlsx")},
		{"route", "-", "--initial", in("plan.csv")},
	} {
		if o := execute(t.Context(), rulesSheet, append(args, rulesFlags...)...); o.status != exitDone || o.stderr != "" || !strings.Contains(o.stdout, " 2640") {
			t.Errorf("%v: got %+v", args, o)
		}
	}
	if files := testkit.Must(os.ReadDir(folder)); len(files) != 4 {
		t.Errorf("got %v", files)
	}
	late := tempFile(t, "late.csv", "vehicle,stop\n1,Quay\n1,Mill\n")
	if o := execute(t.Context(), rulesSheet, append([]string{"check", "-", late}, rulesFlags...)...); o.status != exitFailed || !strings.Contains(o.stdout, "violations: 1") {
		t.Errorf("got %+v", o)
	}
}

func TestRouteRefusesBeforeTheSearch(t *testing.T) {
	const matrix = "[[0,1],[2,0]]"
	for flags, word := range map[string]string{
		"--plot a.png": "coordinates", "--out a.kml": "latitudes", "--out a.cyc": "one tour", "--shift 8:00-17:00": "no unit", "--start 5": "--start",
	} {
		execute(t.Context(), matrix, strings.Fields("route - --time 1h "+flags)...).wantFailure(t, exitMisused, word)
	}
}

func TestBalanceSharesAMatrixOut(t *testing.T) {
	const matrix = "min,D,A,B,C\nD,0,5,5,5\nA,5,0,4,4\nB,5,4,0,4\nC,5,4,4,0\n"
	if o := execute(t.Context(), matrix, "route", "-", "--vehicles", "3", "--balance"); !strings.Contains(o.stdout, "routes:   3") || o.stderr != "" {
		t.Errorf("got %+v", o)
	}
}

func TestSolveWarnsOfRules(t *testing.T) {
	if o := execute(t.Context(), rulesSheet, "solve", "-"); !strings.Contains(o.stderr, `"demand", "service", "window"; tsp route`) {
		t.Errorf("got %+v", o)
	}
}

func TestAPlanAvoidsALongWaitThatSavesLittleDriving(t *testing.T) {
	const sheet = "name,x (km),y (km),window\nDepot,0,0,\nMill,2,0,8:00-9:00\nQuay,3,0,15:00-16:00\n"
	if o := execute(t.Context(), sheet, "route", "-", "--vehicles", "2"); !strings.Contains(o.stdout, "routes:   2") || !strings.Contains(o.stdout, "cost:     900 ") {
		t.Errorf("got %+v", o)
	}
}

func TestCheckWritesAnEditedPlanAsItStands(t *testing.T) {
	edited := tempFile(t, "edited.csv", "vehicle,stop\n1,Quay\n1,Mill\n")
	table, picture := filepath.Join(t.TempDir(), "plan.csv"), filepath.Join(t.TempDir(), "plan.svg")
	o := execute(t.Context(), rulesSheet, append([]string{"check", "-", edited, "--out", table, "--plot", picture}, rulesFlags...)...)
	if o.status != exitFailed || len(testkit.Must(os.ReadFile(picture))) == 0 {
		t.Errorf("got %+v", o)
	}
	if got := string(testkit.Must(os.ReadFile(table))); !strings.Contains(got, "Mill,stop,09:15:00") {
		t.Errorf("got\n%s", got)
	}
}

func TestCheckListsOptionalStopsThatAreLeftOut(t *testing.T) {
	sheet := "name,x,y,prize\nDepot,0,0,\nMill,1,0,\n"
	for stop := range mostLeftOut + 2 {
		sheet += "Kiosk " + strconv.Itoa(stop) + ",9,9,1\n"
	}
	o := execute(t.Context(), sheet, "check", "-", tempFile(t, "plan.csv", "vehicle,stop\n1,Mill\n"))
	if !strings.Contains(o.stdout, "  Kiosk 0: ") || !strings.Contains(o.stdout, "and 2 more with a prize") {
		t.Errorf("got %+v", o)
	}
}

func TestANewcomersSlipsGetAdvice(t *testing.T) {
	misspelt := tempFile(t, "plan.csv", "vehicle,stop\n1,Quay\n1,Mil\n")
	for _, c := range []struct {
		sheet, want string
		args        []string
	}{
		{rulesSheet, `"Mil" in row 3 (did you mean "Mill"?)`, []string{"check", "-", misspelt}},
		{"name,x,y,Optional\nDepot,0,0,\nMill,1,0,yes\n", `in a column "prize"`, []string{"route", "-"}},
		{"name,Address,demand\nDepot,Yard 1,\nMill,Mill Lane 4,3\n", "addresses are not looked up", []string{"route", "-"}},
		{"name,Address,demand,service\nDepot,Yard 1,,\nMill,Mill Lane 4,3,5\nQuay,Quay Road 2,4,5\n", "addresses are not looked up", []string{"route", "-"}},
		{"", "without a flag", []string{"route", "-i", "request.json"}},
	} {
		if o := execute(t.Context(), c.sheet, c.args...); !strings.Contains(o.stderr, c.want) {
			t.Errorf("got %+v, want %s", o, c.want)
		}
	}
}

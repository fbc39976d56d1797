package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/tsp/tsp/tspio"
)

func TestAdvisedFlagSettlesTheFile(t *testing.T) {
	advice := regexp.MustCompile(`such as (--\w+ \S+)`)
	for file, flag := range map[string]string{
		"x;y\n0;0\n1.250;900\n":                      "--decimal",
		"1,0,0\n2,3,4\n":                             "--columns",
		"7,1,0,0,depot\n8,2,3,4,mill\n":              "--columns",
		",a,b,c\na,0,,5\nb,3,0,4\nc,5,4,0\n":         "--blank",
		"name,x,y\n\xcc\xee\xf1\xea\xe2\xe0,1,2\n":   "--encoding",
		"name,x,y,lat,lon\na,0,0,1,1\nb,3,4,1.5,1\n": "--columns",
	} {
		for _, command := range []string{"solve", "bound"} {
			o := execute(t.Context(), file, command, "-")
			o.wantFailure(t, exitFailed, "stdin:", flag)
			match := advice.FindStringSubmatch(o.stderr)
			if match == nil {
				t.Fatalf("no advice in %q", o.stderr)
			}
			if o := execute(t.Context(), file, append([]string{command, "-"}, strings.Fields(match[1])...)...); o.status != exitDone {
				t.Errorf("%q with %s: %s", file, match[1], o.stderr)
			}
		}
	}
}

func TestCostFlag(t *testing.T) {
	const tour = "TOUR_SECTION\n1 5 4 3 2 -1\n"
	for cost, want := range map[string]string{"duration": "1500\n", "Distance": "14250\n"} {
		if o := execute(t.Context(), tour, "length", "testdata/valhalla-concise.json", "-", "--cost", cost); o.stdout != want {
			t.Errorf("%s: got %+v, want %s", cost, o, want)
		}
	}
}

func TestBadReadFlags(t *testing.T) {
	for _, flag := range []string{"--cost", "--decimal", "--columns", "--blank", "--encoding"} {
		execute(t.Context(), rectangle, "solve", "-", flag, "what").wantFailure(t, exitMisused, flag+` is "what", want`)
	}
}

func TestFlagsReachTheOptions(t *testing.T) {
	for _, args := range [][]string{{"--no-road", "-1", "--sheet", "Week 2"}, {"--no-road=-1", "--sheet=Week 2"}} {
		for _, name := range []string{"solve", "length", "bound"} {
			cmd, _, _ := rootCommand(time.Now()).Find([]string{name})
			if err := cmd.ParseFlags(args); err != nil {
				t.Fatal(err)
			}
			if got, err := frontend.ReadOptions(cmd.Flags()); err != nil || got != (tspio.ReadOptions{NoRoad: "-1", Sheet: "Week 2"}) {
				t.Errorf("%s %q: got %+v, %v", name, args, got, err)
			}
		}
	}
}

func TestAdviceCanBePasted(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	for _, value := range []string{"-1", "label,-,x,y", "Week 2", "Tom's", `$5 "net" isn't`, "a;b&c", "*", "~", "#1", "`x`", `a\`, "Büro", ""} {
		err := frontend.AdviseFlag(&tspio.AmbiguityError{Cause: "unclear", Option: "NoRoad", Values: []string{value}})
		_, advice, _ := strings.Cut(err.Error(), "such as ")
		got, err := exec.CommandContext(t.Context(), "sh", "-c", "printf '[%s]' "+advice).Output()
		if err != nil || string(got) != "[--no-road]["+value+"]" {
			t.Errorf("%s becomes %s, %v", advice, got, err)
		}
	}
}

func TestWarningsAreInTheJSON(t *testing.T) {
	part := tempFile(t, "part.tour", crossedTour)
	a := execute(t.Context(), "", "solve", grid, "--initial", part, "--json").answer(t)
	if len(a.Warnings) != 1 || !strings.Contains(a.Warnings[0], "4 of the 9 stops") {
		t.Errorf("got %q", a.Warnings)
	}
}

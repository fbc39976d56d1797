package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
)

var update = flag.Bool("update", false, "record additions in "+surfaceFile)

const surfaceFile = "testdata/surface.txt"

// TestSurface holds the command to all that scripts may have come to rely on.
func TestSurface(t *testing.T) {
	recorded := slices.Collect(strings.Lines(string(testkit.Must(os.ReadFile(surfaceFile)))))
	current := surface(t)
	for _, fact := range recorded {
		if !slices.Contains(current, fact) {
			t.Errorf("an incompatible change has removed: %s", fact)
		}
	}
	if *update && !t.Failed() {
		if err := os.WriteFile(surfaceFile, []byte(strings.Join(current, "")), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, fact := range current {
		if !slices.Contains(recorded, fact) {
			t.Errorf("new, and not yet recorded by .ci/api update: %s", fact)
		}
	}
}

// A factList has a line for each thing that the command takes or gives.
type factList []string

func (l *factList) add(format string, args ...any) {
	*l = append(*l, fmt.Sprintf(format+"\n", args...))
}

// addJSON adds the path and the type of each value.
func (l *factList) addJSON(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			l.addJSON(path+"."+key, inner)
		}
	case []any:
		for _, inner := range value {
			l.addJSON(path+"[]", inner)
		}
	case float64:
		l.add("%s number", path)
	default:
		l.add("%s %T", path, value)
	}
}

func surface(t *testing.T) []string {
	var facts factList
	facts.add("exit done=%d failed=%d misused=%d", exitDone, exitFailed, exitMisused)
	root := rootCommand(time.Now())
	for _, cmd := range append(root.Commands(), root) {
		facts.add("command %s", cmd.Use)
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			facts.add("flag %s --%s %s default=%q", cmd.Name(), f.Name, f.Value.Type(), f.DefValue)
			if f.Shorthand != "" {
				facts.add("flag %s --%s short=%s", cmd.Name(), f.Name, f.Shorthand)
			}
		})
	}
	for _, s := range solve.Stages() {
		if s.Constructs {
			facts.add("stage %s constructs", s.Name)
		}
		if s.Improves {
			facts.add("stage %s improves", s.Name)
		}
		for _, p := range s.Parameters {
			facts.add("stage %s:%s %s", s.Name, p.Name, p.Type)
		}
	}
	for _, family := range instance.Families() {
		facts.add("family %s", family)
	}
	for method := range boundMethods {
		facts.add("bound %s", method)
	}

	solved := func(name string) (printed, saved string) {
		path := filepath.Join(t.TempDir(), name)
		o := execute(t.Context(), cityStops, "solve", "-", "--json", "--bound", "--out", path)
		o.answer(t)
		return o.stdout, string(testkit.Must(os.ReadFile(path)))
	}
	_, table := solved("route.csv")
	header, _, _ := strings.Cut(table, "\n")
	for i, column := range strings.Split(header, ",") {
		facts.add("csv column %d %s", i+1, column)
	}
	answer, features := solved("route.geojson")
	reply := execute(t.Context(), lateReply, "check", requestFile, "-", "--json").stdout
	for name, text := range map[string]string{"json ": answer, "geojson ": features, "reply ": reply} {
		var value any
		if err := json.Unmarshal([]byte(text), &value); err != nil {
			t.Fatal(err)
		}
		facts.addJSON(name, value)
	}
	slices.Sort(facts)
	return slices.Compact(facts)
}

package task

import (
	"net/url"
	"testing"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/daemon"
	"github.com/tsp/tsp/internal/testkit/days"
)

func read(t *testing.T, command Command, query string, input []byte) Problem {
	o := testkit.Must(Spec{Command: command, Query: testkit.Must(url.ParseQuery(query)), Limits: Limits{Bytes: 1 << 20, Stops: 1000, Time: time.Hour}}.Options())
	o.HasIslands = true
	return testkit.Must(o.Read(t.Context(), input))
}

func TestAMergedTourBeatsBothParents(t *testing.T) {
	for _, family := range []instance.Family{instance.Uniform, instance.Road} {
		in := testkit.Must(instance.Generate(family, 300, 1))
		p := read(t, Solve, "method=random-insertion,oropt", testkit.Must(daemon.File(in)))
		a, b := testkit.Must(p.Search(t.Context(), Search{Seed: 1})), testkit.Must(p.Search(t.Context(), Search{Seed: 2}))
		child := p.Merge(t.Context(), a, b)
		if length, err := daemon.CheckTour(in, testkit.Must(p.Write(t.Context(), child, 0, true))); err != nil || length >= min(a.Cost, b.Cost) {
			t.Errorf("%s: got %v, %v from %v and %v", family, length, err, a.Cost, b.Cost)
		}
	}
}

func TestASearchResumesFromASavedAnswer(t *testing.T) {
	tour := testkit.Must(daemon.File(testkit.Must(instance.Generate(instance.Uniform, 100, 1))))
	for _, p := range []Problem{read(t, Solve, "start=5&open", tour), read(t, Route, "", days.Day(1, 25)), read(t, Route, "vehicles=2&balance", tour)} {
		found := testkit.Must(p.Search(t.Context(), Search{}))
		saved := testkit.Must(p.Parse(testkit.Must(p.Write(t.Context(), found, 0, false))))
		resumed := testkit.Must(p.Search(t.Context(), Search{Time: time.Nanosecond, Initial: saved}))
		if saved.Cost != found.Cost || p.Merge(t.Context(), saved, resumed) == saved {
			t.Errorf("%v was saved as %v, and resumed as %v", found.Cost, saved.Cost, resumed.Cost)
		}
	}
}

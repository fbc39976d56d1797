package solve

import (
	"context"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/solver/portfolio"
	"github.com/tsp/tsp/internal/testkit"
)

func TestTheFirstTourOfManyPointsOutlastsTheMethodsTime(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(portfolio.ManyPoints, 1)))
	j := testkit.Must(newJob(in, Options{}))
	if err := j.setEnds(0, 0); err != nil {
		t.Fatal(err)
	}
	j.reporter = newReporter(nil, in, true)
	j.backUpWithCurve(t.Context())
	limited, stop := context.WithCancel(t.Context())
	stop()
	got := tsp.Length(in, testkit.Must(j.search(t.Context(), limited, shared{})))
	if want := tsp.Length(in, testkit.Must(construct.Greedy{}.Construct(t.Context(), in))); got > want*(1+1e-9) {
		t.Errorf("got %v, want the greedy tour's %v", got, want)
	}
}

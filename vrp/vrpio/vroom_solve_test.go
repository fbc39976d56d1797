package vrpio_test

import (
	"bytes"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/replies"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func TestRepliesPassTheChecker(t *testing.T) {
	for name, request := range requests(4) {
		t.Run(name, func(t *testing.T) {
			f := read(t, vrpio.ReadOptions{}, string(request))
			if len(f.Warnings) > 0 {
				t.Errorf("warnings: %q", f.Warnings)
			}
			plan, err := vrp.Solve(t.Context(), &f.Problem, vrp.Options{Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			var reply, again bytes.Buffer
			if err := f.WriteReply(&reply, plan); err != nil {
				t.Fatal(err)
			}
			if _, err := replies.Check(request, reply.Bytes()); err != nil {
				t.Error(err)
			}
			saved := testkit.Must(f.ReadPlan(bytes.NewReader(reply.Bytes()), "reply"))
			saved.Optimal, saved.Unserved = plan.Optimal, plan.Unserved
			if err := f.WriteReply(&again, saved); err != nil || !bytes.Equal(again.Bytes(), reply.Bytes()) {
				t.Errorf("%v: the reply\n%s\nreads back as\n%s", err, &reply, &again)
			}
		})
	}
}

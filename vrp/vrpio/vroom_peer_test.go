package vrpio_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/days"
	"github.com/tsp/tsp/internal/testkit/replies"
	"github.com/tsp/tsp/vrp/vrpio"
)

// requests returns so many generated days, and requests with what those lack.
func requests(count uint64) map[string][]byte {
	all := map[string][]byte{"road": days.Road(1, 60), "full": []byte(fullRequest), "old": []byte(oldRequest), "costs": []byte(costsRequest)}
	for seed := range count {
		stops := 12 + int(seed%8)*6
		all[fmt.Sprintf("day %d of %d stops", seed, stops)] = days.Day(seed, stops)
	}
	return all
}

// VROOM's plans must keep the rules as they are read here, and at the same cost.
func TestRepliesOfVROOM(t *testing.T) {
	if _, err := exec.LookPath("vroom"); err != nil {
		t.Skip(err)
	}
	for name, request := range requests(24) {
		t.Run(name, func(t *testing.T) {
			vroom := exec.Command("vroom", "-t", "1", "-x", "0")
			vroom.Stdin = bytes.NewReader(request)
			theirs, err := vroom.Output()
			if err != nil {
				t.Fatalf("%v: %s", err, theirs)
			}
			want, err := replies.Check(request, theirs)
			if err != nil {
				t.Fatalf("VROOM's reply: %v", err)
			}
			f := testkit.Must(vrpio.Read(bytes.NewReader(request), name))
			var ours bytes.Buffer
			if err := f.WriteReply(&ours, testkit.Must(f.ReadPlan(bytes.NewReader(theirs), "reply"))); err != nil {
				t.Fatal(err)
			}
			got, err := replies.Check(request, ours.Bytes())
			// With a speed factor, the whole seconds that are priced depend on when a vehicle leaves.
			if slack := int64(10); bytes.Contains(request, []byte("speed_factor")) && max(got.Cost-want.Cost, want.Cost-got.Cost) <= slack {
				got.Cost = want.Cost
			}
			if err != nil || got != want {
				t.Errorf("the same plan has the score %+v, want %+v: %v", got, want, err)
			}
		})
	}
}

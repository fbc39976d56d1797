package vrpio_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// checkReply requires that the plan's reply is JSON, and reads back.
func checkReply(t *testing.T, f *vrpio.File, plan vrp.Plan) {
	t.Helper()
	var reply bytes.Buffer
	if err := f.WriteReply(&reply, plan); err != nil || !json.Valid(reply.Bytes()) {
		t.Fatalf("%v: %s", err, &reply)
	}
	if _, err := f.ReadPlan(&reply, "reply"); err != nil {
		t.Fatal(err)
	}
}

// checkRead requires that whatever is read is a valid problem.
func checkRead(t *testing.T, text string) {
	file, err := vrpio.Read(strings.NewReader(text), "in")
	if err != nil {
		if !errors.As(err, new(*tspio.Error)) {
			t.Fatalf("%s: got a %T: %v", text, err, err)
		}
		return
	}
	if err := file.Problem.Validate(); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	checkReply(t, file, file.Initial)
	if len(file.Problem.Stops) > 0 {
		checkReply(t, file, vrp.NewPlan([][]int{{len(file.Problem.Stops) - 1}}))
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range samples {
		f.Add(text)
	}
	f.Fuzz(checkRead)
}

// A fuzzer that changes bytes seldom makes one extreme number in a file that is otherwise whole.
func TestEachNumberAtItsExtremes(t *testing.T) {
	for _, text := range samples {
		for _, at := range regexp.MustCompile(`-?[\d.]+`).FindAllStringIndex(text, -1) {
			checkRead(t, text[:at[1]])
			for _, number := range []string{"", "0", "-1", "9223372036854775807", "1e100", "1e-320", "null", "inf"} {
				checkRead(t, text[:at[0]]+number+text[at[1]:])
			}
		}
	}
}

func FuzzReadPlan(f *testing.F) {
	var files []*vrpio.File
	for _, text := range []string{fullRequest, cvrp} {
		file := testkit.Must(vrpio.Read(strings.NewReader(text), "in"))
		var reply strings.Builder
		if err := file.WriteReply(&reply, vrp.NewPlan([][]int{{2, 3, 0}})); err != nil {
			f.Fatal(err)
		}
		f.Add(reply.String())
		files = append(files, file)
	}
	f.Add("Route #1: 2 1\nRoute #2:\nRoute #3: 4 3\nCost 20\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, file := range files {
			plan, err := file.ReadPlan(strings.NewReader(text), "plan")
			if err != nil && !errors.Is(err, tsp.ErrInvalidTour) && !errors.Is(err, tsp.ErrTooLarge) {
				t.Fatal(err)
			}
			checkReply(t, file, plan)
		}
	})
}

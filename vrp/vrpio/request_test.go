package vrpio_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp/internal/testkit/replies"
	"github.com/tsp/tsp/tsptest"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func reply(t *testing.T, f *vrpio.File, routes ...[]int) string {
	t.Helper()
	var b strings.Builder
	if err := f.WriteReply(&b, vrp.NewPlan(routes)); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %s", text, part)
		}
	}
}

func TestReplyKeepsTheRequestsNames(t *testing.T) {
	text := reply(t, read(t, vrpio.ReadOptions{}, fullRequest), []int{2, 3, 0})
	wantParts(t, text, `"vehicle":18446744073709551615,"description":"Van"`, `"priority":16`, `"type":"break","id":4,"description":"Tea"`,
		`"location":[1.5,2],"location_index":1`, `{"id":9,"type":"job","description":"Mill","location_index":2,"reason":"`, `"proved":true`)
	if _, err := replies.Check([]byte(fullRequest), []byte(text)); err != nil {
		t.Error(err)
	}
}

func TestCheckerFindsFaults(t *testing.T) {
	text := reply(t, read(t, vrpio.ReadOptions{}, fullRequest), []int{2, 3, 0})
	for _, change := range [][2]string{
		{`"capacity": [5]`, `"capacity": [2]`}, {`[100, 5000]`, `[100, 500]`}, {`[[200, 260]]`, `[[900, 960]]`}, {`"setup": 3`, `"setup": 4`},
		{`"priority": 7`, `"priority": 7, "skills": [2]`}, {`"priority": 2`, `"priority": 3`}, {`"fixed": 10`, `"fixed": 20`},
		{`1.3`, `1.2`}, {`"end_index": 0`, `"end_index": 1`}, {`"id": 9`, `"id": 8`}, {`1449`, `1450`}, {`"pickup": [3]`, `"pickup": [2]`},
		{`"service": 10`, `"service": 10, "max_load": [0]`}, {`"capacity"`, `"max_tasks": 2, "capacity"`},
		{`"capacity"`, `"max_distance": 4000, "capacity"`}, {`"capacity"`, `"max_travel_time": 500, "capacity"`},
		{`"setup": 3`, `"setup": 3, "time_windows": [[0, 200]]`},
	} {
		if _, err := replies.Check([]byte(edit(fullRequest, change[0], change[1])), []byte(text)); err == nil {
			t.Errorf("the reply passes with %s", change[1])
		}
	}
}

func TestZerosMeanZero(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, oldRequest)
	wantParts(t, reply(t, f, []int{0}), `"summary":{"cost":0,"delivery":[2],"amount":[2]`)
	wantParts(t, reply(t, f, []int{1}), `"cause":"delay","duration":207`)
	wantParts(t, reply(t, f, nil, []int{0}), `"cause":"max_tasks"`)
	for key, cause := range map[string]string{
		`"max_travel_time": 0`: "max_travel_time", `"max_distance": 0`: "max_distance", `"time_window": [0, 0]`: "delay",
	} {
		f := read(t, vrpio.ReadOptions{}, edit(placesRequest, `"id": 1`, `"id": 1, `+key))
		wantParts(t, reply(t, f, []int{0}), `"cause":"`+cause)
	}
}

// The numbers are those of VROOM 1.15.
func TestSpeedFactorIsRoundedAsInVROOM(t *testing.T) {
	const request = `{"vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "speed_factor": 0.7}], "jobs": [{"id": 1, "location_index": 1}],
		"matrix": [[0, 10100], [10300, 0]]}`
	wantParts(t, reply(t, read(t, vrpio.ReadOptions{}, request), []int{0}), `"cost":29142`, `"duration":29172`, `"arrival":14443`)
	timed := edit(request, `0.7`, `0.7, "breaks": [{"id": 1, "service": 1000}], "costs": {"per_task_hour": 3600}`)
	wantParts(t, reply(t, read(t, vrpio.ReadOptions{}, timed), []int{0}), `"cost":30172`, `"duration":29172`)
}

func TestGreatCircles(t *testing.T) {
	for speed, seconds := range map[float64]float64{0: 1001, 5: 2224} {
		f := read(t, vrpio.ReadOptions{Speed: speed}, placesRequest)
		travel := f.Problem.Travel
		wantEqual(t, []float64{travel.Time.Cost(0, 1), travel.Distance.Cost(0, 1), float64(len(f.Locations))}, []float64{seconds, 11120, 2})
		wantParts(t, strings.Join(f.Warnings, "\n"), "great circles")
		if err := tsptest.CheckInstance(travel.Time); err != nil {
			t.Error(err)
		}
	}
}

func TestStepsAndOptions(t *testing.T) {
	const steps = `"steps": [{"type": "start"}, {"type": "pickup", "id": 1}, {"type": "break", "id": 4}, {"type": "job", "id": 1}, ` +
		`{"type": "delivery", "id": 1}, {"type": "end"}], "capacity"`
	f := read(t, vrpio.ReadOptions{}, edit(edit(fullRequest, `"capacity"`, steps), `"jobs"`, `"options": {"l": 1.5, "x": 5}, "jobs"`))
	wantEqual(t, f.Initial, vrp.NewPlan([][]int{{2, 0, 3}}))
	wantEqual(t, f.MaxTime, 1500*time.Millisecond)
	wantEqual(t, f.Warnings, nil)
}

func TestNullForbidsAnArc(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, edit(oldRequest, "101", "null"))
	wantEqual(t, f.Problem.Travel.Time.Cost(0, 1), math.Inf(1))
}

func TestKeysAfterALargeMatrix(t *testing.T) {
	const n = 600
	row := "[" + strings.Repeat("1000,", n-1) + "1000]"
	f := read(t, vrpio.ReadOptions{}, `{"matrix": [`+strings.Repeat(row+",", n-1)+row+
		`], "vehicles": [{"id": 1, "start_index": 0}], "jobs": [{"id": 1, "location_index": 599}]}`)
	wantEqual(t, measure(t, f, []int{0}), 1000)
}

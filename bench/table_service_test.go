package main

import (
	"math"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
)

func TestServiceCheck(t *testing.T) {
	c := serviceCase{status: 200, costs: testkit.Matrix{{0, 4, math.Inf(1)}, {5, 0, 2}, {9, 3, 0}}}
	for reply, right := range map[string]bool{
		`{"order": [0,1,2], "length": 15, "closed": true}`: true,
		`{"order": [0,1,2], "length": 14, "closed": true}`: false,
		`{"order": [0,2,1], "length": 8, "closed": true}`:  false,
		`{"order": [1,2,0], "length": 15, "closed": true}`: false,
		`{"order": [0,1], "length": 9, "closed": true}`:    false,
		`{"order": [0,1,2], "length": 6}`:                  false,
	} {
		if err := c.check(200, []byte(reply)); (err == nil) != right {
			t.Errorf("%s: got %v", reply, err)
		}
	}
	if c.check(422, []byte(`{}`)) == nil {
		t.Error("a refusal of a sound request passed")
	}
}

func TestServiceCells(t *testing.T) {
	cells := serviceCells([]serviceReply{
		{status: 200, seconds: 0.001}, {status: 200, seconds: 0.003}, {status: 422, seconds: 1},
		{status: 422, missed: true}, {status: 503, shed: true}, {status: 503}, {status: 500},
	}, 2)
	if got, want := strings.Join(cells, ", "), "1.00, 1.00 ms, 3.00 ms, 2, 1, 1, 1, 2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

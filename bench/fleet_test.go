package main

import (
	"context"
	"io"
	"math"
	"testing"

	"github.com/tsp/tsp/vrp"
)

func TestOnlyWholeFeasiblePlansCount(t *testing.T) {
	rules := &vrp.Problem{
		Travel:   vrp.Travel{Distance: newCostTable(4, func(_, _ int) float64 { return 1 })},
		Stops:    []vrp.Stop{{Place: 1}, {Place: 2}, {Place: 3, Prize: 10}},
		Vehicles: []vrp.Vehicle{{MaxStops: 2}},
	}
	for _, c := range []struct {
		stops  []int
		counts bool
	}{{[]int{0, 1}, true}, {[]int{0, 2}, false}, {[]int{0, 1, 2}, false}} {
		var r result
		err := r.check(&problem{optimum: 13}, rules, vrp.NewPlan([][]int{c.stops}))
		if err != nil || (r.fault == "") != c.counts || c.counts && r.Length != 13 || !c.counts && !math.IsNaN(r.Length) {
			t.Errorf("%v has the length %v, the fault %q and the error %v", c.stops, r.Length, r.fault, err)
		}
	}
}

func TestASampleRunsInPairs(t *testing.T) {
	meeting := make(chan struct{})
	side := func(name string) contestant {
		return contestant{name, func(context.Context, trial) (result, error) {
			select {
			case meeting <- struct{}{}:
			case <-meeting:
			}
			return result{}, nil
		}}
	}
	b := &bench{log: io.Discard, options: options{every: 2, binary: "unused"}}
	s, err := b.measure(t.Context(), table{
		labels: []string{"Instance"}, rows: eachOf(joined(road.inMemory(1), road.inMemory(2), road.inMemory(3))),
		contestants: []contestant{side("a"), side("b")}, schedule: inPairs,
	})
	if err != nil || len(s.rows) != 3 || s.rows[2][0] != "road3" {
		t.Errorf("got %v and the error %v", s.rows, err)
	}
}

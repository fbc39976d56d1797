package vrplib

import (
	"bytes"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// skipRepeatedDimension passes over the number that TSPLIB's SOP files have before their matrix.
// Files without it begin with the 0 of the diagonal.
func skipRepeatedDimension(s *scan.Scanner, n int) {
	s.Peek()
	if first := bytes.Fields(s.HeadOf(32)); len(first) > 0 && string(first[0]) == strconv.Itoa(n) {
		s.Word(scan.Blank)
	}
}

// addOrder takes in a sequential ordering problem: a path from the first node to the last, where
// a cost of -1 from i to j puts j before i.
func (d *document) addOrder(b *benchmark) {
	for _, key := range slices.Concat(numberFields, nodeSections, vehicleSections) {
		if d.has(key) && key != "DIMENSION" && key != "NODE_COORD_SECTION" && key != "DISPLAY_DATA_SECTION" {
			d.fail(d.lines[key], "%s is not supported in a SOP file", key)
		}
	}
	line, last := d.lines["EDGE_WEIGHT_SECTION"], d.n-1
	before := make([][]int, max(d.n-2, 0)) // by stop, which is the node less one
	m, err := instance.NewMatrixFunc(d.n, func(from, to int) float64 {
		switch c := d.matrix.Cost(from, to); {
		case c >= 0:
			return c
		case c != -1:
			d.fail(line, "the cost from node %d to node %d is %v, want -1, 0 or more", from+1, to+1, c)
		case from == 0 || to == last:
			d.fail(line, "node %d is before node %d, but the path goes from the first node to the last", to+1, from+1)
		case from != last && to != 0:
			before[from-1] = append(before[from-1], to-1)
		}
		return math.Inf(1)
	})
	if err != nil {
		d.fail(line, "%v", err)
	}
	if stop := stopOnCycle(before); stop >= 0 {
		d.fail(line, "the precedences put node %d before itself", stop+2)
	}
	b.matrix, b.precedences = m, direct(before)
	b.vehicles, b.listed, b.count = []vrp.Vehicle{{Start: 0, End: last}}, true, 1
	for stop := range before {
		b.stops = append(b.stops, newStop(stop+1))
	}
}

// stopOnCycle returns a stop that is before itself, or -1.
func stopOnCycle(before [][]int) int {
	entered, left := make([]bool, len(before)), make([]bool, len(before))
	var search func(stop int) int
	search = func(stop int) int {
		if left[stop] {
			return -1
		}
		if entered[stop] {
			return stop
		}
		entered[stop] = true
		for _, earlier := range before[stop] {
			if found := search(earlier); found >= 0 {
				return found
			}
		}
		left[stop] = true
		return -1
	}
	for stop := range before {
		if found := search(stop); found >= 0 {
			return found
		}
	}
	return -1
}

// direct returns the precedences that do not follow from two others. The files list all that
// follow, which may be a hundred times as many.
func direct(before [][]int) (precedences []vrp.Precedence) {
	sets := make([]big.Int, len(before))
	for stop, list := range before {
		for _, earlier := range list {
			sets[stop].SetBit(&sets[stop], earlier, 1)
		}
	}
	for stop, list := range before {
		var implied big.Int
		for _, earlier := range list {
			implied.Or(&implied, &sets[earlier])
		}
		for _, earlier := range list {
			if implied.Bit(earlier) == 0 {
				precedences = append(precedences, vrp.Precedence{Before: earlier, After: stop})
			}
		}
	}
	return precedences
}

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

const serviceBrokenEvery = 5

// A serviceCase is a request, and what its reply must be.
type serviceCase struct {
	body       []byte
	status     int
	cause      string // part of a refusal
	costs      costTable
	start, end int // as for solve.Path
}

// cases returns the requests that a load sends in turn.
func (l serviceLoad) cases(draw uint64) ([]serviceCase, error) {
	var sound []serviceCase
	for i := range min(40, 4000/l.stops) {
		seed := draw<<16 + uint64(i)
		in, err := road.draw(l.stops, seed)
		if err != nil {
			return nil, err
		}
		rng := rand.New(rand.NewPCG(seed, 0x7e57))
		c := serviceCase{status: http.StatusOK, costs: newCostTable(l.stops, func(from, to int) float64 {
			if from == to {
				return 0
			}
			if rng.IntN(100) == 0 {
				return math.Inf(1)
			}
			return in.Cost(from, to)
		})}
		var ends string
		switch c.start = rng.IntN(l.stops); i % 3 {
		case 0:
			c.end = c.start
		case 1:
			c.end, ends = instance.Anywhere, `,"open":true`
		case 2:
			c.end = (c.start + 1) % l.stops
			ends = fmt.Sprintf(`,"end":%d`, c.end)
		}
		c.body = serviceBody(c.costs, fmt.Sprintf(`,"start":%d%s,"time_limit_ms":%d`, c.start, ends, l.limit.Milliseconds()))
		sound = append(sound, c)
	}
	broken := brokenServiceCases(sound[0].costs)
	var cases []serviceCase
	for i := range len(sound) * len(broken) * (serviceBrokenEvery - 1) {
		if cases = append(cases, sound[i%len(sound)]); (i+1)%(serviceBrokenEvery-1) == 0 {
			cases = append(cases, broken[i/(serviceBrokenEvery-1)%len(broken)])
		}
	}
	return cases, nil
}

func brokenServiceCases(costs costTable) []serviceCase {
	whole := serviceBody(costs, "")
	walled := newCostTable(len(costs), func(from, to int) float64 {
		if to == 1 && from != to {
			return math.Inf(1)
		}
		return costs[from][to]
	})
	return []serviceCase{
		{body: serviceBody(walled, ""), status: http.StatusUnprocessableEntity, cause: `"unreachable":[1]`},
		{body: whole[:len(whole)/2], status: http.StatusBadRequest, cause: "unexpected EOF"},
		{body: serviceBody(make(costTable, 1001), ""), status: http.StatusRequestEntityTooLarge, cause: "1000 stops"},
		{body: serviceBody(costs[1:], ""), status: http.StatusBadRequest, cause: "row 0"},
		{body: serviceBody(costs, `,"end":-7`), status: http.StatusBadRequest, cause: "-7"},
		{body: bytes.Replace(whole, []byte("[[0"), []byte(`[["far"`), 1), status: http.StatusBadRequest, cause: "far"},
	}
}

// serviceBody returns a request with the matrix, and then the text of further fields.
func serviceBody(costs costTable, fields string) []byte {
	rows := make([]string, len(costs))
	for from, row := range costs {
		cells := make([]string, len(row))
		for to, cost := range row {
			if cells[to] = "null"; !math.IsInf(cost, 1) {
				cells[to] = strconv.Itoa(int(cost))
			}
		}
		rows[from] = "[" + strings.Join(cells, ",") + "]"
	}
	return fmt.Appendf(nil, `{"matrix":[%s]%s}`, strings.Join(rows, ","), fields)
}

func (c serviceCase) check(status int, text []byte) error {
	if status != c.status || !bytes.Contains(text, []byte(c.cause)) {
		return fmt.Errorf("got %d %.200s, want %d %s", status, bytes.TrimSpace(text), c.status, c.cause)
	}
	if status != http.StatusOK {
		return nil
	}
	var route struct {
		Order  tsp.Order
		Length float64
		Closed bool
	}
	if err := json.Unmarshal(text, &route); err != nil {
		return err
	}
	if err := tsp.Validate(c.costs, route.Order); err != nil {
		return err
	}
	walk := route.Order
	if route.Closed {
		walk = append(walk, walk[0])
	}
	if last := walk[len(walk)-1]; route.Closed != (c.start == c.end) || walk[0] != c.start || c.end != instance.Anywhere && last != c.end {
		return fmt.Errorf("the route goes from %d to %d, want %d to %d", walk[0], last, c.start, c.end)
	}
	var length float64
	for i, to := range walk[1:] {
		length += c.costs[walk[i]][to]
	}
	if length != route.Length { // whole costs, so the sum is exact
		return fmt.Errorf("the route claims the length %v, but has %v", route.Length, length)
	}
	return nil
}

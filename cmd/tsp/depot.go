package main

import (
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/tspio"
)

// endsAtItsStart reports whether a route's last stop is its first, listed again. Such a
// route needs no way back.
func endsAtItsStart(r tspio.Route) bool {
	last := len(r.Order) - 1
	return last > 0 && lookup.DepotTwice(r.Problem) && min(r.Order[0], r.Order[last]) == 0 && max(r.Order[0], r.Order[last]) == last
}

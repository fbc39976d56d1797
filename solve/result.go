package solve

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
)

// A Result is a route without a forbidden arc. On fractional costs, its proofs hold
// to 11 digits, and to a ten-thousandth of its least cost. Up to 15 stops, the default
// method's hold to 13 digits or more.
type Result struct {
	Order   tsp.Order // each stop once, in visiting order
	Open    bool      // the route is a path, which does not return to its start
	Length  float64   // summed from the instance's costs; with the way back unless Open
	Optimal bool      // true only if it is proven that no route with the same ends and locks is shorter

	// Bounded says that the next two are known: if the route is Optimal, or if
	// Options.Bound or Prove asked for them and there was time.
	Bounded bool
	// LowerBound is a length that no such route is below. It is Length if Optimal.
	LowerBound float64
	// Gap is Length less LowerBound, as a share of the greater in magnitude. No other
	// route saves more.
	Gap float64
}

// legs yields the arcs of a route.
func legs(order tsp.Order, closed bool) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for i := 1; i < len(order); i++ {
			if !yield(order[i-1], order[i]) {
				return
			}
		}
		if closed && len(order) > 1 {
			yield(order[len(order)-1], order[0])
		}
	}
}

// score returns the Score of a route without some of its dearest legs, if they are positive.
func (j *job) score(stops tsp.Order, ignored int) (s score.Score) {
	if ignored == 0 && j.rules.Closed {
		return score.Of(j.in, stops)
	}
	dearest := make([]float64, ignored) // in rising order
	for from, to := range legs(stops, j.rules.Closed) {
		c := j.in.Cost(from, to)
		if ignored > 0 && c > dearest[0] {
			c, dearest[0] = dearest[0], c
			slices.Sort(dearest)
		}
		s.Add(c)
	}
	return s
}

// hasForbiddenArc reports whether a route has a forbidden arc.
func (j *job) hasForbiddenArc(stops tsp.Order) bool {
	return !cost.HasPoints(j.in) && j.score(stops, 0).Forbidden > 0
}

// measure makes the Result of a route, or says why its length is no number.
func (j *job) measure(order tsp.Order) (Result, error) {
	closed := j.rules.Closed
	if sum := j.score(order, 0).Length(); !math.IsInf(sum, 0) && !math.IsNaN(sum) {
		return j.withBound(Result{Order: order, Open: !closed, Length: sum}), nil
	}
	cause := fmt.Errorf("%w: the tour's costs add up to more than a float64 holds", tsp.ErrTooLarge)
	for from, to := range legs(order, closed) {
		price := j.in.Cost(from, to)
		// Set-up checks every cost, but the time limit may have cut it short.
		if err := cost.CheckCost(from, to, price); err != nil {
			return Result{}, err
		}
		if math.IsInf(price, 1) {
			cause = &NoTourError{}
		}
	}
	return Result{}, cause
}

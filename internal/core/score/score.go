// Package score ranks tours by their true costs, also when they use forbidden
// arcs and so all have length +Inf.
package score

import "math"

// Instance is tsp.Instance, which this package is below.
type Instance interface {
	Len() int
	Cost(from, to int) float64
}

// A Score is a tour's number of forbidden arcs and the sum of its other arcs.
type Score struct {
	Forbidden int
	Sum       float64
}

// Of scores a valid tour. It adds in the same order as tsp.Length.
func Of(in Instance, order []int) Score {
	var s Score
	if len(order) < 2 {
		return s
	}
	if holder, ok := in.(interface{ fastSum() *fastSum }); ok {
		if w := holder.fastSum(); w != nil && w.owner == in {
			return Score{Sum: w.sum(order)}
		}
	}
	for i, from := range order {
		to := order[0]
		if i+1 < len(order) {
			to = order[i+1]
		}
		s.Add(in.Cost(from, to))
	}
	return s
}

// Add counts one more arc.
func (s *Score) Add(cost float64) {
	if cost > math.MaxFloat64 {
		s.Forbidden++
	} else {
		s.Sum += cost
	}
}

// Less reports whether s is strictly better than t.
func (s Score) Less(t Score) bool {
	return s.Forbidden < t.Forbidden || s.Forbidden == t.Forbidden && s.Sum < t.Sum
}

// Length returns the tour's length.
func (s Score) Length() float64 {
	if s.Forbidden > 0 {
		return math.Inf(1)
	}
	return s.Sum
}

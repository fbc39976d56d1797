package search

// The two-level list keeps the sum of the costs that the descents see. As a rule that is the
// length, scaled. But it also has the penalties, a large number for each forbidden arc, and
// too little for a cost past the scale's ceiling. Where the model can have any of these, each
// city keeps a tally of them over its two edges, and the tallies are summed as they change.

import (
	"math"

	"github.com/tsp/tsp/internal/core/twolevel"
)

// A tally holds the penalties, the forbidden arcs and the compressed costs among some edges.
type tally struct {
	penalty               int64
	forbidden, compressed int32
}

type lengths struct {
	tallies []tally // by city; nil if none can be other than zero
	twice   tally   // their sum, which has each edge twice
}

// Length returns the tour's length, without penalties. It is +Inf if the tour has a forbidden
// arc. It takes O(1), except while the tour pays a cost that dwarfs those of the last descent's.
//
// It is exact for whole costs. Fractions are rounded to about n/2⁵⁷ of the greatest cost, or
// n²/2⁵⁷ if some arcs are forbidden. But the rounding does not build up: the same tour has the
// same Length, however it was reached.
func (t *Tour) Length() float64 {
	if t.Forbidden() > 0 {
		return math.Inf(1)
	}
	return t.allowedLength()
}

// Forbidden returns the number of forbidden arcs in the tour.
func (t *Tour) Forbidden() (count int) {
	if t.list != nil {
		return int(t.twice.forbidden / 2)
	}
	for i, from := range t.positions() {
		if math.IsInf(t.costAfter(i, from), 1) {
			count++
		}
	}
	return count
}

// allowedLength returns the sum of the costs that are not forbidden.
func (t *Tour) allowedLength() (length float64) {
	if t.list != nil {
		if length = t.scaledLength(); t.fits(length) {
			return length
		}
	}
	length = 0
	for i, from := range t.positions() {
		if c := t.costAfter(i, from); !math.IsInf(c, 1) {
			length += c
		}
	}
	return length
}

// costAfter returns the true cost of the arc that leaves the city at a position.
func (t *Tour) costAfter(position int, city int32) float64 {
	if t.Len() < 2 {
		return 0
	}
	return t.plain.TrueCost(city, t.order[(position+1)%t.Len()])
}

// scaledLength is allowedLength as the model's integers have it.
func (t *Tour) scaledLength() float64 {
	sum := t.list.Length()
	if t.twice.forbidden > 0 {
		sum -= int64(t.twice.forbidden/2) * t.seen.Forbidden
	}
	if t.penalties != nil {
		sum = (sum - t.twice.penalty/2) >> t.penalties.Shift
	}
	return t.plain.Real(float64(sum))
}

// fits reports whether the model's scale suits the tour, whose scaledLength is given.
func (t *Tour) fits(length float64) bool {
	if t.plain.Fixed() {
		return true
	}
	reach, _ := t.plain.Reach(nil)
	// A tour whose costs all round to nothing may still have some.
	return t.twice.compressed == 0 && !t.plain.TooCoarse(reach+max(math.Abs(length), t.plain.Real(1)))
}

// countAll makes the tallies and the table of edges anew.
func (t *Tour) countAll() {
	t.twice = tally{}
	t.edgeTable.clear()
	if t.penalties == nil && !t.plain.HasForbidden() && t.plain.Fixed() {
		t.tallies = nil
		return
	}
	if t.tallies == nil {
		t.tallies = make([]tally, t.Len())
	}
	clear(t.tallies)
	for city := range int32(t.Len()) {
		t.countCity(city)
	}
}

// count renews the tallies and the edges of the cities whose edges some reversals changed.
func (t *Tour) count(flips []twolevel.Flip) {
	if t.edgeTable.changed != nil {
		t.edgeTable.changed.PushEnds(flips)
	}
	for i := 0; t.tallies != nil && i < len(flips); i++ {
		for _, city := range flips[i].Cities() {
			t.countCity(city)
		}
	}
}

func (t *Tour) countCity(city int32) {
	var now tally
	for forward := range uint32(2) {
		from := city
		to, seen := t.list.Edge(city, forward)
		if seen == t.seen.Forbidden {
			now.forbidden++
			continue
		}
		if forward == 0 {
			from, to = to, from
		}
		penalty := t.penalty(from, to).Units
		if now.penalty += penalty; t.plainCost(seen, penalty) > t.plain.Ceiling() {
			now.compressed++
		}
	}
	old := &t.tallies[city]
	t.twice.penalty += now.penalty - old.penalty
	t.twice.forbidden += now.forbidden - old.forbidden
	t.twice.compressed += now.compressed - old.compressed
	*old = now
}

// plainCost converts the seen cost of an allowed edge to the instance's units.
func (t *Tour) plainCost(seen, penalty int64) float64 {
	if t.penalties != nil {
		seen = (seen - penalty) >> (t.penalties.Shift & 63)
	}
	return t.plain.Real(float64(seen))
}

package tspplot

import (
	"cmp"
	"math"
	"slices"
)

// This file finds places for the labels of a tour's stops. Whatever the crowd:
//
//   - a label meets no other label, no dot and no other label's leader line;
//   - a label without a leader is plainly nearer its own dot than any other;
//   - a leader crosses no other leader, and an ordinary stop's touches no dot that is
//     apart from its own.
//
// The start and the end first get places for their whole labels, and the other stops for
// their visit numbers alone. Each label then moves, in turn with the others, to the best
// place that has room for its name too. A label for which there is no such place keeps
// only its numbers, or is left out.

const (
	labelSpacing  = 3.5  // between a dot's edge and a label beside it
	leaderSpacing = 8.0  // the least between a dot's edge and a label with a leader
	farSpacing    = 10.0 // a label this far from a dot does not seem to belong to it
)

// A label names the stops that share a dot.
type label struct {
	dot           point
	radius        float64
	numbers, name string // either may be empty
	isOnlyName    bool   // it has no numbers to fall back on, and so is named from the first round

	crowd         float64 // how near the other dots are
	placed, named bool
	plate         box
	leader        bool
}

// marked reports whether the dot is the mark of the start or the end.
func (l *label) marked() bool { return l.radius == markRadius }

// leaderLine returns the line from the edge of the dot to the plate.
func (l *label) leaderLine() (from, to point) {
	to = nearestIn(l.plate.grown(1), l.dot)
	way := to.minus(l.dot)
	return l.dot.plus(way.times(l.radius / way.length())), to
}

// text returns what stands on the plate, in two parts.
func (l *label) text() (numbers, name string) {
	switch {
	case !l.named:
		return l.numbers, ""
	case l.numbers == "":
		return "", l.name
	}
	return l.numbers + ". ", l.name
}

// A labeller places labels on a scene.
type labeller struct {
	*scene
	labels []label
	width  func(text string) float64
}

func (lb *labeller) arrange() {
	const rounds = 3
	// The marked stops choose first, and then those in the thickest crowd.
	for i := range lb.labels {
		for _, other := range lb.labels {
			lb.labels[i].crowd += 1 / (leaderSpacing + other.dot.minus(lb.labels[i].dot).length())
		}
		if lb.labels[i].marked() {
			lb.labels[i].crowd = math.Inf(1)
		}
	}
	slices.SortStableFunc(lb.labels, func(a, b label) int { return cmp.Compare(b.crowd, a.crowd) })
	for round := range 1 + rounds {
		for i, l := range lb.labels {
			if l.numbers == "" && round > 0 { // the two marks need not make room for each other
				continue
			}
			withName := l.name != "" && (l.marked() || l.isOnlyName || round > 0) && lb.move(i, true)
			if !withName && l.numbers != "" {
				lb.move(i, false)
			}
		}
	}
}

// move gives label i the best place that keeps the rules, and reports if there is one.
func (lb *labeller) move(i int, named bool) bool {
	const (
		directions = 32
		leaderCost = 12 // costs are in points of distance from the dot
		hidingCost = 5
		onLegCost  = 40 // for a leader that a leg would hide
	)
	l := lb.labels[i]
	l.placed, l.named = true, named
	numbers, name := l.text()
	size, least := point{lb.width(numbers + name), textSize}, math.Inf(1)
	for _, spacing := range []float64{labelSpacing, leaderSpacing, 13, 19, 26, 34, 44, 56, 70, 86} {
		step := 1
		if l.leader = spacing > labelSpacing; !l.leader {
			step = directions / 8 // beside a dot, only the sides and corners look tidy
		} else if l.numbers == "" && lb.labels[i].placed {
			break
		}
		for k := 0; k < directions; k += step {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
			l.plate = plateBeside(l.dot, size, l.radius+spacing, sin, cos)
			cost := spacing + (math.Abs(sin)-cos+1)/2 // of equal places, the one to the right wins
			if l.leader {
				cost += leaderCost
			}
			if cost >= least || !lb.allows(i, &l) {
				continue
			}
			if l.leader && lb.endsOnLeg(&l) {
				cost += onLegCost
			}
			if cost += hidingCost * float64(lb.hiddenBy(l.plate.grown(1))); cost < least {
				lb.labels[i], least = l, cost
			}
		}
	}
	return !math.IsInf(least, 1)
}

// allows reports whether l, in place of label i, keeps the rules.
func (lb *labeller) allows(i int, l *label) bool {
	if page := lb.frame.grown(margin / 2); !page.holds(l.plate.low) || !page.holds(l.plate.high) {
		return false
	}
	for j := range lb.labels {
		if j != i && clash(l, &lb.labels[j]) {
			return false
		}
	}
	return true
}

// clash reports whether l covers or crosses anything of another label's, or could be
// taken for the label of its dot.
func clash(l, other *label) bool {
	clearance, own := distanceTo(l.plate, other.dot)-other.radius, distanceTo(l.plate, l.dot)-l.radius
	if clearance < min(own+labelSpacing, farSpacing) || other.placed && l.plate.grown(2).meets(other.plate) {
		return true
	}
	if other.leader && l.plate.grown(1.5).crosses(other.leaderLine()) {
		return true
	}
	if !l.leader {
		centre := l.plate.centre()
		return centre.minus(other.dot).length() < centre.minus(l.dot).length()
	}
	from, to := l.leaderLine()
	if other.placed && other.plate.grown(1.5).crosses(from, to) {
		return true
	}
	if other.leader {
		if otherFrom, otherTo := other.leaderLine(); segmentsCross(from, to, otherFrom, otherTo) {
			return true
		}
	}
	// Where dots overlap, it is enough that the leader leads away from the other. A mark
	// is like no other dot, so its leader may pass over any.
	return !l.marked() && distanceToSegment(other.dot, from, to) < min(other.radius+1, other.dot.minus(l.dot).length())
}

// endsOnLeg reports whether a leg passes through the far end of l's leader.
func (s *scene) endsOnLeg(l *label) bool {
	_, to := l.leaderLine()
	return s.legsIn(box{to, to}.grown(2)) > 0
}

// hiddenBy weighs the stops and the legs that a box would cover.
func (s *scene) hiddenBy(b box) int { return 8*s.stopsIn(b.grown(2)) + s.legsIn(b) }

func (s *scene) legsIn(b box) (count int) {
	for _, line := range s.lines {
		for i := 1; i < len(line); i++ {
			if b.crosses(line[i-1], line[i]) {
				count++
			}
		}
	}
	return count
}

// draw draws the labels that have a place.
func (lb *labeller) draw(c *canvas) {
	for _, l := range slices.DeleteFunc(lb.labels, func(l label) bool { return !l.placed }) {
		if l.leader {
			from, to := l.leaderLine()
			c.stroke(grey, 0.5, from, to)
		}
		if lb.hiddenBy(l.plate.grown(1)) > 0 {
			c.fill(veil, l.plate.grown(1).corners()...)
		}
		at := l.plate.low.plus(point{0, 0.15 * textSize})
		numbers, name := l.text()
		if numbers != "" {
			c.text(rust, textSize, at, numbers)
		}
		if name != "" {
			c.text(ink, textSize, at.plus(point{lb.width(numbers), 0}), name)
		}
	}
}

package tspplot

import "math"

type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(f float64) point { return point{p.x * f, p.y * f} }
func (p point) length() float64       { return math.Hypot(p.x, p.y) }

// A box is a rectangle with its edges.
type box struct{ low, high point }

// boxAround returns the smallest box around some lines, or the origin.
func boxAround(lines ...[]point) box {
	var b box
	empty := true
	for _, line := range lines {
		for _, p := range line {
			if empty {
				b, empty = box{p, p}, false
			}
			b = box{point{min(b.low.x, p.x), min(b.low.y, p.y)}, point{max(b.high.x, p.x), max(b.high.y, p.y)}}
		}
	}
	return b
}

func (b box) size() point   { return b.high.minus(b.low) }
func (b box) centre() point { return b.low.plus(b.size().times(0.5)) }

func (b box) grown(by float64) box {
	return box{b.low.minus(point{by, by}), b.high.plus(point{by, by})}
}

func (b box) corners() []point {
	return []point{b.low, {b.high.x, b.low.y}, b.high, {b.low.x, b.high.y}}
}

func (b box) meets(o box) bool {
	return b.low.x <= o.high.x && o.low.x <= b.high.x && b.low.y <= o.high.y && o.low.y <= b.high.y
}

func (b box) holds(p point) bool { return b.meets(box{p, p}) }

// clip returns the part of a segment that lies in the box, if there is any.
func (b box) clip(from, to point) (start, end point, ok bool) {
	step, enter, leave := to.minus(from), 0.0, 1.0
	within := func(at, step, low, high float64) bool {
		if step == 0 {
			return low <= at && at <= high
		}
		s, t := (low-at)/step, (high-at)/step
		enter, leave = max(enter, min(s, t)), min(leave, max(s, t))
		return enter <= leave
	}
	ok = within(from.x, step.x, b.low.x, b.high.x) && within(from.y, step.y, b.low.y, b.high.y)
	return from.plus(step.times(enter)), from.plus(step.times(leave)), ok
}

// crosses reports whether any part of a segment lies in the box.
func (b box) crosses(from, to point) bool {
	_, _, ok := b.clip(from, to)
	return ok
}

// nearestIn returns the point of a box that is nearest to p.
func nearestIn(b box, p point) point {
	return point{max(b.low.x, min(p.x, b.high.x)), max(b.low.y, min(p.y, b.high.y))}
}

func distanceTo(b box, p point) float64 { return nearestIn(b, p).minus(p).length() }

// distanceToSegment needs a segment whose ends differ.
func distanceToSegment(p, from, to point) float64 {
	way, off := to.minus(from), p.minus(from)
	along := (off.x*way.x + off.y*way.y) / (way.x*way.x + way.y*way.y)
	return off.minus(way.times(max(0, min(along, 1)))).length()
}

// segmentsCross reports whether the segments ab and cd each have the other's ends on
// different sides.
func segmentsCross(a, b, c, d point) bool {
	side := func(from, to, p point) float64 { return (to.x-from.x)*(p.y-from.y) - (to.y-from.y)*(p.x-from.x) }
	return side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0
}

// plateBeside returns a box of some size at a spacing from a dot, in the direction that has
// the given sine and cosine.
func plateBeside(dot, size point, spacing, sin, cos float64) box {
	side := max(math.Abs(sin), math.Abs(cos))
	centre := dot.plus(point{cos*spacing + cos/side*size.x/2, sin*spacing + sin/side*size.y/2})
	return box{centre.minus(size.times(0.5)), centre.plus(size.times(0.5))}
}

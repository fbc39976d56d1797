package instance

import (
	"math"
	"slices"
)

// A town is a square grid of streets, with stops at some of its junctions.
//
// Every eighth street and the last, in both directions, is a fast road and runs
// both ways. Between two fast roads a side street keeps one rule: both ways, or
// one. So each junction can be reached from the fast roads and leads back to
// them, and the town is strongly connected. All arithmetic is on whole numbers.
//
// In a one-way grid, only the streets at the edge run both ways.
type town struct {
	exits [][4]block // by junction; those of a one-way street or the border are zero
	stops []int      // the junction of each stop
}

// A block is the drive to a neighbouring junction.
type block struct{ to, seconds int32 }

const (
	fastRoadEvery = 8
	// gridSpeed is that of all streets of a one-way grid, in metres a second.
	gridSpeed = 8
	// blockLimit is above the seconds of any block.
	blockLimit = 64
)

// The columns of the random table that a town uses, each with one for either axis.
const (
	columnMetres = 2 * iota
	columnRule
	columnSpeed
	columnWaitForward
	columnWaitBack
	columnStop
)

// roadCosts returns the costs of the [Road] or the [OneWayGrid] family, for a caller that asks row by
// row. It does nothing before the first cost, so a refused size costs no memory.
func roadCosts(family Family, random randomTable, n int) func(from, to int) float64 {
	var drive *driver
	row := -1
	return func(from, to int) float64 {
		if drive == nil {
			drive = &driver{town: newTown(family, random, n)}
		}
		if from != row {
			row = from
			drive.from(drive.stops[from])
		}
		return float64(drive.seconds[drive.stops[to]])
	}
}

// newTown draws a town with more than two junctions for each of n stops.
func newTown(family Family, random randomTable, n int) town {
	side := 2 * fastRoadEvery
	for (side-fastRoadEvery)*(side-fastRoadEvery) < 2*n {
		side++
	}
	t := town{exits: make([][4]block, side*side), stops: make([]int, side*side)}
	for street := range side {
		t.addStreet(family, random, side, street, 0)
		t.addStreet(family, random, side, street, 1)
	}
	for junction := range t.stops {
		other := random.upTo(junction, junction, columnStop)
		t.stops[junction] = t.stops[other]
		t.stops[other] = junction
	}
	t.stops = t.stops[:n]
	return t
}

// addStreet draws the blocks of one street, which runs along axis 0 or 1.
func (t town) addStreet(family Family, random randomTable, side, street, axis int) {
	const forwardOnly, backOnly, bothWays = 0, 1, 2
	first, step := street*side, 1
	if axis == 1 {
		first, step = street, side
	}
	fast := street%fastRoadEvery == 0 || street == side-1
	for i := range side - 1 {
		here := first + i*step
		metres := 80 + random.upTo(160, i, columnMetres+axis)
		rule := random.upTo(bothWays, here-i%fastRoadEvery*step, columnRule+axis)
		speed, longestWait := 5+random.upTo(4, here, columnSpeed+axis), 15
		if fast {
			rule, speed, longestWait = bothWays, speed+12, 3
		}
		if family == OneWayGrid {
			if rule, speed, longestWait = street%2, gridSpeed, 0; street == 0 || street == side-1 {
				rule = bothWays
			}
		}
		seconds := func(waitColumn int) int32 {
			return int32(metres/speed + random.upTo(longestWait, here, waitColumn+axis))
		}
		if rule != backOnly {
			t.exits[here][2*axis] = block{int32(here + step), seconds(columnWaitForward)}
		}
		if rule != forwardOnly {
			t.exits[here+step][2*axis+1] = block{int32(here), seconds(columnWaitBack)}
		}
	}
}

// A driver finds shortest times by Dijkstra's method. A ring of buckets, one for
// each second, stands in for the heap: blocks are short and whole, and a matrix
// needs a search from every stop.
type driver struct {
	town
	seconds []int32 // by junction
	due     [blockLimit][]int32
}

// from sets seconds to the times from a junction.
func (d *driver) from(start int) {
	seconds := slices.Grow(d.seconds[:0], len(d.exits))[:len(d.exits)]
	for junction := range seconds {
		seconds[junction] = math.MaxInt32
	}
	d.seconds, seconds[start] = seconds, 0
	d.due[0] = append(d.due[0], int32(start))
	for now, waiting := int32(0), 1; waiting > 0; now++ {
		bucket := d.due[now%blockLimit]
		d.due[now%blockLimit], waiting = bucket[:0], waiting-len(bucket)
		for _, junction := range bucket {
			if seconds[junction] < now {
				continue
			}
			for _, exit := range &d.exits[junction] {
				if arrival := now + exit.seconds; arrival < seconds[exit.to] && exit.seconds > 0 {
					seconds[exit.to] = arrival
					d.due[arrival%blockLimit] = append(d.due[arrival%blockLimit], exit.to)
					waiting++
				}
			}
		}
	}
}

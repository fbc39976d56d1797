package eax

import (
	"math"
	"slices"
)

const (
	// The tabu search ends after this many steps without a better E-set.
	tabuPatience = 20
	// A cycle that has joined or left the E-set may not move again for up to this many steps.
	maxTabuTenure = 10
)

// block2 chooses E-sets by the strategy of that name. It looks for sets of AB-cycles
// whose intermediate solution has few subtours.
//
// Two cycles are in contact wherever an edge of one follows an edge of the other in
// parent A, with only common edges between them. The boundary of an E-set is the number
// of contacts between its cycles and the others. At each such contact the intermediate
// solution changes from one parent to the other, so a tabu search minimises the boundary.
type block2 struct {
	cycles   *abCycles
	keys     []uint64  // keys is scratch space for sorting A's edges.
	contacts [][]int32 // contacts[i] lists a cycle once for each contact that it has with cycle i.
	states   []cycleState
	reached  []int32 // reached lists the cycles that are or were in the E-set, or in contact with it.
	best     []int32 // best is the best E-set so far.
	boundary int32   // boundary is that of the present E-set.
}

// A cycleState is what the tabu search knows of an AB-cycle.
type cycleState struct {
	change      int32 // change is added to the boundary if the cycle joins or leaves the E-set.
	tabu        int32 // tabu is the first step at which it may do so.
	in, reached bool
}

// prepare finds the contacts of all the cycles of two parents.
func (b *block2) prepare(c *abCycles) {
	b.cycles, b.keys = c, b.keys[:0]
	for i := range int32(c.len()) {
		for cycle := c.cycle(i); len(cycle) > 0; cycle = cycle[2:] {
			b.keys = append(b.keys, uint64(c.a.edgeAt(cycle[0]))<<32|uint64(i))
		}
	}
	slices.Sort(b.keys)
	b.contacts = slices.Grow(b.contacts[:0], c.len())[:c.len()]
	for i := range b.contacts {
		b.contacts[i] = b.contacts[i][:0]
	}
	for k := len(b.keys) - 1; k >= 0; k-- {
		if i, j := int32(b.keys[k]), int32(b.keys[(k+len(b.keys)-1)%len(b.keys)]); i != j {
			b.contacts[i], b.contacts[j] = append(b.contacts[i], j), append(b.contacts[j], i)
		}
	}
	b.states, b.reached = b.states[:0], b.reached[:0]
	for _, contacts := range b.contacts {
		b.states = append(b.states, cycleState{change: int32(len(contacts))})
	}
}

// around returns an E-set that contains a central AB-cycle. The next call overwrites it.
func (b *block2) around(center int32, rng *random) []int32 {
	for _, i := range b.reached {
		b.states[i] = cycleState{change: int32(len(b.contacts[i]))}
	}
	b.states[center].reached = true
	b.reached, b.boundary = append(b.reached[:0], center), 0
	b.flip(center)
	for _, i := range b.reached[1:] {
		if len(b.cycles.cycle(i)) < len(b.cycles.cycle(center)) && rng.below(2) == 0 {
			b.flip(i)
		}
	}
	least := b.keep()
	for step, last := int32(0), int32(0); step-last < tabuPatience; step++ {
		best, change, ties := int32(-1), int32(math.MaxInt32), 0
		for _, i := range b.reached[1:] {
			s := &b.states[i]
			if s.change > change || s.tabu > step && b.boundary+s.change >= least ||
				!s.in && int(s.change) == len(b.contacts[i]) { // The cycle has no contact with the E-set.
				continue
			}
			if s.change < change {
				ties = 0
			}
			if ties++; ties == 1 || rng.below(ties) == 0 {
				best, change = i, s.change
			}
		}
		if best < 0 {
			continue
		}
		b.flip(best)
		b.states[best].tabu = step + 2 + int32(rng.below(maxTabuTenure))
		if b.boundary < least && b.boundary > 0 { // An E-set without a boundary would give parent B.
			least, last = b.keep(), step
		}
	}
	return b.best
}

// flip moves a cycle into the E-set or out of it.
func (b *block2) flip(i int32) {
	s := &b.states[i]
	b.boundary += s.change
	s.in, s.change = !s.in, -s.change
	for _, j := range b.contacts[i] {
		other := &b.states[j]
		other.change += 4*int32(bit(other.in == s.in)) - 2
		if !other.reached {
			other.reached, b.reached = true, append(b.reached, j)
		}
	}
}

// keep records the present E-set as the best, and returns its boundary.
func (b *block2) keep() int32 {
	b.best = b.best[:0]
	for _, i := range b.reached {
		if b.states[i].in {
			b.best = append(b.best, i)
		}
	}
	return b.boundary
}

package eax

import (
	"math"
	"slices"
)

const (
	tabuPatience = 20 // steps of the tabu search without a better E-set
	longestTabu  = 10 // steps
)

// blocks chooses E-sets by the block2 strategy: sets of AB-cycles that together
// make few subtours.
//
// Going round parent A, two cycles are in contact wherever one's edge is the next
// after the other's, common edges aside. Each contact between a cycle inside the
// set and one outside is a place where the child changes from one parent to the
// other, so a tabu search looks for a set with few.
type blocks struct {
	cycles   *cycles
	keys     []uint64 // scratch for sorting
	contacts []int32  // by cycle, once for each contact
	starts   []int32  // of each cycle in contacts
	states   []blockState
	border   []int32 // the cycles that are or were in the set, or in contact with it
	set      []int32
	boundary int32 // the contacts between the set and the rest
}

type blockState struct {
	change     int32 // of the boundary, if the cycle changes sides
	tabu       int32 // the first step at which it may
	in, listed bool
}

// prepare finds the contacts of all the cycles of two parents.
func (b *blocks) prepare(c *cycles) {
	b.cycles, b.keys = c, b.keys[:0]
	for i := range int32(c.len()) {
		for cycle := c.cycle(i); len(cycle) > 0; cycle = cycle[2:] {
			b.keys = append(b.keys, uint64(c.a.gap(cycle[0]))<<32|uint64(i))
		}
	}
	slices.Sort(b.keys)
	eachContact := func(do func(i, j int32)) {
		previous := int32(b.keys[len(b.keys)-1])
		for _, key := range b.keys {
			if i := int32(key); i != previous {
				do(i, previous)
				do(previous, i)
				previous = i
			}
		}
	}
	b.starts = zeroed(b.starts, c.len()+1)
	eachContact(func(i, _ int32) { b.starts[i]++ })
	b.states, b.border = zeroed(b.states, c.len()), b.border[:0]
	for i := range b.states {
		b.states[i].change = b.starts[i]
	}
	for i := range b.states {
		b.starts[i+1] += b.starts[i]
	}
	b.contacts = zeroed(b.contacts, int(b.starts[c.len()]))
	eachContact(func(i, j int32) {
		b.starts[i]--
		b.contacts[b.starts[i]] = j
	})
}

func zeroed[T int32 | blockState](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

func (b *blocks) contactsOf(i int32) []int32 { return b.contacts[b.starts[i]:b.starts[i+1]] }

// around returns an E-set that holds a central cycle. The next call overwrites it.
func (b *blocks) around(center int32, rng *random) []int32 {
	for _, i := range b.border {
		b.states[i] = blockState{change: int32(len(b.contactsOf(i)))}
	}
	b.states[center].listed = true
	b.border, b.boundary = append(b.border[:0], center), 0
	b.flip(center)
	for _, i := range b.border[1:] {
		if len(b.cycles.cycle(i)) < len(b.cycles.cycle(center)) && rng.below(2) == 0 {
			b.flip(i)
		}
	}
	least := b.keep()
	for step, last := int32(0), int32(0); step-last < tabuPatience; step++ {
		best, change, ties := int32(-1), int32(math.MaxInt32), 0
		for _, i := range b.border[1:] {
			s := &b.states[i]
			apart := !s.in && int(s.change) == len(b.contactsOf(i))
			if s.change > change || apart || s.tabu > step && b.boundary+s.change >= least {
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
		b.states[best].tabu = step + 2 + int32(rng.below(longestTabu))
		if b.boundary < least && b.boundary > 0 { // with none, the child is parent B
			least, last = b.keep(), step
		}
	}
	return b.set
}

// flip moves a cycle into the set or out of it.
func (b *blocks) flip(i int32) {
	s := &b.states[i]
	b.boundary += s.change
	s.in, s.change = !s.in, -s.change
	for _, j := range b.contactsOf(i) {
		other := &b.states[j]
		other.change += 4*int32(bit(other.in == s.in)) - 2
		if !other.listed {
			other.listed, b.border = true, append(b.border, j)
		}
	}
}

// keep notes the present set as the best, and returns its boundary.
func (b *blocks) keep() int32 {
	b.set = b.set[:0]
	for _, i := range b.border {
		if b.states[i].in {
			b.set = append(b.set, i)
		}
	}
	return b.boundary
}

package gpx

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// maxRounds is how often an edge may take part in a test or a fusion, for each way of
// splitting. The bound keeps the time linear, and later rounds seldom find a component.
const maxRounds = 12

// A partition divides the edges of a union graph into recombining components.
//
// It works on one part at a time. A part is a list of A's edges in A's order, and with
// all other edges counted as common it is the union graph of two tours itself.
type partition struct {
	*unionGraph
	// component[e] names the candidate component of edge e by one of its edges.
	component []int32
	// next links the edges of each candidate component into a ring.
	next []int32
	// across[v] is the vertex at the other end of v's common path in the present part.
	across []int32
	// mark and count are scratch space by component, and are zero between uses.
	mark, count []int32

	found [][]int32
}

// recombiningComponents returns lists of A's edges that together have each edge once.
func (g *unionGraph) recombiningComponents() [][]int32 {
	edges := len(g.city) / 2
	p := &partition{
		unionGraph: g, component: make([]int32, edges), next: make([]int32, edges),
		across: make([]int32, 2*edges), mark: make([]int32, edges), count: make([]int32, edges),
	}
	for _, part := range p.divide(cost.Identity(edges)) {
		// Symmetric parents have no direction, so a part that would not divide further
		// is tried again with the other way of splitting.
		if g.symmetric && g.reverseSplits(part) {
			p.found = append(p.found, p.divide(part)...)
		} else {
			p.found = append(p.found, part)
		}
	}
	return p.found
}

// divide records the components of a part that pass the test of their portals, and
// returns the parts that remain. Each of those is a recombining component too.
func (p *partition) divide(part []int32) (remaining [][]int32) {
	p.findCandidates(part)
	parts := p.fuseInterleaved(nil, part)
	for range maxRounds {
		var smaller [][]int32
		for _, part := range parts {
			if !slices.ContainsFunc(part, func(edge int32) bool { return p.component[edge] != p.component[part[0]] }) {
				remaining = append(remaining, part)
				continue
			}
			p.linkCommonPaths(part)
			rest := p.removeRecombining(part)
			if len(rest) == len(part) {
				p.fuseNeighbors(rest)
			}
			smaller = p.fuseInterleaved(smaller, rest)
		}
		parts = smaller
	}
	return append(remaining, parts...)
}

// findCandidates makes each alternating cycle of a part a candidate component.
func (p *partition) findCandidates(part []int32) {
	for _, edge := range part {
		p.component[edge] = none
	}
	for _, first := range part {
		for v := 2 * first; p.component[v/2] == none; v = p.mate[v^1] {
			p.component[v/2], p.next[v/2] = first, p.mate[v^1]/2
		}
	}
}

func (p *partition) linkCommonPaths(part []int32) {
	previous := part[len(part)-1]
	for _, edge := range part {
		p.across[2*previous+head], p.across[2*edge+tail] = 2*edge+tail, 2*previous+head
		previous = edge
	}
}

// neighbor returns the component to which a vertex's common path leads.
func (p *partition) neighbor(v int32) int32 { return p.component[p.across[v]/2] }

// removeRecombining records the components of a part that pass the test of their
// portals. It returns the edges of the others, in the part's own memory.
func (p *partition) removeRecombining(part []int32) []int32 {
	failed := p.mark
	for _, edge := range part {
		c, entry := p.component[edge], 2*edge+tail
		if failed[c] != 0 || p.neighbor(entry) == c {
			continue
		}
		exitA, exitB := entry^1, p.mate[entry]
		for p.neighbor(exitA) == c {
			exitA = p.across[exitA] ^ 1
		}
		for p.neighbor(exitB) == c {
			exitB = p.mate[p.across[exitB]]
		}
		if exitA != exitB {
			failed[c] = 1
		}
	}
	rest := part[:0]
	for _, edge := range part {
		switch c := p.component[edge]; {
		case failed[c] != 0:
			rest = append(rest, edge)
		case c == edge:
			p.found = append(p.found, slices.Collect(p.edgesOf(c)))
		}
	}
	p.clearMarks(rest)
	return rest
}

func (p *partition) clearMarks(part []int32) {
	for _, edge := range part {
		p.mark[edge] = 0
	}
}

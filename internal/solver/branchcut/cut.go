package branchcut

// This file holds the one form that all inequalities have: the domino-parity inequality of Letchford (2000).
//
// A domino is two disjoint sets of nodes A and B, neither empty, whose union is not all nodes. Write δ(S) for the
// edges that leave a set, and A:B for those between two. With a set H, the handle, and an odd number p of
// dominoes, every tour has
//
//	Σ x(δ(A∪B)) + Σ x(A:B) + x(F) ≥ 3p + 1,
//
// where F is the edges that lie in an odd number of δ(H) and the sets A:B. The reason is that each domino's two
// terms add up to 3 or more, and that the left side is even, since a tour crosses each cut an even number of times.
//
// A comb is such an inequality whose dominoes are its teeth, each divided by the handle. A blossom is a comb
// whose teeth are edges. Without dominoes, the form is that of a subtour inequality: x(δ(H)) ≥ 2.

import (
	"math/bits"
)

const (
	mostDominoes = 31
	handleBit    = 1 << mostDominoes
)

// A label says which sets of a cut a node is in. Bit j of a and b stands for the two halves of domino j, and the
// top bit of a for the handle.
type label struct{ a, b uint32 }

// coefficient returns that of an edge between nodes with two labels.
func coefficient(u, v label) int32 {
	between := bits.OnesCount32(u.a&v.b | u.b&v.a)
	leaving := bits.OnesCount32(((u.a | u.b) ^ (v.a | v.b)) &^ handleBit)
	return int32(leaving + between + (int((u.a^v.a)>>mostDominoes)^between)&1)
}

// outward returns the coefficient of an edge to a node that is in no set. No edge's coefficient is more than
// the sum of this for its two ends.
func (l label) outward() int32 { return int32(bits.OnesCount32(l.a | l.b)) }

// A cut is an inequality. It never changes, so workers share it.
type cut struct {
	// These are the nodes that are in any set, and their labels.
	nodes  []int32
	labels []label
	// The left side is within these for every tour.
	low, high int32
	hash      uint64
}

// A domino is two sets of nodes.
type domino [2][]int32

func mix(x uint64) uint64 {
	x = (x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>29) * 0x94d049bb133111eb
	return x ^ x>>32
}

// A labelling has a label for each node of the graph. It is all zero between uses.
type labelling []label

func (l labelling) set(c *cut) {
	for k, node := range c.nodes {
		l[node] = c.labels[k]
	}
}

func (l labelling) unset(c *cut) {
	for _, node := range c.nodes {
		l[node] = label{}
	}
}

// newCut returns the inequality of a handle and some dominoes, whose nodes each stand for some of the graph's. It
// returns nil if they do not make a valid one, so that no separator's mistake can cut off a tour.
func (l labelling) newCut(members [][]int32, handle []int32, dominoes []domino) *cut {
	if len(dominoes) > mostDominoes {
		return nil
	}
	var nodes []int32
	add := func(set []int32, bit label) {
		for _, group := range set {
			for _, node := range members[group] {
				if l[node] == (label{}) {
					nodes = append(nodes, node)
				}
				l[node] = label{l[node].a | bit.a, l[node].b | bit.b}
			}
		}
	}
	add(handle, label{a: handleBit})
	for j, d := range dominoes {
		add(d[0], label{a: 1 << j})
		add(d[1], label{b: 1 << j})
	}
	return l.takeCut(nodes, len(dominoes))
}

// takeCut returns the inequality of the labels of some nodes, which may repeat, and makes those zero. It returns nil if
// the labels do not make a valid one of so many dominoes.
func (l labelling) takeCut(nodes []int32, dominoes int) *cut {
	c := &cut{nodes: nodes[:0], labels: make([]label, 0, len(nodes)), low: max(2, int32(3*dominoes+1))}
	var sizes [2][mostDominoes + 1]int
	var hashes [2][mostDominoes + 1]uint64
	isValid := dominoes%2 == 1 || dominoes == 0
	for _, node := range nodes {
		own := l[node]
		if own == (label{}) {
			continue
		}
		c.nodes, c.labels, l[node] = append(c.nodes, node), append(c.labels, own), label{}
		c.high, isValid = c.high+2*own.outward(), isValid && own.a&own.b == 0
		for half, sets := range [2]uint32{own.a, own.b} {
			for hash := mix(uint64(node)); sets != 0; sets &= sets - 1 {
				sizes[half][bits.TrailingZeros32(sets)]++
				hashes[half][bits.TrailingZeros32(sets)] += hash
			}
		}
	}
	if c.hash = mix(hashes[0][mostDominoes]); dominoes == 0 {
		isValid = isValid && len(c.nodes) > 0 && len(c.nodes) < len(l)
	}
	for j := range dominoes {
		a, b := sizes[0][j], sizes[1][j]
		isValid, c.hash = isValid && a > 0 && b > 0 && a+b < len(l), c.hash+mix(mix(hashes[0][j])+mix(hashes[1][j]))
	}
	if !isValid {
		return nil
	}
	return c
}

func (c *cut) dominoes() int { return int(c.low-1) / 3 }

// isSubtour reports whether the cut has only a handle.
func (c *cut) isSubtour() bool { return c.low == 2 }

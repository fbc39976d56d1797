package branchcut

import "slices"

// A value within wholeTolerance of 0 or 1 counts as that.
const wholeTolerance = 1e-6

// A link is an edge of a support graph, as one of its ends sees it.
type link struct {
	to     int32
	weight float64
	// cycles is the XOR of a hash of each edge that it stands for. Only the search for dominoes uses it.
	cycles uint64
}

// A support is the graph of the edges with a positive value, in which sets of nodes can be shrunk to one.
type support struct {
	links [][]link
	// members has the nodes that each stands for, and is nil for one that has been merged into another. A
	// merge only appends to these lists, so an earlier list stays what it was.
	members [][]int32
	degrees []float64 // the sum of each node's links
	alive   int
	work    int
}

func singletons(n int) [][]int32 {
	nodes, members := make([]int32, n), make([][]int32, n)
	for node := range nodes {
		nodes[node], members[node] = int32(node), nodes[node:node+1:node+1]
	}
	return members
}

// newSupport returns the support of some edges' values.
func newSupport(nodes int32, edges []edge, values []float64) *support {
	s := &support{links: make([][]link, nodes), members: singletons(int(nodes)), degrees: make([]float64, nodes), alive: int(nodes)}
	const room = 4
	links := make([]link, room*nodes)
	for node := range s.links {
		s.links[node] = links[room*node:][:0:room]
	}
	for j, e := range edges {
		if x := values[j]; x > 1e-9 {
			s.links[e.from], s.links[e.to] = append(s.links[e.from], link{to: e.to, weight: x}), append(s.links[e.to], link{to: e.from, weight: x})
			s.degrees[e.from], s.degrees[e.to] = s.degrees[e.from]+x, s.degrees[e.to]+x
		}
	}
	return s
}

// withNodesPaired returns the support of a directed graph with the two nodes of each city as one.
func (s *support) withNodesPaired(pairs [][]int32) *support {
	cities := int32(len(pairs))
	p := &support{links: make([][]link, cities), members: pairs, degrees: make([]float64, cities), alive: len(pairs)}
	count := 0
	for _, links := range s.links {
		count += len(links)
	}
	room := make([]link, count)
	for city, nodes := range pairs {
		p.links[city] = room[:0]
		for _, node := range nodes {
			for _, l := range s.links[node] {
				if l.to %= cities; l.to != int32(city) {
					p.addLink(int32(city), l)
					p.degrees[city] += l.weight
				}
			}
		}
		p.links[city], room = slices.Clip(p.links[city]), room[len(p.links[city]):]
	}
	return p
}

// compact returns a copy without the nodes that have been merged.
func (s *support) compact() *support {
	c := &support{links: make([][]link, 0, s.alive), members: make([][]int32, 0, s.alive), degrees: make([]float64, 0, s.alive), alive: s.alive}
	number, count := make([]int32, len(s.links)), 0
	for node, members := range s.members {
		if members != nil {
			number[node], count = int32(len(c.members)), count+len(s.links[node])
			c.members, c.degrees = append(c.members, slices.Clip(members)), append(c.degrees, s.degrees[node])
		}
	}
	links := make([]link, 0, count)
	for node, members := range s.members {
		if members != nil {
			first := len(links)
			for _, l := range s.links[node] {
				l.to = number[l.to]
				links = append(links, l)
			}
			c.links = append(c.links, slices.Clip(links[first:]))
		}
	}
	return c
}

func indexOf(links []link, to int32) int {
	for k := range links {
		if links[k].to == to {
			return k
		}
	}
	return -1
}

// weight returns that between two nodes.
func (s *support) weight(a, b int32) float64 {
	if k := indexOf(s.links[a], b); k >= 0 {
		return s.links[a][k].weight
	}
	return 0
}

func (s *support) unlink(from, to int32) {
	links := s.links[from]
	links[indexOf(links, to)] = links[len(links)-1]
	s.links[from] = links[:len(links)-1]
}

func (s *support) addLink(from int32, l link) {
	if k := indexOf(s.links[from], l.to); k >= 0 {
		s.links[from][k].weight += l.weight
		s.links[from][k].cycles ^= l.cycles
	} else {
		s.links[from] = append(s.links[from], l)
	}
}

// merge shrinks two nodes to one, and returns that.
func (s *support) merge(a, b int32) int32 {
	if len(s.members[a]) < len(s.members[b]) {
		a, b = b, a
	}
	s.degrees[a] += s.degrees[b]
	for _, l := range s.links[b] {
		if s.unlink(l.to, b); l.to == a {
			s.degrees[a] -= 2 * l.weight
			continue
		}
		s.addLink(a, l)
		s.addLink(l.to, link{a, l.weight, l.cycles})
	}
	s.work += 30 + len(s.links[b])*(10+len(s.links[a]))
	s.members[a], s.members[b], s.links[b], s.alive = append(s.members[a], s.members[b]...), nil, nil, s.alive-1
	return a
}

// shrinkWhile merges each node with a neighbour whose link it accepts, until there is none or only so many
// nodes are left. It begins with the given nodes, and calls merged with each result.
func (s *support) shrinkWhile(nodes []int32, least int, accepts func(node int32, l link) bool, merged func(node int32)) {
	for len(nodes) > 0 && s.alive > least {
		node := nodes[len(nodes)-1]
		nodes = nodes[:len(nodes)-1]
		if k := slices.IndexFunc(s.links[node], func(l link) bool { return accepts(node, l) }); k >= 0 {
			node = s.merge(node, s.links[node][k].to)
			merged(node)
			for _, l := range s.links[node] {
				nodes = append(nodes, l.to)
			}
			nodes = append(nodes, node)
		}
	}
}

// smallerSide returns a set of nodes, or else the others if they stand for fewer of the graph's. The cut is the same.
func (s *support) smallerSide(set []int32, graphNodes int) []int32 {
	size := 0
	for _, node := range set {
		size += len(s.members[node])
	}
	if 2*size < graphNodes {
		return set
	}
	inside := make([]bool, len(s.members))
	for _, node := range set {
		inside[node] = true
	}
	var others []int32
	for node, members := range s.members {
		if members != nil && !inside[node] {
			others = append(others, int32(node))
		}
	}
	return others
}

// components returns the connected components, of two nodes or more, of the links that it keeps.
func (s *support) components(keeps func(weight float64) bool) (components [][]int32) {
	isSeen := make([]bool, len(s.links))
	for first := range int32(len(s.links)) {
		if isSeen[first] || !slices.ContainsFunc(s.links[first], func(l link) bool { return keeps(l.weight) }) {
			continue
		}
		component := []int32{first}
		isSeen[first] = true
		for k := 0; k < len(component); k++ {
			for _, l := range s.links[component[k]] {
				if !isSeen[l.to] && keeps(l.weight) {
					isSeen[l.to], component = true, append(component, l.to)
				}
			}
		}
		components = append(components, component)
	}
	return components
}

// leftSide returns that of a cut, for a support in which nothing is shrunk.
func (s *support) leftSide(c *cut, labels labelling) (sum float64) {
	labels.set(c)
	for k, node := range c.nodes {
		own := c.labels[k]
		for _, l := range s.links[node] {
			if other := labels[l.to]; other != own && (other == label{} || node < l.to) {
				sum += l.weight * float64(coefficient(own, other))
			}
		}
	}
	labels.unset(c)
	return sum
}

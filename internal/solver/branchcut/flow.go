package branchcut

// A network is an undirected graph with capacities, for minimum cuts.
type network struct {
	nodes []int32 // what its nodes are in the support
	arcs  [][]int32
	// Arcs 2k and 2k+1 are the two directions of an edge.
	heads              []int32
	capacity, residual []float64

	reachedBy []int32 // by node: an arc, or -1 if the last search has not reached it
	reached   []int32
	work      int
}

// newNetwork returns the part of a support among some nodes, with a capacity for each weight.
func newNetwork(g *support, nodes []int32, capacity func(weight float64) float64) *network {
	n := &network{nodes: nodes, arcs: make([][]int32, len(nodes)), reachedBy: make([]int32, len(nodes))}
	number := make(map[int32]int32, len(nodes))
	for k, node := range nodes {
		number[node], n.reachedBy[k] = int32(k), -1
		for _, l := range g.links[node] {
			if other, isEarlier := number[l.to]; isEarlier && capacity(l.weight) > wholeTolerance {
				arc, c := int32(len(n.heads)), capacity(l.weight)
				n.arcs[k], n.arcs[other] = append(n.arcs[k], arc), append(n.arcs[other], arc+1)
				n.heads, n.capacity = append(n.heads, other, int32(k)), append(n.capacity, c, c)
			}
		}
	}
	return n
}

// minimumCut returns the weight of a lightest cut between two nodes, by shortest augmenting paths. The nodes on
// the source's side are then those in reached.
func (n *network) minimumCut(source, sink int32) (flow float64) {
	n.residual = append(n.residual[:0], n.capacity...)
	for n.search(source, sink) {
		amount := 2.0
		for node := sink; node != source; node = n.heads[n.reachedBy[node]^1] {
			amount = min(amount, n.residual[n.reachedBy[node]])
		}
		for node := sink; node != source; node = n.heads[n.reachedBy[node]^1] {
			n.residual[n.reachedBy[node]] -= amount
			n.residual[n.reachedBy[node]^1] += amount
		}
		flow += amount
	}
	return flow
}

// search reports whether arcs with residual capacity lead to the sink.
func (n *network) search(source, sink int32) bool {
	for _, node := range n.reached {
		n.reachedBy[node] = -1
	}
	n.reached, n.reachedBy[source] = append(n.reached[:0], source), 0
	for k := 0; k < len(n.reached) && n.reachedBy[sink] < 0; k++ {
		for _, arc := range n.arcs[n.reached[k]] {
			if head := n.heads[arc]; n.reachedBy[head] < 0 && n.residual[arc] > 1e-9 {
				n.reachedBy[head], n.reached = arc, append(n.reached, head)
			}
		}
	}
	n.work += 12 * len(n.reached)
	return n.reachedBy[sink] >= 0
}

// cutTree builds a Gomory-Hu tree by Gusfield's method (1990), and visits the cut of each of its edges, as nodes of
// the support. It gives up if spent, which is told the work, returns true.
func (n *network) cutTree(spent func(work int) bool, visit func(weight float64, side []int32)) {
	size := int32(len(n.nodes))
	parent, weight := make([]int32, size), make([]float64, size)
	for source := int32(1); source < size; source++ {
		sink := parent[source]
		weight[source] = n.minimumCut(source, sink)
		for _, node := range n.reached[1:] {
			if parent[node] == sink {
				parent[node] = source
			}
		}
		if n.reachedBy[parent[sink]] >= 0 {
			parent[source], parent[sink] = parent[sink], source
			weight[source], weight[sink] = weight[sink], weight[source]
		}
		work := n.work + len(n.capacity)/4
		if n.work = 0; spent(work) {
			return
		}
	}
	children := make([][]int32, size)
	for node := int32(1); node < size; node++ {
		children[parent[node]] = append(children[parent[node]], node)
	}
	// In preorder, each subtree is a stretch.
	preorder := make([]int32, 0, size)
	var walk func(node int32)
	walk = func(node int32) {
		first := len(preorder)
		preorder = append(preorder, n.nodes[node])
		for _, child := range children[node] {
			walk(child)
		}
		if node != 0 {
			visit(weight[node], preorder[first:])
		}
	}
	walk(0)
}

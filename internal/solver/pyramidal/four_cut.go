package pyramidal

import "slices"

// loadCosts fills cost for the rotation that starts at the place first, and returns
// the tour's length in those costs.
func (p *fourLinks) loadCosts(first int) int64 {
	n := p.N
	into, out := p.cost[up], p.cost[down]
	for x := range n {
		for d, c := range p.ahead(up, first+x, n-1, nil) {
			y := (x + d + 1) % n
			out[x*n+y], into[y*n+x] = c, c
		}
	}
	if !p.Symmetric {
		reduce(out, into, n)
		reduce(into, out, n)
	}
	var length int64
	for x := range n {
		length += out[x*n+(x+1)%n]
	}
	return length
}

// reduce takes each row's least cost from that row, in a table and its transpose.
// All tours change alike, and the bound, which ignores directions, loses less.
func reduce(table, transpose []int64, n int) {
	for x := range n {
		row := table[x*n:][:n]
		row[x] = unreached
		least := slices.Min(row)
		for y := range row {
			row[y] -= least
			transpose[y*n+x] = row[y]
		}
	}
}

// A rest bounds what the places from some place on will add. Each loose end needs an
// arc to one of them, and they form as many paths as lie behind. Those cost at least
// the lightest forest with as many trees. The arcs are counted exactly, so the bound
// holds for costs of any sign. It is all zeros until bound is called.
type rest struct {
	onePath, twoPaths int64
	// entry[up][x] is the cheapest arc from them to x, and entry[down][x] from x to them.
	entry [2][]int64

	outside []arcToTree
}

type arcToTree struct {
	place int
	cost  int64
}

func newRest(n int) rest { return rest{entry: [2][]int64{make([]int64, n), make([]int64, n)}} }

func (r *rest) bound(cost [2][]int64, from int) {
	n := len(r.entry[up])
	for direction, entry := range r.entry {
		for x := range from {
			entry[x] = slices.Min(cost[direction][x*n+from : (x+1)*n])
		}
	}
	// Prim's algorithm.
	outside := r.outside[:0]
	for place := from + 1; place < n; place++ {
		outside = append(outside, arcToTree{place, unreached})
	}
	r.outside = outside
	var tree, heaviest int64
	for newest := from; len(outside) > 0; {
		into, out := cost[up][newest*n:][:n], cost[down][newest*n:][:n]
		nearest := 0
		for i := range outside {
			arc := &outside[i]
			if arc.cost = min(arc.cost, into[arc.place], out[arc.place]); arc.cost < outside[nearest].cost {
				nearest = i
			}
		}
		arc := outside[nearest]
		if newest == from || arc.cost > heaviest {
			heaviest = arc.cost
		}
		tree, newest = tree+arc.cost, arc.place
		outside[nearest], outside = outside[len(outside)-1], outside[:len(outside)-1]
	}
	r.onePath, r.twoPaths = tree, tree-heaviest
}

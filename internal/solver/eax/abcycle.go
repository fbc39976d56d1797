package eax

// abCycles finds the AB-cycles of two parents. These are closed walks that alternate
// between edges that only A has and edges that only B has. On asymmetric costs they follow
// A's arcs forward and B's backward. Each such edge lies on exactly one cycle.
type abCycles struct {
	// ports has the two ports of each of A's edges, cycle by cycle and in the order of the
	// walk. So an edge of B joins each odd entry of a cycle to the next entry.
	ports []int32
	ends  []int32 // Cycle i is ports[ends[i]:ends[i+1]].

	symmetric bool
	a, b      *member
	visits    []visit // visits is indexed by city.
	touched   []int32 // touched lists the cities whose visits must be cleared.
	path      []int32 // path has the cities of the walk, which leaves the even entries by A's edges.
}

// A visit is what the walk knows of a city. Its arrays have A at index 0 and B at 1.
type visit struct {
	at   [2]int32 // at is 1 + the index in path from which the parent's edge leaves, or 0.
	free [2]uint8 // free has a bit for each of the parent's links that is still to be walked.
	seen bool
}

func (c *abCycles) len() int { return len(c.ends) - 1 }

func (c *abCycles) cycle(i int32) []int32 { return c.ports[c.ends[i]:c.ends[i+1]] }

// trace finds cycles, from a random city onwards, until it has enough or all.
// It ignores the direction of the edges if symmetric is set, and returns the work done.
func (c *abCycles) trace(a, b *member, symmetric bool, enough int, rng *random) int {
	c.a, c.b, c.symmetric, c.ports, c.ends = a, b, symmetric, c.ports[:0], append(c.ends[:0], 0)
	n := len(a.links)
	first := rng.below(n)
	for _, span := range [2][2]int{{first, n}, {0, first}} {
		ofA, ofB := a.links[:span[1]], b.links[:span[1]]
		for city := span[0]; c.len() < enough; city++ {
			if city += mismatch(ofA[city:], ofB[city:]); city == span[1] {
				break
			}
			for c.visit(int32(city)).free[0] != 0 && c.len() < enough {
				c.walk(int32(city), enough, rng)
			}
		}
	}
	for _, city := range c.touched {
		c.visits[city] = visit{}
	}
	work := n/4 + 8*len(c.touched)
	c.touched = c.touched[:0]
	return work
}

// mismatch returns the first index at which a and b differ, or their length.
func mismatch(a, b [][2]int32) int {
	b = b[:len(a)]
	for i := range a {
		if a[i] != b[i] {
			return i
		}
	}
	return len(a)
}

// visit returns a city's visit. The first call marks the links that only one parent has.
func (c *abCycles) visit(city int32) *visit {
	v := &c.visits[city]
	if v.seen {
		return v
	}
	v.seen, c.touched = true, append(c.touched, city)
	a, b := c.a.links[city], c.b.links[city]
	if c.symmetric {
		x00, x01, x10, x11 := bit(a[0] != b[0]), bit(a[0] != b[1]), bit(a[1] != b[0]), bit(a[1] != b[1])
		v.free = [2]uint8{x00&x01 | x10&x11<<1, x00&x10 | x01&x11<<1}
	} else {
		v.free = [2]uint8{bit(a[1] != b[1]) << 1, bit(a[0] != b[0])}
	}
	return v
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// walk makes a random alternating walk from a city. Whenever the walk closes a cycle, that
// is recorded and removed from the path. It ends when the path is empty or there are enough.
func (c *abCycles) walk(city int32, enough int, rng *random) {
	links := [2][][2]int32{c.a.links, c.b.links}
	path, v, coins := c.path[:0], &c.visits[city], rng.Uint64()
	for {
		parent := len(path) & 1
		path = append(path, city)
		v.at[parent] = int32(len(path))
		side := v.free[parent] >> 1
		if v.free[parent] == 3 {
			side, coins = uint8(coins&1), coins>>1|coins<<63
		}
		v.free[parent] &^= 1 << (side & 1)
		from := city
		city = links[parent][from][side&1]
		v = c.visit(city)
		if c.symmetric {
			v.free[parent] &^= 1 + bit(links[parent][city][1] == from)
		}
		if at := v.at[parent^1]; at != 0 {
			c.record(path, int(at-1))
			if path = path[:at-1]; len(path) == 0 || c.len() >= enough {
				c.path = path
				return
			}
		}
	}
}

// record stores the path from an index onwards as a cycle.
func (c *abCycles) record(path []int32, start int) {
	for i := start; i < len(path); i++ {
		c.visits[path[i]].at[i&1] = 0
	}
	a := c.a
	for i := start + start&1; i < len(path); i += 2 {
		to := path[start]
		if i+1 < len(path) {
			to = path[i+1]
		}
		port := 2 * a.position[path[i]]
		port += int32(bit(a.order[a.across(port+1)>>1] == to))
		c.ports = append(c.ports, port, a.across(port))
	}
	c.ends = append(c.ends, int32(len(c.ports)))
}

package branchcut

// fractional is the least distance from a whole number that is worth a split.
const fractional = 1e-4

// A chooser picks the pair of cities to split a problem on. It expects each pair to
// raise the bound as it has before, and a new one as the others have on average.
type chooser struct {
	record  map[arc]*[2]mean // apart, and joined
	overall [2]mean
	joined  []float64 // n×n, and zero between uses
	pairs   []arc
}

// A mean is of the bound's rise for each unit that a pair's value moved.
type mean struct{ sum, count float64 }

func newChooser(n int) chooser {
	return chooser{record: make(map[arc]*[2]mean), overall: [2]mean{{1, 1}, {1, 1}}, joined: make([]float64, n*n)}
}

func (c *chooser) learn(p *problem, rise float64) {
	if c.record[p.pair] == nil {
		c.record[p.pair] = new([2]mean)
	}
	for _, m := range []*mean{&c.record[p.pair][p.joined], &c.overall[p.joined]} {
		m.sum, m.count = m.sum+max(0, rise)/p.moved, m.count+1
	}
}

// choose returns the partly joined pair that promises most on both sides, with the
// value of its arcs. That is zero if there is none.
func (c *chooser) choose(x *relaxation) (best arc, value float64) {
	c.pairs = c.pairs[:0]
	for i, v := range x.columns() {
		if a := x.arcs[i]; v.value > feasible {
			pair := arc{min(a.from, a.to), max(a.from, a.to)}
			c.joined[int(pair.from)*x.n+int(pair.to)] += v.value
			c.pairs = append(c.pairs, pair)
		}
	}
	most := -1.0
	for _, pair := range c.pairs {
		joined := &c.joined[int(pair.from)*x.n+int(pair.to)]
		if *joined > fractional && *joined < 1-fractional {
			if promise := *joined * (1 - *joined) * c.promise(pair); promise > most {
				best, value, most = pair, *joined, promise
			}
		}
		*joined = 0
	}
	return best, value
}

func (c *chooser) promise(pair arc) float64 {
	product, record := 1.0, c.record[pair]
	for side, overall := range c.overall {
		rise := overall.sum / overall.count
		if record != nil && record[side].count > 0 {
			rise = max(record[side].sum/record[side].count, rise/20)
		}
		product *= rise
	}
	return product
}

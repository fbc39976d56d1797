package lap

import "github.com/tsp/tsp/internal/core/vector"

const coreSize = 12

// A core is the pairs of a row that had the least net costs when it was last
// priced. The zero core has not been priced.
type core struct {
	rest   int64 // no pair outside the core has a lower net cost
	size   int32
	priced bool
	column [coreSize]int32
	cost   [coreSize]int64
}

// drop takes a column out of the core, if it is there.
func (c *core) drop(column int32) {
	for i := range c.size {
		if c.column[i] == column {
			c.size--
			c.column[i], c.cost[i] = c.column[c.size], c.cost[c.size]
			return
		}
	}
}

// favourite returns a column of least net cost for a row, or none, with that cost
// and a lower bound on the runner-up's. Of equals in the core it takes a free one.
func (s *solver) favourite(row int32) (column int32, net, second int64) {
	c := &s.cores[row]
	if !c.priced {
		s.renew(row)
	}
	for {
		column, net, second = none, far, far
		for i, j := range c.column[:c.size] {
			x := c.cost[i] - s.columnDual[j]
			if x < net || x == net && s.rowOf[j] == none && s.rowOf[column] != none {
				column, net, second = j, x, net
			} else {
				second = min(second, x)
			}
		}
		if net <= c.rest {
			return column, net, min(second, c.rest)
		}
		s.renew(row)
	}
}

// renew prices a row against the present duals, and replaces its core.
func (s *solver) renew(row int32) {
	c := &s.cores[row]
	limit := int64(far)
	if c.size == coreSize { // the old core shows how dear the new one can be
		limit = -far
		for i, j := range &c.column {
			limit = max(limit, c.cost[i]-s.columnDual[j]+1)
		}
	}
	pairs, rest := s.price(row, coreSize, min(limit, far))
	c.rest, c.size, c.priced = rest, int32(len(pairs)), true
	for i, p := range pairs {
		c.column[i], c.cost[i] = p.column, p.net+s.columnDual[p.column]
	}
}

// price returns a row's best pairs with net costs below limit, at most width of
// them, and a lower bound on the net costs of its others.
func (s *solver) price(row int32, width int, limit int64) ([]pair, int64) {
	list, barred := &s.picked, s.barred[row]
	*list = shortlist{pairs: list.pairs[:0], width: width, limit: limit}
	if s.treeSearch != nil {
		s.spend(s.treeSearch.Search(row, limit, func(column int32, cost int64) int64 {
			if column != barred {
				list.add(column, cost-s.columnDual[column])
			}
			return list.limit
		}))
		return list.pairs, list.limit
	}
	// The scan starts at the diagonal and wraps, so that where many costs tie, the
	// rows do not all pick the same few columns.
	costs := s.read(row)
	for _, span := range [2][2]int{{int(row), len(costs)}, {0, int(row)}} {
		for j, end := span[0], span[1]; ; j++ {
			if j += vector.FirstBelow(costs[j:end], s.columnDual[j:end], list.limit); j == end {
				break
			}
			if int32(j) != barred {
				list.add(int32(j), costs[j]-s.columnDual[j])
			}
		}
	}
	return list.pairs, list.limit
}

// read returns all the costs of a row.
func (s *solver) read(row int32) []int64 {
	s.work += int64(len(s.buffer))
	s.meter.Spent(s.readWork)
	return s.costs.Row(row, s.buffer)
}

// A pair is a column with its net cost for some row.
type pair struct {
	net    int64
	column int32
}

// A shortlist keeps the best pairs that it is offered, in order.
type shortlist struct {
	pairs []pair
	width int
	limit int64 // what a pair must be below to get in
}

func (l *shortlist) add(column int32, net int64) {
	if len(l.pairs) < l.width {
		l.pairs = append(l.pairs, pair{})
	}
	pairs := l.pairs
	at := len(pairs) - 1
	for ; at > 0 && pairs[at-1].net > net; at-- {
		pairs[at] = pairs[at-1]
	}
	pairs[at] = pair{net, column}
	if len(pairs) == l.width {
		l.limit = pairs[len(pairs)-1].net
	}
}

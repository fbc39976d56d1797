package cost

// These methods need a model whose Base has a Tree.

// CostToNode returns a lower bound on the cost from a city to any in a node of
// the k-d tree. It holds for the arcs back too.
func (m *Model) CostToNode(city int32, node int) int64 {
	if m.base != nil {
		if int(city) >= m.base.N {
			return 0
		}
		return m.FromBase(m.base.CostToNode(city, node))
	}
	least := m.Tree.LeastDistance(city, node, m.metric)
	if m.promise != nil {
		least = m.promise.least(least)
	}
	return m.of(least)
}

// AppendBall appends every city that is nearer to a city than a cost, itself included,
// and some that lie just beyond. On a path it takes and gives stops only.
func (m *Model) AppendBall(cities []int32, centre int32, cost int64) []int32 {
	base, radius := m.Base(), m.Real(float64(cost))
	if p := base.promise; p != nil {
		radius = (radius - p.Offset) / (p.Scale * (1 - promiseTolerance))
	}
	return base.Tree.AppendNear(cities, centre, radius, base.metric)
}

// TriangleSlack returns by how much rounding can bring the cost from a to c below
// CostToNode(a, node) - Cost(b, c), for a city b in the node. None of them may be a dummy.
func (m *Model) TriangleSlack() int64 {
	if m.base != nil {
		return 2 + m.FromBase(m.base.TriangleSlack())
	}
	p := m.promise
	if p == nil {
		return 2
	}
	slack := max(0, -p.Offset)
	if m.metric.Whole() {
		slack += float64(2 * p.Scale)
	}
	return 2 + m.of(slack)
}

package cost

// These methods need a model that has a Tree.

// CostToNode returns a lower bound on the cost from a city to any in a node of
// the k-d tree.
func (m *Model) CostToNode(city int32, node int) int64 {
	return m.of(m.Tree.LeastDistance(city, node, m.metric))
}

// AppendBall appends every city that is nearer to a city than a cost, itself included,
// and some that lie just beyond. On a path it takes and gives stops only.
func (m *Model) AppendBall(cities []int32, centre int32, cost int64) []int32 {
	base := m.Base()
	return base.Tree.AppendNear(cities, centre, m.Real(float64(cost)), base.metric)
}

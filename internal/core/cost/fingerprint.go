package cost

// Fingerprint returns a hash of a tour's edges. It does not depend on the first city,
// nor on the direction if the costs are symmetric.
func (m *Model) Fingerprint(order []int32) (sum uint64) {
	from := order[len(order)-1]
	for _, to := range order {
		hash := uint64(from)<<32 | uint64(to)
		if m.Symmetric && to < from {
			hash = uint64(to)<<32 | uint64(from)
		}
		for range 2 {
			hash *= 0x9e3779b97f4a7c15
			hash ^= hash >> 32
		}
		sum, from = sum+hash, to
	}
	return sum
}

package cost

import "math"

// RealBound converts a lower bound on the kernels' tour lengths to one on the
// instance's own, as tsp.Length sums them.
func (m *Model) RealBound(bound float64) float64 {
	if math.IsInf(bound, 0) {
		return bound
	}
	// Each cost may have been rounded up by a half, unless it is whole and was not
	// scaled down. A sum of n floats may be short by n roundings, unless it is whole.
	n := float64(m.N)
	if !m.Whole || m.factor < 1 {
		bound -= n / 2
	}
	// Negative costs let partial sums exceed the whole.
	own, cancelled := m.Real(bound), 2*m.Base().costs.credit(m.N)
	if m.Whole && math.Abs(own)+cancelled < 0x1p53 {
		return math.Ceil(own) + 0 // never -0
	}
	return m.Real(bound - float64((math.Abs(bound)+m.Scaled(cancelled))*n)*0x1p-52)
}

// RoundDown returns the greatest float64 that is at most a length.
func RoundDown(length int64) float64 {
	bound := float64(length)
	if int64(bound) > length {
		return math.Nextafter(bound, math.Inf(-1))
	}
	return bound
}

// LeastSize returns the least magnitude of the costs that are not zero, or +Inf.
func LeastSize(costs []float64) float64 {
	least := math.Inf(1)
	for _, c := range costs {
		if c != 0 {
			least = min(least, math.Abs(c))
		}
	}
	return least
}

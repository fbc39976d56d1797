package format

import "math"

// Limit returns the value that means v in a field of package vrp where zero means no limit.
func Limit(v float64) float64 { return max(v, math.SmallestNonzeroFloat64) }

// Free is the rate of a vehicle whose travel costs nothing, since package vrp takes a rate of zero
// as a missing one. It is lost in any sum, yet its products are not subnormal, which would be slow.
const Free = 1e-100

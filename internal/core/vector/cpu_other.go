//go:build !amd64 || purego

package vector

// Since this is constant, the compiler drops the calls of the functions below.
const hasAVX2 = false

var (
	skipNotBelowAVX2 func(costs, duals []int64, limit int64) int
	widenAVX2        func(wide []int64, narrow []int32) int
	relaxAVX2        func(values []int64, parents []int32, costs []int64, value int64, node int32) int
	planeRowAVX2     func(costs []int64, points [][3]float64, from *[3]float64, factor float64) int
	planeCostsAVX2   func(costs []int64, points [][3]float64, cities []int32, from *[3]float64, factor float64) int
	reflectAVX2      func(labels *[8]uint32, ranges *uint32, count int)
)

package trajectory

import "slices"

const (
	spreadRank = 4    // the candidate whose cost, less the cheapest's, is a city's spread
	sampleSize = 1024 // about the most cities whose spreads set the temperatures

	hotShare  = 0.75 // of a wide spread: the first temperature
	coldShare = 0.05 // of a narrow spread: the last
)

// Temperatures returns the first and the last temperature. They follow from
// differences between candidates' costs, so the unit and the origin of the costs
// do not matter. Sparse regions freeze first and dense ones last, hence the two
// quantiles. Both are zero if all candidates tie.
func (s *Search) Temperatures() (hot, cold float64) {
	n := s.Run.N
	var spreads []int64
	for city := 0; city < n; city += 1 + n/sampleSize {
		list := s.Candidates.Of(int32(city))
		for rank := min(spreadRank, len(list)/2); rank < len(list); rank++ {
			if spread := list[rank].Cost - list[0].Cost; spread > 0 {
				spreads = append(spreads, spread)
				break
			}
		}
	}
	if len(spreads) == 0 {
		return 0, 0
	}
	slices.Sort(spreads)
	return hotShare * float64(spreads[len(spreads)*9/10]), coldShare * float64(spreads[len(spreads)/4])
}

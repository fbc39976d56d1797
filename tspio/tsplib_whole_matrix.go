package tspio

import (
	"fmt"
	"math"

	"github.com/tsp/tsp"
)

// A matrix is made whole in three steps, none of which but the rounding can change the
// order of tours. An offset comes off every cost, and so n times off every tour. The
// rest is scaled. A forbidden arc gets a stand-in above the sum of each row's greatest
// cost, which no tour without such an arc exceeds.

// wholeCosts is an instance after those steps.
type wholeCosts struct {
	tsp.Instance
	offset, scale float64
	ceiling       float64 // costs from here up become the stand-in
	standIn       float64
}

func (w *wholeCosts) Cost(from, to int) float64 {
	cost := w.Instance.Cost(from, to)
	if cost >= w.ceiling {
		return w.standIn
	}
	return math.Round((cost - w.offset) * w.scale)
}

// A costRange describes the costs below a ceiling.
type costRange struct {
	ceiling         float64
	holes           bool // some cost is not below it
	least, greatest float64
	offset          float64
	// After the offset, no tour costs less than shortest, or more than longest.
	shortest, longest float64
	// power is the least power of ten that makes all costs whole, or +Inf.
	power float64
}

func rangeOfCosts(in tsp.Instance, ceiling float64) costRange {
	s := costRange{ceiling: ceiling, least: math.Inf(1), greatest: math.Inf(-1), power: 1}
	var lows, highs []float64
	for from := range in.Len() {
		low, high := math.Inf(1), math.Inf(-1)
		for to := range in.Len() {
			if from == to {
				continue
			}
			if cost := in.Cost(from, to); cost >= ceiling {
				s.holes = true
			} else {
				low, high, s.power = min(low, cost), max(high, cost), wholePower(cost, s.power)
			}
		}
		if low <= high {
			lows, highs = append(lows, low), append(highs, high)
			s.least, s.greatest = min(s.least, low), max(s.greatest, high)
		}
	}
	if lows == nil {
		s.least, s.greatest = 0, 0
	}
	if s.least < 0 || s.greatest > maxWholeCost && s.least > s.greatest/2 {
		s.offset = s.least
	}
	for i := range lows {
		s.shortest, s.longest = s.shortest+(lows[i]-s.offset), s.longest+(highs[i]-s.offset)
	}
	return s
}

// wholePower returns the least power of ten from power up that makes cost whole, or +Inf.
func wholePower(cost, power float64) float64 {
	for ; power <= 1e15; power *= 10 {
		if math.Round(cost*power)/power == cost {
			return power
		}
	}
	return math.Inf(1)
}

// scale returns a factor that makes the costs of n cities whole without rounding, if one
// fits. Otherwise it returns the greatest round one under which tours fit an int32.
func (s *costRange) scale(n int) (factor float64, exact bool) {
	if s.longest == 0 || math.IsInf(s.longest, 1) {
		return 1, s.longest == 0
	}
	most := maxWholeCost / (s.greatest - s.offset)
	if s.holes {
		most = float64(maxWholeCost-n) / s.longest // rounding may add to each leg
	}
	if s.power <= most && s.power < math.Inf(1) {
		return s.power, true
	}
	return roundBelow(min(most, float64(math.MaxInt32-n)/s.longest)), false
}

func (f *wholeForm) ofCosts(in tsp.Instance) (tsp.Instance, error) {
	kind, _, err := planMatrix(&Problem{Instance: in})
	if err != nil {
		return nil, err
	}
	f.asymmetric = kind == "ATSP"
	n := in.Len()
	costs := rangeOfCosts(in, math.Inf(1))
	// A file's own stand-in, such as 1e18, would scale all other costs to nothing.
	if _, exact := costs.scale(n); !exact {
		if rest := rangeOfCosts(in, costs.greatest); costs.least < costs.greatest && costs.greatest-rest.offset > rest.longest {
			f.note("The cost %s is more than any tour without it, and is written as the stand-in.", plainNumber(costs.greatest))
			if costs.holes {
				f.warn("the cost %s and forbidden arcs have one stand-in, so a tour that needs that cost may take a forbidden arc",
					plainNumber(costs.greatest))
			}
			costs = rest
		}
	}
	if math.IsInf(costs.longest, 1) {
		return nil, fmt.Errorf("%w: the costs of a tour may add up to more than a float64 holds", tsp.ErrTooLarge)
	}
	scale, exact := costs.scale(n)
	whole := &wholeCosts{Instance: in, offset: costs.offset, scale: scale, ceiling: costs.ceiling}
	if exact {
		f.note("Scale %s: each cost is the original times that, exactly.", plainNumber(scale))
	} else {
		f.note("Scale %s: each cost is the original times that, rounded.", plainNumber(scale))
	}
	if costs.offset != 0 {
		f.note("Offset %s: that was subtracted from each cost before the scale.", plainNumber(costs.offset))
	}
	if costs.holes {
		whole.standIn = math.Floor(costs.longest*scale) + float64(n)
		f.note("Stand-in %s: the cost of a forbidden arc. Every tour without one is shorter than that.", plainNumber(whole.standIn))
	}
	// Each leg of two tours may be half a unit off.
	const tolerance = 0.01
	if doubt := float64(n) / scale; !exact && doubt > tolerance*costs.shortest {
		f.warn("the costs are too far apart to keep their digits, so tours that differ by less than %.3g may change places", doubt)
	}
	return whole, nil
}

package cost

import "math"

// A Scale maps an instance's costs to the kernels' integers.
//
// Up to a knee, the greatest value that leaves room for sums, a cost is
// multiplied by a power of two and rounded. Normally every cost is below the
// knee. But a stand-in for "no road", such as 1e18 beside costs of 5, would then
// round the real costs to nothing. So the factor follows the length of good tours,
// and costs past the knee are compressed: they grow only logarithmically, keep their
// order, and never overstate. A bound thus holds on any Scale, but a search needs one
// that fits its tours (see fit.go).
type Scale struct {
	// Exact is true if every allowed arc has the instance's own cost.
	Exact bool
	// Whole is true if the instance's own costs are whole numbers.
	Whole bool
	// Forbidden is the cost of a forbidden arc. All others are lower. If no arc
	// is forbidden it is math.MaxInt64, which must not be added to.
	Forbidden int64

	factor, knee float64
	greatest     int64 // in magnitude, of the allowed arcs
}

// summary is what the choice of a scale needs to know of the costs.
type summary struct {
	greatest   float64 // in magnitude, of the allowed arcs
	lowest     float64 // or zero, if no cost is negative
	negatives  float64 // the sum of the negative costs
	leastReach float64 // the magnitudes of any route's costs add up to this at least
	fractional bool
	forbidden  bool
	sampled    bool // the first Scale suits a sample of the costs, and is kept
}

func (s *summary) add(c float64) {
	size := math.Abs(c)
	if size > math.MaxFloat64 {
		s.forbidden = true
		return
	}
	if size > s.greatest {
		s.greatest = size
	}
	if c < 0 {
		s.lowest, s.negatives = min(s.lowest, c), s.negatives+c
	}
	if size != math.Floor(size) {
		s.fractional = true
	}
}

// knee returns the greatest scaled cost that n cities leave room for.
func (s *summary) knee(n int) float64 {
	room := 0x1p58 / float64(n+4)
	if s.forbidden {
		room /= float64(n + 4)
	}
	return min(room, 0x1p52)
}

func (s *summary) exact(n int) bool { return !s.fractional && s.greatest <= s.knee(n) }

// credit returns the most that negative costs can take off a sum of n arcs.
func (s *summary) credit(n int) float64 { return -max(float64(n)*s.lowest, s.negatives) }

// factor returns the greatest power of two that keeps the costs up to a ceiling, and
// all negative ones, below the knee.
func (s *summary) factor(n int, ceiling float64) float64 {
	ceiling = max(min(ceiling, s.greatest), -s.lowest, math.SmallestNonzeroFloat64)
	factor := math.Ldexp(1, min(math.Ilogb(s.knee(n))-math.Ilogb(ceiling), 1000))
	if ceiling*factor > s.knee(n) {
		return factor / 2
	}
	return factor
}

// scale returns the Scale that compresses no cost up to a ceiling.
func (s *summary) scale(n int, ceiling float64) Scale {
	sc := Scale{Exact: s.exact(n) && ceiling >= s.greatest, Whole: !s.fractional, Forbidden: math.MaxInt64, factor: 1, knee: s.knee(n)}
	if !sc.Exact {
		sc.factor = s.factor(n, ceiling)
	}
	sc.greatest = sc.of(s.greatest)
	if s.forbidden {
		sc.Forbidden = 2*int64(n)*sc.greatest + 1
	}
	return sc
}

// of returns the kernels' value of a cost.
func (s *Scale) of(c float64) int64 {
	scaled := float64(c * s.factor)
	if scaled <= s.knee {
		return int64(math.Floor(scaled + 0.5))
	}
	if c > math.MaxFloat64 {
		return s.Forbidden
	}
	doublings := math.Log2(c) + math.Log2(s.factor) - math.Log2(s.knee)
	return int64(s.knee + float64(s.knee*doublings/4096))
}

// HasForbidden reports whether any arc is forbidden.
func (s *Scale) HasForbidden() bool { return s.Forbidden != math.MaxInt64 }

// Real converts a sum of kernel costs to the instance's units. Unless the scale
// is Exact, each arc in the sum may be overstated by up to Real(0.5).
func (s *Scale) Real(sum float64) float64 { return sum / s.factor }

// Scaled is the inverse of Real.
func (s *Scale) Scaled(length float64) float64 { return length * s.factor }

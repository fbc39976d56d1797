package reply

import (
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// costRules tells a reply's costs from its marks for a pair without a route. A cell with
// the options' NoRoad keeps that value, which package tspio then forbids.
type costRules struct{ noRoad float64 } // NaN if there is none

func newCostRules(options scan.Options) costRules {
	if v, ok := scan.ParseNumber([]byte(options.NoRoad)); ok {
		return costRules{v}
	}
	return costRules{math.NaN()}
}

func (c costRules) isHole(cost float64) bool { return math.IsInf(cost, 1) || cost == c.noRoad }

func (c costRules) isPositive(cost float64) bool { return cost > 0 && !c.isHole(cost) }

// isNegative reports whether a cost is further below zero than a service's rounding
// could take it.
func (c costRules) isNegative(cost float64) bool { return cost <= -1 && cost != c.noRoad }

func negativeCost(s *scan.Scanner, line, from, to int, cost float64) error {
	return s.ErrorAt(line, "the cost from stop %d to stop %d is %v; a pair without a route must be null, "+
		"or have the value of --no-road=%[3]v", from, to, cost)
}

// chooseMeasure returns the rank of the options' measure, or else of the first that the
// reply has. Client libraries save zeros for what was not asked for, so a measure with no
// positive cost is absent if another has one.
func chooseMeasure(s *scan.Scanner, offered, positive []bool) (rank int, err error) {
	present := offered
	if slices.Contains(positive, true) {
		present = positive
	}
	for rank := range present {
		if present[rank] && cmp.Or(s.Options.Cost, measures[rank]) == measures[rank] {
			return rank, nil
		}
	}
	return 0, s.ErrorAt(0, "the reply has no %ss; ask the service for them", cmp.Or(s.Options.Cost, scan.Duration))
}

func newMatrix(s *scan.Scanner, n int, cost func(from, to int) float64) (*instance.Matrix, error) {
	if err := s.CheckMatrix(n); err != nil {
		return nil, err
	}
	m, err := instance.NewMatrixFunc(n, cost)
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return m, nil
}

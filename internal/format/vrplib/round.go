package vrplib

import (
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// A Rounding is a convention for distances.
type Rounding string

// The conventions.
const (
	Exact   Rounding = "exact"
	Nearest Rounding = "nearest"
	Up      Rounding = "up"
	Down    Rounding = "down"
	Tenths  Rounding = "tenths"
)

// points returns the instance of the points under the convention.
func (r Rounding) points(p *instance.Points) (tsp.Instance, error) {
	switch r {
	case Nearest:
		return p.WithMetric(instance.TSPLIBEuc)
	case Up:
		return p.WithMetric(instance.TSPLIBCeil)
	case Down:
		return &cutPoints{p, 1}, nil
	case Tenths:
		return &cutPoints{p, 10}, nil
	}
	return p, nil
}

// matrix returns the matrix under the convention, or as it is without one.
func (r Rounding) matrix(m *instance.Matrix) (tsp.Instance, error) {
	var round func(float64) float64
	switch r {
	case Nearest:
		round = math.Round
	case Up:
		round = math.Ceil
	case Down:
		round = math.Floor
	case Tenths:
		round = func(v float64) float64 { return math.Floor(v*10) / 10 }
	default:
		return m, nil
	}
	return instance.NewMatrixFunc(m.Len(), func(from, to int) float64 { return round(m.Cost(from, to)) })
}

// cutPoints is points whose distances are cut down to a multiple of 1/steps.
type cutPoints struct {
	points *instance.Points
	steps  float64
}

func (c *cutPoints) Len() int { return c.points.Len() }

func (c *cutPoints) Cost(from, to int) float64 {
	return math.Floor(c.points.Cost(from, to)*c.steps) / c.steps
}

func (*cutPoints) Symmetry() instance.Symmetry { return true }

func (c *cutPoints) Geometry() instance.Geometry {
	return instance.Geometry{Point: c.points.Point, Offset: -1 / c.steps}
}

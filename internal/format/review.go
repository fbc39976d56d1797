package format

import (
	"fmt"
	"math"
	"strconv"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// Review applies the options that concern costs in any format, and warns of what is
// well formed but most likely not meant.
func Review(s *scan.Scanner, p *Problem) (err error) {
	switch in := p.Instance.(type) {
	case *instance.Matrix:
		if p.Instance, err = reviewMatrix(s, in, p); err != nil {
			return &scan.Error{File: s.Name, Err: err}
		}
	case *instance.Geo:
		reviewPlaces(s, p.Locations, p.Labels)
	case *instance.Points:
		reviewRounding(s, in)
	}
	return nil
}

// StopName names a city in a message.
func StopName(labels []string, city int) string {
	if city < len(labels) && labels[city] != "" {
		return scan.Quote(labels[city])
	}
	return fmt.Sprint("stop ", city)
}

// costCounts sums up the costs on one side of a diagonal.
type costCounts struct{ zero, forbidden, positive int }

// A matrixSummary is what reviewMatrix needs to know of the costs.
type matrixSummary struct {
	sides     [2]costCounts // above and below the diagonal
	noRoads   int
	negatives int
	negative  float64 // the value of all negative costs, or NaN if they differ
	from, to  int     // the first of them
}

func summarize(m *instance.Matrix, noRoad float64) (sum matrixSummary) {
	for from := range m.Len() {
		side := &sum.sides[1]
		for to := range m.Len() {
			switch cost := m.Cost(from, to); {
			case from == to:
				side = &sum.sides[0]
			case cost == noRoad:
				sum.noRoads++
				side.forbidden++
			case math.IsInf(cost, 1):
				side.forbidden++
			case cost > 0:
				side.positive++
			case cost == 0:
				side.zero++
			default:
				if sum.negatives++; sum.negatives == 1 {
					sum.negative, sum.from, sum.to = cost, from, to
				} else if cost != sum.negative {
					sum.negative = math.NaN()
				}
			}
		}
	}
	return sum
}

// emptySide returns the side of the diagonal that has nothing but one filler while the
// other has costs, or -1, and what that filler is read as.
func (sum *matrixSummary) emptySide(n int) (side int, filler string) {
	half := n * (n - 1) / 2
	for side, counts := range sum.sides {
		switch {
		case n < 3 || 2*sum.sides[1-side].positive <= half:
		case counts.zero == half:
			return side, "zero, which is read as free travel"
		case counts.forbidden == half:
			return side, "forbidden, which leaves no way back"
		}
	}
	return -1, ""
}

func reviewMatrix(s *scan.Scanner, m *instance.Matrix, p *Problem) (*instance.Matrix, error) {
	noRoad, err := strconv.ParseFloat(s.Options.NoRoad, 64)
	if err != nil {
		noRoad = math.NaN()
	}
	sum := summarize(m, noRoad)
	if sum.negative < 0 && sum.sides[0].positive+sum.sides[1].positive > 0 && s.Options.NoRoad == "" {
		s.Warn(0, "the cost from %s to %s is %v, and no other negative cost differs; it is read as a gain, but if it means no road, say --no-road=%v",
			StopName(p.Labels, sum.from), StopName(p.Labels, sum.to), sum.negative, sum.negative)
	}
	side, filler := sum.emptySide(m.Len())
	// TSPLIB has layouts for triangles, so there it takes more than a few zeros to raise a doubt.
	if side >= 0 && s.Options.Blank == "" && (p.Layout == "" || m.Len() > 4) {
		s.Warn(0, "every cost %s the diagonal is %s; if the file is a triangle whose costs hold both ways, say --blank mirrored",
			[2]string{"above", "below"}[side], filler)
	}
	mirror := side >= 0 && s.Options.Blank == scan.BlankMirrored
	if !mirror && sum.noRoads == 0 {
		return m, nil
	}
	return instance.NewMatrixFunc(m.Len(), func(from, to int) float64 {
		if mirror && (from < to) == (side == 0) {
			from, to = to, from
		}
		if cost := m.Cost(from, to); cost != noRoad {
			return cost
		}
		return math.Inf(1)
	})
}

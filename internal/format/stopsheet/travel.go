package stopsheet

import (
	"cmp"
	"fmt"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/fleet"
	"github.com/tsp/tsp/tspio"
)

var (
	metresIn  = map[tspio.Unit]float64{tspio.Metres: 1, tspio.Kilometres: 1000, tspio.Miles: 1609.344}
	secondsIn = map[tspio.Unit]float64{tspio.Seconds: 1, tspio.Minutes: minute, tspio.Hours: hour}
)

// setTravel gives the problem seconds and metres, unless the costs have no unit.
func (s *sheet) setTravel() (err error) {
	travel, in, unit := &s.Problem.Travel, s.list.Instance, s.list.Unit
	switch {
	case s.options.OnRoads:
		travel.Time = in
		s.Notes = append(s.Notes, "Vehicles drive on roads, and the cost counts seconds of driving.")
	case metresIn[unit] > 0:
		travel.Distance, err = scaled(in, metresIn[unit])
		way := "in straight lines "
		if _, listed := in.(*instance.Matrix); listed {
			way = ""
		}
		s.Notes = append(s.Notes, fmt.Sprintf("Vehicles drive %sat %.4g km/h, and the cost counts seconds of driving.", way, 3.6*s.speed()))
	case secondsIn[unit] > 0:
		travel.Time, err = scaled(in, secondsIn[unit])
		s.Notes = append(s.Notes, "The cost counts seconds of driving.")
		if s.options.Speed > 0 {
			s.warnAt(noStop, "--speed has no effect, since the file has travel times")
		}
	default:
		travel.Distance, s.plain = in, true
		if s.options.Speed > 0 {
			return badOption(`--speed needs distances with a unit; name it in the file's header, as in "x (km)"`)
		}
	}
	s.Problem.Clock = !s.plain
	return err
}

// speed returns that of every vehicle, which turns metres into seconds, or else zero.
func (s *sheet) speed() float64 {
	if metresIn[s.list.Unit] == 0 || s.options.OnRoads {
		return 0
	}
	return cmp.Or(s.options.Speed, fleet.UsualSpeed)
}

// scaled multiplies every cost. Points stay points, so they need no matrix.
func scaled(in tsp.Instance, factor float64) (tsp.Instance, error) {
	if factor == 1 {
		return in, nil
	}
	// Rounding to millionths keeps 0.1 h at 360 s.
	arc := func(from, to int) float64 { return math.Round(in.Cost(from, to)*factor*1e6) / 1e6 }
	switch in := in.(type) {
	case *instance.Matrix:
		return instance.NewMatrixFunc(in.Len(), arc)
	case *instance.Points:
		if in.Metric() != instance.Euclidean {
			break
		}
		points := make([][]float64, in.Len())
		for i := range points {
			points[i] = in.Point(i)
			for axis := range points[i] {
				points[i][axis] *= factor
			}
		}
		return instance.NewPoints(points)
	}
	return instance.NewFunc(in.Len(), arc)
}

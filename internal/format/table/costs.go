package table

import (
	"cmp"
	"fmt"
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// listedCosts is the costs that a matrix or a list of pairs has given.
type listedCosts struct {
	cities  int
	labels  []string
	at      func(from, to int) float64 // NaN if the table gives no cost
	line    func(from int) int
	reader  *costReader
	heading string

	complete bool // no cost is missing
	// anyDirection accepts each pair once in either direction, and not only as one triangle.
	anyDirection bool
}

func (l *listedCosts) problem() (*format.Problem, error) {
	s := l.reader.s
	unit, convert, err := l.reader.finish(l.heading)
	if err := cmp.Or(err, s.CheckMatrix(l.cities)); err != nil {
		return nil, err
	}
	rule := s.Options.Blank
	if rule == "" && !l.complete {
		if err := l.checkTriangle(); err != nil {
			return nil, err
		}
		rule = scan.BlankMirrored
	}
	m, err := instance.NewMatrixFunc(l.cities, func(from, to int) float64 {
		cost := l.at(from, to)
		if math.IsNaN(cost) && rule == scan.BlankMirrored {
			cost = l.at(to, from)
		}
		if math.IsNaN(cost) {
			return math.Inf(1)
		}
		return convert(cost)
	})
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return &format.Problem{Instance: m, Labels: l.labels, Unit: unit}, nil
}

// checkTriangle asks what the missing costs mean, unless there are none, or each pair
// has just one. A whole triangle of forbidden arcs would leave no round trip.
func (l *listedCosts) checkTriangle() error {
	ask := func(from, to int) error {
		cause := fmt.Sprintf("the cost from %s to %s is blank or missing, which could mean no way, or the same as the way back",
			format.StopName(l.labels, from), format.StopName(l.labels, to))
		return l.reader.s.Ambiguous(l.line(from), cause, "Blank", string(scan.BlankForbidden), string(scan.BlankMirrored))
	}
	var above, below, firstFrom, firstTo int
	for from := range l.cities {
		for to := range l.cities {
			switch {
			case from == to || !math.IsNaN(l.at(from, to)):
				continue
			case math.IsNaN(l.at(to, from)):
				return ask(from, to)
			case above+below == 0:
				firstFrom, firstTo = from, to
			}
			if from < to {
				above++
			} else {
				below++
			}
		}
	}
	if above+below == 0 || above+below == l.cities*(l.cities-1)/2 && (l.anyDirection || min(above, below) == 0) {
		return nil
	}
	return ask(firstFrom, firstTo)
}

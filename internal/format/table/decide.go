package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// evidence is how strongly a table speaks for a reading.
type evidence int

const (
	// possible means that the table may be meant so, though another reading is likelier.
	possible evidence = iota + 1
	// byShape means that the cells are of the right kinds, in the right number.
	byShape
	// byWords means that the header has the reading's words in it, such as "x_coord".
	byWords
	// byValues means that the numbers have a pattern that is no accident, such as a
	// square with zeros on its diagonal.
	byValues
	// byNames means that the header says it outright, with "x,y" or with the rows' labels.
	byNames
)

// A claim is one way to read a table.
type claim struct {
	evidence evidence
	read     func() (*format.Problem, error)

	// doubt says why the table may be meant so. It is empty if the user need not
	// hear of this claim when it loses.
	doubt string
	// Setting the option to the value chooses this claim. A claim with a doubt has both.
	option, value string
}

// claims returns what the readings that the options allow say of the view. Among
// claims of equal evidence, the earlier wins.
func (t *view) claims() []claim {
	var readings []func() []claim
	switch given, _ := parseColumns(t.s.Options.Columns); {
	case given.matrix:
		readings = append(readings, t.namedMatrix, t.triangle, t.orderedMatrix)
	case given.pairs != nil:
		readings = append(readings, func() []claim { return t.givenPairs(*given.pairs) })
	case given.points != nil:
		readings = append(readings, func() []claim { return t.givenPoints(*given.points) })
	default:
		readings = append(readings, t.namedMatrix, t.namedPoints, t.triangle, t.orderedMatrix,
			t.namedPairs, t.positions, t.unnamedPoints, t.unnamedPairs)
	}
	var claims []claim
	for _, reading := range append(readings, t.route) {
		claims = append(claims, reading()...)
	}
	return claims
}

// decide reads a table by the claim with the strongest evidence. A doubt that is as
// strong makes the table ambiguous, and a weaker one gives a warning.
func decide(s *scan.Scanner, line int, claims []claim) (*format.Problem, error) {
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(b.evidence, a.evidence) })
	best := claims[0]
	for _, rival := range claims[1:] {
		switch {
		case rival.doubt == "":
		case rival.evidence < best.evidence:
			s.Warn(line, "%s; if so, say --%s %s", rival.doubt, strings.ToLower(rival.option), rival.value)
		case rival.option == best.option:
			return nil, s.Ambiguous(line, rival.doubt, rival.option, rival.value, best.value)
		default:
			return nil, s.Ambiguous(line, rival.doubt, rival.option, rival.value)
		}
	}
	return best.read()
}

// one returns a single claim that raises no doubt.
func one(e evidence, read func() (*format.Problem, error)) []claim {
	return []claim{{evidence: e, read: read}}
}

// doubt returns a claim that never wins, but that the user must hear of.
func doubt(e evidence, why, option, value string) []claim {
	return []claim{{evidence: e, doubt: why, option: option, value: value}}
}

// refusal returns a claim for a table that is recognised, but cannot be read.
func refusal(e evidence, err error) []claim {
	return one(e, func() (*format.Problem, error) { return nil, err })
}

package stopsheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/tspio"
)

// A column is one that gives a rule.
type column struct {
	heading
	name  string
	cells []string // by place, tidied
	use   string   // what it was taken for
}

// findColumns gives the columns their roles, and learns the notation from their cells.
func (s *sheet) findColumns() error {
	s.reclaimLabels()
	for _, name := range s.options.Ignore {
		if !slices.ContainsFunc(s.list.Header, func(other string) bool { return sameName(name, other) }) {
			return badOption("--ignore: there is no column %s%s", scan.Quote(name), lookup.DidYouMean(s.list.Header, name))
		}
	}
	for _, detail := range s.list.Details {
		c := column{heading: s.headingOf(detail), name: detail.Name}
		if c.role == noRole {
			s.warnOfOptional(detail.Name)
			continue
		}
		for _, cell := range detail.Cells {
			cell = tidy(cell)
			c.cells = append(c.cells, cell)
			switch c.role {
			case opensRole, closesRole:
				if c.unit == "" {
					s.learnTime(cell)
				}
			case deliveryRole, pickupRole, serviceRole, prizeRole:
				s.learnMark(cell)
			default:
			}
		}
		if slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" }) {
			s.columns = append(s.columns, c)
		}
	}
	for _, r := range []role{serviceRole, priorityRole, prizeRole} {
		if same := s.with(r); len(same) > 1 {
			return s.errorAt(noStop, "the columns %s and %s say the same thing; leave one out with --ignore", scan.Quote(same[0].name), scan.Quote(same[1].name))
		}
	}
	return nil
}

// warnOfOptional points from a column of yes and no, which cannot say when skipping pays, to the prize.
func (s *sheet) warnOfOptional(name string) {
	if isAmong(strings.Join(format.Words(name), ""), "optional skip skippable canskip mayskip mandatory") && !s.isIgnored(name) {
		s.warnAt(noStop, `the column %s gives no rule; to let a stop be skipped, give the minutes of driving that it is worth in a column "prize"`,
			scan.Quote(name))
	}
}

func (s *sheet) isIgnored(name string) bool {
	return slices.ContainsFunc(s.options.Ignore, func(other string) bool { return sameName(name, other) })
}

func sameName(a, b string) bool { return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b)) }

func (s *sheet) headingOf(c tspio.Column) heading {
	if c.Coordinate || s.isIgnored(c.Name) {
		return heading{}
	}
	h := readHeading(c.Name, true)
	if other := readHeading(c.Name, false); other != h && !slices.ContainsFunc(c.Cells, func(cell string) bool { return isClock(tidy(cell)) }) {
		return other
	}
	return h
}

// reclaimLabels makes a column of rules a detail again, if a list without names has its labels from it.
func (s *sheet) reclaimLabels() {
	if s.list.Labels == nil {
		return
	}
	isDetail := make(map[string]bool)
	for _, c := range s.list.Details {
		isDetail[c.Name] = true
	}
	for _, name := range s.list.Header {
		if c := (tspio.Column{Name: name, Cells: s.list.Labels}); !isDetail[name] && s.headingOf(c).role != noRole {
			s.list.Labels, s.list.Details = nil, append([]tspio.Column{c}, s.list.Details...)
			return
		}
	}
}

// with returns the columns that have a role, from the left.
func (s *sheet) with(r role) (columns []*column) {
	for i := range s.columns {
		if s.columns[i].role == r {
			columns = append(columns, &s.columns[i])
		}
	}
	return columns
}

// eachStop reads the cells of a column that are not blank. An error completes a sentence about
// the cell. A depot's cell gets a warning instead, unless it is zero.
func (s *sheet) eachStop(c *column, read func(stop int, cell string) error) error {
	for place, cell := range c.cells {
		switch stop := s.stopAt[place]; {
		case cell == "":
		case stop != noStop:
			if err := read(stop, cell); err != nil {
				return s.cellError(c, place, err)
			}
		case strings.Trim(strings.TrimRightFunc(cell, unicode.IsLetter), "0:., ") != "" || !strings.HasPrefix(cell, "0"):
			s.warnAt(place, "%s is a depot, so its %s in the column %s is ignored; --start names another depot",
				scan.Quote(s.placeName(place)), scan.Quote(cell), scan.Quote(c.name))
		}
	}
	return nil
}

func (s *sheet) cellError(c *column, place int, fault error) error {
	return s.errorAt(place, "column %s of %s: %s %v", scan.Quote(c.name), scan.Quote(s.placeName(place)), scan.Quote(c.cells[place]), fault)
}

// describeColumns adds the notes on what was taken for what.
func (s *sheet) describeColumns() {
	const mostUnused = 12
	var unused []string
	for _, c := range s.columns {
		if c.use != "" {
			s.Notes = append(s.Notes, "The column "+scan.Quote(c.name)+" gives "+c.use+".")
		}
	}
	for _, detail := range s.list.Details {
		if !detail.Coordinate && !slices.ContainsFunc(s.columns, func(c column) bool { return c.name == detail.Name && c.use != "" }) {
			unused = append(unused, scan.Quote(detail.Name))
		}
	}
	if len(unused) > mostUnused {
		unused = append(unused[:mostUnused], "…")
	}
	if unused != nil {
		s.Notes = append(s.Notes, "Columns that give no rule: "+strings.Join(unused, ", ")+".")
	}
}

package stopsheet

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/vrp"
)

// readOthers reads the columns that are neither loads nor hours.
func (s *sheet) readOthers() error {
	var named map[string]int
	for i := range s.columns {
		var err error
		switch c := &s.columns[i]; c.role {
		case serviceRole:
			err = s.readService(c)
		case skillsRole:
			err = s.readSkills(c)
		case priorityRole:
			c.use = "priority (higher is served first)"
			err = s.eachStop(c, func(stop int, cell string) (err error) {
				s.Problem.Stops[stop].Priority, err = s.priority(cell)
				return err
			})
		case prizeRole:
			c.use = "the driving that a stop is worth" + s.spanUnit(c)
			err = s.eachStop(c, func(stop int, cell string) (err error) {
				s.Problem.Stops[stop].Prize, err = s.span(cell, c.unit)
				return err
			})
		case afterRole, beforeRole:
			if named == nil {
				named = s.placesByName()
			}
			err = s.readOrder(c, named)
		default:
		}
		if err != nil {
			return err
		}
	}
	if len(s.options.Skills) > 0 && len(s.with(skillsRole)) == 0 {
		s.warnAt(noStop, `--skills has no effect without a column "skills"`)
	}
	return nil
}

// spanUnit says what a bare number in a column of durations counts.
func (s *sheet) spanUnit(c *column) string {
	if s.plain {
		return ""
	}
	return " in " + map[float64]string{1: "seconds", minute: "minutes", hour: "hours"}[cmp.Or(timeUnits[c.unit], minute)]
}

func (s *sheet) readService(c *column) error {
	const longestLikely = 5 * hour
	c.use = "service time" + s.spanUnit(c)
	warned := false
	return s.eachStop(c, func(i int, cell string) (err error) {
		stop := &s.Problem.Stops[i]
		if stop.Service, err = s.span(cell, c.unit); !warned && stop.Service >= longestLikely && strings.Contains(cell, ":") {
			warned = true
			s.warnAt(stop.Place, "the service time %s is read as hours and minutes; write ten minutes as 10 or 0:10", scan.Quote(cell))
		}
		return err
	})
}

func (s *sheet) readSkills(c *column) error {
	if len(s.options.Skills) == 0 {
		s.warnAt(noStop, "the column %s is ignored, since no vehicle has skills; give --skills once for each vehicle that has some", scan.Quote(c.name))
		return nil
	}
	c.use = "skills"
	return s.eachStop(c, func(i int, cell string) error {
		stop := &s.Problem.Stops[i]
		stop.Skills = skillSet(append(stop.Skills, splitList(cell)...))
		return nil
	})
}

// severalPlaces stands for a name that more than one place has.
const severalPlaces = -2

// placesByName gives the place of each label, and of each cell in a column of ids, in lower case. A
// list with neither has its numbers from 0.
func (s *sheet) placesByName() map[string]int {
	columns := [][]string{s.list.Labels}
	for _, c := range s.list.Details {
		if format.HasWord(format.Words(c.Name), "id ref code no nr number name label") && !HasRule(c.Name) {
			columns = append(columns, c.Cells)
		}
	}
	named := make(map[string]int)
	for _, cells := range slices.Backward(columns) { // The labels come last, and so count most.
		own := make(map[string]int)
		for place, cell := range cells {
			key := strings.ToLower(tidy(cell))
			if _, again := own[key]; again {
				place = severalPlaces
			}
			own[key] = place
		}
		maps.Copy(named, own)
	}
	if len(named) == 0 {
		for place := range s.stopAt {
			named[strconv.Itoa(place)] = place
		}
	}
	return named
}

// readOrder reads a column that names the stops which must come before a stop, or after it.
func (s *sheet) readOrder(c *column, named map[string]int) error {
	if c.use = "the stops that come earlier"; c.role == beforeRole {
		c.use = "the stops that come later"
	}
	return s.eachStop(c, func(stop int, cell string) error {
		names := []string{cell}
		if _, whole := named[strings.ToLower(cell)]; !whole { // A name may have a comma.
			names = splitList(cell)
			if strings.Contains(cell, ";") {
				names = strings.Split(cell, ";")
			}
		}
		for _, name := range names {
			name = strings.TrimSpace(name)
			place, ok := named[strings.ToLower(name)]
			if !ok { // A data frame writes the ids of a column with blanks as fractions.
				place, ok = named[strings.TrimSuffix(name, ".0")]
			}
			switch {
			case name == "":
			case !ok:
				return fmt.Errorf("names %s, which is no stop%s", scan.Quote(name), lookup.DidYouMean(s.list.Labels, name))
			case place == severalPlaces:
				return fmt.Errorf("names %s, which several stops are called", scan.Quote(name))
			case s.stopAt[place] == stop:
				return errors.New("names the stop itself")
			case c.role == afterRole && place == s.start, c.role == beforeRole && place == s.end: // Every route keeps this.
			case s.stopAt[place] == noStop:
				return fmt.Errorf("names %s, which is a depot", scan.Quote(name))
			case c.role == afterRole:
				s.Problem.Precedences = append(s.Problem.Precedences, vrp.Precedence{Before: s.stopAt[place], After: stop})
			default:
				s.Problem.Precedences = append(s.Problem.Precedences, vrp.Precedence{Before: stop, After: s.stopAt[place]})
			}
		}
		return nil
	})
}

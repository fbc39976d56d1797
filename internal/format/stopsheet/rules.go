package stopsheet

import (
	"cmp"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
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
	return s.refuseCycle()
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

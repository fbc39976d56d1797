package stopsheet

import (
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

// refuseCycle finds stops that would each have to come before the next, in a circle.
func (s *sheet) refuseCycle() error {
	p := &s.Problem
	if len(p.Precedences) == 0 {
		return nil
	}
	later, waits := make([][]int, len(p.Stops)), make([]int, len(p.Stops))
	for _, link := range p.Precedences {
		later[link.Before] = append(later[link.Before], link.After)
		waits[link.After]++
	}
	var free []int
	for stop, count := range waits {
		if count == 0 {
			free = append(free, stop)
		}
	}
	for i := 0; i < len(free); i++ {
		for _, next := range later[free[i]] {
			if waits[next]--; waits[next] == 0 {
				free = append(free, next)
			}
		}
	}
	// Each stop that still waits does so for another such stop, so a walk back ends in a circle.
	earlier, stop := make(map[int]int), noStop
	for _, link := range p.Precedences {
		if waits[link.Before] > 0 {
			earlier[link.After], stop = link.Before, link.After
		}
	}
	if stop == noStop {
		return nil
	}
	for range earlier {
		stop = earlier[stop]
	}
	return s.errorAt(p.Stops[stop].Place, "%s must come both after and before %s", scan.Quote(p.Stops[stop].Name), scan.Quote(p.Stops[earlier[stop]].Name))
}

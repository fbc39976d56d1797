package tspplot

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

const (
	namedStops    = 40  // up to here the stops have names
	numberedStops = 200 // up to here they have visit numbers
	widestName    = 130.0
	widestNumbers = 60.0
	// Stops that are nearer than this on the page look like one dot, and share a label.
	sameDot = 2.0
)

// labeller returns the tour's labels, in their places.
func (t Tour) labeller(c *canvas, s *scene) *labeller {
	lb := &labeller{scene: s, width: func(text string) float64 { return c.width(textSize, text) }}
	n := t.stops()
	for _, positions := range t.sharedDots(s) {
		l := label{dot: s.stops[positions[0]], radius: dotRadius(n)}
		var roles, names []string
		slices.Sort(positions)
		for _, position := range positions {
			role := t.role(position)
			if role != "" {
				roles, l.radius = append(roles, role), markRadius
			}
			if name := t.name(c, position); name != "" && (role != "" || n <= namedStops) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		parts := []string{strings.Join(roles, " and "), c.fit(textSize, widestName, strings.Join(names, ", "))}
		l.name = strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
		if n <= numberedStops {
			l.numbers = c.fit(textSize, widestNumbers, visitNumbers(positions))
		}
		lb.labels = append(lb.labels, l)
	}
	lb.arrange()
	return lb
}

// sharedDots groups the positions of the stops that get a label by their dots. A marked
// stop is the first of its group.
func (t Tour) sharedDots(s *scene) (groups [][]int) {
	n := t.stops()
	add := func(position int) {
		for i, group := range groups {
			if s.stops[group[0]].minus(s.stops[position]).length() < sameDot {
				groups[i] = append(group, position)
				return
			}
		}
		groups = append(groups, []int{position})
	}
	add(0)
	if t.role(n-1) == "end" {
		add(n - 1)
	}
	for position := 1; position < n && n <= numberedStops; position++ {
		if t.role(position) == "" {
			add(position)
		}
	}
	return groups
}

// role returns "start", "end" or nothing.
func (t Tour) role(position int) string {
	switch {
	case position == 0:
		return "start"
	case t.Open && position == len(t.Order)-1:
		return "end"
	}
	return ""
}

// name returns a stop's label. Its city's number stands in only where it cannot be
// taken for a visit number.
func (t Tour) name(c *canvas, position int) string {
	city, name := t.Order[position], ""
	if len(t.Labels) > 0 {
		name = c.fit(textSize, widestName, t.Labels[city])
	}
	if t.stops() > numberedStops {
		return cmp.Or(name, strconv.Itoa(city))
	}
	return name
}

// visitNumbers writes sorted positions counting from 1, with runs as ranges: "2, 5–7".
func visitNumbers(sorted []int) string {
	var runs []string
	for first, last := 0, 0; first < len(sorted); first = last + 1 {
		last = first
		for last+1 < len(sorted) && sorted[last+1] == sorted[last]+1 {
			last++
		}
		run := strconv.Itoa(sorted[first] + 1)
		if last > first {
			run += "–" + strconv.Itoa(sorted[last]+1)
		}
		runs = append(runs, run)
	}
	return strings.Join(runs, ", ")
}

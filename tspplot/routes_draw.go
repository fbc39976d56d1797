package tspplot

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/palette"
)

// A marker is a depot, a stop or a place that is left out.
type marker struct {
	place int
	route int // or depot, or leftOut
	visit int // from 0, for a stop
}

// The routes of the marks that are in none.
const (
	depot   = -1
	leftOut = -2
)

const (
	legendColumns = 4
	legendRoutes  = 24
	legendPitch   = 14.0
	// namedDepots is the most depots that have labels.
	namedDepots = 12
)

var red = color.RGBA{0xd0, 0x10, 0x20, 0xff}

// marks lists each depot once, then the stops, and then the places that are left out.
func (r Routes) marks() []marker {
	var depots, others []marker
	seen := map[int]bool{instance.Anywhere: true}
	for i, route := range r.Routes {
		for _, place := range []int{route.Start, route.End} {
			if !seen[place] {
				seen[place], depots = true, append(depots, marker{place: place, route: depot})
			}
		}
		for visit, place := range route.Stops {
			others = append(others, marker{place, i, visit})
		}
	}
	for _, place := range r.LeftOut {
		others = append(others, marker{place: place, route: leftOut})
	}
	return append(depots, others...)
}

func (r Routes) draw(c *canvas, s *scene, marks []marker) {
	s.drawGrid(c)
	s.drawScale(c)
	s.drawLines(c, palette.Route)
	if len(r.Routes) <= legendRoutes {
		s.drawArrows(c, palette.Route, float64(max(14, 3*len(r.Routes))))
	}
	radius := dotRadius(len(marks)) + 0.4
	for i, m := range marks {
		if m.route >= 0 && len(marks) <= manyStops {
			c.disc(palette.Route(m.route), s.stops[i], radius)
		}
	}
	for i, m := range slices.Backward(marks) { // The depots lie on top.
		switch at := (box{s.stops[i], s.stops[i]}); m.route {
		case leftOut:
			drawCross(c, s.stops[i], radius+0.6)
		case depot:
			c.fill(paper, at.grown(markRadius).corners()...)
			c.fill(ink, at.grown(markRadius-1.5).corners()...)
		}
	}
	r.labeller(c, s, marks, radius).draw(c)
}

func drawCross(c *canvas, at point, size float64) {
	corners := box{at, at}.grown(size).corners()
	c.stroke(red, size/2.2, corners[0], corners[2])
	c.stroke(red, size/2.2, corners[1], corners[3])
}

// labeller returns the labels in their places. Marks at one dot share a label.
func (r Routes) labeller(c *canvas, s *scene, marks []marker, radius float64) *labeller {
	lb := &labeller{scene: s, width: func(text string) float64 { return c.width(textSize, text) }}
	var (
		visits [][]int
		names  [][]string
	)
	for i, m := range marks {
		if len(marks) > numberedStops && (m.route != depot || i >= namedDepots) {
			break
		}
		k := slices.IndexFunc(lb.labels, func(l label) bool { return l.dot.minus(s.stops[i]).length() < sameDot })
		if k < 0 {
			k, visits, names = len(lb.labels), append(visits, nil), append(names, nil)
			lb.labels = append(lb.labels, label{dot: s.stops[i], radius: radius})
		}
		switch m.route {
		case depot:
			lb.labels[k].radius = markRadius
		case leftOut:
			lb.labels[k].radius = max(lb.labels[k].radius, radius+1.5)
		default:
			visits[k] = append(visits[k], m.visit)
		}
		if len(r.Labels) > 0 && (len(marks) <= namedStops || m.route == depot) {
			if name := c.fit(textSize, widestName, r.Labels[m.place]); name != "" && !slices.Contains(names[k], name) {
				names[k] = append(names[k], name)
			}
		}
	}
	for k := range lb.labels {
		l := &lb.labels[k]
		slices.Sort(visits[k])
		l.numbers = c.fit(textSize, widestNumbers, visitNumbers(visits[k]))
		l.name = c.fit(textSize, widestName, strings.Join(names[k], ", "))
		l.isOnlyName = l.numbers == ""
	}
	lb.arrange()
	return lb
}

// legendEntries returns how many routes the legend lists, and how many entries it has in all.
func (r Routes) legendEntries() (routes, all int) {
	if len(r.Routes) <= legendRoutes {
		routes = len(r.Routes)
	}
	return routes, routes + min(1, len(r.LeftOut))
}

func (r Routes) legendHeight() float64 {
	_, entries := r.legendEntries()
	return legendPitch * math.Ceil(float64(entries)/legendColumns)
}

func (r Routes) drawLegend(c *canvas, top float64) {
	const width, swatch = (pageWidth - 2*margin) / legendColumns, 16.0
	routes, entries := r.legendEntries()
	for i := range entries {
		at := point{margin + width*float64(i%legendColumns), top - legendPitch*float64(i/legendColumns) - 6}
		middle, name := at.plus(point{swatch / 2, 0.35 * textSize}), number(float64(len(r.LeftOut)), 1)+" left out"
		if i < routes {
			name = cmp.Or(r.Routes[i].Name, strconv.Itoa(i+1))
			c.stroke(palette.Route(i), 3, middle.minus(point{swatch / 2, 0}), middle.plus(point{swatch / 2, 0}))
		} else {
			drawCross(c, middle, 3.5)
		}
		c.text(ink, textSize, at.plus(point{swatch + 5, 0}), c.fit(textSize, width-swatch-10, name))
	}
}

package tspplot

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// A scene is the shapes of a tour or of routes: first in the units of its map, and after layOut in
// those of the page.
type scene struct {
	stops []point   // in the tour's order
	lines [][]point // each walk, in one piece unless the map's edge cuts it
	walks []int     // by line: the walk that it is a piece of
	grid  [][]point // meridians and parallels, which may leave the frame

	// distance writes a length on the map. It is nil if the scale varies.
	distance func(float64) string
	note     string // what the grid shows

	frame box     // the map's part of the page
	span  float64 // the length on the map of the page's width
}

// planeScene returns the scene of some stops, and of walks among them.
func planeScene(in *instance.Points, stops []int, walks ...[]int) *scene {
	place := func(city int) point {
		p := in.Point(city)
		return point{p[0], p[1]}
	}
	s := &scene{stops: mapped(place, stops), distance: func(v float64) string { return number(v, 1) }}
	for i, cities := range walks {
		s.addLine(i, mapped(place, cities))
	}
	return s
}

func (s *scene) addLine(walk int, line []point) {
	s.lines, s.walks = append(s.lines, line), append(s.walks, walk)
}

func mapped[From, To any](f func(From) To, list []From) []To {
	result := make([]To, len(list))
	for i, item := range list {
		result[i] = f(item)
	}
	return result
}

// walk returns a tour's cities, with the first again if it is closed.
func walk(order tsp.Order, closed bool) []int {
	if closed {
		return append(slices.Clip(order), order[0])
	}
	return order
}

// layOut moves the shapes to the page, with one scale for both axes, and returns
// the page's height, which follows the map's shape.
func (s *scene) layOut() (height float64) {
	const (
		footroom = 36.0 // for the scale bar
		inset    = 18.0 // for the marks and labels of the outermost stops
		width    = pageWidth - 2*margin - 2*inset
		lowest   = 100.0
	)
	bounds := boxAround(append([][]point{s.stops}, s.lines...)...)
	side := max(bounds.size().x, bounds.size().y)
	if side < 1e-290 { // one place, or as good as
		side, s.distance = 1, nil
	}
	tall := math.Ceil(max(lowest, bounds.size().y/side*width))
	s.frame = box{point{margin, footroom}, point{pageWidth - margin, footroom + tall + 2*inset}}
	s.span = side * pageWidth / width
	for _, lines := range [][][]point{{s.stops}, s.lines, s.grid} {
		for _, line := range lines {
			for i, p := range line {
				line[i] = p.minus(bounds.centre()).times(width / side).plus(s.frame.centre())
			}
		}
	}
	return s.frame.high.y + headroom
}

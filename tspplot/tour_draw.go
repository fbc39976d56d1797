package tspplot

import (
	"image/color"
	"math"
)

const (
	manyStops  = 5000 // past here they get no dots, and a PNG has twice the resolution
	markRadius = 6.0
	// longestSmooth is the length on the page past which a PNG shows only a tangle.
	longestSmooth = 400_000
)

func (t Tour) draw(c *canvas, s *scene) {
	s.drawGrid(c)
	s.drawScale(c)
	n := len(s.stops)
	colour := func(int) color.RGBA { return blue }
	s.drawLines(c, colour)
	if n <= manyStops {
		for _, stop := range s.stops {
			c.disc(ink, stop, dotRadius(n))
		}
	}
	s.drawArrows(c, colour, 14)

	first, last := s.stops[0], s.stops[n-1]
	if t.Open && n > 1 {
		c.fill(paper, box{last, last}.grown(markRadius).corners()...)
		c.fill(orange, box{last, last}.grown(markRadius-1.5).corners()...)
	}
	c.disc(paper, first, markRadius+1)
	c.disc(green, first, markRadius-0.5)
	t.labeller(c, s).draw(c)
}

func (s *scene) drawLines(c *canvas, colour func(walk int) color.RGBA) {
	tangled := c.pixels != nil && s.drawnLength() > longestSmooth
	for i, line := range s.lines {
		if tangled {
			c.scratch(colour(s.walks[i]), line)
		} else {
			c.stroke(colour(s.walks[i]), legWidth(len(s.stops)), line...)
		}
	}
}

// legWidth thins as the stops close up, to keep paper between the legs.
func legWidth(stops int) float64 { return min(1.6, max(0.25, 4.4/math.Pow(float64(stops), 0.23))) }

func dotRadius(stops int) float64 { return min(2.8, 0.9*legWidth(stops)*legWidth(stops)+0.5) }

func (s *scene) drawGrid(c *canvas) {
	for _, line := range s.grid {
		var run []point
		for i := 1; i < len(line); i++ {
			from, to, ok := s.frame.clip(line[i-1], line[i])
			// A long step is a jump to the chart of the Earth's far side.
			if !ok || line[i].minus(line[i-1]).length() > pageWidth/4 {
				c.stroke(faint, 0.6, run...)
				run = nil
				continue
			}
			if run == nil {
				run = []point{from}
			}
			run = append(run, to)
		}
		c.stroke(faint, 0.6, run...)
	}
	if s.note != "" {
		c.text(grey, textSize, point{pageWidth - margin - c.width(textSize, s.note), 16}, s.note)
	}
}

func (s *scene) drawScale(c *canvas) {
	if s.distance == nil {
		return
	}
	length := roundBelow(s.span / 5)
	end := margin + length/s.span*pageWidth
	c.stroke(grey, 0.8, point{margin, 22}, point{margin, 17}, point{end, 17}, point{end, 22})
	c.text(grey, textSize, point{end + 6, 16}, s.distance(length))
}

// drawArrows shows the direction of travel, with about so many arrows at even distances.
func (s *scene) drawArrows(c *canvas, colour func(walk int) color.RGBA, arrows float64) {
	const clearance = 9.0 // from any stop
	if len(s.stops) > manyStops {
		return
	}
	spacing, due := max(60, s.drawnLength()/arrows), 0.0
	for k, line := range s.lines {
		if k > 0 && s.walks[k] != s.walks[k-1] {
			due = 0
		}
		for i := 1; i < len(line); i++ {
			leg := line[i].minus(line[i-1])
			due -= leg.length()
			middle := line[i-1].plus(leg.times(0.5))
			if due > 0 || leg.length() == 0 || s.stopsIn(box{middle, middle}.grown(clearance)) > 0 {
				continue
			}
			ahead := leg.times(4.5 / leg.length())
			back, side := middle.minus(ahead), point{-ahead.y, ahead.x}.times(0.75)
			c.fill(colour(s.walks[k]), middle.plus(ahead), back.plus(side), back.minus(side))
			due = spacing
		}
	}
}

func (s *scene) drawnLength() (total float64) {
	for _, line := range s.lines {
		for i := 1; i < len(line); i++ {
			total += line[i].minus(line[i-1]).length()
		}
	}
	return total
}

func (s *scene) stopsIn(b box) (count int) {
	for _, stop := range s.stops {
		if b.holds(stop) {
			count++
		}
	}
	return count
}

package tspplot

import (
	"fmt"
	"math"

	"github.com/tsp/tsp"
)

const (
	maxResults    = 60
	resultsHeight = 520.0
	resultRadius  = 2.5
	maxRatio      = 1e6 // of a result to the reference

	// leastExcess is about where the scale of excess turns linear, so that it has a zero.
	leastExcess = 1e-4
)

// resultsOf returns the series that have a sample, each with only its last.
func resultsOf(series []Series, reference float64) ([]Series, error) {
	if reference <= 0 {
		return nil, fmt.Errorf("%w: a chart of results needs a positive reference, not %v", tsp.ErrInvalidParameter, reference)
	}
	var results []Series
	for i, s := range series {
		if len(s.Samples) == 0 {
			continue
		}
		s.Samples = s.Samples[len(s.Samples)-1:]
		if length := s.Samples[0].Length; length < reference || length > maxRatio*reference {
			return nil, fmt.Errorf("%w: series %d ends at the length %v, which is not from 1 to a million times the reference %v",
				tsp.ErrInvalidParameter, i, length, reference)
		}
		results = append(results, s)
	}
	return results, nil
}

func excessHeight(excess float64) float64 { return math.Log10(1 + excess/leastExcess) }

// drawResults draws the one sample of each series, by its excess over the reference.
func drawResults(c *canvas, series []Series, reference float64) {
	results := make([]point, len(series))
	for i, s := range series {
		results[i] = point{decade(s.Samples[0].Elapsed), excessHeight(s.Samples[0].Length/reference - 1)}
	}
	around := boxAround(results)
	a := &axes{data: box{
		point{math.Floor(around.low.x - 0.1), -0.35}, // with room for labels
		point{around.high.x + 0.5, max(around.high.y, 1) + 0.25},
	}}
	marks := []mark{{0, "0%"}}
	for excess := 10 * leastExcess; excessHeight(excess) <= a.data.high.y; excess *= 10 {
		marks = append(marks, mark{excessHeight(excess), number(100*excess, 1) + "%"})
	}
	a.drawGrid(c, marks, point{pageWidth - margin, resultsHeight - headroom - 6})

	names := nameplates{frame: a.frame}
	for _, r := range results {
		names.dots = append(names.dots, a.onPage(r.x, r.y))
	}
	sizes := make([]point, len(series))
	for i := range series {
		series[i].Name = c.fit(textSize-1, legendWidth, series[i].Name)
		sizes[i] = point{c.width(textSize-1, series[i].Name), textSize - 1}
	}
	names.arrange(sizes)
	for i, plate := range names.plates {
		if end := nearestIn(plate, names.dots[i]); end.minus(names.dots[i]).length() > 2*plateSpacing {
			c.stroke(grey, 0.4, names.dots[i], end)
		}
		c.text(ink, textSize-1, plate.low.plus(point{0, 0.2 * textSize}), series[i].Name)
	}
	for _, dot := range names.dots {
		c.disc(blue, dot, resultRadius)
	}
}

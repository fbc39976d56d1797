package page

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tsp/tsp/internal/output/units"
)

// A chart's unit is about a pixel of a phone.
const (
	chartWidth     = 400.0
	partHeight     = 340.0
	overviewHeight = 400.0
)

// A chart is a map.
type chart struct {
	Title   string // of a close-up
	Height  float64
	Tiles   []tile
	Credit  string
	Legs    []path
	Walks   []string // from the road to a stop that lies off it
	Arrows  []arrow
	Dots    []dot
	Markers []marker
	// The scale bar has a length on the chart, and says what that is.
	ScaleLength float64
	ScaleText   string
}

type path struct{ ID, Colour, Data string }

type arrow struct{ X, Y, Degrees float64 }

type dot struct {
	X, Y   float64
	Colour string
}

func (p *projection) newChart(v view) *chart {
	c := &chart{Height: v.height}
	perUnit := 1 / v.scale
	if p.isEarth() {
		perUnit *= metresPerUnit(point{y: v.origin.y + v.height/2/v.scale})
		if p.Tiles != "" {
			c.Tiles, c.Credit = p.tiles(v), p.credit
		}
	}
	longest := perUnit * chartWidth / 4
	length := math.Pow(10, math.Floor(math.Log10(longest)))
	for _, factor := range []float64{5, 2} {
		if factor*length <= longest {
			length *= factor
			break
		}
	}
	if c.ScaleLength, c.ScaleText = tenth(length/perUnit), strconv.FormatFloat(length, 'g', 6, 64); p.isEarth() {
		c.ScaleText = strings.Replace(units.Metres(length, math.Round), ".0 ", " ", 1)
	}
	return c
}

// drawn returns a way on the chart, without the points that are too close to show.
func (v view) drawn(way []point) (kept []point) {
	for i, p := range way {
		if p = v.place(p); i == 0 || i == len(way)-1 || p.distanceTo(kept[len(kept)-1]) >= 0.7 {
			kept = append(kept, p)
		}
	}
	return kept
}

func pathData(way []point) string {
	var data strings.Builder
	for i, p := range way {
		fmt.Fprintf(&data, "%c%v %v", "ML"[min(i, 1)], p.x, p.y)
	}
	return data.String()
}

// arrowOn returns an arrow a little before the middle of a way, so that those of a road that is driven in
// both directions do not meet. A short way has none.
func arrowOn(way []point) (a arrow, ok bool) {
	const shortest, share, reach = 36, 0.42, 5
	along := make([]float64, len(way))
	for i := 1; i < len(way); i++ {
		along[i] = along[i-1] + way[i].distanceTo(way[i-1])
	}
	length := along[len(way)-1]
	if !(length >= shortest) {
		return arrow{}, false
	}
	at := func(distance float64) point {
		i, _ := slices.BinarySearch(along, distance)
		t := (distance - along[i-1]) / (along[i] - along[i-1])
		return point{way[i-1].x + t*(way[i].x-way[i-1].x), way[i-1].y + t*(way[i].y-way[i-1].y)}
	}
	back, middle, ahead := at(share*length-reach), at(share*length), at(share*length+reach)
	return arrow{tenth(middle.x), tenth(middle.y), math.Round(math.Atan2(ahead.y-back.y, ahead.x-back.x) * 180 / math.Pi)}, true
}

// partCharts returns the map of some lines of one route, and close-ups of the longest runs of stops that crowd it.
func (p *projection) partCharts(lines []line) []*chart {
	const mostCloseUps, leastCrowd, crowdReach = 2, 5, 4 * markerRadius
	lines = slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return l.Kind == Break })
	if len(lines) == 0 {
		return nil
	}
	whole := p.fit(lines, partHeight)
	var crowds [][]line
	for rest := lines; len(rest) > 0; {
		first := whole.place(p.at(rest[0].Place))
		size := slices.IndexFunc(rest, func(l line) bool { return l.Kind != Stop || whole.place(p.at(l.Place)).distanceTo(first) > crowdReach })
		if size < 0 {
			size = len(rest)
		}
		if size < leastCrowd {
			rest = rest[1:]
			continue
		}
		crowds, rest = append(crowds, rest[:size]), rest[size:]
	}
	slices.SortStableFunc(crowds, func(a, b []line) int { return len(b) - len(a) })
	crowds = crowds[:min(len(crowds), mostCloseUps)]
	slices.SortFunc(crowds, func(a, b []line) int { return a[0].Number - b[0].Number })
	charts := []*chart{p.routeChart(whole, lines)}
	for _, crowd := range crowds {
		inside := slices.Clone(crowd)
		inside[0].from = nil // The leg that leads there may begin off the map.
		if v := p.fit(inside, partHeight); v.scale > 2*whole.scale {
			c := p.routeChart(v, crowd)
			c.Title, charts = fmt.Sprintf("Stops %d–%d", crowd[0].Number, crowd[len(crowd)-1].Number), append(charts, c)
		}
	}
	return charts
}

// routeChart returns the map of some lines of one route, which are no breaks.
func (p *projection) routeChart(v view, lines []line) *chart {
	c := p.newChart(v)
	var ways []point
	for _, l := range lines {
		at := v.place(p.at(l.Place))
		if l.from != nil {
			way := v.drawn(p.leg(l))
			c.Legs, ways = append(c.Legs, path{ID: l.ID, Data: pathData(way)}), append(ways, way...)
			if a, ok := arrowOn(way); ok {
				c.Arrows = append(c.Arrows, a)
			}
			if end := way[len(way)-1]; end.distanceTo(at) > markerRadius {
				c.Walks = append(c.Walks, pathData([]point{end, at}))
			}
			if from := v.place(p.at(l.from.Place)); len(c.Markers) == 0 && l.from.Kind == Stop && v.shows(from) {
				c.addMarker("", "earlier", l.from.Number, from)
			}
		}
		c.addMarker(l.ID, l.Kind, l.Number, at)
	}
	c.spreadMarkers(ways)
	return c
}

// overview returns the map of all routes, with dots for their stops.
func (p *projection) overview(vehicles []vehicle, missed []line) *chart {
	const mostMarked = 30 // of the stops left out
	all := slices.Clone(missed)
	for _, vehicle := range vehicles {
		for _, part := range vehicle.Parts {
			all = append(all, part.Lines...)
		}
	}
	if len(all) == 0 {
		return nil
	}
	v := p.fit(all, overviewHeight)
	c := p.newChart(v)
	for _, vehicle := range vehicles {
		var way []point
		for _, part := range vehicle.Parts {
			for _, l := range part.Lines {
				switch at := v.place(p.at(l.Place)); l.Kind {
				case Stop:
					c.Dots = append(c.Dots, dot{at.x, at.y, vehicle.Colour})
				case Depot:
					c.addMarker("", Depot, 0, at)
				}
				way = append(way, p.leg(l)...)
			}
		}
		c.Legs = append(c.Legs, path{Colour: vehicle.Colour, Data: pathData(v.drawn(way))})
	}
	for i, l := range missed {
		if at := v.place(p.at(l.Place)); i < mostMarked {
			c.addMarker(l.ID, LeftOut, l.Number, at)
		} else {
			c.Dots = append(c.Dots, dot{at.x, at.y, "#b00020"})
		}
	}
	c.spreadMarkers(nil)
	return c
}

package page

import (
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/geom"
)

// A point has y growing downwards, as in SVG.
type point struct{ x, y float64 }

func (p point) distanceTo(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

func tenth(v float64) float64 { return math.Round(10*v) / 10 }

// A projection puts a page's places into a plane. For places on Earth that is the unit square of Web
// Mercator, which tiles have, continued sideways so that the date line cuts no route.
type projection struct {
	*Page
	credit string
}

// newProjection returns nil if the page has no coordinates.
func (p *Page) newProjection() *projection {
	if len(p.Locations) == 0 && p.Points == nil {
		return nil
	}
	return &projection{p, p.credit()}
}

func (p *projection) isEarth() bool { return len(p.Locations) > 0 }

func (p *projection) mercator(at instance.LatLon) point {
	const highest = 85.05
	middle := p.Locations[0].Lon
	lon, lat := middle+math.Remainder(at.Lon-middle, 360), max(-highest, min(at.Lat, highest))*math.Pi/180
	return point{0.5 + lon/360, 0.5 - math.Asinh(math.Tan(lat))/(2*math.Pi)}
}

// metresPerUnit returns the scale of Web Mercator at a point.
func metresPerUnit(at point) float64 {
	return 2 * math.Pi * geom.MeanRadius / math.Cosh(2*math.Pi*(0.5-at.y))
}

func (p *projection) at(place int) point {
	if p.isEarth() {
		return p.mercator(p.Locations[place])
	}
	xy := p.Points.Point(place)
	return point{xy[0], -xy[1]}
}

// leg returns the way to a line's place, or nil if there is none.
func (p *projection) leg(l line) []point {
	switch {
	case l.from == nil:
		return nil
	case len(l.shape) == 0 || !p.isEarth():
		return []point{p.at(l.from.Place), p.at(l.Place)}
	}
	way := make([]point, len(l.shape))
	for i, at := range l.shape {
		way[i] = p.mercator(at)
	}
	return way
}

// A view is the part of the plane that a chart shows.
type view struct {
	origin        point // the top left corner
	scale, height float64
}

func (v view) place(p point) point {
	return point{tenth((p.x - v.origin.x) * v.scale), tenth((p.y - v.origin.y) * v.scale)}
}

func (v view) shows(p point) bool { return min(p.x, p.y, chartWidth-p.x, v.height-p.y) >= 0 }

// fit returns the closest view of a height that shows the places and the legs of some lines.
func (p *projection) fit(lines []line, height float64) view {
	const margin, leastMetres = 24, 200
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, l := range lines {
		shown := p.leg(l)
		if l.from != nil {
			shown = append(shown, p.at(l.from.Place))
		}
		if l.Kind != Break {
			shown = append(shown, p.at(l.Place))
		}
		for _, at := range shown {
			low, high = point{min(low.x, at.x), min(low.y, at.y)}, point{max(high.x, at.x), max(high.y, at.y)}
		}
	}
	centre := point{low.x/2 + high.x/2, low.y/2 + high.y/2}
	scale := min((chartWidth-2*margin)/(high.x-low.x), (height-2*margin)/(high.y-low.y))
	if p.isEarth() {
		scale = min(scale, chartWidth*metresPerUnit(centre)/leastMetres)
	} else if math.IsInf(scale, 1) {
		scale = 1
	}
	return view{point{centre.x - chartWidth/2/scale, centre.y - height/2/scale}, scale, height}
}

package tspplot

import (
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/output/places"
)

const degree = math.Pi / 180

func onGlobe(p instance.LatLon) geom.Point { return geom.OnGlobe(p.Lat, p.Lon) }

// earthLine returns the line of a walk among places, along the shapes of its legs if it has any.
func earthLine(cities []instance.LatLon, walk []int, shapes [][]instance.LatLon) []instance.LatLon {
	return places.Follow(mapped(func(city int) instance.LatLon { return cities[city] }, walk), shapes)
}

// earthScene chooses a map that suits the places, and puts the stops and the routes on it. It may change the routes.
func earthScene(cities []instance.LatLon, order []int, routes ...[]instance.LatLon) *scene {
	stops, points := make([]instance.LatLon, len(order)), make([]geom.Point, len(order))
	for i, city := range order {
		stops[i], points[i] = cities[city], onGlobe(cities[city])
	}
	chart, reach := geom.NewChart(points), 0.0 // reach is in degrees from the centre
	for i := range points {
		flat := chart.Flatten(&points[i])
		reach = max(reach, 2*math.Asin(min(1, math.Hypot(flat[0], flat[1])/2))/degree)
	}
	if len(stops) <= manyStops { // the legs of more are too short, or too tangled, to show a bend
		for i := range routes {
			routes[i] = alongGreatCircles(routes[i])
		}
	}
	if reach > 50 {
		return worldScene(stops, routes)
	}
	project := func(p instance.LatLon) point {
		onSphere := onGlobe(p)
		flat := chart.Flatten(&onSphere)
		return point{flat[0], flat[1]}.times(geom.MeanRadius)
	}
	s := &scene{stops: mapped(project, stops), distance: metres}
	for i, route := range routes {
		s.addLine(i, mapped(project, route))
	}
	if reach > 8 {
		s.addGrid(10, 0, project)
	}
	return s
}

// worldScene uses Kavrayskiy's seventh projection, a compromise between true
// areas and true angles. It turns the Earth so that the map's edge lies in the
// widest interval between the stops' longitudes.
func worldScene(stops []instance.LatLon, routes [][]instance.LatLon) *scene {
	lons := make([]float64, len(stops))
	for i, p := range stops {
		lons[i] = p.Lon
	}
	slices.Sort(lons)
	middle, widest, west := 0.0, 0.0, lons[len(lons)-1]-360
	for _, east := range lons {
		if east-west > widest {
			middle, widest = (west+east)/2+180, east-west
		}
		west = east
	}
	for _, list := range append(slices.Clip(routes), stops) {
		for i := range list {
			list[i].Lon = math.Remainder(list[i].Lon-middle, 360)
		}
	}
	project := func(p instance.LatLon) point {
		return point{1.5 * p.Lon * math.Sqrt(1.0/3-p.Lat*p.Lat/(180*180)), p.Lat}
	}
	s := &scene{stops: mapped(project, stops)}
	for i, route := range routes {
		for _, line := range places.Lines(route) {
			s.addLine(i, mapped(project, line))
		}
	}
	s.addGrid(30, middle, project)
	s.grid = append(s.grid, mapped(project, meridian(-180)), mapped(project, meridian(180)))
	return s
}

// addGrid adds lines every so many degrees, to a map whose longitudes count from middle.
func (s *scene) addGrid(every, middle float64, project func(instance.LatLon) point) {
	s.note = fmt.Sprintf("grid of %v°", every)
	for lon := -180.0; lon < 180; lon += every {
		s.grid = append(s.grid, mapped(project, meridian(math.Remainder(lon-middle, 360))))
	}
	for lat := -90.0; lat <= 90; lat += every {
		var parallel []point
		for lon := -180.0; lon <= 180; lon += 2 {
			parallel = append(parallel, project(instance.LatLon{Lat: lat, Lon: lon}))
		}
		s.grid = append(s.grid, parallel)
	}
}

func meridian(lon float64) []instance.LatLon {
	var line []instance.LatLon
	for lat := -90.0; lat <= 90; lat += 2 {
		line = append(line, instance.LatLon{Lat: lat, Lon: lon})
	}
	return line
}

// alongGreatCircles halves long legs until each part is nearly straight on a map.
func alongGreatCircles(route []instance.LatLon) []instance.LatLon {
	const longest = 300_000 // metres
	bent := []instance.LatLon{route[0]}
	var extend func(to instance.LatLon)
	extend = func(to instance.LatLon) {
		from := bent[len(bent)-1]
		a, b := onGlobe(from), onGlobe(to)
		length := geom.Metres(&a, &b)
		if length <= longest {
			bent = append(bent, to)
			return
		}
		// Every way between antipodes is as short, so any place a right angle away will do.
		m := geom.OnGlobe(0, from.Lon+90)
		if length < math.Pi*geom.MeanRadius-1 {
			m = geom.Point{a[0] + b[0], a[1] + b[1], a[2] + b[2]}
		}
		extend(instance.LatLon{Lat: math.Atan2(m[2], math.Hypot(m[0], m[1])) / degree, Lon: math.Atan2(m[1], m[0]) / degree})
		extend(to)
	}
	for _, to := range route[1:] {
		extend(to)
	}
	return bent
}

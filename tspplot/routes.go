package tspplot

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/atomicfile"
	"github.com/tsp/tsp/internal/output/places"
)

// Routes is a picture of several routes, each in its own colour, on the same maps as a [Tour].
// Depots are black squares, and the places that are left out red crosses. As far as there is room,
// up to 200 places have their numbers within their routes, from 1, and up to 40 their labels too.
type Routes struct {
	// Locations has each place's position on Earth. If it is nil, Points gives the places.
	Locations []instance.LatLon
	Points    *instance.Points
	// Labels has a name for each place. Nil means none.
	Labels []string

	Routes []Route
	// LeftOut is the places that no route serves.
	LeftOut []int

	// Title heads the picture. Empty means "Routes".
	Title string
	// Caption stands below the title. Empty means the counts of the routes and the stops.
	Caption string
}

// A Route is one of the lines of [Routes].
type Route struct {
	// Name stands in the legend, which lists up to 24 routes. Empty means the route's number from 1.
	Name string
	// Start and End are the places of its depots, or [instance.Anywhere] if it has none.
	Start, End int
	// Stops is the places in between, in order.
	Stops []int
	// Shapes has the road of each leg between places on Earth, as roads.Client.Shapes gives them.
	// Nil means straight lines.
	Shapes [][]instance.LatLon
}

// walk returns all of the route's places.
func (r Route) walk() []int {
	var places []int
	if r.Start != instance.Anywhere {
		places = append(places, r.Start)
	}
	places = append(places, r.Stops...)
	if r.End != instance.Anywhere {
		places = append(places, r.End)
	}
	return places
}

// Write writes the picture in a format. If it refuses r, it writes nothing.
func (r Routes) Write(w io.Writer, format Format) error {
	found, err := r.check()
	if err != nil {
		return err
	}
	marks, walks := r.marks(), make([][]int, len(r.Routes))
	shown := mapped(func(m marker) int { return m.place }, marks)
	for i, route := range r.Routes {
		walks[i] = route.walk()
	}
	if len(shown) == 0 { // An empty map is that of the first place.
		shown = []int{0}
	}
	var s *scene
	if found != nil {
		lines := make([][]instance.LatLon, len(walks))
		for i, route := range r.Routes {
			lines[i] = earthLine(found, walks[i], route.Shapes)
		}
		s = earthScene(found, shown, lines...)
	} else {
		s = planeScene(r.Points, shown, walks...)
	}
	height, dpi := s.layOut()+r.legendHeight(), normalDPI
	if len(marks) > manyStops {
		dpi *= 2
	}
	return render(w, format, height, dpi, func(c *canvas) {
		r.draw(c, s, marks)
		r.drawLegend(c, height-headroom)
		c.heading(height, cmp.Or(r.Title, "Routes"), c.fit(textSize, pageWidth-2*margin, cmp.Or(r.Caption, r.counts())))
	})
}

// WriteFile writes the picture to a path that ends in .svg or .png. If it fails,
// a file that was there stays as it was.
func (r Routes) WriteFile(path string) error { return writeFile(path, r.Write) }

// CheckFile tells, before there are routes, why [Routes.WriteFile] would refuse path: its extension
// is unknown, there are no coordinates, or its folder is missing or read-only. It leaves no file behind.
func (r Routes) CheckFile(path string) error {
	_, err := r.check()
	if err := cmp.Or(formatOf(path).check(), err); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.Check(path)
}

// check returns the places on Earth, or nil if they are in a plane.
func (r Routes) check() (found []instance.LatLon, err error) {
	n := len(r.Locations)
	switch {
	case n > 0:
		found, err = r.Locations, places.Check(r.Locations)
	case r.Points == nil || r.Points.Len() == 0:
		err = fmt.Errorf("%w: a picture needs coordinates, and the places have none", tsp.ErrInvalidParameter)
	default:
		n = r.Points.Len()
		found, err = places.Of(r.Points, nil)
	}
	if err != nil {
		return nil, err
	}
	if len(r.Labels) != 0 && len(r.Labels) != n {
		return nil, fmt.Errorf("%w: there are %d labels for %d places", tsp.ErrInvalidInstance, len(r.Labels), n)
	}
	isUnknown := func(place int) bool { return place < 0 || place >= n }
	for i, route := range r.Routes {
		if walk := route.walk(); len(walk) == 0 || slices.ContainsFunc(walk, isUnknown) {
			return nil, fmt.Errorf("%w: Routes[%d] has no place, or one that is not from 0 to %d", tsp.ErrInvalidTour, i, n-1)
		}
		if err := places.CheckShapes(route.Shapes, len(route.walk())); err != nil {
			return nil, fmt.Errorf("the shapes of Routes[%d]: %w", i, err)
		}
	}
	if slices.ContainsFunc(r.LeftOut, isUnknown) {
		return nil, fmt.Errorf("%w: LeftOut has a place that is not from 0 to %d", tsp.ErrInvalidTour, n-1)
	}
	return found, nil
}

func (r Routes) counts() string {
	counted := func(n int, noun string) string {
		if n != 1 {
			noun += "s"
		}
		return number(float64(n), 1) + " " + noun
	}
	stops := 0
	for _, route := range r.Routes {
		stops += len(route.Stops)
	}
	return counted(len(r.Routes), "route") + " · " + counted(stops, "stop")
}

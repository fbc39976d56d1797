package tspplot

import (
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/output/atomicfile"
	"github.com/tsp/tsp/internal/output/places"
)

// A Tour is a picture of a round trip or an open path, at the same scale in
// every direction. Its start is marked, and so is a path's end. As far as there is
// room, up to 200 stops have their visit numbers, from 1, and up to 40 their labels
// too. Of more, only the marked ones are labelled.
//
// Points in space are seen from above. Places on Earth are drawn on an
// equal-area map around their centre, or else, if one lies more than 50° from it,
// on a map of the world that is cut where it has no stops.
type Tour struct {
	// Instance gives the length. Unless there are Locations it also gives the
	// coordinates, and must be an *instance.Points, an *instance.Geo or an
	// [instance.GeometricInstance].
	Instance tsp.Instance
	// Order has each city once, and begins with the start.
	Order tsp.Order
	// Open is true for a path, which does not return to its start.
	Open bool
	// Title heads the picture. Empty means "Round trip" or "Path".
	Title string
	// Labels has a name for each city. Nil means none.
	Labels []string
	// Locations has a place for each city, as for a matrix of driving times. Nil
	// means the instance's own coordinates.
	Locations []instance.LatLon
	// Shapes has the road of each leg between places on Earth, as roads.Client.Shapes gives them.
	// Nil means straight lines.
	Shapes [][]instance.LatLon
	// Caption stands below the title. Empty means the count of the stops, and the length.
	Caption string
}

// Write writes the picture in a format. If it refuses t, it writes nothing.
func (t Tour) Write(w io.Writer, format Format) error {
	found, flat, err := t.places()
	if err != nil {
		return err
	}
	if err := tsp.Validate(t.Instance, t.Order); err != nil {
		return err
	}
	visits := walk(t.Order, t.closed())
	if err := places.CheckShapes(t.Shapes, len(visits)); err != nil {
		return err
	}
	var s *scene
	if found != nil {
		s = earthScene(found, t.Order, earthLine(found, visits, t.Shapes))
	} else {
		s = planeScene(flat, t.Order, visits)
	}
	height, dpi := s.layOut(), normalDPI
	if len(t.Order) > manyStops {
		dpi *= 2
	}
	return render(w, format, height, dpi, func(c *canvas) {
		t.draw(c, s)
		title, facts := t.heading()
		c.heading(height, title, c.fit(textSize, pageWidth-2*margin, cmp.Or(t.Caption, facts)))
	})
}

// WriteFile writes the picture to a path that ends in .svg or .png. If it fails,
// a file that was there stays as it was.
func (t Tour) WriteFile(path string) error { return writeFile(path, t.Write) }

// CheckFile tells, before there is an Order, why [Tour.WriteFile] would refuse
// path: its extension is unknown, the cities have no coordinates, or its folder
// is missing or read-only. It leaves no file behind.
func (t Tour) CheckFile(path string) error {
	_, _, err := t.places()
	if err := cmp.Or(formatOf(path).check(), err); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.Check(path)
}

// places checks all but the order. It returns places on Earth, or else points of a plane.
func (t Tour) places() ([]instance.LatLon, *instance.Points, error) {
	if err := cost.CheckSize(t.Instance); err != nil {
		return nil, nil, err
	}
	switch n := t.Instance.Len(); {
	case n == 0:
		return nil, nil, fmt.Errorf("%w: it has no cities to draw", tsp.ErrInvalidInstance)
	case len(t.Labels) != 0 && len(t.Labels) != n:
		return nil, nil, fmt.Errorf("%w: there are %d labels for %d cities", tsp.ErrInvalidInstance, len(t.Labels), n)
	}
	located, err := cost.Coordinates(t.Instance)
	if err != nil {
		return nil, nil, err
	}
	found, err := places.Of(located, t.Locations)
	flat, _ := located.(*instance.Points)
	if err == nil && found == nil && flat == nil {
		err = fmt.Errorf("%w: a picture needs coordinates, and the cities have only costs", tsp.ErrInvalidParameter)
	}
	return found, flat, err
}

func (t Tour) closed() bool { return !t.Open && len(t.Order) > 1 }

// stops counts the stops. A round trip's last one is none if it is the start, listed
// again under the same label.
func (t Tour) stops() int {
	n := len(t.Order)
	first, last := t.Order[0], t.Order[n-1]
	if t.closed() && len(t.Labels) > 0 && t.Labels[first] != "" && t.Labels[first] == t.Labels[last] && t.Instance.Cost(last, first) == 0 {
		return n - 1
	}
	return n
}

func (t Tour) heading() (title, facts string) {
	length := 0.0
	for i, to := range t.Order[1:] {
		length += t.Instance.Cost(t.Order[i], to)
	}
	if t.closed() {
		length += t.Instance.Cost(t.Order[len(t.Order)-1], t.Order[0])
	}
	total := "length " + number(length, 6)
	if _, ok := t.Instance.(*instance.Geo); ok {
		total = metres(length)
	} else if math.IsInf(length, 1) {
		total = "with a forbidden leg"
	}
	stops := number(float64(t.stops()), 1) + " stops"
	if t.stops() == 1 {
		stops = "1 stop"
	}
	title = "Round trip"
	if t.Open {
		title = "Path"
	}
	return cmp.Or(t.Title, title), stops + " · " + total
}

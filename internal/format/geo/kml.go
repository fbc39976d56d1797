package geo

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// A kmlReader collects the placemarks of a KML file, or of all those in a KMZ.
type kmlReader struct {
	stops  *Stops
	d      *document
	others []*placemark // those without a point
	traced int          // the count of their lines' positions
	links  []link
}

// A link is a NetworkLink. It is never fetched.
type link struct {
	address string
	line    int
}

type placemark struct {
	line       int
	name       string
	properties []property
	trace      []instance.LatLon // the positions of its lines
	hasShape   bool              // It has a geometry that is neither a point nor a line.
}

// read reads an element that is a placemark, or may hold some.
func (r *kmlReader) read(d *document, e xml.StartElement) error {
	r.d = d
	switch tag(e) {
	case "placemark":
		return r.readPlacemark()
	case "networklink":
		var properties []property
		line := d.line()
		err := d.leaves(e, &properties)
		r.links = append(r.links, link{lookUp(properties, "href"), line})
		return cmp.Or(err, r.checkOthers())
	}
	return d.children(func(child xml.StartElement) error { return r.read(d, child) })
}

// checkOthers bounds what is kept of the parts that are no stops.
func (r *kmlReader) checkOthers() error {
	if len(r.others)+len(r.links)+r.traced > 2*scan.MaxCities {
		return r.d.s.TooManyPoints()
	}
	return nil
}

func (r *kmlReader) readPlacemark() error {
	d, stops := r.d, r.stops
	m, first := &placemark{line: d.line()}, len(stops.places)
	if err := d.children(func(e xml.StartElement) error { return r.readPart(m, e) }); err != nil {
		return err
	}
	if len(stops.places) > first {
		return stops.describe(first, m.line, property{"name", m.name}, m.properties)
	}
	if m.trace != nil && lookUp(m.properties, "length") != "" {
		stops.markRoute(m.properties)
	}
	if lookUp(m.properties, "address") != "" && m.trace == nil && !m.hasShape {
		return d.s.ErrorAt(m.line, "a placemark has an address but no coordinates%s; addresses are not looked up, so give it a Point", called(m.name))
	}
	m.properties, r.others = nil, append(r.others, m)
	return r.checkOthers()
}

// readPart reads an element inside a placemark.
func (r *kmlReader) readPart(m *placemark, e xml.StartElement) error {
	d := r.d
	switch name := tag(e); name {
	case "name", "address", "phonenumber", "description", "snippet":
		text, err := d.allText()
		switch name {
		case "name":
			m.name = text
		case "phonenumber":
			name = "phone"
		}
		if name != "description" || !r.stops.isRoute { // A written route's repeats its data.
			m.properties = append(m.properties, property{name, text})
		}
		return err
	case "extendeddata":
		return d.children(func(e xml.StartElement) error { return r.readData(m, e) })
	case "addressdetails", "timestamp", "timespan":
		return d.leaves(e, &m.properties)
	case "multigeometry", "geometrycollection":
		return d.children(func(e xml.StartElement) error { return r.readPart(m, e) })
	case "point":
		return r.readPoint(m)
	case "linestring":
		positions, err := r.readCoordinates()
		m.trace, r.traced = append(m.trace, positions...), r.traced+len(positions)
		return cmp.Or(err, r.checkOthers())
	case "polygon", "linearring", "model", "track", "multitrack":
		m.hasShape = true
	}
	return d.skip(e)
}

// readData reads an element inside ExtendedData: untyped, of a schema, or of another namespace.
func (r *kmlReader) readData(m *placemark, e xml.StartElement) error {
	d, p := r.d, property{name: attribute(e, "name")}
	var err error
	switch tag(e) {
	case "schemadata":
		return d.children(func(e xml.StartElement) error { return r.readData(m, e) })
	case "simpledata":
		p.text, err = d.allText()
	case "data":
		err = d.children(func(e xml.StartElement) (err error) {
			if tag(e) != "value" {
				return d.skip(e)
			}
			p.text, err = d.allText()
			return err
		})
	default:
		return d.leaves(e, &m.properties)
	}
	m.properties = append(m.properties, p)
	return err
}

func (r *kmlReader) readPoint(m *placemark) error {
	positions, err := r.readCoordinates()
	if err != nil {
		return err
	}
	if len(positions) != 1 {
		return r.d.errorf("a Point has %d positions, want one%s", len(positions), called(m.name))
	}
	return r.stops.add(positions[0], m.line)
}

var commaTightener = strings.NewReplacer(" , ", ",", ", ", ",", " ,", ",")

// readCoordinates reads a geometry's positions. Blanks separate them, but many files have
// blanks beside the commas too.
func (r *kmlReader) readCoordinates() (positions []instance.LatLon, err error) {
	d := r.d
	err = d.children(func(e xml.StartElement) error {
		if tag(e) != "coordinates" {
			return d.skip(e)
		}
		text, err := d.allText()
		if err != nil {
			return err
		}
		text = commaTightener.Replace(strings.Join(strings.Fields(text), " "))
		for position := range strings.FieldsSeq(text) {
			axes := strings.SplitN(strings.TrimSuffix(position, ","), ",", 4)
			if len(axes) != 2 && len(axes) != 3 {
				return d.errorf("want a position such as 13.4,52.5, with decimal points; found %s", scan.Quote(position))
			}
			p, err := d.place(axes[1], axes[0])
			if err != nil {
				return err
			}
			positions = append(positions, p)
		}
		return nil
	})
	return positions, err
}

// finish warns of what is left out. A line that only joins the stops loses no place.
func (r *kmlReader) finish() error {
	s := r.stops.s
	var left []scan.Warning
	if len(r.others) > 0 {
		isStop := r.stops.isStop()
		others := slices.DeleteFunc(r.others, func(m *placemark) bool {
			return !m.hasShape && m.trace != nil && len(slices.DeleteFunc(m.trace, isStop)) == 0
		})
		if len(others) > 0 {
			left = append(left, scan.Warning{Line: others[0].line, Text: fmt.Sprintf(
				"placemarks without a Point, such as lines and areas, are left out; this is the first of %d%s", len(others), called(others[0].name))})
		}
	}
	if len(r.links) > 0 {
		left = append(left, scan.Warning{Line: r.links[0].line, Text: fmt.Sprintf(
			"the NetworkLink to %s is not followed; export the map's data itself", scan.QuoteUpTo(r.links[0].address, 100))})
	}
	switch {
	case len(r.stops.places) > 0:
		s.Warnings = append(s.Warnings, left...)
		return nil
	case len(left) > 0:
		return s.ErrorAt(left[0].Line, "the KML has no Point: %s", left[0].Text)
	}
	return s.ErrorAt(0, "the KML has no placemark")
}

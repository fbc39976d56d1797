package geo

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A JSONReader collects the points of a GeoJSON text, as RFC 7946 has it.
type JSONReader struct {
	s       *scan.Scanner
	stops   *Stops
	traced  []instance.LatLon // the positions of lines
	line    int               // of the first of those
	untyped []position        // the outermost object's, if it proves to have no type
	spare   []*Object         // closed objects, whose memory the next ones use
}

// An Object is a collection, a feature or a geometry, as far as it is read.
// Its type may come last, so its positions wait for it.
type Object struct {
	r          *JSONReader
	inner      bool   // it is part of an object that is known to be GeoJSON
	kind       string // one of GeoJSON's types, in lower case
	typeName   string // as the file spells it, even if GeoJSON has no such type
	line       int
	first      int // of its points among the stops
	positions  []position
	id         string
	properties []property
	hasParts   bool
}

// labelKeys are the properties that name a feature. The earliest here wins.
var labelKeys = []string{"label", "name", "title", "stop", "city", "id", "node"}

// NewJSONReader returns a reader of the GeoJSON that s scans.
func NewJSONReader(s *scan.Scanner) *JSONReader {
	return &JSONReader{s: s, stops: newStops(s, ForProblem)}
}

// ReadJSONRoute reads the points of a GeoJSON text as the stops of a route.
func ReadJSONRoute(s *scan.Scanner) (*Stops, error) {
	r := &JSONReader{s: s, stops: newStops(s, ForRoute)}
	o := r.Open()
	if err := o.readMembers(); err != nil {
		return nil, err
	}
	if o.kind == "" && !o.hasParts {
		return nil, s.ErrorAt(o.line, "this JSON is not GeoJSON, so it cannot be read as a route")
	}
	if _, ok := s.Peek(); ok {
		return nil, s.Errorf("%s follows the end of the JSON value", scan.NextJSON(s))
	}
	if err := o.Close(); err != nil {
		return nil, err
	}
	return r.stops, r.checkPoints()
}

// Open begins the outermost object, which is at the scanner.
func (r *JSONReader) Open() *Object {
	r.s.Peek()
	return &Object{r: r, line: r.s.Last, first: len(r.stops.places)}
}

func (r *JSONReader) readInner() error {
	if len(r.spare) == 0 {
		r.spare = append(r.spare, new(Object))
	}
	o := r.spare[len(r.spare)-1]
	r.spare = r.spare[:len(r.spare)-1]
	r.s.Peek()
	*o = Object{r: r, inner: true, line: r.s.Last, first: len(r.stops.places), positions: o.positions[:0], properties: o.properties[:0]}
	if err := o.readMembers(); err != nil {
		return err
	}
	r.spare = append(r.spare, o)
	return o.Close()
}

func (o *Object) readMembers() error {
	s := o.r.s
	return s.Object(func(key []byte) error {
		// A key with an underscore is a foreign member, but for the "_id" of document stores.
		if !s.KeyHasUnderscore() || string(key) == "id" && o.id == "" {
			if known, err := o.Member(key); known {
				return err
			}
		}
		return s.Skip(false)
	})
}

// Member reads the value of a key, if GeoJSON has that key and the value has GeoJSON's
// shape. Otherwise it leaves the value unread.
func (o *Object) Member(key []byte) (known bool, err error) {
	s := o.r.s
	switch name := string(key); {
	case name == "type" && o.kind == "":
		if o.kind = typeAhead(s); o.kind == "" && !o.inner {
			return false, nil
		}
		if o.kind == "feature" || o.kind == "point" { // No message names these.
			return true, s.Skip(false)
		}
		err = s.Text(&o.typeName)
	case name == "id" && !s.At('{') && !s.At('['):
		o.id, err = readScalar(s)
	case name == "features" && s.At('[') && o.holds("featurecollection"),
		name == "geometries" && s.At('[') && o.holds("geometrycollection"):
		o.hasParts = true
		err = s.Array(func(int) error { return o.r.readInner() })
	case name == "geometry" && s.At('{') && o.holds("feature"):
		o.hasParts = true
		err = o.r.readInner()
	case name == "coordinates" && o.holdsPositions():
		err = o.readCoordinates()
	case name == "properties" && s.At('{'):
		err = o.readProperty("")
	case name == "crs" && s.At('{'):
		err = checkCRS(s)
	default:
		return false, nil
	}
	return true, err
}

// holds reports whether the next value is the part, or the parts, that an object of a type has.
func (o *Object) holds(kind string) bool {
	s := o.r.s
	switch {
	case o.inner && kind == "feature":
		return o.kind == "" || o.kind == kind
	case o.inner && o.kind != "" && o.kind != kind:
		return false
	case o.inner && o.kind == kind:
		return true
	}
	if verdict := objectAhead(s); verdict != unseen {
		return verdict == geoJSON || kind == "feature" && o.kind == kind
	}
	// The array is empty, or its first object is very long, as few but GeoJSON's are.
	return o.kind == kind || o.kind == "" && !bytes.HasPrefix(bytes.TrimLeft(s.Head(), "[ \t\n"), []byte("]"))
}

// holdsPositions reports whether the next value may be a geometry's coordinates.
func (o *Object) holdsPositions() bool {
	s := o.r.s
	if o.kind != "" || o.hasParts {
		return isGeometryType(o.kind) && s.At('[')
	}
	return positionsAhead(s) && (o.inner || laterType(s) != otherJSON)
}

func readScalar(s *scan.Scanner) (string, error) {
	text, err := s.Scalar()
	return string(bytes.TrimSpace(text)), err
}

// readProperty reads any value. The members of an object are named as in
// "address.street", and the items of an array share its name.
func (o *Object) readProperty(name string) error {
	s := o.r.s
	switch b, _ := s.Peek(); b {
	case '[':
		return s.Array(func(int) error { return o.readProperty(name) })
	case '{':
		if len(name) > scan.HeadSize {
			return s.TooLarge("a property's name is longer than the limit of %d bytes", scan.HeadSize)
		}
		if name != "" {
			name += "."
		}
		return s.Object(func([]byte) error { return o.readProperty(name + s.Key()) })
	}
	if !o.r.stops.mayUse(name) {
		return s.Skip(false)
	}
	text, err := readScalar(s)
	if text != "" {
		o.properties = append(o.properties, property{name, text})
	}
	return err
}

// readCoordinates reads a position, or arrays of them to any depth.
func (o *Object) readCoordinates() error {
	s := o.r.s
	if !s.Accept('[') {
		return s.Errorf("want a position such as [13.4, 52.5], found %s", scan.NextJSON(s))
	}
	if s.At('[') || s.At(']') {
		return s.Rest(']', func(int) error { return o.readCoordinates() })
	}
	if len(o.r.traced)+len(o.positions) > scan.MaxCities {
		return s.TooManyPoints()
	}
	p, err := readPosition(s)
	o.positions = scan.Push(o.positions, p)
	s.Progress()
	return err
}

// IsGeoJSON reports whether the outermost object is GeoJSON's, or has given this reader its points.
func (o *Object) IsGeoJSON() bool {
	return o.hasParts || o.positions != nil || o.kind == "feature"
}

// Close files the object's positions by its type, and describes a feature's points.
func (o *Object) Close() error {
	r, s := o.r, o.r.s
	name := o.name()
	if o.first == 0 && o.kind == "feature" && lookUp(o.properties, "length") != "" && r.stops.markRoute(o.properties) {
		return nil // This is the line of a written route, which has no geometry if there is one stop.
	}
	switch {
	case strings.HasSuffix(o.kind, "collection"):
		return nil
	case o.hasParts:
		return o.describe(name)
	case o.kind == "point" && len(o.positions) != 1:
		return s.ErrorAt(o.line, "a Point has %d positions, want one", len(o.positions))
	case o.kind == "point", o.kind == "multipoint":
		return o.eachPlace(func(p instance.LatLon) error { return r.stops.add(p, o.line) })
	case o.kind == "linestring", o.kind == "multilinestring":
		r.line = cmp.Or(r.line, o.line)
		return o.eachPlace(func(p instance.LatLon) error {
			r.traced = scan.Push(r.traced, p)
			return nil
		})
	case len(o.positions) == 0, o.kind == "feature":
		return s.ErrorAt(o.line, "a feature has no geometry, after %d points%s", len(r.stops.places), called(name.text))
	case !o.inner && o.kind == "":
		r.untyped = o.positions
		return nil
	}
	return s.ErrorAt(o.line, "a geometry has the type %s; want Point or MultiPoint", scan.Quote(o.typeName))
}

func (o *Object) eachPlace(use func(instance.LatLon) error) error {
	for _, position := range o.positions {
		p, err := position.place(o.r.s)
		if err != nil {
			return err
		}
		if err := use(p); err != nil {
			return err
		}
	}
	return nil
}

// name returns the best of the feature's labelKeys, or else its id.
func (o *Object) name() property {
	var name property
	if o.id != "" {
		name = property{"id", o.id}
	}
	best := len(labelKeys)
	for _, p := range o.properties {
		if rank := labelRank(p.name); rank >= 0 && rank < best {
			name, best = p, rank
		}
	}
	return name
}

// labelRank returns the index of a property among labelKeys, or -1.
func labelRank(name string) int {
	return slices.Index(labelKeys, strings.ToLower(strings.ReplaceAll(name, "_", "")))
}

func (o *Object) describe(name property) error {
	stops := o.r.stops
	if stops.isRoute { // There, the city is a number in the problem that the route was planned from.
		o.properties = slices.DeleteFunc(o.properties, func(p property) bool { return p.name == "city" })
	}
	if id := lookUp(o.properties, "id"); id == "" {
		o.properties = append(o.properties, property{"id", o.id})
	} else if id != o.id {
		o.properties = append(o.properties, property{"feature_id", o.id})
	}
	return stops.describe(o.first, o.line, name, o.properties)
}

// Problem returns the points that were read.
func (r *JSONReader) Problem() (*format.Problem, error) {
	if r.untyped != nil {
		return r.planeProblem()
	}
	if err := r.checkPoints(); err != nil {
		return nil, err
	}
	return r.stops.Problem()
}

// planeProblem makes points of coordinates that were too long to look past, and that no
// type followed. They are x, y and perhaps z, as in any table without names.
func (r *JSONReader) planeProblem() (*format.Problem, error) {
	points := make([][]float64, len(r.untyped))
	for i := range r.untyped {
		p := &r.untyped[i]
		if p.count < 2 || p.count != r.untyped[0].count {
			return nil, r.s.ErrorAt(int(p.line), "a point has %d coordinates; want two for each, or three for each", p.count)
		}
		points[i] = p.axes[:p.count]
	}
	in, err := instance.NewPoints(points)
	if err != nil {
		return nil, r.s.ErrorAt(0, "%v", err)
	}
	return &format.Problem{Instance: in}, nil
}

// checkPoints wants a point. It lets a line pass if it only joins the points, as that of
// a written route does, so that no place is lost with it. It may be cut at the date line.
func (r *JSONReader) checkPoints() error {
	if len(r.stops.places) == 0 {
		return r.s.ErrorAt(r.line, "the GeoJSON has no Point or MultiPoint")
	}
	if len(r.traced) == 0 || r.stops.purpose == ForRoute {
		return nil
	}
	isStop := r.stops.isStop()
	for _, p := range r.traced {
		if !isStop(p) && math.Abs(p.Lon) != 180 {
			return r.s.ErrorAt(r.line, "a LineString passes [%v, %v], which is no Point; want points only", p.Lon, p.Lat)
		}
	}
	return nil
}

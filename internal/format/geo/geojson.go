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
	o := r.Open()
	o.inner = true
	if err := o.readMembers(); err != nil {
		return err
	}
	return o.Close()
}

// eachMember is Scanner.Object, with each key as the file spells it.
func eachMember(s *scan.Scanner, member func(key string) error) error {
	if !s.Accept('{') {
		return s.Errorf(`want "{", found %s`, scan.NextJSON(s))
	}
	return s.Rest('}', func(int) error {
		if !s.At('"') {
			return s.Errorf("want a string in double quotes, found %s", scan.NextJSON(s))
		}
		var key string
		if err := s.Text(&key); err != nil {
			return err
		}
		if !s.Accept(':') {
			return s.Errorf(`want ":" after a key, found %s`, scan.NextJSON(s))
		}
		return member(key)
	})
}

func (o *Object) readMembers() error {
	return eachMember(o.r.s, func(key string) error {
		if key == "_id" && o.id == "" { // as document stores write it
			key = "id"
		}
		if known, err := o.Member([]byte(strings.ToLower(key))); known {
			return err
		}
		return o.r.s.Skip(false)
	})
}

// Member reads the value of a key, if GeoJSON has that key and the value has GeoJSON's
// shape. Otherwise it leaves the value unread.
func (o *Object) Member(key []byte) (known bool, err error) {
	s := o.r.s
	switch name := string(key); {
	case name == "type" && o.kind == "" && isGeoJSONType(typeAhead(s)):
		err = s.Text(&o.typeName)
		o.kind = strings.ToLower(o.typeName)
	case name == "type" && o.kind == "" && o.inner:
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
		return eachMember(s, func(key string) error { return o.readProperty(name + key) })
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
	case o.positions == nil, o.kind == "feature":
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
		key := strings.ReplaceAll(p.name, "_", "")
		if rank := slices.IndexFunc(labelKeys[:best], func(k string) bool { return strings.EqualFold(k, key) }); rank >= 0 {
			name, best = p, rank
		}
	}
	return name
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

package geo

import (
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
	s      *scan.Scanner
	places []instance.LatLon
	labels format.LabelList
	traced []instance.LatLon // the positions of lines
	line   int               // of the first of those
}

// A Object is a collection, a feature or a geometry, as far as it is read.
// Its type may come last, so its positions wait for it.
type Object struct {
	r         *JSONReader
	kind      string
	line      int
	first     int // of its points in r.places
	positions []instance.LatLon
	id, label string
	rank      int // of the property that gave the label; see labelKeys
	hasParts  bool
}

// labelKeys are the properties that name a feature. The earliest here wins.
var labelKeys = slices.Insert(slices.Clone(format.LabelColumns), 2, "title")

// NewJSONReader returns a reader of the GeoJSON that s scans.
func NewJSONReader(s *scan.Scanner) *JSONReader { return &JSONReader{s: s} }

// Open begins the object at the scanner.
func (r *JSONReader) Open() *Object {
	r.s.Peek()
	return &Object{r: r, line: r.s.Last, first: len(r.places), rank: len(labelKeys)}
}

func (r *JSONReader) readObject() error {
	o := r.Open()
	err := r.s.Object(func(key []byte) error {
		if known, err := o.Member(key); known {
			return err
		}
		return r.s.Skip(false)
	})
	if err != nil {
		return err
	}
	return o.Close()
}

// Member reads the value of a key, if GeoJSON has that key.
func (o *Object) Member(key []byte) (known bool, err error) {
	s := o.r.s
	switch name := string(key); {
	case name == "type":
		err = s.Text(&o.kind)
	case name == "id":
		err = s.Text(&o.id)
	case name == "features", name == "geometries":
		o.hasParts = true
		err = s.Array(func(int) error { return o.r.readObject() })
	case name == "geometry" && s.At('{'):
		o.hasParts = true
		err = o.r.readObject()
	case name == "coordinates" && s.At('['):
		err = o.readCoordinates()
	case name == "properties" && s.At('{'):
		err = s.Object(o.property)
	case name == "crs" && s.At('{'):
		err = checkCRS(s)
	default:
		return false, nil
	}
	return true, err
}

func (o *Object) property(key []byte) error {
	rank := slices.Index(labelKeys, string(key))
	label, err := o.r.s.Scalar()
	if rank >= 0 && rank < o.rank && len(label) > 0 {
		o.label, o.rank = string(label), rank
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
	if len(o.r.places)+len(o.r.traced)+len(o.positions) >= scan.MaxCities {
		return s.TooManyPoints()
	}
	p, err := ReadPosition(s)
	o.positions = scan.Push(o.positions, p)
	s.Progress()
	return err
}

// ReadPosition reads a longitude and a latitude, after the opening bracket. It
// ignores an altitude.
func ReadPosition(s *scan.Scanner) (instance.LatLon, error) {
	p := instance.LatLon{Lat: math.NaN()}
	err := s.Rest(']', func(i int) (err error) {
		switch i {
		case 0:
			p.Lon, err = s.FiniteNumber("a longitude")
		case 1:
			p.Lat, err = s.FiniteNumber("a latitude")
		default:
			_, err = s.JSONNumber("an altitude")
		}
		return err
	})
	switch {
	case err != nil:
	case math.IsNaN(p.Lat):
		err = s.Errorf("a position needs a longitude and a latitude")
	case math.Abs(p.Lat) > 90 || math.Abs(p.Lon) > 180:
		err = s.Errorf("the position [%v, %v] is not on Earth; want the longitude and then the latitude, in degrees", p.Lon, p.Lat)
	}
	return p, err
}

// checkCRS refuses the projected coordinates that older GeoJSON allowed.
func checkCRS(s *scan.Scanner) error {
	return s.Object(func(key []byte) error {
		if string(key) == "properties" && s.At('{') {
			return checkCRS(s)
		}
		isName := string(key) == "name"
		var name string
		if err := s.Text(&name); err != nil || !isName {
			return err
		}
		// WGS 84 in two and three dimensions, and ETRS89 and NAD83, which are metres from it.
		code := strings.ToUpper(name[strings.LastIndexAny(name, ":/")+1:])
		if !slices.Contains([]string{"CRS84", "CRS84H", "4326", "4979", "4258", "4269"}, code) {
			return s.Errorf("the coordinates are in %s; export them in WGS 84", scan.Quote(name))
		}
		return nil
	})
}

// IsGeoJSON reports whether the outermost object is GeoJSON's.
func (o *Object) IsGeoJSON() bool {
	kind := strings.ToLower(o.kind)
	return o.hasParts || kind != "" && o.positions != nil || strings.HasPrefix(kind, "feature")
}

// Close files the object's positions by its type, and labels a feature's points.
func (o *Object) Close() error {
	r, s := o.r, o.r.s
	switch kind := strings.ToLower(o.kind); {
	case kind == "point" && len(o.positions) != 1:
		return s.ErrorAt(o.line, "a Point has %d positions, want one", len(o.positions))
	case kind == "point", kind == "multipoint":
		r.places = append(r.places, o.positions...)
	case kind == "linestring", kind == "multilinestring":
		r.traced, r.line = append(r.traced, o.positions...), cmp.Or(r.line, o.line)
	case o.positions != nil:
		return s.ErrorAt(o.line, "a geometry has the type %s; want Point or MultiPoint", scan.Quote(o.kind))
	case !o.hasParts:
		return s.ErrorAt(o.line, "a feature has no geometry, after %d points%s", len(r.places), o.called())
	}
	if strings.HasSuffix(strings.ToLower(o.kind), "collection") {
		return nil
	}
	if label := cmp.Or(o.label, o.id); o.hasParts && label != "" {
		return r.label(o.first, label)
	}
	return nil
}

func (o *Object) called() string {
	if label := cmp.Or(o.label, o.id); label != "" {
		return ": " + scan.Quote(label)
	}
	return ""
}

// label names the points from first on, and leaves those before it that have no
// label yet with an empty one.
func (r *JSONReader) label(first int, label string) error {
	for city := len(r.labels.Ends); city < len(r.places); city++ {
		var text []byte
		if city >= first {
			text = []byte(strings.TrimSpace(label))
		}
		if err := r.labels.Add(r.s, text); err != nil {
			return err
		}
	}
	return nil
}

// Problem returns the points that were read.
func (r *JSONReader) Problem() (*format.Problem, error) {
	if len(r.places) == 0 {
		return nil, r.s.ErrorAt(r.line, "the GeoJSON has no Point or MultiPoint")
	}
	if err := r.checkLines(); err != nil {
		return nil, err
	}
	if err := r.label(0, ""); err != nil {
		return nil, err
	}
	return format.GeoProblem(r.s, r.places, r.labels.Strings())
}

// checkLines lets a line pass if it only joins the points, as that of a written
// route does, so that no place is lost with it. It may be cut at the date line.
func (r *JSONReader) checkLines() error {
	if len(r.traced) == 0 {
		return nil
	}
	isStop := make(map[instance.LatLon]bool, len(r.places))
	for _, p := range r.places {
		isStop[p] = true
	}
	for _, p := range r.traced {
		if !isStop[p] && math.Abs(p.Lon) != 180 {
			return r.s.ErrorAt(r.line, "a LineString passes [%v, %v], which is no Point; want points only", p.Lon, p.Lat)
		}
	}
	return nil
}

package geo

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// Other JSON uses GeoJSON's keys too, and an object's type may come after them. The
// functions here look ahead, without moving the scanner, to see whose a value is.

// A verdict is what the text ahead shows.
type verdict int

const (
	unseen verdict = iota // The text ahead ends too soon, or is broken.
	geoJSON
	otherJSON
)

// types are GeoJSON's, in lower case.
var types = []string{
	"feature", "point", "multipoint", "linestring", "multilinestring", "polygon", "multipolygon", "featurecollection", "geometrycollection",
}

func isGeometryType(kind string) bool {
	return kind != "" && kind != "feature" && !strings.HasSuffix(kind, "collection")
}

// typeOf returns the one of types that a text spells, or "".
func typeOf(text []byte) string {
	text = bytes.TrimSpace(text)
	for _, kind := range types {
		if len(text) == len(kind) && scan.Is(text, kind) {
			return kind
		}
	}
	return ""
}

// ahead returns the text that begins with the next value.
func ahead(s *scan.Scanner, size int) []byte {
	s.Peek()
	return s.HeadOf(size)
}

// typeAhead is typeOf for the next value.
func typeAhead(s *scan.Scanner) string {
	text, isString := bytes.CutPrefix(ahead(s, len(`"GeometryCollection"`)), []byte(`"`))
	if text, _, closed := bytes.Cut(text, []byte(`"`)); isString && closed {
		return typeOf(text)
	}
	return ""
}

// positionsAhead reports whether the next value begins as arrays of numbers do.
func positionsAhead(s *scan.Scanner) bool {
	text := bytes.TrimLeft(ahead(s, scan.HeadSize), "[ \t\n")
	text = bytes.TrimPrefix(text, []byte(`"`))
	return s.At('[') && (len(text) == 0 || text[0] == ']' || scan.StartsNumber(text[0]))
}

// laterType judges an object by the type that follows the array at the scanner.
func laterType(s *scan.Scanner) verdict {
	const key = `{"":` // It puts the decoder inside the object.
	d := json.NewDecoder(strings.NewReader(key + string(ahead(s, scan.ChunkSize))))
	return judgeObject(d, false)
}

// objectAhead judges the next value, which is an object or an array of them, by its first object.
func objectAhead(s *scan.Scanner) verdict {
	text := ahead(s, scan.ChunkSize)
	text = bytes.TrimSpace(bytes.TrimPrefix(text, []byte("[")))
	if len(text) == 0 || text[0] == ']' {
		return unseen
	}
	return judgeObject(json.NewDecoder(bytes.NewReader(text)), true)
}

// judgeObject looks for one of GeoJSON's types in the decoder's next value, and if
// inGeometry is set, in its geometry too.
func judgeObject(d *json.Decoder, inGeometry bool) verdict {
	if token, err := d.Token(); err != nil {
		return unseen
	} else if token != json.Delim('{') {
		return otherJSON
	}
	for d.More() {
		token, err := d.Token()
		var value json.RawMessage
		if err != nil || d.Decode(&value) != nil {
			return unseen
		}
		switch key, _ := token.(string); strings.ToLower(key) {
		case "type":
			if typeOf(bytes.Trim(value, `"`)) != "" {
				return geoJSON
			}
		case "geometry":
			if inGeometry && judgeObject(json.NewDecoder(bytes.NewReader(value)), false) == geoJSON {
				return geoJSON
			}
		}
	}
	if _, err := d.Token(); err != nil {
		return unseen
	}
	return otherJSON
}

package geo

import (
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// A position is as the file has it. It is checked once its object proves to be a geometry.
type position struct {
	axes        [3]float64
	count, line int32
}

// readPosition reads the numbers after an opening bracket.
func readPosition(s *scan.Scanner) (position, error) {
	var p position
	err := s.Rest(']', func(i int) error {
		v, err := s.JSONNumber([]string{"a longitude", "a latitude", "an altitude"}[min(i, 2)])
		if i < len(p.axes) {
			p.axes[i], p.count = v, int32(i+1)
		}
		return err
	})
	p.line = int32(s.Last)
	return p, err
}

// place returns the position as a longitude and a latitude. It ignores an altitude.
func (p position) place(s *scan.Scanner) (instance.LatLon, error) {
	var err error
	lon, lat, line := p.axes[0], p.axes[1], int(p.line)
	switch {
	case math.IsInf(lon, 0):
		err = s.ErrorAt(line, "a longitude is missing")
	case math.IsInf(lat, 0):
		err = s.ErrorAt(line, "a latitude is missing")
	case p.count < 2:
		err = s.ErrorAt(line, "a position needs a longitude and a latitude")
	case math.Abs(lat) > 90 || math.Abs(lon) > 180:
		err = s.ErrorAt(line, "the position [%v, %v] is not on Earth; want the longitude and then the latitude, in degrees", lon, lat)
	}
	return instance.LatLon{Lat: lat, Lon: lon}, err
}

// ReadPosition reads a longitude and a latitude, after the opening bracket. It
// ignores an altitude.
func ReadPosition(s *scan.Scanner) (instance.LatLon, error) {
	p, err := readPosition(s)
	if err != nil {
		return instance.LatLon{}, err
	}
	return p.place(s)
}

// checkCRS refuses the projected coordinates that older GeoJSON allowed.
func checkCRS(s *scan.Scanner) error {
	return s.Object(func(key []byte) error {
		if string(key) == "properties" && s.At('{') {
			return checkCRS(s)
		}
		isName := string(key) == "name"
		var name string
		if err := s.Text(&name); err != nil || !isName || name == "" {
			return err
		}
		// WGS 84 in two and three dimensions, and ETRS89 and NAD83, which are metres from it.
		code := strings.ToUpper(name[strings.LastIndexAny(name, ":/")+1:])
		if !slices.Contains([]string{"CRS84", "WGS84", "WGS 84", "CRS84H", "4326", "4979", "4258", "4269"}, code) {
			return s.Errorf("the coordinates are in %s; export them in WGS 84", scan.Quote(name))
		}
		return nil
	})
}

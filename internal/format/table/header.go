package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// The words for coordinates, in English, German, Spanish, French, Italian, Portuguese and Dutch.
const (
	latWords = "lat latitude breitengrad latitud latitudine breedtegraad lattitude intptlat" //nolint:misspell // Headers have this misspelling.
	lonWords = "lon lng long longitude langengrad laengengrad longitud longitudine lengtegraad longtitude intptlon intptlong"
	// positionWords name a column that has both coordinates.
	positionWords = "coordinates coordinate coords coord position pos location geolocation point gps wkt geometry geom " +
		"latlon latlng latlong lonlat lnglat xy koordinaten coordenadas coordonnees coordinaten standort ubicacion posicion posizione localizacao locatie"
)

// plainAxes gives each English spelling of a geographic axis its short name.
var plainAxes = map[string]string{
	"lat": "lat", "latitude": "lat",
	"lon": "lon", "lng": "lon", "long": "lon", "longitude": "lon",
}

// wordedAxes are the other ways to name two axes, from the clearest down. Breite and
// Länge come last, since they are also the width and length of a parcel.
var wordedAxes = []map[string]string{
	{"lat": latWords, "lon": lonWords},
	{"x": "x xcoord xcoordinate coordx xpos posx easting rechtswert", "y": "y ycoord ycoordinate coordy ypos posy northing hochwert", "z": "z zcoord"},
	{"lat": latWords + " breite breedte", "lon": lonWords + " lange laenge lengte"},
}

// columnName drops case, a unit as in "X (km)", and the "#" of NumPy's headers.
func columnName(cell []byte) string {
	name := strings.ToLower(string(cell))
	if unit := strings.IndexAny(name, "(["); unit >= 0 {
		name = name[:unit]
	}
	name = strings.TrimSpace(strings.TrimPrefix(name, "#"))
	if short, ok := plainAxes[name]; ok {
		return short
	}
	return name
}

// plainNames reads a header. Where no column is just lat or lon, a name with that
// word in it will do, such as stop_lat or "x (lon)".
func plainNames(header [][]byte) []string {
	names := make([]string, len(header))
	for i, cell := range header {
		names[i] = columnName(cell)
	}
	exact := slices.Clone(names)
	for i, cell := range header {
		words := strings.FieldsFunc(strings.ToLower(string(cell)), func(r rune) bool { return !unicode.IsLetter(r) })
		for at, word := range words {
			adjective := word == "long" && at < len(words)-1
			if short, ok := plainAxes[word]; ok && !adjective && !slices.Contains(exact, short) {
				names[i] = short
			}
		}
	}
	if !hasBoth(names, "lat", "lon") {
		return exact
	}
	return names
}

// wordedNames is plainNames for a header that names its axes in other ways. It returns
// nil if that names none.
func wordedNames(header [][]byte) []string {
	if !slices.ContainsFunc(header, isWord) {
		return nil
	}
	for _, axes := range wordedAxes {
		names := make([]string, len(header))
		for i, cell := range header {
			names[i] = columnName(cell)
			var found []string
			for axis, list := range axes {
				if format.HasWord(axisWords(cell), list) {
					found = append(found, axis)
				}
			}
			if len(found) == 1 {
				names[i] = found[0]
			}
		}
		if namesAxes(names) {
			return names
		}
	}
	return nil
}

// axisWords returns the words of a name, without a "long" that is an adjective. It
// also finds latitude at the end of a word, as in "stoplatitude".
func axisWords(cell []byte) []string {
	words := format.Words(text(cell))
	for i, word := range words {
		for _, axis := range []string{"latitude", "longitude"} {
			if strings.HasSuffix(word, axis) {
				words[i] = axis
			}
		}
		if word == "long" && i < len(words)-1 && !format.HasWord(words, latWords) {
			words[i] = ""
		}
	}
	return words
}

func hasBoth(names []string, a, b string) bool {
	return slices.Contains(names, a) && slices.Contains(names, b)
}

func namesAxes(names []string) bool { return hasBoth(names, "x", "y") || hasBoth(names, "lat", "lon") }

func isPointsHeader(row [][]byte) bool { return namesAxes(plainNames(row)) }

// hasAxes reports whether a header names two axes in any way.
func hasAxes(header [][]byte) bool { return isPointsHeader(header) || wordedNames(header) != nil }

// lackOfAxis completes a message about a header that names only one axis on Earth.
func lackOfAxis(header record) string {
	for _, axis := range [][3]string{{latWords, lonWords, "longitude"}, {lonWords, latWords, "latitude"}} {
		has := func(list string) int {
			return slices.IndexFunc(header.cells, func(cell []byte) bool { return format.HasWord(axisWords(cell), list) })
		}
		if i := has(axis[0]); i >= 0 && has(axis[1]) < 0 {
			return "; it has " + scan.Quote(text(header.cells[i])) + ", but no " + axis[2]
		}
	}
	return ""
}

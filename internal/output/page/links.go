package page

import (
	"html/template"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/internal/profile"
)

// A link to Google Maps may have three waypoints before its destination, if it is to work in a phone's browser.
const placesPerStretch = 4

type link struct{ Text, URL string }

// directions returns a link to Google Maps through some places. Without an origin it begins where the device is.
func directions(way string, origin *instance.LatLon, places ...instance.LatLon) string {
	spell := func(p instance.LatLon) string { return units.Exact(p.Lat) + "," + units.Exact(p.Lon) }
	last := len(places) - 1
	query := url.Values{"api": {"1"}, "destination": {spell(places[last])}, "travelmode": {"driving"}}
	switch profile.Of(way) {
	case profile.Bicycle:
		query.Set("travelmode", "bicycling")
	case profile.Foot:
		query.Set("travelmode", "walking")
	}
	if origin != nil {
		query.Set("origin", spell(*origin))
	}
	if last > 0 {
		waypoints := make([]string, last)
		for i := range waypoints {
			waypoints[i] = spell(places[i])
		}
		query.Set("waypoints", strings.Join(waypoints, "|"))
	}
	return "https://www.google.com/maps/dir/?" + query.Encode()
}

// stretches returns links that together cover the legs of some lines.
func (p *Page) stretches(lines []line, way string) (links []link) {
	if len(p.Locations) == 0 {
		return nil
	}
	name := func(row *Row, depot string) string {
		if row.Kind == Depot {
			return depot
		}
		return strconv.Itoa(row.Number)
	}
	arrivals := slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return l.from == nil })
	for stretch := range slices.Chunk(arrivals, placesPerStretch) {
		places := make([]instance.LatLon, len(stretch))
		for i, l := range stretch {
			places[i] = p.Locations[l.Place]
		}
		from := stretch[0].from
		links = append(links, link{
			name(from, "start") + " → " + name(&stretch[len(stretch)-1].Row, "end"),
			directions(way, &p.Locations[from.Place], places...),
		})
	}
	return links
}

var (
	phoneColumn = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)phone|t[eé]l[eé]fo|mobil|handy|contact|\b(tel|cell)\b`)
	})
	phoneNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\+?[ ()./-]*(\d[ ()./-]*){5,15}$`) })
)

// callLink returns a link that dials a cell with one telephone number, or else nothing.
func callLink(d Detail) template.URL {
	if !phoneColumn().MatchString(d.Name) || !phoneNumber().MatchString(d.Text) {
		return ""
	}
	number := d.Text
	if strings.HasPrefix(number, "+") { // The (0) of +44 (0)20 is dialled only without the country's code.
		number = strings.Replace(number, "(0)", "", 1)
	}
	return template.URL("tel:" + strings.Map(func(r rune) rune {
		if strings.ContainsRune(" ()./-", r) {
			return -1
		}
		return r
	}, number))
}

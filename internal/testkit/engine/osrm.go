// Package engine has routing engines for tests: a stand-in for OSRM, and the way to a real Valhalla.
package engine

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/twpayne/go-polyline"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/town"
)

// An OSRM answers the table and route services as OSRM's HTTP documentation describes them, with the
// streets of the made-up town.
type OSRM struct {
	// MaxTable and MaxRoute are the options --max-table-size and --max-viaroute-size. Zero means their defaults.
	MaxTable, MaxRoute int
	// Intercept may answer a request itself, and reports whether it has. The requests count from 1.
	Intercept func(w http.ResponseWriter, r *http.Request, count int) bool

	// Requests counts all requests, and Pairs those of the tables that were answered.
	Requests, Pairs atomic.Int64

	town *town.Town
}

// Start returns the URL of a server on loopback, which ends with the test.
func (o *OSRM) Start(t testing.TB) string {
	o.town = town.New()
	server := httptest.NewServer(http.HandlerFunc(o.serve))
	t.Cleanup(server.Close)
	return server.URL
}

type waypoint struct {
	Name     string     `json:"name"`
	Location [2]float64 `json:"location"`
}

type leg struct {
	Duration float64 `json:"duration"`
	Distance float64 `json:"distance"`
}

type route struct {
	Geometry string `json:"geometry"`
	Legs     []leg  `json:"legs"`
}

type reply struct {
	Code      string      `json:"code"`
	Message   string      `json:"message,omitempty"`
	Durations [][]float64 `json:"durations,omitempty"`
	Distances [][]float64 `json:"distances,omitempty"`
	Sources   []waypoint  `json:"sources,omitempty"`
	Routes    []route     `json:"routes,omitempty"`
	Waypoints []waypoint  `json:"waypoints,omitempty"`
}

func (o *OSRM) serve(w http.ResponseWriter, r *http.Request) {
	if count := o.Requests.Add(1); o.Intercept != nil && o.Intercept(w, r, int(count)) {
		return
	}
	answer := o.answer(r)
	if answer.Code != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(answer) // The client may have gone.
}

func (o *OSRM) answer(r *http.Request) reply {
	path := strings.Split(r.URL.Path, "/")
	query, err := url.ParseQuery(strings.ReplaceAll(r.URL.RawQuery, ";", "%3B"))
	if len(path) != 5 || path[2] != "v1" || err != nil {
		return reply{Code: "InvalidUrl", Message: "URL string malformed: " + r.URL.String()}
	}
	var places []instance.LatLon
	for text := range strings.SplitSeq(path[4], ";") {
		var p instance.LatLon
		if _, err := fmt.Sscanf(text, "%f,%f", &p.Lon, &p.Lat); err != nil {
			return reply{Code: "InvalidQuery", Message: "Query string malformed"}
		}
		if p.Lat < town.South-1 || p.Lat > town.South+1 {
			return reply{Code: "NoSegment", Message: "Could not find a matching segment"}
		}
		places = append(places, p)
	}
	switch {
	case len(places) < 2:
		return reply{Code: "InvalidOptions", Message: "At least two coordinates are needed"}
	case path[1] == "table":
		return o.table(r, places, query)
	case path[1] == "route":
		return o.route(r, places, query)
	}
	return reply{Code: "InvalidService"}
}

func (o *OSRM) table(r *http.Request, places []instance.LatLon, query url.Values) reply {
	chosen := func(option string) (list []instance.LatLon) {
		if !query.Has(option) {
			return places
		}
		for text := range strings.SplitSeq(query.Get(option), ";") {
			i, _ := strconv.Atoi(text)
			list = append(list, places[i])
		}
		return list
	}
	sources, targets, most := chosen("sources"), chosen("destinations"), cmp.Or(o.MaxTable, 100)
	if len(sources)*len(targets) > most*most {
		return reply{Code: "TooBig", Message: "Too many table coordinates"}
	}
	o.Pairs.Add(int64(len(sources) * len(targets)))
	block, _ := o.town.Block(r.Context(), sources, targets)
	answer := reply{Code: "Ok", Durations: block.Seconds}
	if strings.Contains(query.Get("annotations"), "distance") {
		answer.Distances = block.Metres
	}
	for _, p := range block.Snapped {
		answer.Sources = append(answer.Sources, waypoint{Location: [2]float64{p.Lon, p.Lat}})
	}
	return answer
}

func (o *OSRM) route(r *http.Request, places []instance.LatLon, query url.Values) reply {
	if len(places) > cmp.Or(o.MaxRoute, 500) {
		return reply{Code: "TooBig", Message: "Too many coordinates"}
	}
	legs, _ := o.town.Legs(r.Context(), places)
	first := legs[0].Shape[0]
	answer := reply{Code: "Ok", Routes: make([]route, 1), Waypoints: []waypoint{{Location: [2]float64{first.Lon, first.Lat}}}}
	line := [][]float64{{first.Lat, first.Lon}}
	for _, l := range legs {
		for _, p := range l.Shape[1:] {
			line = append(line, []float64{p.Lat, p.Lon})
		}
		last := line[len(line)-1]
		answer.Waypoints = append(answer.Waypoints, waypoint{Location: [2]float64{last[1], last[0]}})
		answer.Routes[0].Legs = append(answer.Routes[0].Legs, leg{l.Seconds, l.Metres})
	}
	codec := polyline.Codec{Dim: 2, Scale: 1e5}
	if query.Get("geometries") == "polyline6" {
		codec.Scale = 1e6
	}
	answer.Routes[0].Geometry = string(codec.EncodeCoords(nil, line))
	return answer
}

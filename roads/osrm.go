package roads

import (
	"context"
	"math"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/profile"
)

type osrm struct{ *endpoint }

// NewOSRM returns the service of an OSRM server, of version 5.18 or later.
//
// One such server has the data of one profile, and answers with that whatever it is asked for. The
// Profile matters only to a host that puts several behind one URL. There is none for trucks.
func NewOSRM(s Server) (Service, error) {
	e, err := s.endpoint("OSRM", map[string]string{profile.Car: "driving", profile.Bicycle: "cycling", profile.Foot: "walking"})
	if err != nil {
		return nil, err
	}
	return osrm{e}, nil
}

// Info has limits that osrm-routed takes by default, and that keep a URL near 2,500 bytes.
func (o osrm) Info() Info { return Info{ID: o.id, MaxPlaces: 100, MaxWaypoints: 100} }

type osrmWaypoint struct {
	Location []float64 `json:"location"`
}

// osrmPlaces returns nil unless every waypoint has a location.
func osrmPlaces(waypoints []osrmWaypoint) (places []instance.LatLon) {
	for _, w := range waypoints {
		if len(w.Location) != 2 {
			return nil
		}
		places = append(places, instance.LatLon{Lon: w.Location[0], Lat: w.Location[1]})
	}
	return places
}

func askOSRM[Reply any](ctx context.Context, o osrm, service string, places []instance.LatLon, query string) (Reply, error) {
	coordinates := make([]string, len(places))
	for i, p := range places {
		coordinates[i] = strconv.FormatFloat(p.Lon, 'f', -1, 64) + "," + strconv.FormatFloat(p.Lat, 'f', -1, 64)
	}
	reply, refused, failure := exchange[Reply](ctx, o.endpoint, "/"+service+"/v1/"+o.profile+"/"+strings.Join(coordinates, ";"), query, nil)
	if failure == nil {
		return reply, nil
	}
	switch refused.Code {
	case "TooBig":
		failure.Err = tsp.ErrTooLarge
	case "NoSegment":
		failure.Err = ErrNoRoad
	}
	return reply, failure
}

func (o osrm) Block(ctx context.Context, sources, targets []instance.LatLon) (Block, error) {
	var places []instance.LatLon
	index := map[instance.LatLon]int{}
	indices := func(list []instance.LatLon) string {
		texts := make([]string, len(list))
		for k, p := range list {
			if _, seen := index[p]; !seen {
				index[p], places = len(places), append(places, p)
			}
			texts[k] = strconv.Itoa(index[p])
		}
		return strings.Join(texts, ";")
	}
	query := "annotations=duration,distance&sources=" + indices(sources) + "&destinations=" + indices(targets)
	if len(places) == 1 { // OSRM wants two coordinates, even if it is asked about one.
		places = append(places, places[0])
	}
	reply, err := askOSRM[struct {
		Durations [][]measure    `json:"durations"`
		Distances [][]measure    `json:"distances"`
		Sources   []osrmWaypoint `json:"sources"`
	}](ctx, o, "table", places, query)
	return Block{mapRows(reply.Durations, measure.number), mapRows(reply.Distances, measure.number), osrmPlaces(reply.Sources)}, err
}

func (o osrm) Legs(ctx context.Context, places []instance.LatLon) ([]Leg, error) {
	// A table lets a vehicle leave a stop in either direction, so the route must too.
	const query = "overview=full&geometries=polyline6&continue_straight=false"
	reply, err := askOSRM[struct {
		Routes []struct {
			Geometry string `json:"geometry"`
			Legs     []struct {
				Duration measure `json:"duration"`
				Distance measure `json:"distance"`
			} `json:"legs"`
		} `json:"routes"`
		Waypoints []osrmWaypoint `json:"waypoints"`
	}](ctx, o, "route", places, query)
	if err != nil {
		return nil, err
	}
	snapped := osrmPlaces(reply.Waypoints)
	if len(reply.Routes) == 0 || len(reply.Routes[0].Legs) != len(places)-1 || len(snapped) != len(places) {
		return nil, o.failure(0, "the reply has no route through the %d places", len(places))
	}
	shape, err := o.decodeShape(reply.Routes[0].Geometry)
	if err != nil {
		return nil, err
	}
	legs := make([]Leg, len(places)-1)
	for i, leg := range reply.Routes[0].Legs {
		end := len(shape) - 1
		if i < len(legs)-1 {
			end = endOfLeg(shape, snapped[i+1], leg.Distance.number())
		}
		legs[i], shape = Leg{leg.Duration.number(), leg.Distance.number(), shape[: end+1 : end+1]}, shape[end:]
	}
	return legs, nil
}

// endOfLeg returns where the first leg of a shape ends, since OSRM gives one shape for all legs. That is
// at the leg's waypoint. A route may pass it more than once, and then the leg's length decides.
func endOfLeg(shape []instance.LatLon, waypoint instance.LatLon, metres float64) (end int) {
	const gapWeight = 1e4 // A metre from the waypoint counts as much as 10 km of length.
	least, along := math.Inf(1), 0.0
	for i, p := range shape {
		if i > 0 {
			along += metresBetween(shape[i-1], p)
		}
		if miss := gapWeight*metresBetween(p, waypoint) + math.Abs(along-metres); miss < least {
			least, end = miss, i
		}
		if along-metres > least {
			break
		}
	}
	return end
}

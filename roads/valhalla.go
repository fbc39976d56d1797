package roads

import (
	"context"
	"encoding/json"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/profile"
)

// These are among Valhalla's error codes.
const (
	valhallaTooManyLocations = 150
	valhallaTooFarApart      = 154
	valhallaUnconnected      = 170
	valhallaNoEdgeNearby     = 171
	valhallaNoPath           = 442
)

type valhalla struct{ *endpoint }

// NewValhalla returns the service of a Valhalla server, of version 3.
func NewValhalla(s Server) (Service, error) {
	e, err := s.endpoint("Valhalla", map[string]string{
		profile.Car: "auto", profile.Bicycle: "bicycle", profile.Foot: "pedestrian", profile.Truck: "truck",
	})
	if err != nil {
		return nil, err
	}
	return valhalla{e}, nil
}

// Info has the limits of Valhalla's default configuration for cars.
func (v valhalla) Info() Info { return Info{ID: v.id, MaxPairs: 2500, MaxWaypoints: 20} }

type valhallaPlace struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

type valhallaRequest struct {
	Costing        string          `json:"costing"`
	Units          string          `json:"units"`
	Sources        []valhallaPlace `json:"sources,omitempty"`
	Targets        []valhallaPlace `json:"targets,omitempty"`
	Verbose        bool            `json:"verbose,omitempty"` // Only the verbose table has the snapped places.
	Locations      []valhallaPlace `json:"locations,omitempty"`
	DirectionsType string          `json:"directions_type,omitempty"`
}

func valhallaPlaces(places []instance.LatLon) []valhallaPlace {
	list := make([]valhallaPlace, len(places))
	for i, p := range places {
		list[i] = valhallaPlace(p)
	}
	return list
}

func askValhalla[Reply any](ctx context.Context, v valhalla, path string, request valhallaRequest) (reply Reply, code int, err error) {
	request.Costing, request.Units = v.profile, "kilometers"
	body, err := json.Marshal(request)
	if err != nil {
		return reply, 0, err
	}
	reply, refused, failure := exchange[Reply](ctx, v.endpoint, path, "", body)
	if failure == nil {
		return reply, 0, nil
	}
	switch refused.ValhallaCode {
	case valhallaTooManyLocations:
		failure.Err = tsp.ErrTooLarge
	case valhallaNoEdgeNearby, valhallaTooFarApart, valhallaUnconnected: // A place far off the map gives the last two first.
		failure.Err = ErrNoRoad
	}
	return reply, refused.ValhallaCode, failure
}

// wholeMetres converts kilometres, of which Valhalla gives three decimals.
func wholeMetres(kilometres measure) float64 { return math.Round(1000 * kilometres.number()) }

type valhallaCell struct {
	Time     measure `json:"time"`
	Distance measure `json:"distance"`
}

func (v valhalla) Block(ctx context.Context, sources, targets []instance.LatLon) (Block, error) {
	reply, code, err := askValhalla[struct {
		Cells   [][]valhallaCell `json:"sources_to_targets"`
		Sources json.RawMessage  `json:"sources"`
	}](ctx, v, "/sources_to_targets", valhallaRequest{Sources: valhallaPlaces(sources), Targets: valhallaPlaces(targets), Verbose: true})
	// Some versions refuse a table in which no pair has a way. That can be true of a block that has no
	// place among both its sources and its targets.
	if code == valhallaNoPath && !slices.ContainsFunc(sources, func(p instance.LatLon) bool { return slices.Contains(targets, p) }) {
		none := slices.Repeat([][]float64{slices.Repeat([]float64{math.Inf(1)}, len(targets))}, len(sources))
		return Block{Seconds: none, Metres: none}, nil
	}
	b := Block{
		Seconds: mapRows(reply.Cells, func(c valhallaCell) float64 { return c.Time.number() }),
		Metres:  mapRows(reply.Cells, func(c valhallaCell) float64 { return wholeMetres(c.Distance) }),
	}
	// Early versions have a list within a list here, which only repeats the request.
	var snapped []*valhallaPlace
	if json.Unmarshal(reply.Sources, &snapped) == nil && !slices.Contains(snapped, nil) {
		for _, p := range snapped {
			b.Snapped = append(b.Snapped, instance.LatLon(*p))
		}
	}
	return b, err
}

func (v valhalla) Legs(ctx context.Context, places []instance.LatLon) ([]Leg, error) {
	reply, _, err := askValhalla[struct {
		Trip struct {
			Legs []struct {
				Shape   string `json:"shape"`
				Summary struct {
					Time   measure `json:"time"`
					Length measure `json:"length"`
				} `json:"summary"`
			} `json:"legs"`
		} `json:"trip"`
	}](ctx, v, "/route", valhallaRequest{Locations: valhallaPlaces(places), DirectionsType: "none"})
	if err != nil {
		return nil, err
	}
	var legs []Leg
	for _, leg := range reply.Trip.Legs {
		shape, err := v.decodeShape(leg.Shape)
		if err != nil {
			return nil, err
		}
		legs = append(legs, Leg{leg.Summary.Time.number(), wholeMetres(leg.Summary.Length), shape})
	}
	return legs, nil
}

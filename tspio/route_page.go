package tspio

import (
	"cmp"
	"io"
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/page"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/units"
)

// PageOptions add to the driver's page.
type PageOptions struct {
	// Tiles is the URL of a background for the maps, with {z}, {x} and {y} in it. Whoever opens the
	// page fetches the tiles, and can read the URL. Without it the page makes no request.
	Tiles string
	// TilesCredit stands below each map that has tiles. Empty means their host and OpenStreetMap.
	TilesCredit string
	// Profile is "bicycle" or "foot" for links that navigate so. With any other they drive.
	Profile string
}

// Validate checks the options as the writers do. Its error matches tsp.ErrInvalidParameter.
func (o PageOptions) Validate() error { return page.Options(o).Validate() }

func (s *routeSheet) writePage(w io.Writer) error {
	p := s.Problem
	city := func(visit int) int { return s.Order[visit%len(s.Order)] }
	columns, _, err := routefile.Details(p.Details, len(s.Order), city)
	if err != nil {
		return err
	}
	spell := func(length float64) string { return units.Length(length, p.Unit, math.Round) }
	route, stops, total := page.Route{Name: "Route", Shapes: s.Shapes}, 0, 0.0
	for i, visit := range s.visits {
		row := page.Row{Kind: page.Depot, Place: city(i), Name: p.stopName(city(i)), Details: page.Details(columns, i)}
		if i > 0 {
			row.Facts = []string{spell(visit.leg) + " from the last", spell(visit.total) + " in all"}
		}
		isBack := i == len(s.Order) || i == len(s.visits)-1 && row.Name == p.stopName(city(0)) && p.Instance.Cost(city(i), city(0)) == 0
		if i > 0 && !isBack {
			stops++
			row.Kind, row.Number = page.Stop, stops
		}
		route.Rows, total = append(route.Rows, row), visit.total
	}
	route.Facts = []string{units.Counted(stops, "stop"), spell(total)}
	if p.Unit == "" {
		route.Facts[1] = "length " + spell(total)
	} else if p.Unit == Seconds && len(s.Shapes) > 0 && len(s.places) > 0 {
		route.Facts = append(route.Facts, units.Metres(places.Metres(s.path().Line()), math.Round))
	}
	points, _ := p.Instance.(*instance.Points)
	return page.Write(w, &page.Page{
		Options: page.Options(s.Page), Title: cmp.Or(routefile.Line(p.Name), "Route"), Facts: route.Facts,
		Locations: s.places, Points: points, Routes: []page.Route{route},
	})
}

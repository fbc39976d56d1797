package geo

import (
	"encoding/xml"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
)

// A gpxList collects a file's points of one kind.
type gpxList struct {
	*Stops
	noun  string
	line  int      // of the first point
	start string   // the first point's name
	last  gpxPoint // It is held back, since it may be the return to the start.
}

type gpxPoint struct {
	place      instance.LatLon
	line       int // 0 if there is no point
	properties []property
}

// readGPX takes the waypoints, or else the routes' points, or else the tracks'. For a
// route, the waypoints come last, since they have no order.
func readGPX(d *document, stops *Stops) error {
	list := func(noun string) *gpxList { return &gpxList{Stops: newStops(d.s, stops.purpose), noun: noun} }
	waypoints, route, track := list("waypoints"), list("route points"), list("track points")
	var walk func(xml.StartElement) error
	walk = func(e xml.StartElement) error {
		switch tag(e) {
		case "wpt":
			return waypoints.read(d, e)
		case "rtept":
			return route.read(d, e)
		case "trkpt":
			return track.read(d, e)
		case "rte", "trk", "trkseg":
			return d.children(walk)
		}
		return d.skip(e)
	}
	if err := d.children(walk); err != nil {
		return err
	}
	lists := []*gpxList{waypoints, route, track}
	if stops.purpose == ForRoute {
		lists = []*gpxList{route, waypoints, track}
	}
	if lists = slices.DeleteFunc(lists, func(l *gpxList) bool { return l.line == 0 }); len(lists) == 0 {
		return d.s.ErrorAt(0, "the GPX has no waypoint, route or track")
	}
	chosen := lists[0]
	if chosen != waypoints {
		chosen.ending = format.ClosedIfRepeated
	}
	if chosen == waypoints || stops.purpose == ForRoute || !chosen.returns() {
		if err := chosen.flush(); err != nil {
			return err
		}
	}
	if chosen == track {
		d.s.Warn(track.line, "the GPX has only a track, so each of its %d points is a stop", len(track.places))
	}
	for _, other := range lists[1:] {
		if chosen == route && other == track {
			continue // The track is the road that the route takes.
		}
		isStop := chosen.isStop()
		if left := slices.DeleteFunc(append(other.places, other.last.place), isStop); len(left) > 0 {
			d.s.Warn(other.line, "the stops are the %s; the %s elsewhere, %d in all, are left out", chosen.noun, other.noun, len(left))
		}
	}
	*stops = *chosen.Stops
	return nil
}

func (l *gpxList) read(d *document, e xml.StartElement) error {
	place, err := d.place(attribute(e, "lat"), attribute(e, "lon"))
	if err != nil {
		return err
	}
	p := gpxPoint{place: place, line: d.line()}
	err = d.children(func(child xml.StartElement) error {
		switch tag(child) {
		case "link":
			p.properties = append(p.properties, property{"link", attribute(child, "href")})
			return d.skip(child)
		case "name":
			child.Name.Local = "name"
		}
		return d.leaves(child, &p.properties)
	})
	if err != nil {
		return err
	}
	if l.line == 0 {
		l.line, l.start = p.line, lookUp(p.properties, "name")
	} else if err := l.flush(); err != nil {
		return err
	}
	l.last = p
	return nil
}

// flush makes a stop of the point that was held back.
func (l *gpxList) flush() error {
	p := l.last
	if err := l.add(p.place, p.line); err != nil {
		return err
	}
	return l.describe(len(l.places)-1, p.line, property{"name", lookUp(p.properties, "name")}, p.properties)
}

// returns reports whether the last point is the first again.
func (l *gpxList) returns() bool {
	return len(l.places) > 0 && l.last.place == l.places[0] && lookUp(l.last.properties, "name") == l.start
}

// Package town is a made-up town with a day's deliveries, for the demo and for tests. Its streets are an
// uneven grid with gaps and one-way streets, and a river with three bridges cuts it in two.
package town

import (
	"context"
	_ "embed"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/roads"
)

// Stops is a spreadsheet of a depot and its customers, as CSV.
//
//go:embed stops.csv
var Stops string

// The town's south-western corner and its extent, in degrees.
const (
	South  = 52.48
	West   = 5.56
	Height = 0.06
	Width  = 0.11
)

const (
	side           = 31 // junctions along each edge
	mainRoadPeriod = 10
	// These are in metres a second.
	streetSpeed, mainRoadSpeed = 6.0, 12.5
)

// A Town is a roads.Service, which takes each place to be at its nearest junction.
type Town struct {
	junctions []instance.LatLon
	streets   *simple.WeightedDirectedGraph // with seconds as weights
}

// New returns the town, which is always the same.
func New() *Town {
	t := &Town{streets: simple.NewWeightedDirectedGraph(0, math.Inf(1))}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range side * side {
		x, y := float64(i%side), float64(i/side)
		x, y = x+0.8*math.Sin(y/4)+0.4*(random.Float64()-0.5), y+0.7*math.Sin(x/5)+0.4*(random.Float64()-0.5)
		t.junctions = append(t.junctions, instance.LatLon{
			Lat: math.Round(1e6*(South+Height*y/(side-1))) / 1e6, Lon: math.Round(1e6*(West+Width*x/(side-1))) / 1e6,
		})
	}
	isMain := func(line int) bool { return line%mainRoadPeriod == mainRoadPeriod/2 }
	for i := range t.junctions {
		x, y := i%side, i/side
		// Every street from west to east is whole and two-way, so each junction reaches a main road.
		if x+1 < side {
			t.addStreet(i, i+1, isMain(y), true)
		}
		isRiver := y == side/2+2
		if draw := random.Float64(); y+1 < side && (isMain(x) || !isRiver && draw < 0.55) {
			t.addStreet(i+side*(x%2), i+side*(1-x%2), isMain(x), isMain(x) || draw < 0.35)
		}
	}
	return t
}

func (t *Town) addStreet(from, to int, isMain, isTwoWay bool) {
	speed := streetSpeed
	if isMain {
		speed = mainRoadSpeed
	}
	seconds := places.Metres([]instance.LatLon{t.junctions[from], t.junctions[to]}) / speed
	t.streets.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: seconds})
	if isTwoWay {
		t.streets.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(to), T: simple.Node(from), W: seconds})
	}
}

func (t *Town) nearest(p instance.LatLon) graph.Node {
	const cosine = 0.61 // of the town's latitude
	least, best := math.Inf(1), 0
	for i, q := range t.junctions {
		north, east := p.Lat-q.Lat, cosine*(p.Lon-q.Lon)
		if squared := north*north + east*east; squared < least {
			least, best = squared, i
		}
	}
	return simple.Node(best)
}

func (t *Town) leg(from path.Shortest, to graph.Node) roads.Leg {
	nodes, seconds := from.To(to.ID())
	leg := roads.Leg{Seconds: math.Round(seconds)}
	for _, node := range nodes {
		leg.Shape = append(leg.Shape, t.junctions[node.ID()])
	}
	leg.Metres = math.Round(places.Metres(leg.Shape))
	return leg
}

// Info sets no limits.
func (*Town) Info() roads.Info { return roads.Info{ID: "the made-up town"} }

// Block implements roads.Service.
func (t *Town) Block(ctx context.Context, sources, targets []instance.LatLon) (b roads.Block, err error) {
	ends := make([]graph.Node, len(targets))
	for k, p := range targets {
		ends[k] = t.nearest(p)
	}
	for _, p := range sources {
		from := path.DijkstraFrom(t.nearest(p), t.streets)
		seconds, metres := make([]float64, len(ends)), make([]float64, len(ends))
		for k, end := range ends {
			leg := t.leg(from, end)
			seconds[k], metres[k] = leg.Seconds, leg.Metres
		}
		b.Seconds, b.Metres, b.Snapped = append(b.Seconds, seconds), append(b.Metres, metres), append(b.Snapped, t.junctions[from.From().ID()])
	}
	return b, ctx.Err()
}

// Legs implements roads.Service.
func (t *Town) Legs(ctx context.Context, visits []instance.LatLon) (legs []roads.Leg, err error) {
	for i, p := range visits[1:] {
		legs = append(legs, t.leg(path.DijkstraFrom(t.nearest(visits[i]), t.streets), t.nearest(p)))
	}
	return legs, ctx.Err()
}

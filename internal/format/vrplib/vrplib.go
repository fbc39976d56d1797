package vrplib

import (
	"maps"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/tsplib"
	"github.com/tsp/tsp/vrp"
)

// A family is a TYPE.
type family struct {
	round Rounding // how its literature measures EUC_2D
	needs string   // the section without which a file must have been cut short
}

var families = map[string]family{
	"CVRP":    {Nearest, "DEMAND_SECTION"},
	"ACVRP":   {Nearest, "DEMAND_SECTION"},
	"DCVRP":   {Nearest, "DEMAND_SECTION"},
	"VRP":     {Nearest, ""},
	"OVRP":    {Exact, "DEMAND_SECTION"},
	"VRPTW":   {Tenths, "TIME_WINDOW_SECTION"},
	"CVRPTW":  {Tenths, "TIME_WINDOW_SECTION"},
	"PCVRPTW": {Tenths, "PRIZE_SECTION"},
	"MDVRP":   {Exact, "DEPOT_SECTION"},
	"MDVRPTW": {Exact, "DEPOT_SECTION"},
	"HFVRP":   {Exact, "DEMAND_SECTION"},
	"SDVRPTW": {Exact, "VEHICLES_ALLOWED_CLIENTS_SECTION"},
	"VRPSPD":  {Exact, "BACKHAUL_SECTION"},
	"TSPTW":   {Nearest, "TIME_WINDOW_SECTION"},
	"SOP":     {Exact, "EDGE_WEIGHT_SECTION"},
}

func familyNames() string { return strings.Join(slices.Sorted(maps.Keys(families)), ", ") }

// readVRPLIB reads TSPLIB's format with the keywords of CVRPLIB, PyVRP and LKH-3.
func readVRPLIB(s *scan.Scanner) (*benchmark, error) {
	d, err := readDocument(s)
	if err != nil {
		return nil, err
	}
	kind := fileType(d.texts["TYPE"])
	if kind == "" {
		if kind = "VRP"; d.has("TIME_WINDOW_SECTION") {
			kind = "VRPTW"
		}
	}
	if needs := families[kind].needs; needs != "" && !d.has(needs) {
		return nil, s.Errorf("the file ends without the %s that TYPE %s needs", needs, kind)
	}
	if d.n == 0 {
		if d.n = len(d.sections["NODE_COORD_SECTION"]); d.n == 0 {
			return nil, s.ErrorAt(0, "the file has no DIMENSION")
		}
	}
	b := &benchmark{name: d.texts["NAME"], round: families[kind].round, matrix: d.matrix}
	if d.addDistances(b); d.err != nil {
		return nil, d.err
	}
	if kind == "SOP" {
		d.addOrder(b)
		return b, d.err
	}
	nodes := d.nodes()
	depots := d.depots(nodes)
	d.addVehicles(b, kind, nodes, depots)
	for _, node := range nodes {
		if !slices.Contains(depots, node.Place) {
			b.stops = append(b.stops, node)
		}
	}
	return b, d.err
}

func (d *document) addDistances(b *benchmark) {
	name, line := strings.ToUpper(d.texts["EDGE_WEIGHT_TYPE"]), d.lines["EDGE_WEIGHT_TYPE"]
	section, dims := "NODE_COORD_SECTION", 2
	switch {
	case d.matrix != nil && (name == "EXPLICIT" || name == ""):
		if !d.has(section) {
			section = "DISPLAY_DATA_SECTION"
		}
		dims = min(max(d.width(section), 2), 3)
		if fileType(d.texts["TYPE"]) != "SOP" {
			d.refuseNegativeCosts()
		}
	case d.matrix != nil:
		d.fail(line, "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not %s", scan.Quote(name))
	case name == "EXPLICIT":
		d.fail(d.s.Last, "the file ends without an EDGE_WEIGHT_SECTION")
	case !d.has(section):
		d.fail(d.s.Last, "the file ends without a NODE_COORD_SECTION")
	case name == "":
		d.fail(0, "the file has no EDGE_WEIGHT_TYPE, such as EUC_2D, to say what its coordinates mean")
	case name == "EUC_2D":
	case name == "EUC_3D":
		dims = 3
	case name == "EXACT_2D":
		b.round = Exact
	case name == "FLOOR_2D":
		b.round = Down
	case name == "CEIL_2D":
		b.round = Up
	default:
		for _, t := range tsplib.WeightTypes {
			if t.Name == name {
				b.metric, dims = t.Metric, t.Dims
			}
		}
		if b.metric == instance.Euclidean {
			d.fail(line, "EDGE_WEIGHT_TYPE %s is not supported; want EUC_2D, EXPLICIT or another of TSPLIB's", scan.Quote(name))
		}
	}
	for _, r := range d.table(section, "node", d.n, dims, dims) {
		b.coordinates = append(b.coordinates, r.values)
	}
}

func (d *document) refuseNegativeCosts() {
	for from := range d.n {
		for to := range d.n {
			if c := d.matrix.Cost(from, to); c < 0 {
				d.fail(d.lines["EDGE_WEIGHT_SECTION"], "the cost from node %d to node %d is %v, want 0 or more", from+1, to+1, c)
				return
			}
		}
	}
}

// nodes returns every node as a stop, the depots too.
func (d *document) nodes() []vrp.Stop {
	nodes := make([]vrp.Stop, d.n)
	for i := range nodes {
		nodes[i] = newStop(i)
	}
	demand := "DEMAND_SECTION"
	if d.has("LINEHAUL_SECTION") {
		d.refuseBoth(demand, "LINEHAUL_SECTION")
		demand = "LINEHAUL_SECTION"
	}
	dims := d.width(demand)
	for i, r := range d.table(demand, "node", d.n, dims, dims) {
		nodes[i].Delivery = r.values
	}
	for i, r := range d.table("BACKHAUL_SECTION", "node", d.n, dims, dims) {
		nodes[i].Pickup = r.values
	}
	for i, r := range d.each("SERVICE_TIME", "node", d.n, 1) {
		nodes[i].Service = r.values[0]
	}
	for i, r := range d.table("PRIZE_SECTION", "node", d.n, 1, 1) {
		nodes[i].Prize = r.values[0]
	}
	for i, r := range d.table("TIME_WINDOW_SECTION", "node", d.n, 2, 2) {
		w, err := window(d.s, r.line, r.values[0], r.values[1])
		if err != nil {
			d.err = err
			break
		}
		nodes[i].Windows = []vrp.Window{w}
	}
	return nodes
}

func (d *document) refuseBoth(one, other string) {
	if d.has(one) && d.has(other) {
		d.fail(max(d.lines[one], d.lines[other]), "the file has both %s and %s", one, other)
	}
}

// each is table for a value that a field may give for all items, or else a section for each.
func (d *document) each(field, item string, count, width int) []row {
	d.refuseBoth(field, field+"_SECTION")
	if !d.has(field) {
		return d.table(field+"_SECTION", item, count, width, width)
	}
	if values := d.numbers[field]; len(values) != width {
		d.fail(d.lines[field], "%s has %d values, want %d", field, len(values), width)
		return nil
	}
	return slices.Repeat([]row{{d.lines[field], d.numbers[field]}}, count)
}

// depots returns the places of the depots, which is the first node if the file names none.
func (d *document) depots(nodes []vrp.Stop) (depots []int) {
	const maxDepots = 10_000
	ended := false
	for _, r := range d.sections["DEPOT_SECTION"] {
		for _, v := range r.values {
			number, ok := ordinal(v, d.n)
			switch {
			case v == -1:
				ended = true
			case ended:
				d.fail(r.line, "%v follows the -1 that ends DEPOT_SECTION", v)
			case !ok:
				d.fail(r.line, "want a depot's node from 1 to %d, found %v", d.n, v)
			case len(depots) == maxDepots:
				d.fail(r.line, "there are more depots than the limit of %d", maxDepots)
			case slices.Contains(depots, number-1):
				d.fail(r.line, "depot %d comes twice", number)
			default:
				depots = append(depots, number-1)
			}
		}
	}
	if len(depots) == 0 {
		depots = []int{0}
	}
	for _, depot := range depots {
		node := nodes[depot]
		if slices.ContainsFunc(slices.Concat(node.Delivery, node.Pickup), func(v float64) bool { return v > 0 }) {
			d.s.Warn(0, "node %d is a depot, so its demand is ignored", depot+1)
		}
		if node.Service > 0 && d.has("SERVICE_TIME_SECTION") {
			d.fail(d.lines["SERVICE_TIME_SECTION"], "node %d is a depot with a service time, which is not supported", depot+1)
		}
	}
	return depots
}

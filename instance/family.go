package instance

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/run"
)

// A Family is a kind of random instance, which [Generate] draws.
type Family string

// The random families of Glover, Gutin, Yeo and Zverovich, "Construction
// heuristics for the asymmetric TSP" (2001), each a [Matrix] of whole costs. The
// range 0 … 100,000 and the rounding are this package's choices.
const (
	// Asymmetric has independent costs, uniform in 0 … 100,000.
	Asymmetric Family = "asymmetric"
	// AsymmetricProduct has the cost from the i-th city to the j-th uniform in
	// 0 … i·j, counting from 1. So all cities prefer the same few.
	AsymmetricProduct Family = "asymmetric-product"
	// Symmetric is Asymmetric with the same cost both ways.
	Symmetric Family = "symmetric"
	// SymmetricProduct is AsymmetricProduct with the same cost both ways.
	SymmetricProduct Family = "symmetric-product"
	// SlopedPlane has uniform points with coordinates in 0 … 100,000. An arc costs
	// its rounded length, plus twice what it gains in y or less what it loses.
	SlopedPlane Family = "sloped-plane"
)

// Road is a [Matrix] of the shortest driving times, in whole seconds, between
// junctions of a street grid that grows with n. Every eighth street is a fast road,
// and two thirds of the others are one-way. Each stop can be reached from each.
const Road Family = "road"

// OneWayGrid is [Road] with one speed and no waiting, where the streets run one way and the other in turn.
// Many routes take equally long.
const OneWayGrid Family = "one-way-grid"

// These families follow Cirasella, Johnson, McGeoch and Zhang, "The asymmetric traveling salesman problem:
// algorithms, instance generators, and tests" (2001). Each is a [Matrix] of whole costs.
const (
	// FlowShop has jobs that pass 50 machines without waiting, for 0 … 1,000 on each. An arc costs
	// how much later the second job ends than the first.
	FlowShop Family = "flow-shop"
	// StackerCrane has loads with a Uniform source, and a destination within 1,000,000/√n of it on
	// each axis. An arc costs the rounded way from one load's destination to the next one's source.
	StackerCrane Family = "stacker-crane"
	// TiltedDrilling has Uniform holes, and a motor for each axis. An arc costs the time of the slower: 2 for
	// a unit along x, and along y 4 upwards and 1 downwards.
	TiltedDrilling Family = "tilted-drilling"
)

// The families of [Points], with whole coordinates at [TSPLIBEuc] distances.
const (
	// Uniform has coordinates that are uniform in 0 … 1,000,000.
	Uniform Family = "uniform"
	// Clustered has one Uniform centre for each 100 cities. Each city lies around a
	// random centre, near normally, with a standard deviation of 1,000,000/√n.
	Clustered Family = "clustered"
)

const (
	paperRange = 100_000
	// squareSide keeps tours of 100,000 points within other solvers' 32-bit sums.
	squareSide       = 1_000_000
	citiesPerCluster = 100
)

// Families lists the families that [Generate] knows.
func Families() []Family {
	return []Family{
		Asymmetric, AsymmetricProduct, Symmetric, SymmetricProduct, SlopedPlane, Road, Uniform, Clustered,
		OneWayGrid, FlowShop, StackerCrane, TiltedDrilling,
	}
}

// Generate returns a random instance of n cities: a [*Points] for [Uniform] and
// [Clustered], and else a [*Matrix], whose limit on n applies. The same arguments
// give the same instance on every platform and with every version of Go.
func Generate(family Family, n int, seed uint64) (tsp.Instance, error) {
	if !slices.Contains(Families(), family) {
		var names []string
		for _, f := range Families() {
			names = append(names, string(f))
		}
		return nil, fmt.Errorf("%w: there is no family %q; the families are %s",
			tsp.ErrInvalidParameter, family, strings.Join(names, ", "))
	}
	if err := run.NonNegative("the number of cities", n); err != nil {
		return nil, err
	}
	if err := cost.CheckSize(&Func{n: n}); err != nil {
		return nil, err
	}
	random := newRandomTable(seed, n)
	cost := func(from, to int) float64 { return family.cost(random, from, to) }
	switch family {
	case Road, OneWayGrid:
		cost = roadCosts(family, random, n)
	case FlowShop:
		cost = flowShopCosts(random, n)
	case StackerCrane:
		cost = func(from, to int) float64 { return craneCost(random, n, from, to) }
	case TiltedDrilling:
		cost = func(from, to int) float64 { return drillingCost(random, from, to) }
	case Uniform:
		return roundedPoints(n, func(city int) geom.Point { return uniformPoint(random, city, squareSide) }), nil
	case Clustered:
		return roundedPoints(n, func(city int) geom.Point { return clusteredPoint(random, city, n) }), nil
	}
	m, err := NewMatrixFunc(n, cost)
	if err != nil {
		return nil, err // not m, which would make an Instance that is not nil
	}
	return m, nil
}

// cost returns an entry of a family's matrix.
func (f Family) cost(random randomTable, from, to int) float64 {
	if f == SlopedPlane {
		p, q := uniformPoint(random, from, paperRange), uniformPoint(random, to, paperRange)
		return geom.TSPLIBEuc.Distance(&p, &q) - max(0, p[1]-q[1]) + 2*max(0, q[1]-p[1])
	}
	if f == Symmetric || f == SymmetricProduct {
		from, to = min(from, to), max(from, to)
	}
	if f == AsymmetricProduct || f == SymmetricProduct {
		return float64(random.upTo((from+1)*(to+1), from, to))
	}
	return float64(random.upTo(paperRange, from, to))
}

func roundedPoints(n int, point func(city int) geom.Point) *Points {
	points := make([]geom.Point, n)
	for city := range points {
		points[city] = point(city)
	}
	return newPoints(points, 2, TSPLIBEuc)
}

// The columns of the random table that a point's row uses.
const (
	columnX = iota
	columnY
	columnCluster
	columnOffsetX
	columnOffsetY = columnOffsetX + normalColumns
)

func uniformPoint(random randomTable, row, side int) geom.Point {
	return geom.Point{float64(random.upTo(side, row, columnX)), float64(random.upTo(side, row, columnY))}
}

func clusteredPoint(random randomTable, city, n int) geom.Point {
	cluster := random.upTo(max(n/citiesPerCluster, 1)-1, city, columnCluster)
	centre, spread := uniformPoint(random, cluster, squareSide), squareSide/math.Sqrt(float64(n))
	return geom.Point{
		centre[0] + math.Round(spread*random.normal(city, columnOffsetX)),
		centre[1] + math.Round(spread*random.normal(city, columnOffsetY)),
	}
}

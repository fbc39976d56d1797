// Package models makes a model of every source of costs, for the tests of the packages
// below package instance.
package models

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit"
)

// An Instance stands for the types of package instance, which is above this one.
type Instance struct {
	cost.Cache
	n    int
	cost func(from, to int) float64
}

// Len implements tsp.Instance.
func (b *Instance) Len() int { return b.n }

// Cost implements tsp.Instance.
func (b *Instance) Cost(from, to int) float64 { return b.cost(from, to) }

// New returns an instance whose model comes from the source.
func New(n int, price func(from, to int) float64, source cost.Source) *Instance {
	b := &Instance{n: n, cost: price}
	cost.Attach(&b.Cache, b, source)
	return b
}

// OnPoints lifts every other point by height.
func OnPoints(plane [][2]float64, height float64, metric geom.Metric) *Instance {
	points := make([]geom.Point, len(plane))
	for i, p := range plane {
		points[i] = geom.Point{p[0], p[1], height * float64(i%2)}
	}
	price := func(from, to int) float64 { return metric.Distance(&points[from], &points[to]) }
	return New(len(points), price, cost.Source{Points: points, Metric: metric})
}

// OnNarrow returns a matrix of small whole costs.
func OnNarrow(costs testkit.Matrix) *Instance {
	var table []int32
	for _, c := range slices.Concat(costs...) {
		table = append(table, int32(c))
	}
	return New(len(costs), costs.Cost, cost.Source{Narrow: table, Dense: true})
}

// ModelOf returns the model of an instance.
func ModelOf(t *testing.T, in tsp.Instance) *cost.Model {
	t.Helper()
	m, err := cost.Of(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// EachModel runs a test on every source of costs.
func EachModel(t *testing.T, n int, test func(t *testing.T, in tsp.Instance, m *cost.Model)) {
	instances := map[string]tsp.Instance{
		"narrow asymmetric": OnNarrow(testkit.Asymmetric(n, 1)),
		"narrow symmetric":  OnNarrow(testkit.Symmetric(n, 1)),
		"one place":         OnPoints(make([][2]float64, n), 0, geom.Euclidean),
		"grid":              OnPoints(testkit.Grid(n, 1), 0, geom.TSPLIBEuc),
	}
	for _, family := range testkit.Families() {
		instances[family.Name] = family.New(n, 1)
	}
	far := testkit.Points(n, 1)
	for i := range far {
		far[i][0] *= 1e140
	}
	for metric := geom.Euclidean; metric <= geom.TSPLIBGeo; metric++ {
		instances[fmt.Sprint("plane ", metric)] = OnPoints(testkit.Clusters(n, 1), 0, metric)
		instances[fmt.Sprint("twins ", metric)] = OnPoints(testkit.Duplicates(n, 1), 0, metric)
		if metric != geom.TSPLIBGeo {
			instances[fmt.Sprint("space ", metric)] = OnPoints(testkit.Duplicates(n, 1), 70, metric)
			instances[fmt.Sprint("far ", metric)] = OnPoints(far, 0, metric)
		}
	}
	for name, in := range instances {
		t.Run(fmt.Sprint(name, "/", n), func(t *testing.T) { test(t, in, ModelOf(t, in)) })
	}
}

// EachView runs a test on views of every source of costs.
func EachView(t *testing.T, test func(t *testing.T, in tsp.Instance, m *cost.Model)) {
	const n, free = 20, ends.None
	chain := []ends.Leg{{From: 1, To: 2, EitherWay: true}, {From: 2, To: 3, EitherWay: true}, {From: 3, To: 4, EitherWay: true}}
	oneWay := []ends.Leg{{From: 5, To: 6}, {From: 9, To: 8}}
	EachModel(t, n, func(t *testing.T, stops tsp.Instance, base *cost.Model) {
		for i, c := range []struct {
			start, end int
			locked     []ends.Leg
		}{{free, free, nil}, {7, free, nil}, {free, 7, oneWay}, {7, 0, chain}, {7, free, chain}, {0, 0, oneWay}} {
			rules, err := ends.New(n, c.start, c.end, c.locked)
			if err != nil {
				t.Fatal(err)
			}
			view := rules.View(base.Symmetric)
			in := New(view.Len(), func(from, to int) float64 {
				switch a, b, allowed := view.Arc(int32(from), int32(to)); {
				case !allowed:
					return math.Inf(1)
				case a != ends.None:
					return stops.Cost(int(a), int(b))
				}
				return 0
			}, cost.Source{Base: base, View: view})
			t.Run(fmt.Sprint(i), func(t *testing.T) { test(t, in, ModelOf(t, in)) })
		}
	})
}

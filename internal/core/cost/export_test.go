package cost

import (
	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/geom"
)

// These show a model's inside to the tests, which are outside the package since their
// fixtures import it.

const (
	MaxTableOfInstance = maxTableOfInstance
	MaxTableOfSphere   = maxTableOfSphere
)

func (m *Model) Knee() float64               { return m.knee }
func (m *Model) HasTable() bool              { return m.wide != nil }
func (m *Model) Point(city int32) geom.Point { return m.points[city] }
func (d *Distinct) Places() []int32          { return d.place }
func SourceOf(in tsp.Instance) Source        { return cacheOf(in).source }

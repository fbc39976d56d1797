package tsptest

import (
	"math"
	"testing"

	"github.com/tsp/tsp/instance"
)

// claimant has its cities on a line, one unit apart.
type claimant struct {
	funcInstance
	symmetric instance.Symmetry
	geometry  instance.Geometry
}

func (c claimant) Symmetry() instance.Symmetry { return c.symmetric }
func (c claimant) Geometry() instance.Geometry { return c.geometry }

func TestClaimsAreChecked(t *testing.T) {
	line := func(city int) []float64 { return []float64{float64(city), 0} }
	apart := func(from, to int) float64 { return math.Abs(float64(from - to)) }
	// but returns n cities at their distances, but for one arc.
	but := func(n, a, b int, cost float64) funcInstance {
		return funcInstance{n, func(from, to int) float64 {
			if from == a && to == b {
				return cost
			}
			return apart(from, to)
		}}
	}
	plain := funcInstance{30, apart}
	rounded := funcInstance{30, func(from, to int) float64 { return math.Round(0.3 * apart(from, to)) }}
	equator := func(city int) instance.LatLon { return instance.LatLon{Lon: float64(city)} }
	tests := map[string]struct {
		rule rule // that is broken, if any
		in   claimant
	}{
		"distances":         {"", claimant{plain, true, instance.Geometry{Point: line}}},
		"no cities":         {"", claimant{funcInstance{0, apart}, true, instance.Geometry{Point: line}}},
		"no claims":         {"", claimant{but(30, 3, 20, math.Inf(1)), false, instance.Geometry{}}},
		"one-way toll":      {"", claimant{but(30, 3, 20, 99), false, instance.Geometry{Point: line}}},
		"rounded":           {"", claimant{rounded, true, instance.Geometry{Point: line, Scale: 0.3, Offset: -0.5}}},
		"degrees":           {"", claimant{plain, true, instance.Geometry{Location: equator, Scale: 1 / 111_200.0}}},
		"not symmetric":     {symmetry, claimant{but(30, 3, 20, 99), true, instance.Geometry{}}},
		"rounding left out": {geometry, claimant{rounded, true, instance.Geometry{Point: line, Scale: 0.3}}},
		"wrong unit":        {geometry, claimant{plain, true, instance.Geometry{Location: equator}}},
		"shortcut":          {geometry, claimant{but(30, 3, 20, 1), false, instance.Geometry{Point: line}}},
		"near shortcut":     {geometry, claimant{but(50_000, 31_007, 31_009, 1), false, instance.Geometry{Point: line}}},
		"forbidden arc":     {geometry, claimant{but(30, 3, 20, math.Inf(1)), false, instance.Geometry{Point: line}}},
		"NaN":               {geometry, claimant{plain, true, instance.Geometry{Point: func(int) []float64 { return []float64{0, math.NaN()} }}}},
		"panic":             {noPanic, claimant{plain, true, instance.Geometry{Point: func(int) []float64 { panic("no such city") }}}},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			if err := CheckInstance(test.in); test.rule != "" {
				wantBreach(t, err, test.rule)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}

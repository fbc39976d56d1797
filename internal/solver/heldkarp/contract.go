package heldkarp

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// leastContracted is the fewest cities among which no two dummies have the same ties.
const leastContracted = 3

// A contraction is a model without the dummies that are tied to two cities. Each would
// double the table, and says only that those two must be neighbours.
type contraction struct {
	m      *cost.Model
	cities []int32 // those that remain; the other fields go by their indexes
	ties   [width]uint32
	via    [width][width]int32 // the dummy between two tied cities
}

func contract(m *cost.Model) (*contraction, error) {
	c := &contraction{m: m, cities: cost.Identity(m.N)}
	if m.Base().N >= leastContracted {
		c.cities = slices.DeleteFunc(c.cities, func(city int32) bool {
			_, _, tied := m.Between(city)
			return tied
		})
	}
	if err := Check(len(c.cities)); err != nil || len(c.cities) == m.N {
		return c, err
	}
	for dummy := range int32(m.N) {
		if a, b, tied := m.Between(dummy); tied {
			i, j := slices.Index(c.cities, a), slices.Index(c.cities, b)
			c.ties[i], c.ties[j] = c.ties[i]|1<<j, c.ties[j]|1<<i
			c.via[i][j], c.via[j][i] = dummy, dummy
		}
	}
	return c, nil
}

func (c *contraction) tied(i, j int32) bool { return c.ties[i]>>j&1 != 0 }

// cost returns the instance's own cost from one remaining city to another.
func (c *contraction) cost(i, j int32) float64 {
	if c.tied(i, j) {
		return c.m.TrueCost(c.cities[i], c.via[i][j]) + c.m.TrueCost(c.via[i][j], c.cities[j])
	}
	return c.m.TrueCost(c.cities[i], c.cities[j])
}

// expand returns the model's tour for one of the remaining cities that keeps their ties.
func (c *contraction) expand(order []int32) []int32 {
	tour := make([]int32, 0, c.m.N)
	for at, i := range order {
		tour = append(tour, c.cities[i])
		if j := order[(at+1)%len(order)]; c.tied(i, j) {
			tour = append(tour, c.via[i][j])
		}
	}
	return tour
}

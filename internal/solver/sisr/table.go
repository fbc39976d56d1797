package sisr

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// Forbidden is the value of a forbidden arc in a Table. It is finite, so that the difference of
// two such values is a number, and it is far above any sum of the values that are allowed.
const Forbidden = 1e240

// A Table has a value for each pair of places.
type Table struct {
	places        int
	value         func(from, to int32) float64
	symmetric     bool
	rows, columns []float64     // nil unless it is stored; they are one slice if it is symmetric
	near          [][]nearPlace // nil unless SetNear was called
}

type nearPlace struct {
	place int32
	value float64
}

// NewTable returns the table that asks a function for its values. Symmetric may be false if it is unknown.
func NewTable(places int, symmetric bool, value func(from, to int32) float64) *Table {
	return &Table{places: places, symmetric: symmetric, value: value}
}

// Store asks for all the values, and keeps them. If ctx ends first, the table stays as it was.
func (t *Table) Store(ctx context.Context) {
	n, meter := t.places, budget.New(ctx)
	rows, columns := make([]float64, n*n), []float64(nil)
	if columns = rows; !t.symmetric {
		columns = make([]float64, n*n)
	}
	for from := range n {
		if meter.Spent(n) {
			return
		}
		end := n
		if t.symmetric {
			end = from
		}
		for to := range end {
			v := t.value(int32(from), int32(to))
			rows[from*n+to], columns[to*n+from] = v, v
		}
	}
	if !t.symmetric && slices.Equal(rows, columns) {
		columns, t.symmetric = rows, true
	}
	t.rows, t.columns = rows, columns
}

// IsComplete reports whether the table is stored, and has no forbidden arc.
func (t *Table) IsComplete() bool { return t.rows != nil && !slices.Contains(t.rows, Forbidden) }

// At returns the value of an arc.
func (t *Table) At(from, to int32) float64 {
	if t.rows != nil {
		return t.rows[int(from)*t.places+int(to)]
	}
	return t.value(from, to)
}

// SetNear gives a table that is not stored the places nearest to each place, nearest
// first. They bound the values of the other arcs, most of which a search then need not ask for.
func (t *Table) SetNear(lists [][]int32) {
	if t.rows != nil {
		return
	}
	t.near = make([][]nearPlace, len(lists))
	for from, list := range lists {
		// A place is at no cost from itself, and from the last, which stands for an open end.
		near := append(make([]nearPlace, 0, boundingPlaces+2), nearPlace{int32(from), 0}, nearPlace{int32(t.places - 1), 0})
		for _, to := range list[:min(len(list), boundingPlaces)] {
			value := t.value(int32(from), to)
			if !t.symmetric {
				value = min(value, t.value(to, int32(from)))
			}
			near = append(near, nearPlace{to, value})
		}
		t.near[from] = near
	}
}

// bounds holds lower bounds on the arcs at one place, each less a radius. All but those of the
// near places are thus zero, and stay so from one place to the next.
type bounds struct {
	values []float64
	near   []nearPlace // those that are not zero
}

// boundsOf returns the bounds of a place, and their radius.
func (t *Table) boundsOf(place int32, b *bounds) (arcs, float64) {
	near := t.near[place]
	radius := near[len(near)-1].value
	if b.values == nil {
		b.values = make([]float64, t.places)
	}
	if len(b.near) == 0 || &b.near[0] != &near[0] {
		for _, n := range b.near {
			b.values[n.place] = 0
		}
		for _, n := range near {
			b.values[n.place] = n.value - radius
		}
		b.near = near
	}
	return arcs{b.values, b.values}, radius
}

// arcs holds the values of the arcs into and out of one place, by the place at their other end.
type arcs struct{ into, outOf []float64 }

// arcsOf returns the arcs between a place and some nodes. A table that is not stored writes them to a buffer.
func (t *Table) arcsOf(place int32, nodes []node, buffer *arcs) arcs {
	if t.rows == nil {
		return t.gather(place, nodes, buffer)
	}
	at := int(place) * t.places
	return arcs{t.columns[at : at+t.places], t.rows[at : at+t.places]}
}

func (t *Table) gather(place int32, nodes []node, buffer *arcs) arcs {
	if buffer.into == nil {
		buffer.into, buffer.outOf = make([]float64, t.places), make([]float64, t.places)
	}
	for _, n := range nodes {
		buffer.outOf[n.place] = t.value(place, n.place)
	}
	if t.symmetric {
		return arcs{buffer.outOf, buffer.outOf}
	}
	for _, n := range nodes {
		buffer.into[n.place] = t.value(n.place, place)
	}
	return *buffer
}

// into is At for a caller that asks for many arcs into one place, which then lie side by side in memory.
func (t *Table) into(from, to int32) float64 {
	if t.rows != nil {
		return t.columns[int(to)*t.places+int(from)]
	}
	return t.value(from, to)
}

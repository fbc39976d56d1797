package encoding

import (
	"math/bits"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/digits"
)

// Ordinal returns the ordinal code of an instance, also known as the Lehmer code.
// Each digit is the index of the next city among the unvisited ones, in the order
// of their numbers. All zeros is the tour 0, 1, 2, ….
//
// A code has n digits, and digit i is below n-i. Decode gives back the very order
// that was encoded. Either way takes O(n log n), and reads no cost. The Encoder is
// safe for concurrent use. A change of one digit can move every later city, so
// a search over this code has few small steps.
//
// Source: Grefenstette, Gopal, Rosmaita and Van Gucht, 1985.
func Ordinal(in tsp.Instance) (tsp.Encoder, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	return &ordinalCode{factorial(in.Len()), in}, nil
}

type ordinalCode struct {
	factorial
	in tsp.Instance
}

func (e *ordinalCode) Encode(t tsp.Tour) ([]int, error) {
	if err := tsp.Validate(e.in, t); err != nil {
		return nil, err
	}
	code, unvisited := make([]int, e.Len()), newFenwick(e.Len())
	for i := range code {
		city := t.At(i)
		code[i] = unvisited.countBelow(city)
		unvisited.remove(city)
	}
	return code, nil
}

func (e *ordinalCode) Decode(code []int) (tsp.Order, error) {
	if err := digits.Check(e, code); err != nil {
		return nil, err
	}
	order, unvisited := make(tsp.Order, len(code)), newFenwick(len(code))
	for i, index := range code {
		order[i] = unvisited.at(index)
		unvisited.remove(order[i])
	}
	return order, nil
}

// A fenwick is a set of cities as a Fenwick tree: entry i counts the members
// among the i&-i cities just below i.
type fenwick []int32

// newFenwick returns the set of all n cities.
func newFenwick(n int) fenwick {
	f := make(fenwick, n+1)
	for i := range f {
		f[i] = int32(i & -i)
	}
	return f
}

func (f fenwick) remove(city int) {
	for i := city + 1; i < len(f); i += i & -i {
		f[i]--
	}
}

func (f fenwick) countBelow(city int) int {
	count := 0
	for i := city; i > 0; i &= i - 1 {
		count += int(f[i])
	}
	return count
}

// at returns the member that has index members below it.
func (f fenwick) at(index int) int {
	city := 0
	for step := 1 << bits.Len(uint(len(f))); step > 0; step /= 2 {
		if next := city + step; next < len(f) && int(f[next]) <= index {
			city, index = next, index-int(f[next])
		}
	}
	return city
}

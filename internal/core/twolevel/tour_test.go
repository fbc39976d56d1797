package twolevel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
)

func randomModel(t *testing.T, rng *rand.Rand, n int, symmetric bool) (*cost.Model, []int32) {
	t.Helper()
	salt := rng.IntN(1000)
	in, err := instance.NewMatrixFunc(n, func(a, b int) float64 {
		if symmetric && a > b {
			a, b = b, a
		}
		return float64((a*7919 + b*b*31 + salt) % 1009)
	})
	if err != nil {
		t.Fatal(err)
	}
	m, err := cost.Of(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	order := cost.Identity(n)
	rng.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return m, order
}

func rotate(order []int32, at int) []int32 { return slices.Concat(order[at:], order[:at]) }

// agree compares a Tour with the same tour as a plain slice.
func agree(t *testing.T, rng *rand.Rand, m *cost.Model, got *twolevel.Tour, want []int32) {
	t.Helper()
	n := len(want)
	if order := got.Order(); !slices.Equal(order, rotate(want, slices.Index(want, 0))) {
		t.Fatalf("order %v, want %v", order, want)
	}
	if got.Length() != m.Length(want) {
		t.Fatalf("length %d, want %d", got.Length(), m.Length(want))
	}
	for range 8 {
		i, j, k := rng.IntN(n), rng.IntN(n), rng.IntN(n)
		a, prev := want[i], want[(i+n-1)%n]
		if got.Prev(a) != prev || got.Nodes[a].Cost[got.Back(a)] != m.Cost(prev, a) {
			t.Fatalf("wrong edge into %d", a)
		}
		if steps := got.Steps(a, want[j]); steps != (j-i+n)%n {
			t.Fatalf("%d steps from position %d to %d of %d", steps, i, j, n)
		}
		if got.Between(a, want[j], want[k]) != ((j-i+n)%n <= (k-i+n)%n) {
			t.Fatalf("Between is wrong for positions %d, %d, %d", i, j, k)
		}
	}
}

// change makes one random change, short or long, to both tours.
func change(rng *rand.Rand, m *cost.Model, tr *twolevel.Tour, plain []int32) []int32 {
	n := len(plain)
	plain = rotate(plain, rng.IntN(n))
	size := 2 + rng.IntN(n-2)
	if rng.IntN(2) == 0 {
		size = min(size, 2+rng.IntN(30))
	}
	if m.Symmetric && rng.IntN(4) > 0 {
		tr.Reverse(plain[0], plain[size-1])
		slices.Reverse(plain[:size])
		return plain
	}
	middle := rng.IntN(size - 1)
	tr.Swap(plain[0], plain[middle], plain[size-1])
	return slices.Concat(plain[middle+1:size], plain[:middle+1], plain[size:])
}

func TestAgreesWithSlice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{3, 4, 5, 9, 63, 64, 65, 66, 97, 129, 400, 1100} {
		for _, symmetric := range []bool{true, false} {
			m, plain := randomModel(t, rng, n, symmetric)
			tr, twin := twolevel.New(m, plain), twolevel.New(m, plain)
			for range 300 {
				before := plain
				for range 1 + rng.IntN(6) {
					plain = change(rng, m, tr, plain)
					agree(t, rng, m, tr, plain)
				}
				if rng.IntN(2) == 0 {
					tr.Undo(0)
					plain = before
					agree(t, rng, m, tr, plain)
				}
				if !twin.Replay(tr.Journal()) {
					t.Fatal("flips do not fit the same tour")
				}
				agree(t, rng, m, twin, plain)
				tr.Commit()
			}
		}
	}
}

func TestReplayOnAnotherTour(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	fitted := map[bool]int{}
	for round := range 2000 {
		m, plain := randomModel(t, rng, 6+rng.IntN(12), round%2 == 0)
		one, other := twolevel.New(m, plain), twolevel.New(m, plain)
		change(rng, m, one, change(rng, m, one, plain))
		plain = change(rng, m, other, plain)
		fits := other.Replay(one.Journal())
		if fitted[fits]++; fits {
			plain = other.Order()
		}
		agree(t, rng, m, other, plain)
	}
	if fitted[true] == 0 || fitted[false] == 0 {
		t.Errorf("outcomes %v, want both", fitted)
	}
}

func TestQueue(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	q := twolevel.NewQueue(7)
	var want []int32
	for range 2000 {
		city := rng.Int32N(7)
		if rng.IntN(3) > 0 {
			if q.Push(city); !slices.Contains(want, city) {
				want = append(want, city)
			}
		} else if len(want) > 0 {
			if got := q.Pop(); got != want[0] {
				t.Fatalf("popped %d, want %d", got, want[0])
			}
			want = want[1:]
		}
		if q.Len() != len(want) {
			t.Fatalf("%d waiting, want %d", q.Len(), len(want))
		}
	}
}

package heap

import (
	standard "container/heap"
	"math/rand/v2"
	"slices"
	"testing"
)

type item = Item[int64, int32]

// reference is a container/heap of the same items.
type reference []item

func (r *reference) Len() int           { return len(*r) }
func (r *reference) Less(i, j int) bool { return (*r)[i].Key < (*r)[j].Key }
func (r *reference) Swap(i, j int)      { (*r)[i], (*r)[j] = (*r)[j], (*r)[i] }
func (r *reference) Push(x any)         { *r = append(*r, x.(item)) }

func (r *reference) Pop() any {
	last := (*r)[len(*r)-1]
	*r = (*r)[:len(*r)-1]
	return last
}

func TestAgreesWithContainerHeap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var h Heap[int64, int32]
	for _, keys := range []int64{1, 3, 50, 1 << 62} {
		for size := range 40 {
			draw := func() item { return item{rng.Int64N(keys) - keys/2, rng.Int32()} }
			h.Reset()
			for range size {
				h = append(h, draw())
			}
			want := reference(slices.Clone(h))
			h.Init()
			standard.Init(&want)
			for range 200 {
				switch next, step := draw(), rng.IntN(3); {
				case step == 0 || len(h) == 0:
					h.Push(next.Key, next.Value)
					standard.Push(&want, next)
				case step == 1:
					h.ReplaceFirst(next.Key, next.Value)
					want[0] = next
					standard.Fix(&want, 0)
				default:
					if key, value := h.Pop(); (item{key, value}) != standard.Pop(&want) {
						t.Fatalf("Pop gave %d, %d", key, value)
					}
				}
				if !slices.Equal([]item(h), []item(want)) {
					t.Fatalf("got %v, want %v", h, want)
				}
			}
		}
	}
}

func fillAndDrain(h *Heap[int64, int32], keys []int) {
	for _, key := range keys {
		h.Push(int64(key), 0)
	}
	for len(*h) > 0 {
		h.Pop()
	}
}

func TestReuseDoesNotAllocate(t *testing.T) {
	var h Heap[int64, int32]
	keys := rand.Perm(100)
	if n := testing.AllocsPerRun(10, func() { fillAndDrain(&h, keys) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkHeap(b *testing.B) {
	var h Heap[int64, int32]
	keys := rand.New(rand.NewPCG(1, 2)).Perm(10000)
	for b.Loop() {
		fillAndDrain(&h, keys)
	}
}

package candidates

import (
	"context"

	"github.com/tsp/tsp/internal/core/cost"
)

// lazyBreadth takes half the time and memory of Quadrant's.
var lazyBreadth = breadth{nearest: 5, quadrant: 1}

// Lazy holds lists that are empty until Cover fills them, for work that reaches few of many points.
// It belongs to one goroutine.
type Lazy struct {
	*Lists
	list      ListFunc // nil if all are filled
	isCovered []bool
}

// NewLazy returns the lists of a model of points. Those of a view are all filled at once. It fails only when ctx ends.
func NewLazy(ctx context.Context, m *cost.Model) (*Lazy, error) {
	if m.View != nil {
		lists, err := kept(ctx, m, lazyBreadth)
		return &Lazy{Lists: lists}, err
	}
	b := breadth{min(lazyBreadth.nearest, m.N-1), lazyBreadth.quadrant}
	return &Lazy{&Lists{spans: make([]span, m.N)}, byOrthant(m, b, nil), make([]bool, m.N)}, nil
}

// Cover fills the lists of a city, of its candidates and of theirs.
func (l *Lazy) Cover(city int32) {
	if l.list == nil || l.isCovered[city] {
		return
	}
	l.isCovered[city] = true
	for _, near := range l.filled(city) {
		for _, next := range l.filled(near.To) {
			l.filled(next.To)
		}
	}
}

func (l *Lazy) filled(city int32) []Arc {
	if l.spans[city].end == 0 {
		l.spans[city] = l.store(city, l.list)
	}
	return l.Of(city)
}

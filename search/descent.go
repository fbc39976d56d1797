package search

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/efdra"
)

// A Descent is a kind of move, with a way to find those that shorten a tour. Each tries only
// moves that add a candidate edge. Package localsearch describes them, under the same names.
type Descent int

// The descents.
const (
	// TwoOpt reverses a segment. On asymmetric costs few such moves pay, and each takes O(n).
	TwoOpt Descent = iota + 1
	// OrOpt moves up to three cities elsewhere.
	OrOpt
	// KOpt exchanges up to three edges.
	KOpt
	// FastDescent makes the best of all the 2-opt moves at the waiting cities, again and again.
	// On asymmetric costs it swaps two segments instead.
	FastDescent
	// LinKernighan makes chains of 2-opt and Or-opt steps. It gives by far the shortest tours.
	// By default its candidates are [Alpha](5), or 8 on asymmetric costs. Above 128,000 cities
	// they are [Quadrant](8), as those of the other descents are.
	LinKernighan
)

// A Descent has its kind in its lowest bits, and above them its limit, or zero.
const (
	kindBits = 4
	maxLimit = 1<<(31-kindBits) - 1
)

// UpTo returns the descent with another limit: the most cities that [OrOpt] moves, up to 1,000;
// the most edges that [KOpt] exchanges, 3 or 4; or the most moves that [FastDescent] makes in
// one call. [Tour.Descend] refuses any other.
func (d Descent) UpTo(limit int) Descent {
	if limit < 1 {
		return 0
	}
	return d.kind() | Descent(min(limit, maxLimit))<<kindBits
}

func (d Descent) kind() Descent { return d & (1<<kindBits - 1) }

func (d Descent) limit() int { return int(d >> kindBits) }

func (d Descent) check() error {
	limit := d.limit()
	switch kind := d.kind(); {
	case d < 0:
	case kind == FastDescent, kind == OrOpt && limit <= 1000, kind == KOpt && (limit == 3 || limit == 4),
		TwoOpt <= d && d <= LinKernighan:
		return nil
	}
	return fmt.Errorf("%w: the descent is none of package search's, or has a limit that does not suit it", tsp.ErrInvalidParameter)
}

// searches is what a Tour keeps for its descents and kicks.
type searches struct {
	queues   []*Queue
	descents []*descent

	set       candidateset.Set
	neighbors [][]Neighbor    // nil until Neighbors is called
	penalised []penalisedList // those that the kernels have
	kicker    *efdra.Kicker   // nil until the first kick
}

// A descent is the state of one Descent on one Tour.
type descent struct {
	Descent
	queue *Queue
	// run is the kernel, which looks at cities until the queue is empty or the meter is spent.
	// It is nil until it is needed, and again after the costs or the candidates change.
	run func()
}

func (s *searches) dropKernels() {
	for _, d := range s.descents {
		d.run = nil
	}
	s.penalised, s.kicker = nil, nil
}

func (t *Tour) descent(kind Descent) *descent {
	for _, d := range t.descents {
		if d.Descent == kind {
			return d
		}
	}
	t.descents = append(t.descents, &descent{Descent: kind, queue: t.NewQueue()})
	return t.descents[len(t.descents)-1]
}

// Queue returns the queue of one of the library's descents, to see or add to what it will look at.
func (t *Tour) Queue(d Descent) *Queue { return t.descent(d).queue }

// Descend makes moves that shorten the tour, with its penalties, until it finds no more. The
// first call with a kind of descent looks at every city. Later ones look only where the tour
// or a penalty has changed since, and where their own moves change it.
//
// With several descents it goes back to the first whenever a later one has moved, until none
// has a city left to look at: a variable neighbourhood descent.
//
// If ctx ends it returns ctx's error. The moves so far stay, and a later call goes on from there.
func (t *Tour) Descend(ctx context.Context, descents ...Descent) error {
	if len(descents) == 0 {
		return fmt.Errorf("%w: Descend needs a descent", tsp.ErrInvalidParameter)
	}
	for _, d := range descents {
		if err := d.check(); err != nil {
			return err
		}
	}
	t.meter = *budget.New(ctx)
	for {
		for next := 0; next < len(descents); next++ {
			d := t.descent(descents[next])
			if d.queue.Len() == 0 {
				continue
			}
			if err := t.runKernel(ctx, d); err != nil {
				return err
			}
			next = -1
		}
		if rescaled, err := t.rescale(ctx); !rescaled {
			return err
		}
	}
}

func (t *Tour) runKernel(ctx context.Context, d *descent) (err error) {
	if d.run == nil {
		if d.run, err = t.newKernel(ctx, d); err != nil {
			return err
		}
	}
	if d.run(); t.meter.Spent(0) {
		return t.meter.Err()
	}
	return nil
}

// rescale moves the tour to a model whose integers suit it, if the present ones do not. Costs
// that no one scale holds, such as 0.001 beside 1e18, call for that a few times in a search. A
// tour that is longer than the committed one is most likely rolled back, and so gets no new scale.
func (t *Tour) rescale(ctx context.Context) (bool, error) {
	if t.list == nil || t.fits(t.scaledLength()) || t.Delta() > 0 {
		return false, t.meter.Err()
	}
	m, err := t.plain.Fit(ctx, t.plain.TrueCosts(t.positions()))
	if err != nil || m == t.plain {
		return false, err
	}
	penalties := t.penalties
	if penalties != nil {
		penalties = penalties.On(m)
	}
	t.setPenalties(m, penalties)
	t.queueAllPersistent()
	return true, nil
}

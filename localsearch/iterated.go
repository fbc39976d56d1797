package localsearch

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/search"
)

const defaultIteratedRounds = 100

// Iterated is iterated local search (Lourenço, Martin and Stützle, 2002). It runs an improver
// once, and then in each round kicks the current tour, improves the result, and goes on from
// that if it is accepted. It returns the best tour that it has met.
//
// The tour changes in place, and a round looks only at what the kick has changed, if the kick is
// [BlockSwap], [Reconnection] or an [InPlaceKick], and the improver is [TwoOpt], [OrOpt], [KOpt],
// [FastDescent], or a [LinKernighan] without Kicks or a TimeLimit, which here is a plain descent.
// Any other part gets a copy of the tour in each round, and the instance as
// [instance.Prepare] returns it.
type Iterated struct {
	// Kick changes the current tour. Nil means [BlockSwap].
	Kick Kick
	// Improver mends the kicked tour. Nil means [FastDescent].
	Improver tsp.Improver
	// Acceptance decides whether to go on from a round's tour. Nil accepts one that is no longer
	// than the current tour. While there are forbidden arcs it is not asked, and fewer are better.
	Acceptance Acceptance
	// Kicks is the number of rounds. Zero means 100, or no end if there is a TimeLimit.
	Kicks int
	// TimeLimit ends the search after this long. Zero means no limit.
	TimeLimit time.Duration
	// Seed chooses the kicks.
	Seed uint64
}

// Improve implements [tsp.Improver].
func (it Iterated) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(
		run.NonNegative("Iterated.Kicks", it.Kicks),
		run.NonNegative("Iterated.TimeLimit", it.TimeLimit),
	); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(ctx, it.TimeLimit)
	defer cancel()
	s := &iteration{Iterated: it, rng: run.Rand(it.Seed, 0)}
	p, err := s.chooseParts()
	if err != nil {
		return nil, err
	}
	if p.keepDuplicates {
		// If ctx ends here, the search below ends at once too.
		if s.in, err = instance.Prepare(ctx, in); err == nil {
			in = s.in
		} else if !budget.Ended(ctx, err) {
			return nil, err
		}
	}
	return p.improve(ctx, in, start, s.search)
}

// An iteration is one run of an Iterated search.
type iteration struct {
	Iterated
	in      tsp.Instance // for the parts that do not work in place
	rng     *rand.Rand
	inPlace InPlaceKick    // nil unless the Kick works in place
	descent search.Descent // zero unless the Improver is one
}

// chooseParts finds what can work in place. A type that embeds one of ours may have an Improve
// of its own, so only our very types count.
func (s *iteration) chooseParts() (p inPlace, err error) {
	if s.Kick == nil {
		s.Kick = BlockSwap{}
	}
	if s.Improver == nil {
		s.Improver = FastDescent{}
	}
	switch im := s.Improver.(type) {
	case TwoOpt:
		s.descent = search.TwoOpt
		p.candidates, err = chooseCandidates("TwoOpt", im.Neighbors, im.Candidates)
	case OrOpt:
		s.descent = im.descent()
		p.candidates, err = chooseCandidates("OrOpt", im.Neighbors, im.Candidates)
	case KOpt:
		s.descent = search.KOpt.UpTo(cmp.Or(im.K, 3))
		p.candidates, err = chooseCandidates("KOpt", im.Neighbors, im.Candidates)
	case FastDescent:
		s.descent = search.FastDescent.UpTo(cmp.Or(im.Descents, math.MaxInt))
		p.candidates, err = chooseCandidates("FastDescent", cmp.Or(im.Neighbors, efdra.DefaultNeighbors), search.Candidates{})
	case LinKernighan:
		if im.Kicks <= 0 && im.TimeLimit == 0 {
			s.descent = search.LinKernighan
			if p.candidates, err = chooseCandidates("LinKernighan", im.Neighbors, im.Candidates); im.Neighbors > 0 {
				p.candidates = search.Alpha(im.Neighbors)
			}
		}
	}
	if s.descent != 0 { // on no cities, an improver only checks its fields
		_, fault := s.Improver.Improve(context.Background(), noCities{}, tsp.Order{})
		err = cmp.Or(fault, err)
	} else {
		s.Improver = tsp.Sequence(s.Improver) // which checks its results
	}
	switch kick := s.Kick.(type) {
	case BlockSwap:
		s.inPlace, p.keepDuplicates, err = kick.inPlace, s.descent == 0, cmp.Or(err, kick.check())
	case Reconnection:
		s.inPlace, p.keepDuplicates, err = kick.inPlace, s.descent == 0, cmp.Or(err, kick.check())
	default:
		s.inPlace, _ = kick.(InPlaceKick)
		p.keepDuplicates = true
	}
	return p, err
}

type noCities struct{}

func (noCities) Len() int              { return 0 }
func (noCities) Cost(_, _ int) float64 { return 0 }

func (s *iteration) search(ctx context.Context, _ *cost.Model, t *search.Tour, report *reporter) error {
	rounds := cmp.Or(s.Kicks, defaultIteratedRounds)
	if s.Kicks == 0 && s.TimeLimit > 0 && t.Len() > 3 {
		rounds = math.MaxInt
	}
	err := s.improve(ctx, t)
	t.Commit()
	report.offer(t, 0)
	// The committed tour is the current one. Unless an Acceptance lets it grow, it is the best too.
	current, shortest := t.Length(), t.Length()
	var best tsp.Order
	if s.Acceptance != nil {
		best = t.Order()
	}
	for round := 0; round < rounds && err == nil; round++ {
		if err = s.kick(ctx, t); err == nil {
			err = s.improve(ctx, t)
		}
		length, accepted := t.Length(), t.Delta() <= 0
		if s.Acceptance != nil && !math.IsInf(max(length, current), 1) {
			accepted = s.Acceptance.Accept(round, length, current, shortest, s.rng)
		}
		if length < shortest || accepted && math.IsInf(shortest, 1) {
			if shortest = length; best != nil {
				best = t.AppendOrder(best[:0])
			}
			report.offer(t, round)
		}
		if accepted {
			current = length
			t.Commit()
		} else {
			t.Rollback()
		}
	}
	if best != nil {
		err = cmp.Or(t.Replace(best), err)
	}
	return err
}

func (s *iteration) kick(ctx context.Context, t *search.Tour) error {
	if s.inPlace != nil {
		return s.inPlace.onEnough(ctx, t, s.rng)
	}
	kicked, err := s.Kick.Kick(ctx, s.in, t.Order(), s.rng)
	if err != nil {
		return err
	}
	if err := t.Replace(kicked); err != nil {
		return fmt.Errorf("result of %T: %w", s.Kick, err)
	}
	return nil
}

func (s *iteration) improve(ctx context.Context, t *search.Tour) error {
	if s.descent != 0 {
		return t.Descend(ctx, s.descent)
	}
	improved, err := s.Improver.Improve(ctx, s.in, t.Order())
	if err != nil {
		return err
	}
	return cmp.Or(t.Replace(improved), budget.New(ctx).Err())
}

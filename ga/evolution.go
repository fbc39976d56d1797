package ga

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
)

// geneticPatience is the number of generations without a shorter tour after which
// a population counts as spent.
const geneticPatience = 30

// An evolution is one run of a Genetic. The calling goroutine draws each child's
// parents and seed, and children are judged in the order of those draws, so the
// workers cannot change the result.
type evolution struct {
	nursery
	run      *run.Run
	rng      *rand.Rand
	nextSeed uint64        // for Initial
	members  []*individual // best first
	best     *individual   // of all populations
}

// A birth makes one individual. It may return one along with an error.
type birth func(ctx context.Context) (*individual, error)

// evolveGenetic runs a Genetic that has its defaults filled in.
func evolveGenetic(g Genetic, r *run.Run, in tsp.Instance, start []int32) ([]int32, error) {
	e := &evolution{
		nursery: nursery{Genetic: g, in: in, model: r.Model},
		run:     r, rng: run.Rand(g.Seed, 0), nextSeed: g.firstSeed(),
	}
	if g.Encoder != nil {
		encoder, err := g.Encoder(in)
		if err == nil {
			e.codes, err = newCodeSpace(encoder, g.MutationRadius)
		}
		if err != nil {
			return nil, fmt.Errorf("Genetic.Encoder: %w", err)
		}
	}
	e.best = e.measure(r.Export(start))
	err := e.converge(r.Export(start))
	for err == nil && g.Generations == 0 && g.TimeLimit > 0 {
		err = e.converge(nil)
	}
	if err != nil && !budget.Ended(r.Ctx, err) {
		return nil, err
	}
	return e.best.order, nil
}

// converge evolves a new population, which includes start unless that is nil.
func (e *evolution) converge(start tsp.Order) error {
	births := make([]birth, e.Population)
	for i := range births {
		seed := e.nextSeed
		births[i] = func(ctx context.Context) (*individual, error) { return e.found(ctx, seed) }
		e.nextSeed++
	}
	if start != nil {
		births[0] = func(ctx context.Context) (*individual, error) { return e.raise(ctx, start, nil) }
	}
	e.members = nil
	if err := e.admit(births); err != nil {
		return err
	}
	for done, idle := 0, 0; done < e.Generations || e.Generations == 0 && idle < geneticPatience; done++ {
		record := e.members[0].cost
		if err := e.generation(); err != nil {
			return err
		}
		if idle++; e.members[0].cost < record {
			idle = 0
		}
	}
	return nil
}

func (e *evolution) generation() error {
	lengths := make([]float64, len(e.members))
	for i, member := range e.members {
		lengths[i] = member.length
	}
	births := make([]birth, e.Population)
	for i := range births {
		var parents [2]*individual
		for p := range parents {
			index, err := e.Selection.Select(lengths, e.rng)
			if err == nil && (index < 0 || index >= len(lengths)) {
				err = fmt.Errorf("%w: %T chose member %d, want 0 to %d", tsp.ErrInvalidParameter, e.Selection, index, len(lengths)-1)
			}
			if err != nil {
				return fmt.Errorf("Genetic.Selection: %w", err)
			}
			parents[p] = e.members[index]
		}
		if err := e.run.Err(); err != nil {
			return err
		}
		seed := e.rng.Uint64()
		births[i] = func(ctx context.Context) (*individual, error) {
			return e.breed(ctx, parents[0], parents[1], run.Rand(seed, 0))
		}
	}
	return e.admit(births)
}

// admit runs the births, and lets the newborn compete with the members.
func (e *evolution) admit(births []birth) error {
	var (
		mu     sync.Mutex
		born   = make([]*individual, len(births))
		judged int
	)
	err := parallel.For(watch.Without(e.run.Ctx), e.Workers, len(births), func(ctx context.Context, _, i int) error {
		child, err := births[i](ctx)
		mu.Lock()
		defer mu.Unlock()
		for born[i] = child; judged < len(born) && born[judged] != nil; judged++ {
			e.judge(born[judged])
		}
		return cmp.Or(err, e.run.Err())
	})
	if err != nil {
		for _, child := range born[judged:] {
			if child != nil {
				e.judge(child)
			}
		}
		return err
	}
	e.members = survivors(append(born, e.members...), e.Population)
	return nil
}

func (e *evolution) judge(child *individual) {
	if child.cost < e.best.cost {
		e.best = child
		e.run.Report(child.cost, func() []int32 { return child.order })
	}
}

// survivors returns the best count of the rivals, best first. Of equal ones the
// earlier wins, so children drift across ties. Repeats only fill what room is left.
func survivors(rivals []*individual, count int) []*individual {
	byCost := func(a, b *individual) int { return cmp.Compare(a.cost, b.cost) }
	slices.SortStableFunc(rivals, byCost)
	var distinct, repeats []*individual
	seen := make(map[uint64]bool, len(rivals))
	for _, rival := range rivals {
		if seen[rival.fingerprint] {
			repeats = append(repeats, rival)
		} else {
			distinct, seen[rival.fingerprint] = append(distinct, rival), true
		}
	}
	chosen := slices.Clone(append(distinct, repeats...)[:count])
	slices.SortStableFunc(chosen, byCost)
	return chosen
}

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
// a population counts as converged.
const geneticPatience = 30

// An evolution is one run of a Genetic. The calling goroutine draws each child's
// parents and seed, and children are compared in the order of those draws, so the
// workers cannot change the result. Workers call only the methods in individual.go.
type evolution struct {
	Genetic
	in       tsp.Instance
	run      *run.Run
	codes    *codeSpace // codes is nil without an Encoder.
	rng      *rand.Rand
	nextSeed uint64        // nextSeed is the seed for the next call of Initial.
	members  []*individual // members is sorted, best first.
	best     *individual   // best is the best member of any population so far.
}

// evolveGenetic runs a Genetic that has its defaults filled in.
func evolveGenetic(g Genetic, r *run.Run, in tsp.Instance, start []int32) ([]int32, error) {
	e := &evolution{Genetic: g, in: in, run: r, rng: run.Rand(g.Seed, 0), nextSeed: g.firstSeed()}
	if g.Encoder != nil {
		encoder, err := g.Encoder(in)
		if err == nil {
			e.codes, err = newCodeSpace(encoder, g.MutationRadius)
		}
		if err != nil {
			return nil, fmt.Errorf("Genetic.Encoder: %w", err)
		}
	}
	e.best = e.newIndividual(r.Export(start))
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
	first := e.nextSeed
	e.members, e.nextSeed = nil, first+uint64(e.Population)
	err := e.addAndSelect(func(ctx context.Context, i int) (*individual, error) {
		if i == 0 && start != nil {
			return e.memeticStep(ctx, start, nil)
		}
		order, err := e.initialTour(ctx, e.in, first+uint64(i))
		if err != nil {
			return nil, err
		}
		return e.memeticStep(ctx, order, nil)
	})
	if err != nil {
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
	parents, seeds := make([][2]*individual, e.Population), make([]uint64, e.Population)
	for i := range parents {
		for p := range parents[i] {
			index, err := e.Selection.Select(lengths, e.rng)
			if err == nil && (index < 0 || index >= len(lengths)) {
				err = fmt.Errorf("%w: %T chose member %d, want 0 to %d", tsp.ErrInvalidParameter, e.Selection, index, len(lengths)-1)
			}
			if err != nil {
				return fmt.Errorf("Genetic.Selection: %w", err)
			}
			parents[i][p] = e.members[index]
		}
		if err := e.run.Err(); err != nil {
			return err
		}
		seeds[i] = e.rng.Uint64()
	}
	return e.addAndSelect(func(ctx context.Context, i int) (*individual, error) {
		return e.newChild(ctx, parents[i][0], parents[i][1], run.Rand(seeds[i], 0))
	})
}

// addAndSelect makes Population new individuals in parallel, and keeps the best of them and
// the members. The function create may return an individual along with an error.
func (e *evolution) addAndSelect(create func(ctx context.Context, i int) (*individual, error)) error {
	var mu sync.Mutex
	children, recorded := make([]*individual, e.Population), 0
	err := parallel.For(watch.Without(e.run.Ctx), e.Workers, len(children), func(ctx context.Context, _, i int) error {
		child, err := create(ctx, i)
		mu.Lock()
		defer mu.Unlock()
		for children[i] = child; recorded < len(children) && children[recorded] != nil; recorded++ {
			e.recordIfBest(children[recorded])
		}
		return cmp.Or(err, e.run.Err())
	})
	for _, child := range children[recorded:] { // Some are left only after an error.
		e.recordIfBest(child)
	}
	if err == nil {
		e.members = survivors(append(children, e.members...), e.Population)
	}
	return err
}

func (e *evolution) recordIfBest(child *individual) {
	if child != nil && child.cost < e.best.cost {
		e.best = child
		e.run.Report(child.cost, func() []int32 { return child.order })
	}
}

// survivors returns the count best individuals, best first. Of two that cost the same the
// earlier wins, so a child can replace a member that is just as long. A repeat of another
// individual survives only if there are too few distinct ones.
func survivors(pool []*individual, count int) []*individual {
	byCost := func(a, b *individual) int { return cmp.Compare(a.cost, b.cost) }
	slices.SortStableFunc(pool, byCost)
	var distinct, repeats []*individual
	seen := make(map[uint64]bool, len(pool))
	for _, next := range pool {
		if seen[next.fingerprint] {
			repeats = append(repeats, next)
		} else {
			distinct, seen[next.fingerprint] = append(distinct, next), true
		}
	}
	chosen := slices.Clone(append(distinct, repeats...)[:count])
	slices.SortStableFunc(chosen, byCost)
	return chosen
}

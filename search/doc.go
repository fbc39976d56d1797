// Package search has what local searches are made of, at the speed of the library's own: a
// tour that changes in place, moves that are priced without being made, candidate edges,
// and descents that look only where the tour has changed.
//
// An iterated local search with a kick of your own is a loop of five calls:
//
//	t, err := search.NewTour(ctx, in, start)
//	t.Descend(ctx, search.LinKernighan)
//	t.Commit()
//	for range rounds {
//		t.Move(first, last, after)
//		t.Descend(ctx, search.LinKernighan)
//		if t.Delta() <= 0 {
//			t.Commit()
//		} else {
//			t.Rollback()
//		}
//	}
//	order := t.Order()
//
// A round allocates nothing, and its time does not grow with the number of cities n, but
// for the O(√n) of a reversal.
//
//   - [Tour] has the moves, [Tour.Commit] and [Tour.Rollback].
//   - [Descent] names the library's descents, and [Candidates] the edges that they try.
//   - [Queue] tells a descent of your own which cities to look at.
//   - [Tour.SetPenalty] adds to the costs that descents see, for guided local search.
//
// Any [tsp.Instance] will do, asymmetric or with forbidden arcs, and cities keep its numbers.
// For fixed ends or locked legs, search an instance.Path.
package search

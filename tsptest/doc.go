// Package tsptest checks that an implementation of one of package tsp's
// interfaces keeps the library's contract:
//
//	func TestMyImprover(t *testing.T) {
//		if err := tsptest.CheckImprover(myImprover{}); err != nil {
//			t.Fatal(err)
//		}
//	}
//
// A check returns the first breach that it finds, with the rule and the case.
// [CheckKick], [CheckAcceptance] and [CheckCrossover] check the parts that algorithms
// take as fields. None judges how short the tours are. Run it under -race too.
//
// # The rules
//
//   - any instance: the result is a tour and the error is nil, from 0 cities up
//     and for every kind of costs. Past 8 cities, [tsp.ErrTooLarge] will do.
//   - valid arcs: Cost is never asked for the diagonal or a city out of range.
//   - forbidden arcs: a tour is returned even if it must use them, and an
//     Improver does not add to their number.
//   - never longer: an Improver's result is no longer than its start, by the true
//     costs and but for the rounding of their sum.
//   - input unchanged: a tour or a code that is passed in stays as it was.
//   - ended context: an Improver returns a tour and a nil error, and a
//     Constructor that or the context's error. Neither goes on searching.
//   - distant deadline: it does not make a call run longer.
//   - no goroutine left: those that a call starts end with it.
//   - repeatable: the same call gives the same result, observed or not.
//   - shareable: calls that overlap give what they give alone, and a later call
//     does not change an earlier result.
//   - bad input: a start that is no tour, or a code outside its radices, is a
//     [tsp.ErrInvalidTour]. A cost of NaN or -Inf, once read, is a
//     [tsp.ErrInvalidInstance].
//   - no panic: nothing panics of its own accord.
//   - panic in Cost: it reaches the caller. One that escapes on another goroutine
//     cannot be caught, and ends the test binary with the name of this rule.
//   - no hang: a call returns within two minutes, and within 15 seconds once its
//     context has ended. A call that hangs is left running.
//   - round trip: an Encoder decodes every code to a tour, and a tour's code to
//     that tour.
//   - new best: an Acceptance accepts a tour that is shorter than the best.
//   - valid costs: an Instance has 0 cities or more, and no cost of NaN or -Inf.
//   - symmetry: an Instance that says it is symmetric has equal costs both ways.
//   - geometry: an Instance that offers coordinates has valid ones, and no cost
//     below what it promises.
//
// An algorithm is called about 100 times, mostly on 12 cities or fewer.
// Give it a fixed seed and no time limit, or it will not be repeatable.
package tsptest

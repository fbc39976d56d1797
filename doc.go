// Package tsp defines the travelling salesman problem, symmetric and
// asymmetric, as five small interfaces, and joins their implementations into
// pipelines.
//
// For a good tour from one call, use package solve:
//
//	in, err := instance.NewMatrix(seconds)
//	res, err := solve.Tour(ctx, in, solve.Options{TimeLimit: 50 * time.Millisecond})
//
// For time windows, loads and several vehicles, use package vrp.
//
// To choose the algorithms yourself, compose them. An [Instance] gives the
// costs, a [Constructor] makes a [Tour] from nothing, an [Improver] shortens
// one, and an [Encoder] writes tours as digit strings. An algorithm is a struct
// whose zero value works:
//
//	pipeline := tsp.Chain(construct.Greedy{}, localsearch.LinKernighan{Seed: 7})
//	tour, err := pipeline.Construct(ctx, in)
//	length := tsp.Length(in, tour)
//
// [Chain], [Sequence], [UntilStable] and [BestOf] take your own types as readily
// as the library's, and [WithObserver] reports a pipeline's progress. Package
// search has the fast parts for a local search of your own.
//
// # The contract
//
// Every algorithm keeps these rules, and package tsptest checks them for yours.
//
//   - It takes any instance: of 0 cities or more, with asymmetric, negative,
//     tied, tiny or huge costs.
//   - It avoids forbidden arcs first of all. If some remain, it still returns
//     its tour, of length +Inf, for a later stage to mend.
//   - An Improver never returns a longer tour and never changes its input.
//   - An ended context is a spent budget: the algorithm promptly returns its
//     best tour and a nil error, or the context's error if it has no tour yet.
//     A distant deadline does not make it run longer.
//   - Without a clock in play, the same instance, options, Seed and Workers give
//     the same tour.
//   - Instances and algorithms are safe for concurrent use.
//   - Bad input is an error that matches one of this package's with errors.Is.
//     A panic in your Cost reaches the goroutine that called the algorithm.
//
// A TimeLimit field is a time to spend, and zero means none. A constructor still
// waits for its first tour, which may come late: for a hard limit, use the context.
//
// # Compatibility
//
// Exported names keep their types and their meaning, and no interface gains a
// method. Structs may gain fields whose zero value changes nothing, so name the
// fields in your literals. A later release may raise a size limit, tune a default,
// reword a message, or give another tour for the same Seed.
package tsp

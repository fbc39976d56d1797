// Package solve finds a good tour in one call.
//
//	res, err := solve.Tour(ctx, in, solve.Options{TimeLimit: 50 * time.Millisecond})
//
// [Path] finds a route that does not return, with either end fixed or free.
// [Options] can lock legs, and give an old route to add new stops to.
//
// Both pick the algorithms unless [Options] names a [Pipeline]. [Parse] makes
// one from text, such as "greedy,lk:kicks=1000", and [Stages] lists what the
// text may name. [NewPipeline] makes one from Go values, such as your own algorithms.
//
// # The default method
//
// Up to a few dozen cities it proves the optimum, as a rule, by [dp.HeldKarp] or by
// branch and cut. For more it starts from [construct.Greedy] or
// [construct.GKS], and goes on with [ga.EAX] where that has time to converge, and
// else with [localsearch.LinKernighan]. Those give its costs, limits and sources. A
// tour is known to be the shortest only if [Result.Optimal] says so, and
// [Options.Prove] searches until it does. The choice may change between releases, and
// with it the tour.
package solve

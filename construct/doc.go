// Package construct builds tours from nothing. Each method is a
// [tsp.Constructor] whose zero value works, and each takes any instance.
//
//   - [Greedy] is quick, and a good start for a local search on symmetric costs.
//   - [COP] is the first choice on asymmetric costs, and on any that are far from metric.
//   - [KSP], [GKS] and [RPC] also start from the cheapest set of cycles that covers
//     the cities. The first two patch the cycles together, and RPC contracts them.
//   - [FarthestInsertion] and [RandomInsertion] tend to give the shortest tours on points.
//   - [NearestInsertion] and [CheapestInsertion] stay within twice the optimum on
//     symmetric, metric costs.
//   - [Christofides] stays within 3/2 of it on such costs, but is the slowest.
//   - [Nearest] gives a different tour from each first city.
//   - [Hilbert] is the fastest on points.
//   - [Random] ignores the costs.
//
// None has a tour before its last step, so each returns the context's error if
// the context ends first. None backtracks: where forbidden arcs leave no way on,
// the tour uses one, and a later stage may mend it.
package construct

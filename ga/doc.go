// Package ga has genetic algorithms: searches that keep a population of tours,
// and make new ones from the edges or the order of two parents.
//
// [EAX] is the one to use for short tours. It takes longer than a local search to
// reach a good tour, and then usually goes on to an optimal one.
//
// [Genetic] is for designing your own. It takes any [Selection], [Crossover] and
// mutation, any [tsp.Constructor] for its first population and any [tsp.Improver]
// as its memetic step, and it can breed the codes of any [tsp.Encoder] in place
// of tours. These parts are here:
//
//   - selection: [Tournament] and [Roulette]
//   - crossover: [OrderCrossover], [PartiallyMappedCrossover], [CycleCrossover] and
//     [EdgeRecombination], and [EdgeAssembly] and [PartitionCrossover], which use the costs
//   - mutation: [Inversion], though any [localsearch.Kick] will do
package ga

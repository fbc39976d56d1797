// Package localsearch has improvers that shorten a tour by exchanging a few of
// its edges at a time.
//
// [LinKernighan] is the one to use for short tours. The others are:
//
//   - [TwoOpt], [OrOpt] and [KOpt], the classic descents, and quick building blocks
//     for hybrids;
//   - [FastDescent], [FDRA] and [EFDRA], a steepest descent and its nested restarts;
//   - [Anneal], [Tabu] and [Guided], which pass through longer tours;
//   - [Iterated], which joins any [Kick] to any Improver.
//
// All take symmetric and asymmetric costs, and return a tour that begins with the
// same city as the one that they got. Package search has their parts, for a search
// of your own.
//
// A search tries to add only candidate edges: those from a city to its nearest
// few, and to the nearest in each direction, which join clusters. Points at the
// same place are searched as one, and visited together.
package localsearch

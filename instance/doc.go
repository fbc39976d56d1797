// Package instance has ready-made implementations of [tsp.Instance]: a [Matrix]
// of costs, [Points] in the plane or in space, [Geo] places on Earth, chosen
// nodes of a [Graph], and a [Func]. [Generate] draws seeded random ones.
//
// A [Path] poses an open path, or a route with locked legs, as a round trip.
//
// Each is immutable and safe for concurrent use, and keeps what algorithms work
// out about it, such as its neighbour lists. So build an instance once and use
// it for many calls. [Prepare] gives an Instance of your own the same memory.
// It can also be a [GeometricInstance], to be spared the look at all n² costs, or a
// [SymmetricInstance], to be spared half of them.
//
// # Precision
//
// Searches compare costs as 64-bit integers. Whole costs are used as they are up
// to about 2^58/n, or 2^58/n² if any arc is forbidden, and never past 2^52.
// Other costs are scaled to fill that range. Huge stand-ins for "no road", such
// as 1e18, do not blur the costs beside them. Every length that the library
// reports is summed from the instance's own costs. A [Path] with a fixed end or a
// locked leg has forbidden arcs.
package instance

package portfolio

// This file is the table of the default method's thresholds, with those by which package
// solve starts it and falls back. docs/benchmarks.md has the measurements behind them.
//
// No entry is a time. Work is counted in cost look-ups, which LookupTime times during the
// solve, or as a multiple or a share of another time. A divisor d means 1/d of something.

// The amounts of work that follow the number of cities, as {cities, amount}.
var (
	// Branch and cut comes first while it usually ends in a proof sooner than EAX converges.
	// Its chance falls quickly with more cities, and so does the work that it is given.
	firstProofWork = curve{{30, 3_000_000}, {36, 500_000}, {42, 0}}

	// Some tens of members converge to about 0.1% above the optimum. A member's time grows
	// faster than n, so large instances get the fewest that do.
	symmetricPopulation = curve{{1000, 40}, {2000, 35}, {4000, 32}, {10_000, 31}}
	// Good asymmetric tours differ far more, and need more members. With a few dozen cities,
	// enough of them to reach the optimum are still cheap.
	asymmetricPopulation = curve{{20, 30}, {32, 56}, {50, 56}, {100, 64}, {200, 104}, {300, 104}, {600, 70}, {2000, 40}}
	// Small tours have few AB-cycles, and more generations make up for fewer children.
	asymmetricChildren = curve{{50, 5}, {100, 15}}

	// With a time limit, large instances have a tour from the kicks first, and begin with a population that is sure to beat
	// it. With more cities it takes more members to end at the optimum, without which a far larger population must follow.
	firstLargePopulation = curve{{1500, 150}, {2500, 200}}

	// Kicks after EAX often find what it missed. They get a small part of its time, and none
	// where an asymmetric population is large enough to leave them nothing to find.
	symmetricFinalKicks  = curve{{0, 0}, {50, 50}, {72, 18}, {2000, 500}}
	asymmetricFinalKicks = curve{{70, 0}, {100, 60}, {300, 300}, {3000, 1500}}
)

// The choice of algorithms.
const (
	// ExactCities is the most stops at which the Held-Karp program, whose time doubles with
	// each, is as quick as a search. The dummy cities of a path do not count.
	ExactCities = 15
	// ExactNodes is the most cities, dummies included, whose orders are all tried when every
	// tour has a forbidden arc. It leaves room for one dummy.
	ExactNodes = ExactCities + 1
	// With dummy cities the program is slower, so branch and cut first gets about as much work.
	pathProofWork = 1_000_000
	// Its proof must hold to as many digits as the program's.
	pathProofTolerance = 4e-14

	// SmallCities is about where EAX stops having good tours at once. Above it, a better start
	// pays: patching, a dive and a descent. Below it, branch and cut has a chance of a proof.
	SmallCities = 250
	// Without a time limit, symmetric EAX runs while it takes at most this many times as long as
	// a kick for each city, since it gains only about 0.1% on them. That is up to 11,000 cities.
	maxEAXTimeInKicks = 2.4
	// On asymmetric costs EAX gains about 0.5% on those kicks and takes about five times as long, at
	// any size. There is no break-even size, so the limit only caps the wait for a search without a time limit.
	asymmetricEAXCities = 2000
	// Points that locked legs make asymmetric have no matrix, so an assignment problem computes
	// all n² arcs. EAX needs one, so it runs only up to 2^27 arcs, which is this many points.
	assignmentPoints = 11_585

	// In the time of a kick for each city, so many members converge. Above
	// memberTimeCities their number falls with the square root of n.
	symmetricMembersPerKicks  = 25
	asymmetricMembersPerKicks = 8
	memberTimeCities          = 3000

	// Costs count as nearly symmetric if the best tour is at most 1/20 longer backwards.
	nearlySymmetricDivisor = 20
	// A tour that keeps a forbidden arc is worthless, so it gets this many kicks for each city.
	repairKicks = 20
)

// The use of a time limit.
const (
	// With fewer members, Lin-Kernighan makes better use of the time.
	leastPopulation = 20
	// Small instances begin with a population that converges at once. Asymmetric members take longer
	// than those of firstLargePopulation.
	firstSmallPopulation      = 30
	firstAsymmetricPopulation = 120
	// Each population is three times the last, so all earlier ones cost half as much as it.
	populationGrowth = 3
	// A population that is cut off is worth little, so it is sized to leave 1/8 of the time.
	marginDivisor = 8
	// After a population, a kick for each city and 50 members takes a small part of its time.
	membersPerFinalKick = 50
	// Branch and cut then gets this much work for each member and city, which is about as long as the population took.
	proofWorkPerMember = 1000
	// The first try at a proof gets at most half of the time, since it may find nothing.
	firstProofDivisor = 2
	// Above asymmetricEAXCities, this many kicks for each city come first, since a population has nothing
	// to show until it converges.
	asymmetricLeadKicks = 4

	// A member takes at least this many look-ups for each city to converge.
	memberLookups = 1000
	// A dive solves the assignment problem many times, and needs this many look-ups for each arc.
	diveLookups = 10
	// PatchingTime is the multiple of the greedy tour's time that must be left for GKS, which
	// solves an assignment problem and should still leave most of the time to the search.
	PatchingTime = 50
	// GreedyLookups is a generous count for set-up and the greedy tour, for each arc of a matrix.
	GreedyLookups = 4
	// FinishLookups is the work for each city of returning a large tour. The search ends that much
	// earlier, but gives up at most 1/FinishDivisor of its time.
	FinishLookups = 20
	FinishDivisor = 16
)

// The use of a time limit on more symmetric cities than suit the usual population.
const (
	// With fewer members, kicks make better use of the time.
	leastAlternatingPopulation = 11
	// The first population is small, since it shows how long a member takes.
	firstAlternatingPopulation = 14
	// A population gets at most this share of the time that is left, and kicks get the rest.
	evolvingPercent = 70
	// A kick for so many cities comes before each population but the last.
	citiesPerEarlyKick = 4
	// In regions, a kick for so many cities comes first. So many members take about as long.
	citiesPerLeadKick, membersPerLeadKicks = 10, 4
	// A member takes about as long as so many first descents.
	descentsPerMember = 1.2
	// In a region, more members would gain less than another round with new borders.
	mostRegionPopulation = 300
)

// The search for a proof.
const (
	// Branch and cut first gets so much work for each city and member of the usual population. That is some
	// times the population's own. It then pauses for one twice as large, and goes on with four times the work.
	provingWorkPerMember = 10_000
	provingWorkGrowth    = 4
	// A tour that is rounded from a fractional solution gets a kick for so many cities.
	citiesPerPolishKick = 20
	// On fewer cities than this, branch and cut finds its own tours sooner.
	leastPolishedCities = 50
	// OneTreeCities is about where the linear program takes so long to pass the Held-Karp bound that a proof begins
	// with the whole ascent.
	OneTreeCities = 4000
)

// The start from an initial route, and the route of a solve that runs out of time.
const (
	// InsertionDivisor limits the insertion of missing stops to 1/3 of the time when there is
	// another route to start from, so that most is left for the search.
	InsertionDivisor = 3
	// IgnoredLegs is how many of an initial route's dearest legs do not count against it. A search
	// soon mends a closed road or a moved end, and the rest may be far better than a first tour.
	IgnoredLegs = 4
	// GreedyToCurve is a little below the ratio of the greedy tour's length to that of the Hilbert
	// curve. An initial route that is shorter still needs no first tour to compete with.
	GreedyToCurve = 0.8
	// ManyPoints is about where the k-d tree and the Hilbert curve take longer than a fallback
	// route may be late. From there on that route is made before the search.
	ManyPoints = 1 << 13
	// GraceDivisor lets a fallback route be late by 1/20 of the time limit.
	GraceDivisor = 20
	// LeastWindow is how many cities a late nearest-neighbour route still chooses from. Reading so
	// short a row costs little, and a narrower choice makes the route much longer.
	LeastWindow = 512
)

// A curve is a piecewise linear function of the number of cities, constant beyond its ends.
type curve [][2]int64

func (c curve) at(cities int) int {
	n, low := int64(cities), c[0]
	for _, high := range c[1:] {
		if n > low[0] && n < high[0] {
			return int(low[1] + (high[1]-low[1])*(n-low[0])/(high[0]-low[0]))
		}
		if n >= high[0] {
			low = high
		}
	}
	return int(low[1])
}

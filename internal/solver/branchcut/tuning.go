package branchcut

// This file is the table of the search's thresholds. None of them bears on whether a proof is right.

// The core of edges.
const (
	// So many edges of each node are columns from the start.
	coreDegree = 5
	// A pricing adds up to so many edges of each node, and in all so many more than half the number of cities.
	enteringPerNode, leastEntering = 3, 20
	// The core keeps this many columns at zero, and so many more for each node.
	leastSpareColumns, spareColumnsPerNode = 40, 1.0
	// The edges that are not eliminated are listed once they are so few. Until then each pricing reads all n² costs.
	mostLiveEdges = 1 << 20
	// So many rounds of cuts come between two pricings, without that list and with it.
	roundsPerWholePricing = 4
	roundsPerListPricing  = 3
)

// The separation.
const (
	// A cut is worth a row if it is violated by this much. The search for domino-parity inequalities asks for more.
	leastViolation, leastDominoViolation = 1e-3, 0.02
	// While a set is left by less than this, only subtour inequalities and the pool are tried.
	grossSubtour = 1.0
	// A round adds this many cuts besides subtours, and one more for so many cities.
	leastCutsPerRound = 10
	citiesPerCut      = 20
	// The exact search for blossoms is slow, so it runs only if the others have found fewer cuts than this.
	fewCuts = 5
	// A cut leaves the program once it has been slack for so many rounds.
	mostRowAge = 2
	// It waits until so many are.
	leastDropped = 10
	// The pool keeps this many cuts, and so many more for each city.
	leastPool   = 200
	poolPerCity = 2

	// The cuts with less slack than this are tightened, with up to so many moves that gain nothing for each domino.
	tightenedSlack, idleMovesPerDomino = 0.05, 8

	// A set grows to so many nodes, or until its cut has this weight.
	mostGrowth     = 12
	heaviestGrowth = 4.0
	// Sets are merged with this much noise on the cuts' weights, so that each round finds other dominoes.
	mergeNoise = 0.1
	// The elimination is tried in so many orders, each with this much more noise on the terms' weights.
	parityOrders = 2
	parityNoise  = 0.05
	// An inequality is passed over if, on average, better ones have used each of its terms more often than this.
	mostSharing = 0.3
	// The elimination takes cubic time, so it is left out for a support with more nodes than this once its paths are shrunk.
	mostParityNodes = 10_000

	// Cutting ends when so many rounds have closed less than this share of the gap, at the root and below it.
	rootTailRounds, rootTailShare = 5, 0.04
	tailRounds, tailShare         = 2, 0.2
	// A branch changes only a part of a large instance. So above so many cities, the root's share falls with their number.
	tailCities = 500
	// A gap counts as this share of the bound at most, since a wider one says more about the tour than about the bound.
	widestGap = 0.02
)

// The tree.
const (
	// The search starts again once its tour is so many times cheaper than the programs were scaled for.
	mostScaleError = 1000

	// Strong branching tries two edges and one more for so many cities, up to a limit, and as many larger sets.
	citiesPerBranchCandidate = 20
	mostBranchCandidates     = 10
	// Each gets a few pivots on either side, and the best 1/6 of them get more.
	briefPivots, longPivots = 6, 30
	finalistDivisor         = 6

	// On so few cities, the first so many subproblems get only the quick separators, and the least strong branching.
	fewCities, earlySubproblems = 45, 20
	earlyBranchCandidates       = 2

	// On a smaller graph, the work within a subproblem is over before a second thread has started.
	leastParallelNodes = 120
	// A batch takes one in so many of the open subproblems, and at most so many for each worker.
	openPerTaken, mostTakenPerWorker = 2, 6
	// The open subproblems are taken by least bound until they have about so many bytes, and then depth first.
	mostOpenBytes = 1 << 29
)

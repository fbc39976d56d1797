package sisr

// This file has every choice of the search, with its reason.
//
// Costs are given in typical arcs, which are the mean
// cost between consecutive stops of the current solution, so that no choice depends on a unit.

import "time"

// Sums that differ by this share of their size count as equal.
const rounding = 1e-12

// These set the length of a search and of its epochs.
const (
	// Without a time limit, a search makes so many steps for each pair of stops, up to a number
	// for each stop. A small problem thus takes milliseconds, and a large one a time that grows with n.
	stepsPerPair     = 2
	mostStepsPerStop = 400
	fewestSteps      = 2000
	// A step with breaks, lateness or balance takes some times as long, so there are fewer by this factor.
	scheduledStepCost = 3
	// A deadline shortens a counted search only once this share of its time is gone.
	deadlineLead = 0.1
	// The context is looked at as if a step were so many look-ups of a cost.
	workPerStep = 1000

	// The temperature changes only between epochs, so there must be some dozens of them. More
	// mix the workers' parts better, but an epoch must be long beside the time to start it.
	fewestEpochs      = 40
	mostTimedEpochs   = 1000
	mostCountedEpochs = 200
	shortEpoch        = 4 * time.Millisecond
	shortEpochSteps   = 500

	// A worker needs so many stops to be of use.
	stopsPerWorker = 25
	// The arcs among so many stops fit a core's own cache. Even one worker takes such parts in turn.
	stopsPerPart = 250
	// With fewer routes in a part, too many steps would need a route of another.
	routesPerPart = 4
)

// These steer the annealing.
const (
	// The routes take their shape between these temperatures, in typical arcs. Below the last,
	// little changes, and a short quench down to a share of it reaches the local optimum.
	firstTemperature = 2.0
	lastTemperature  = 0.1
	quenchShare      = 0.07
	quenchRatio      = 0.07
	// One vehicle has no stops to share out with others, and so begins cooler.
	firstTemperatureAlone = 1.0
	// One route gains little from a round of more steps for each stop than this. The number grows
	// with the cube of the routes.
	roundSteps = 100
	// Rounds begin from new solutions during this share of the search, and then from the best.
	restartShare = 0.6

	// Prizes count for this much more at first, and for their true value from a share of the round
	// on. Routes that do not pay until they are well made would otherwise be lost at once.
	firstPrizeBonus = 1.5
	prizeBonusShare = 0.6

	// For this share of a round a route as long as the longest pays so many times the mean cost of
	// a route, which outweighs the cost of sharing its stops with another vehicle.
	balanceShare  = 0.7
	balanceWeight = 4

	// The search for a solution with all stops, or with fewer vehicles, has this temperature. It
	// takes up to a share of the search, and gives up after a smaller one without success.
	fleetTemperature = 1.0
	fleetShare       = 0.5
	fleetPatience    = 0.25
	// Only so many missing stops count a step as an absence, which keeps a step's time bounded.
	maxCountedAbsences = 1000
)

// These steer the ruin. The first four are SISR's parameters, near the values of its authors.
const (
	meanRemoved   = 9.0
	longestString = 10.0
	splitShare    = 0.5
	splitEnd      = 0.1 // the chance that the part of a split string that stays ends at a stop

	// A stop's list of near stops must reach a few routes. On many stops the lists are shorter,
	// so that their total and the time to find them stay small.
	mostNeighbors   = 100
	fewestNeighbors = 32
	totalNeighbors  = 1 << 20
	// In that list, a forced wait and a forced lateness count with these weights beside travel.
	waitWeight = 0.2
	lateWeight = 1.0

	// This share of the ruins is at a missing stop, to make room for it, and each step tries so many.
	missingSeedShare = 0.3
	maxMissingTried  = 3
	// A step tries about so many of the stops that are left out near its seed.
	meanUnservedTried = 6
	// Strings can hardly empty a route, so this share of the ruins takes a whole one, up to a size.
	wholeRouteShare = 0.002
	maxWholeRoute   = 60
	// This share of the ruins takes a whole group of precedences.
	wholeGroupShare = 0.5
	// This share of the steps calls one of the caller's moves.
	ownMoveShare = 0.2
)

// These steer the changes of whole segments.
const (
	// This share of the steps draws so many crossings, each towards one of the nearest stops or,
	// at times, towards an end of any route.
	tailShare     = 0.4
	tailDraws     = 8
	tailNeighbors = 10
	routeEndShare = 0.1
	// A crossing is promising if it loses at most so many typical arcs, is in time without so many
	// stops on each side, and exceeds a capacity by at most the load of so many stops.
	tailLoss     = 2
	tailStops    = 1
	tailOverload = 2
	// This share of the steps gives a route another type of vehicle.
	vehicleShare = 0.05
	// So many more strings may be removed from a route to mend it after such a change.
	maxShedStrings = 2

	// Each step is followed by one try to swap segments for so many stops on a route, up to a
	// number that takes a fifth of the step's time. It aims at one of the nearest stops.
	stopsPerSwap  = 30
	maxSwaps      = 4
	swapNeighbors = 16
	// Where a detour can be a short cut, insertions are a poor guide, and so many more tries pay.
	nonMetricSwaps = 32
)

// These steer the recreate.
const (
	// A position is overlooked with a chance of 1%, as in SISR.
	blinkBelow = 1 << 64 / 100
	// A stop tries all routes if there are few, and else those of its nearest stops. If none of
	// them takes it, it tries the rest, provided that it may cost more than so many typical arcs.
	fewRoutes          = 8
	insertionNeighbors = 16
	farInsertion       = 2
	// So many near places bound the arcs of a table that is not stored.
	boundingPlaces = 32
	// In this share of the steps the first stop opens a route.
	newRouteShare = 0.02
	// In this share of the steps an optional stop may cost up to so many prizes more than its own.
	eagerShare = 0.3
	eagerMost  = 2

	// So many estimated insertions into one route are tried, or fewer once some keep the rules.
	maxTrials         = 12
	maxFeasibleTrials = 3
	// A search for the places of breaks may visit each node so many times.
	maxScheduleSteps = 16

	// A first route is full once so many of its seed's neighbours have not fitted.
	maxConstructionMisses = 3
	// Up to this size, each stop of a given route that breaks a rule is tried as the one to remove.
	maxMendedStops = 200
)

// Up to so many stops, and so many routes over all types of vehicle, enumeration takes about as
// long as a search. The routes are those of 16 types on 8 stops.
const (
	maxExactStops  = 8
	maxExactRoutes = 16 * 40320
)

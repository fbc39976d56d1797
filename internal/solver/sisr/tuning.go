package sisr

import (
	"os"
	"strconv"
	"time"
)

var Steps int

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

const (
	rounding           = 1e-12
	maxScheduleSteps   = 16
	maxExactStops      = 8
	maxExactRoutes     = 16 * 40320
	maxMendedStops     = 200
	maxCountedAbsences = 1000
	workPerStep        = 1000
	deadlineLead       = 0.1
	shortestEpoch      = 500 * time.Microsecond
	longestEpoch       = 100 * time.Millisecond
	ownMoveShare       = 0.2
	wholeGroupShare    = 0.5
)

var (
	stepsPerStop          = int(env("SPS", 500))
	stopsPerWorker        = 25
	maxTrials             = int(env("TRIALS", 12))
	maxFeasibleTrials     = 3
	maxSwaps              = int(env("SWAPS", 4))
	stopsPerSwap          = int(env("SPSW", 30))
	swapNeighbors         = int(env("SWNB", 30))
	roundSteps            = env("ROUND", 300)
	restartShare          = env("RESTART", 0.6)
	quenchShare           = env("QUENCH", 0.07)
	quenchRatio           = env("QRATIO", 0.07)
	firstOverloaded       = env("O0", 0.2)
	lastOverloaded        = env("O1", 1)
	tailDraws             = int(env("TDRAW", 8))
	tailStops             = int(env("TSTOPS", 1))
	tailLoss              = env("TLOSS", 2)
	tailOverload          = env("TOVER", 2)
	routeEndShare         = env("TEND", 0.1)
	firstEager            = env("FEAGER", 100)
	boundingPlaces        = int(env("BP", 32))
	fullHeat              = env("HEAT", 1)
	maxConstructionMisses = 3
	firstPrizeBonus       = env("PB", 1.5)
	prizeBonusShare       = env("PBS", 0.6)
	wholeRouteShare       = env("WHOLE", 0.002)
	maxWholeRoute         = 60
	debug                 = env("DEBUG", 0)
	Neighbors             = int(env("NB", 100))
	fewRoutes             = int(env("FEW", 8))
	insertionNeighbors    = int(env("INB", 12))
	farInsertion          = env("FAR", 3)
	blinkBelow            = uint64(env("BLINK", 0.01) * (1 << 64))
	balanceShare          = env("BALS", 0.7)
	balanceWeight         = env("BALW", 4)
	missingSeedShare      = env("MSEED", 0.3)
	longestString         = env("LMAX", 10)
	meanRemoved           = env("CBAR", 8)
	maxOptionalTried      = int(env("OPT", 6))
	maxMissingTried       = int(env("MISS", 3))
	splitShare            = env("SPLIT", 0.5)
	splitEnd              = env("BETA", 0.1)
	tailShare             = env("TAIL", 0.3)
	tailNeighbors         = int(env("TNB", 10))
	vehicleShare          = env("VEH", 0.05)
	maxShedStrings        = int(env("SHED", 2))
	eagerShare            = env("EAGER", 0.3)
	eagerMost             = env("EMOST", 2)
	newRouteShare         = env("NEWR", 0.02)
	waitWeight            = env("WAITW", 0.2)
	lateWeight            = env("LATEW", 1)
	stopsPerPart          = int(env("PART", 250))
	routesPerPart         = int(env("RPART", 4))
	timedEpochs           = time.Duration(env("TEP", 1000))
	countedEpochs         = int(env("CEP", 200))
	fleetTemperature      = env("FT", 1)
	fleetShare            = env("FSHARE", 0.5)
	fleetPatience         = env("FPAT", 0.25)
	softLoads             = env("SOFT", 0)
	firstOverloadPrice    = env("OP", 10)
	overloadStep          = env("OSTEP", 20)
	feasibleShare         = env("FEAS", 0.2)
	firstTemperature      = env("T0", 2)
	lastTemperature       = env("T1", 0.12)
)

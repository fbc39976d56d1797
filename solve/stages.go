package solve

import (
	"reflect"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/localsearch"
)

// catalog has a line for each stage. Its type says the rest: what it can do by
// its methods, and its parameters by its fields. The first line is the default.
var catalog = []algorithm{
	define[auto]("auto", "the default: picks the algorithms itself"),
	define[construct.Random]("random", "the cities in random order"),
	define[construct.Nearest]("nearest", "always on to the nearest unvisited city"),
	define[construct.Greedy]("greedy", "the cheapest arcs that fit, joined into a tour"),
	define[construct.Hilbert]("hilbert", "the cities along a space-filling curve"),
	define[construct.RandomInsertion]("random-insertion", "inserts the cities in random order"),
	define[construct.FarthestInsertion]("farthest-insertion", "inserts the city farthest from the cycle"),
	define[construct.NearestInsertion]("nearest-insertion", "inserts the city nearest to the cycle"),
	define[construct.CheapestInsertion]("cheapest-insertion", "inserts the city that adds least"),
	define[construct.Christofides]("christofides", "a spanning tree and a matching: within 3/2 of the optimum on metric costs"),
	define[construct.KSP]("ksp", "Karp-Steele: patches the cheapest cycles together, longest first"),
	define[construct.GKS]("gks", "greedy Karp-Steele: always the cheapest patch of all"),
	define[construct.RPC]("rpc", "recursive path contraction of the cheapest cycles"),
	define[construct.COP]("cop", "contract-or-patch: contracts short cycles, patches long ones"),
	define[localsearch.TwoOpt]("2opt", "reverses segments while that helps"),
	define[localsearch.OrOpt]("oropt", "moves short segments while that helps"),
	define[localsearch.KOpt]("kopt", "exchanges up to 3 or 4 edges while that helps"),
	define[localsearch.FastDescent]("fast-descent", "always the best move to a near neighbour"),
	define[localsearch.FDRA]("fdra", "fast descent, with random block swaps"),
	define[localsearch.EFDRA]("efdra", "fast descent, with two kinds of kick, nested to a depth"),
	define[localsearch.LinKernighan]("lk", "chained Lin-Kernighan: deep moves and kicks"),
	define[localsearch.Guided]("guided", "guided local search: penalises long edges to leave local optima"),
	define[localsearch.Anneal]("anneal", "simulated annealing"),
	define[localsearch.Tabu]("tabu", "tabu search"),
	define[encoding.RankSearch]("rank-search", "descent and mutation over the digits of the rank code"),
	define[dp.BEL]("bel", "the best pyramidal tour of the order"),
	define[dp.BELPERM]("belperm", "the best pyramidal tour of any rotation, while that helps"),
	define[dp.BalasSimonetti]("balas-simonetti", "the best tour that moves no city far in the order"),
	define[dp.HeldKarp]("held-karp", "an optimal tour, for a few cities"),
	define[ga.EAX]("eax", "the genetic algorithm with edge assembly crossover"),
	define[ga.Genetic]("genetic", "a classic genetic algorithm with local search"),
}

// An algorithm is a type that is a Constructor, an Improver or both. Those of the
// catalog are structs.
type algorithm struct {
	name, summary string
	typ           reflect.Type
}

func define[T any](name, summary string) algorithm {
	return algorithm{name: name, summary: summary, typ: reflect.TypeFor[T]()}
}

func (a algorithm) constructs() bool { return a.typ.Implements(reflect.TypeFor[tsp.Constructor]()) }

func (a algorithm) improves() bool { return a.typ.Implements(reflect.TypeFor[tsp.Improver]()) }

// A Stage describes an algorithm that [Parse] knows.
type Stage struct {
	Name       string
	Summary    string // a few words on what it does
	Constructs bool   // it can make a tour from nothing
	Improves   bool   // it can shorten a tour, and so follow another stage
	Parameters []Parameter
}

// A Parameter is a field of an algorithm's struct that text can set.
type Parameter struct {
	Name string // the field's name in lower case
	Type string // "int", "uint", "float", "bool" or "duration"
}

// Stages lists the stages that [Parse] knows.
func Stages() []Stage {
	stages := make([]Stage, len(catalog))
	for i, a := range catalog {
		stages[i] = Stage{Name: a.name, Summary: a.summary, Constructs: a.constructs(), Improves: a.improves()}
		for _, f := range fieldsOf(a.typ) {
			stages[i].Parameters = append(stages[i].Parameters, f.Parameter)
		}
	}
	return stages
}

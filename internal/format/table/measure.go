package table

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// The words that name costs, in the languages of the other headers.
const (
	durationWords = "duration durations time times traveltime dauer zeit fahrzeit tiempo duracion duree temps tempo durata duracao tijd duur reistijd"
	distanceWords = "distance distances dist length entfernung distanz strecke distancia distanza afstand"
	costWords     = "cost costs weight weights value price kosten coste costo cout custo " + durationWords + " " + distanceWords
)

// measureOf returns what a name says that its costs count, or "".
func measureOf(name string) scan.Measure {
	switch words := format.Words(name); {
	case format.HasWord(words, durationWords):
		return scan.Duration
	case format.HasWord(words, distanceWords):
		return scan.Distance
	}
	return unitOf(name).measure
}

func namesCosts(name string) bool {
	return format.HasWord(format.Words(name), costWords) || measureOf(name) != ""
}

// narrowCosts returns those of several columns or tables of costs that the option Cost,
// and then their names, leave as the one to use. Durations come before distances, as in
// a routing service's reply. The result is empty only if the option rules out all.
func narrowCosts[T any](s *scan.Scanner, costs []T, name func(T) string) []T {
	prefer := func(test func(name string) bool) {
		if kept := slices.DeleteFunc(slices.Clone(costs), func(c T) bool { return !test(name(c)) }); len(kept) > 0 {
			costs = kept
		}
	}
	if want := s.Options.Cost; want != "" && len(costs) > 1 {
		costs = slices.DeleteFunc(slices.Clone(costs), func(c T) bool { return cmp.Or(measureOf(name(c)), want) != want })
		prefer(func(name string) bool { return measureOf(name) == want })
	}
	prefer(namesCosts)
	if all(costs, func(c T) bool { return measureOf(name(c)) != "" }) {
		prefer(func(name string) bool { return measureOf(name) == scan.Duration })
	}
	prefer(func(name string) bool { return format.HasWord(format.Words(name), "total agg") })
	return costs
}

// checkMeasure refuses costs whose name says that they are not what the option Cost asks for.
func checkMeasure(s *scan.Scanner, line int, names ...string) error {
	want := s.Options.Cost
	if want != "" && all(names, func(name string) bool { return cmp.Or(measureOf(name), want) != want }) {
		return s.ErrorAt(line, "the table has no %ss", want)
	}
	return nil
}

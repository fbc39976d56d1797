package table

import (
	"bytes"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// The words that name the two ends of a pair.
const (
	fromWords = "from fromid origin originid orig source src start input von quelle desde origen depart origine da partenza origem van herkomst"
	toWords   = "to toid destination destinationid dest dst target end nach ziel hasta destino vers arrivee destinazione arrivo para naar bestemming"
	// otherWords name columns of numbers that are no costs.
	otherWords = "id fid oid seq rank index x y " + latWords + " " + lonWords
)

// pairColumns says where the rows of a list of pairs keep what.
type pairColumns struct{ from, to, cost int }

// String spells the columns as the option Columns does.
func (c pairColumns) String() string {
	return spell(0, map[int]string{c.from: "from", c.to: "to", c.cost: "cost"})
}

// pairEnds finds the columns that a header names as the ends of a pair.
func pairEnds(header [][]byte) (from, to int, ok bool) {
	find := func(list, others string) int {
		return slices.IndexFunc(header, func(cell []byte) bool {
			words := format.Words(text(cell))
			return format.HasWord(words, list) && !format.HasWord(words, others+" x y "+latWords+" "+lonWords+" "+costWords)
		})
	}
	from, to = find(fromWords, toWords), find(toWords, fromWords)
	return from, to, from >= 0 && to >= 0
}

// namedPairs claims a table whose header names an origin and a destination.
func (t *view) namedPairs() []claim {
	header := t.rows[0]
	if len(t.rows) < 2 || header.width() < 3 || t.rows[1].width() > len(header.cells) {
		return nil
	}
	if from, to, ok := pairEnds(header.cells); ok && isID(t.rows[1].at(from)) && isID(t.rows[1].at(to)) {
		return t.below().claimPairs(byWords, header, from, to)
	}
	return nil
}

// claimPairs finds the column of costs, for a view that begins below the header.
func (t *view) claimPairs(e evidence, header record, from, to int) []claim {
	name := func(column int) string { return text(header.at(column)) }
	var (
		costs          []int
		names, choices []string
	)
	for column := range max(len(header.cells), len(t.rows[0].cells)) {
		cells := columnOf(t.rows, column)
		words := format.Words(name(column))
		switch {
		case column == from, column == to, count(cells, isCost) <= count(cells, isWord):
		case namesCosts(name(column)), !areAutomatic(cells) && !format.HasWord(words, otherWords):
			costs, names = append(costs, column), append(names, name(column))
		}
	}
	if len(costs) == 0 {
		return nil
	}
	if err := checkMeasure(t.s, header.line, names...); err != nil {
		return refusal(e, err)
	}
	costs = narrowCosts(t.s, costs, name)
	for _, column := range costs[:min(3, len(costs))] {
		choices = append(choices, pairColumns{from, to, column}.String())
	}
	if len(costs) > 1 {
		return refusal(e, t.s.Ambiguous(max(header.line, t.rows[0].line-1, 1), "the rows are pairs of stops, but several columns could be their costs", "Columns", choices...))
	}
	return one(e, func() (*format.Problem, error) { return t.readPairs(pairColumns{from, to, costs[0]}, header) })
}

// unnamedPairs claims a table in which two columns name the same stops again and again.
// Its first row is a header if it names no such stop, and has no cost but the 0 that
// pandas calls the values of a stacked matrix. Rows that could be points and have no
// header are left to unnamedPoints, which looks at all of them.
func (t *view) unnamedPairs() []claim {
	const widest = 8
	if len(t.rows) < 3 || t.rows[1].width() < 2 || t.rows[1].width() > widest {
		return nil
	}
	top, rest := t.rows[0], t.below()
	costs := count(top.cells, isCost)
	hasNames := costs == 0 || costs == 1 && string(top.at(top.width()-1)) == "0"
	_, arePoints := unnamedColumns(top, false)
	above, underHeader := t.header()
	weighedAbove := !hasNames && above.width() >= top.width()
	if arePoints && !underHeader || weighedAbove || len(top.cells) < max(3, t.rows[1].width()) {
		return nil
	}
	for from := range t.rows[1].width() {
		if from == 0 && top.width() > 3 && areAutomatic(columnOf(rest.rows, 0)) {
			continue // It numbers the rows.
		}
		for to := from + 1; to < t.rows[1].width(); to++ {
			body, header := t, record{}
			if hasNames && t.namesNoStop(from, to) {
				body, header = rest, top
			}
			if len(body.rows) >= 3 && body.arePairs(from, to) {
				return body.claimPairs(byWords, header, from, to)
			}
		}
	}
	return nil
}

// namesNoStop reports whether the rows below the first have neither of its ends.
func (t *view) namesNoStop(from, to int) bool {
	stops := setOf(slices.Concat(columnOf(t.rows[1:], from), columnOf(t.rows[1:], to)))
	return !stops[string(t.rows[0].at(from))] && !stops[string(t.rows[0].at(to))]
}

// arePairs reports whether two columns of the view list pairs of the same stops, each once.
func (t *view) arePairs(fromColumn, toColumn int) bool {
	origins, destinations := columnOf(t.rows, fromColumn), columnOf(t.rows, toColumn)
	if !all(origins, isID) || !all(destinations, isID) {
		return false
	}
	pairs := make([][]byte, len(origins))
	for i := range pairs {
		pairs[i] = bytes.Join([][]byte{origins[i], destinations[i]}, []byte{0})
	}
	from, to := setOf(origins), setOf(destinations)
	stops := len(setOf(slices.Concat(origins, destinations)))
	shared := len(from) + len(to) - stops
	switch {
	case len(setOf(pairs)) < len(pairs):
		return false
	case !t.whole && min(len(from), len(to)) <= 2: // the sample ends within the first stops' rows
		return isWord(origins[0]) == isWord(destinations[0])
	case !t.whole && isWord(origins[0]):
		return shared > 0
	case isWord(origins[0]):
		return len(pairs) >= stops && 3*shared >= stops
	case !t.whole:
		return shared > 0 && min(len(from), len(to)) <= len(pairs)/8
	}
	return len(pairs) > stops && 4*len(pairs) >= stops*(stops-1) && 2*shared >= stops
}

// givenPairs claims the columns of the options. The first row with a cost begins the
// list, unless it is a header, which has a name for neither of the stops below it.
func (t *view) givenPairs(c pairColumns) []claim {
	top := t.rows[0]
	if !hasText(top.at(c.from)) || !hasText(top.at(c.to)) {
		return nil
	}
	isHeader := isWord(top.at(c.cost)) && t.namesNoStop(c.from, c.to)
	if len(t.rows) > 1 && (isHeader || t.s.Options.Header == scan.HeaderYes) {
		return one(byNames, func() (*format.Problem, error) { return t.below().readPairs(c, top) })
	}
	return one(byNames, func() (*format.Problem, error) { return t.readPairs(c, record{}) })
}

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
	if len(t.rows) < 2 {
		return nil
	}
	header, first := t.rows[0], t.rows[1]
	if header.width() < 3 || first.width() > len(header.cells) {
		return nil
	}
	if from, to, ok := pairEnds(header.cells); ok && isID(first.at(from)) && isID(first.at(to)) {
		return t.below().claimPairs(byWords, header, from, to)
	}
	// pandas names the values of a stacked matrix 0.
	if body := t.below(); header.width() == 3 && header.numbers() == 1 && string(header.cells[2]) == "0" &&
		body.arePairs(columnOf(body.rows, 0), columnOf(body.rows, 1)) {
		return body.claimPairs(byValues, header, 0, 1)
	}
	return nil
}

// claimPairs finds the column of costs, for a view that begins below the header.
func (t *view) claimPairs(e evidence, header record, from, to int) []claim {
	name := func(column int) string { return text(header.at(column)) }
	var costs []int
	for column := range max(len(header.cells), len(t.rows[0].cells)) {
		cells := columnOf(t.rows, column)
		words := format.Words(name(column))
		switch {
		case column == from, column == to, count(cells, isCost) <= count(cells, isWord):
		case format.HasWord(words, costWords), measureOf(name(column)) != "":
			costs = append(costs, column)
		case areAutomatic(cells), format.HasWord(words, "id fid oid seq rank index x y "+latWords+" "+lonWords):
		default:
			costs = append(costs, column)
		}
	}
	if len(costs) == 0 {
		return nil
	}
	var names, choices []string
	for _, column := range costs {
		names = append(names, name(column))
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
// Rows that could be points and have no header are left to unnamedPoints, which looks at all of them.
func (t *view) unnamedPairs() []claim {
	const widest = 8
	top := t.rows[0]
	header, hasHeader := t.header()
	_, arePoints := unnamedColumns(top, false)
	if top.width() < 3 || top.width() > widest || len(t.rows) < 3 || !slices.ContainsFunc(top.cells, isCost) ||
		!hasHeader && arePoints || hasHeader && len(header.cells) < top.width() {
		return nil
	}
	for from := range top.width() {
		for to := from + 1; to < top.width(); to++ {
			origins, destinations := columnOf(t.rows, from), columnOf(t.rows, to)
			if !t.arePairs(origins, destinations) {
				continue
			}
			// A first row with a broken cost must not pass for a header.
			if stops := setOf(slices.Concat(origins, destinations)); stops[string(header.at(from))] && stops[string(header.at(to))] {
				return refusal(byWords, t.s.ErrorAt(header.line, "the pair %s has no cost", header))
			}
			claims := t.claimPairs(byWords, header, from, to)
			if hasHeader && len(claims) > 0 {
				read := claims[0].read
				claims[0].read = func() (*format.Problem, error) { t.dropHeader(); return read() }
			}
			return claims
		}
	}
	return nil
}

// arePairs reports whether two columns of the view list pairs of the same stops, each once.
func (t *view) arePairs(origins, destinations [][]byte) bool {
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
	if cost := top.at(c.cost); !hasText(top.at(c.from)) || !hasText(top.at(c.to)) || len(top.cells) <= c.cost && !isBlank(cost) {
		return nil
	}
	stops := setOf(slices.Concat(columnOf(t.rows[1:], c.from), columnOf(t.rows[1:], c.to)))
	isHeader := isWord(top.at(c.cost)) && !stops[string(top.at(c.from))] && !stops[string(top.at(c.to))]
	if len(t.rows) > 1 && (isHeader || t.s.Options.Header == scan.HeaderYes) {
		return one(byNames, func() (*format.Problem, error) { return t.below().readPairs(c, top) })
	}
	return one(byNames, func() (*format.Problem, error) { return t.readPairs(c, record{}) })
}

package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A pairList collects the costs of a table that has a row for each pair of stops.
type pairList struct {
	costs  *costReader
	cities map[string]int32 // by label, in the order of their first mention
	labels []string
	pairs  []pair
}

type pair struct {
	from, to int32
	cost     float64 // NaN if it is blank
}

func comparePairs(a, b pair) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) }

func newPairList(s *scan.Scanner, sample [][]byte) *pairList {
	return &pairList{costs: newCostReader(s, sample), cities: make(map[string]int32)}
}

// readPairs reads the rows of the view. The header may be empty.
func (t *view) readPairs(c pairColumns, header record) (*format.Problem, error) {
	s := t.s
	list := newPairList(s, columnOf(t.rows, c.cost))
	width := max(len(header.cells), len(t.rows[0].cells))
	err := t.from(0).each(func(row record) error {
		from, to, cell := row.at(c.from), row.at(c.to), row.at(c.cost)
		switch {
		case row.width() > width:
			return s.Errorf("the row has %d cells, but the table has %d columns", len(row.cells), width)
		case !hasText(from) || !hasText(to):
			return s.Errorf("the row %s lacks its origin or its destination", row)
		case string(from) == string(to):
			return list.add(from, to, 0)
		}
		cost, ok := list.costs.read(cell)
		if !ok {
			return s.Errorf("the cost from %s to %s: %s", scan.Quote(from), scan.Quote(to), list.costs.why(cell))
		}
		return list.add(from, to, cost)
	})
	if err != nil {
		return nil, err
	}
	return list.problem(text(header.at(c.cost)))
}

func (l *pairList) add(from, to []byte, cost float64) error {
	var ends [2]int32
	for i, label := range [2][]byte{from, to} {
		city, known := l.cities[string(label)]
		switch {
		case known:
		case len(l.labels) == scan.MaxMatrixCities:
			return l.costs.s.TooManyStops()
		case !scan.Legible(label):
			return l.costs.s.Illegible(label)
		default:
			city = int32(len(l.labels))
			l.cities[string(label)], l.labels = city, append(l.labels, text(label))
		}
		ends[i] = city
	}
	if len(l.pairs) == scan.MaxMatrixCities*scan.MaxMatrixCities {
		return l.costs.s.TooManyStops()
	}
	l.pairs = scan.Push(l.pairs, pair{ends[0], ends[1], cost})
	return nil
}

// sortNumbered puts stops whose labels are all numbers in the order of those.
func (l *pairList) sortNumbered() {
	value := func(label string) float64 {
		v, _ := strconv.ParseFloat(label, 64)
		return v
	}
	if !all(l.labels, func(label string) bool { _, ok := scan.ParseNumber([]byte(label)); return ok }) {
		return
	}
	slices.SortStableFunc(l.labels, func(a, b string) int { return cmp.Compare(value(a), value(b)) })
	moved := make([]int32, len(l.labels))
	for city, label := range l.labels {
		moved[l.cities[label]] = int32(city)
	}
	for i, p := range l.pairs {
		l.pairs[i].from, l.pairs[i].to = moved[p.from], moved[p.to]
	}
}

func (l *pairList) problem(heading string) (*format.Problem, error) {
	l.sortNumbered()
	slices.SortFunc(l.pairs, comparePairs)
	rows := make([][]pair, len(l.labels))
	start := 0
	for i, p := range l.pairs {
		if i > 0 && p.from != l.pairs[i-1].from {
			start = i
		}
		if i > start && p.to == l.pairs[i-1].to && cmp.Compare(p.cost, l.pairs[i-1].cost) != 0 {
			return nil, l.costs.s.ErrorAt(0, "the pair from %s to %s comes twice, with different costs",
				scan.Quote(l.labels[p.from]), scan.Quote(l.labels[p.to]))
		}
		rows[p.from] = l.pairs[start : i+1]
	}
	listed := listedCosts{
		cities: len(l.labels), labels: l.labels, line: func(int) int { return 0 },
		reader: l.costs, heading: heading, anyDirection: true,
		at: func(from, to int) float64 {
			i, found := slices.BinarySearchFunc(rows[from], int32(to), func(p pair, to int32) int { return cmp.Compare(p.to, to) })
			if !found {
				return math.NaN()
			}
			return rows[from][i].cost
		},
	}
	return listed.problem()
}

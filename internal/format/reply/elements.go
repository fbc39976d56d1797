package reply

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/format/scan"
)

// An element is what a reply says of one pair of stops. A cost is NaN if the
// element does not give it, and +Inf if there is no route.
type element struct {
	from, to           int32
	duration, distance float64
}

func newElement(from, to int) element {
	return element{int32(from), int32(to), math.NaN(), math.NaN()}
}

func (e *element) forbid() { e.duration, e.distance = math.Inf(1), math.Inf(1) }

func (e *element) cost(rank int) float64 {
	if rank == distanceRank {
		return e.distance
	}
	return e.duration
}

// An elementList collects the pairs of a reply that has an object for each.
type elementList struct {
	all         []element
	omitsZeroes bool
	costs       costRules
	faults      [2]error // by rank: the first bad value, which matters only if its measure is used
}

func (l *elementList) add(s *scan.Scanner, e element) error {
	if max(e.from, e.to) >= scan.MaxMatrixCities || len(l.all) == scan.MaxMatrixCities*scan.MaxMatrixCities {
		return s.TooManyStops()
	}
	l.all = scan.Push(l.all, e)
	s.Progress()
	return nil
}

// readRow reads the elements from one origin.
func (l *elementList) readRow(s *scan.Scanner, from int, read func(*scan.Scanner, element) (element, error)) error {
	before := len(l.all)
	err := s.Array(func(to int) error {
		e, err := read(s, newElement(from, to))
		if err != nil {
			return err
		}
		return l.add(s, e)
	})
	if err == nil && len(l.all) == before {
		err = s.Errorf("row %d is empty", from)
	}
	return err
}

// readValhalla reads the verbose form of sources_to_targets.
func (l *elementList) readValhalla(s *scan.Scanner) error {
	return s.Array(func(from int) error { return l.readRow(s, from, l.readValhallaElement) })
}

func (l *elementList) readValhallaElement(s *scan.Scanner, e element) (element, error) {
	err := s.Object(func(key []byte) (err error) {
		switch string(key) {
		case "fromindex":
			err = readIndex(s, &e.from)
		case "toindex":
			err = readIndex(s, &e.to)
		case "time":
			e.duration, err = l.readCost(s, durationRank)
		case "distance":
			e.distance, err = l.readCost(s, distanceRank)
		default:
			err = s.Skip(false)
		}
		return err
	})
	if err == nil && l.isBlank(e) {
		err = s.Errorf("the element from stop %d to stop %d has neither a time nor a distance", e.from, e.to)
	}
	return e, err
}

func elementFailed(s *scan.Scanner, e element, f *failure) error {
	return s.Errorf("the routing service replied with an error from stop %d to stop %d: %s", e.from, e.to, f)
}

func readIndex(s *scan.Scanner, index *int32) error {
	text, err := readLoosely(s)
	v, ok := scan.ParseNumber(text)
	switch {
	case err != nil:
		return err
	case scan.Is(text, "null"), bytes.HasSuffix(text, []byte("Index")):
		// Clients save an index that was left out as null, and Node's adds "_originIndex": "originIndex".
		return nil
	case !ok || v < 0 || v != math.Trunc(v):
		return s.Errorf("the index %s is not a whole number from 0 up", scan.Quote(text))
	case v >= scan.MaxMatrixCities:
		return s.TooManyStops()
	}
	*index = int32(v)
	return nil
}

// readCost reads a number, or null as +Inf. Any other value is a fault of its measure.
func (l *elementList) readCost(s *scan.Scanner, rank int) (float64, error) {
	text, err := readLoosely(s)
	v, ok := scan.ParseCost(text)
	if !ok && err == nil {
		v = l.fault(rank, s.Errorf("want a number for a %s, found %s", measures[rank], scan.Quote(text)))
	}
	return v, err
}

// fault keeps the first error of a measure, and returns the cost that is not given.
func (l *elementList) fault(rank int, err error) float64 {
	l.faults[rank] = cmp.Or(l.faults[rank], err)
	return math.NaN()
}

// isBlank reports whether an element has no cost, and no bad value can be the cause.
func (l *elementList) isBlank(e element) bool {
	return math.IsNaN(e.duration) && math.IsNaN(e.distance) && l.faults == [2]error{}
}

func orZero(cost float64) float64 {
	if math.IsNaN(cost) {
		return 0
	}
	return cost
}

// table returns the costs to use and their measure, if each pair has come once.
func (l *elementList) table(s *scan.Scanner) (*table, scan.Measure, error) {
	var offered, positive [2]bool
	for rank := range offered {
		// A bad duration is an error, and no reason to take the distances.
		positive[rank] = l.faults[rank] != nil && rank == durationRank ||
			slices.ContainsFunc(l.all, func(e element) bool {
				return e.from != e.to && (l.costs.isPositive(e.cost(rank)) || rank == durationRank && l.costs.isNegative(e.duration))
			})
		offered[rank] = l.faults[rank] != nil || slices.ContainsFunc(l.all, func(e element) bool { return e.cost(rank) < math.Inf(1) })
	}
	if offered == [2]bool{} { // there is one stop, or no route at all
		offered = [2]bool{true, true}
	}
	rank, lack := chooseMeasure(s, offered[:], positive[:])
	if s.Options.Cost == scan.Distance {
		rank = distanceRank
	}
	if l.faults[rank] != nil {
		return nil, "", l.faults[rank]
	}
	n, err := l.arrange(s)
	if err := cmp.Or(err, lack); err != nil {
		return nil, "", err
	}
	t := &table{diagonal: make([]float64, n)}
	// Valhalla gives a distance even to a pair that it found no route for.
	trustHoles := positive[durationRank] || !positive[distanceRank]
	for i := range l.all {
		switch e := &l.all[i]; {
		case e.from == e.to:
			t.diagonal[e.from] = e.cost(rank)
		case rank == distanceRank && trustHoles && l.costs.isHole(e.duration):
			e.forbid()
		}
	}
	if err := l.check(s, rank); err != nil {
		return nil, "", err
	}
	t.matrix, err = newMatrix(s, n, func(from, to int) float64 { return orZero(l.all[from*n+to].cost(rank)) })
	return t, measures[rank], err
}

// check refuses a missing or a negative cost, and warns of the first zero that the other
// measure belies.
func (l *elementList) check(s *scan.Scanner, rank int) error {
	const tooFarForZero = 100 // seconds or metres
	warned := false
	for _, e := range l.all {
		switch cost, other := e.cost(rank), e.cost(1-rank); {
		case e.from == e.to:
		case l.costs.isNegative(cost):
			return negativeCost(s, 0, int(e.from), int(e.to), cost)
		case math.IsNaN(cost) && (!l.omitsZeroes || rank == durationRank && other > 0):
			return s.ErrorAt(0, "the element from stop %d to stop %d has no %s", e.from, e.to, measures[rank])
		case !warned && orZero(cost) == 0 && !l.costs.isHole(0) && l.costs.isPositive(other) && other >= tooFarForZero:
			warned = true
			s.Warn(0, "the %s from stop %d to stop %d is 0, but the %s is %v; if it is missing, use --cost %[4]s or --no-road 0",
				measures[rank], e.from, e.to, measures[1-rank], other)
		}
	}
	return nil
}

// arrange puts the elements row by row, and returns the number of stops.
func (l *elementList) arrange(s *scan.Scanner) (int, error) {
	slices.SortFunc(l.all, func(a, b element) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	rows, columns := int(l.all[len(l.all)-1].from)+1, 0
	for i, e := range l.all {
		if i > 0 && e.from == l.all[i-1].from && e.to == l.all[i-1].to {
			return 0, s.ErrorAt(0, "the element from stop %d to stop %d comes twice, or the reply lacks the indexes", e.from, e.to)
		}
		columns = max(columns, int(e.to)+1)
	}
	if rows != columns {
		return 0, s.ErrorAt(0, "the matrix is not square: it has %d columns and %d rows", columns, rows)
	}
	for i := range rows * rows {
		if i == len(l.all) || int(l.all[i].from)*rows+int(l.all[i].to) != i {
			return 0, s.ErrorAt(0, "the element from stop %d to stop %d is missing", i/rows, i%rows)
		}
	}
	return rows, nil
}

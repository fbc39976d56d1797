package table

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// The words of keys. Lists of time windows and the like have the shape of points.
const (
	matrixKeys  = "matrix matrices edges arcs pairs " + costWords
	stopKeys    = "stops points locations coordinates coords cities nodes places waypoints customers depots addresses sites jobs destinations"
	labelKeys   = "labels names ids index " + stopKeys
	foreignKeys = "windows window demands capacities pickups deliveries vehicles shifts skills bounds bbox"
)

// deepest is how many objects may be around a table.
const deepest = 4

// A Member is a value of a JSON object, under its key.
type Member struct {
	Key string
	scan.RawValue
}

func (m Member) opens(bracket byte) bool { return m.Text[0] == bracket }

// isNested reports whether the value is an array of arrays or objects.
func (m Member) isNested() bool {
	rest := bytes.TrimSpace(m.Text[1:])
	return m.opens('[') && (rest[0] == '[' || rest[0] == '{')
}

// A jsonTable is a value that may be the table of a file.
type jsonTable struct {
	path     string // its keys, joined by dots
	value    scan.RawValue
	siblings []Member
	read     func(s *scan.Scanner) (*format.Problem, error)

	s       *scan.Scanner // once it is read
	problem *format.Problem
	err     error
}

func (t *jsonTable) named(words string) bool { return format.HasWord(format.Words(t.path), words) }

// ErrNoTable says that a JSON object has nothing with the shape of a table.
var ErrNoTable = errors.New("the object has no table")

// ReadJSONObject reads the table among the members of the outermost object.
func ReadJSONObject(s *scan.Scanner, members []Member) (*format.Problem, error) {
	tables := findTables(s, "", members, 1)
	if want := s.Options.Sheet; want != "" && len(tables) > 1 {
		paths := pathsOf(tables)
		if tables = slices.DeleteFunc(tables, func(t *jsonTable) bool { return !strings.EqualFold(t.path, want) }); len(tables) == 0 {
			return nil, s.Ambiguous(0, "no table has the key "+scan.Quote(want), "Sheet", paths...)
		}
	}
	best, err := chooseTable(s, tables)
	if err != nil {
		return nil, err
	}
	s.Warnings = append(s.Warnings, best.s.Warnings...)
	if best.problem.Labels == nil {
		best.problem.Labels = labelsBeside(s, best.siblings, best.problem.Instance.Len())
	}
	if isMatrix(best.problem) {
		best.problem.Unit = cmp.Or(best.problem.Unit, unitOf(best.path).name)
	} else {
		warnOfLonePlaces(s, best)
	}
	return best.problem, nil
}

func pathsOf(tables []*jsonTable) (paths []string) {
	for _, t := range tables[:min(len(tables), 5)] {
		paths = append(paths, t.path)
	}
	return paths
}

// chooseTable reads the tables. Costs come before points, and a key that says what its
// table is comes before one that does not. If such a key's table is broken, so is the file.
func chooseTable(s *scan.Scanner, tables []*jsonTable) (*jsonTable, error) {
	where := func(test func(t *jsonTable) bool) []*jsonTable {
		return slices.DeleteFunc(slices.Clone(tables), func(t *jsonTable) bool { return !test(t) })
	}
	if costs := where(func(t *jsonTable) bool { return t.named(matrixKeys) }); len(costs) > 0 {
		if err := checkMeasure(s, 0, pathsOf(costs)...); err != nil {
			return nil, err
		}
		tables = narrowCosts(s, costs, func(t *jsonTable) string { return t.path })
	}
	for _, t := range tables {
		t.s = s.Within(t.value)
		if t.problem, t.err = t.read(t.s); t.err == nil {
			t.err = t.s.CheckDecimals()
		}
	}
	for _, test := range []func(t *jsonTable) bool{
		func(t *jsonTable) bool { return t.err == nil && isMatrix(t.problem) && !t.named(stopKeys) },
		func(t *jsonTable) bool { return t.named(stopKeys) },
		func(t *jsonTable) bool { return t.err == nil },
		func(t *jsonTable) bool { return len(t.value.Text) > 0 && t.value.Text[0] == '[' },
	} {
		found := where(test)
		if i := slices.IndexFunc(found, func(t *jsonTable) bool { return t.err != nil }); i >= 0 {
			return nil, found[i].err
		}
		if len(found) > 1 {
			return nil, s.Ambiguous(0, "the object has several tables", "Sheet", pathsOf(found)...)
		}
		if len(found) == 1 {
			return found[0], nil
		}
	}
	if len(tables) == 1 {
		return nil, tables[0].err
	}
	return nil, ErrNoTable
}

func isMatrix(p *format.Problem) bool {
	_, ok := p.Instance.(*instance.Matrix)
	return ok
}

// findTables returns the object itself if it is a table, and else the tables in it.
func findTables(s *scan.Scanner, path string, members []Member, depth int) (tables []*jsonTable) {
	if items := objectRows(s, members); items != nil {
		return []*jsonTable{{path: path, read: func(s *scan.Scanner) (*format.Problem, error) {
			p, err := readItems(s, itemsOf(items))
			if err == nil && looksTransposed(members, p) {
				s.Warn(0, "the outer keys are read as origins, but pandas saves the destinations there; if it wrote this file, save it with orient=\"index\" and an indent")
			}
			return p, err
		}}}
	}
	for _, m := range members {
		t := &jsonTable{path: strings.TrimPrefix(path+"."+m.Key, "."), value: m.RawValue, siblings: members, read: ReadJSONArray}
		switch {
		case format.HasWord(format.Words(m.Key), foreignKeys) && !strings.EqualFold(t.path, s.Options.Sheet):
		case m.isNested():
			if t.named(stopKeys) && !t.named(matrixKeys) && isSmallSquare(m.Text) {
				t.read = func(s *scan.Scanner) (*format.Problem, error) { s.Accept('['); return readItems(s, arrayItems(s)) }
			}
			tables = append(tables, t)
		case m.opens('{') && depth < deepest:
			inner := findTables(s, t.path, membersOf(s, m), depth+1)
			for _, t := range inner {
				t.siblings = slices.Concat(t.siblings, members)
			}
			tables = append(tables, inner...)
		}
	}
	return tables
}

// isSmallSquare reports whether an array could be two or three points, or their matrix.
func isSmallSquare(text []byte) bool {
	shape := shapeOfArray(text)
	return shape.ended && len(shape.rows) <= 3
}

// membersOf splits an object. Raw has checked its syntax, so here nothing can fail.
func membersOf(s *scan.Scanner, object Member) (members []Member) {
	in := s.Within(object.RawValue)
	_ = in.Object(func([]byte) (err error) {
		m := Member{Key: in.Key()}
		m.RawValue, err = in.Raw()
		members = append(members, m)
		return err
	})
	return members
}

// itemOf reads a value whose syntax Raw has checked.
func itemOf(s *scan.Scanner, m Member) item {
	it, _ := readItem(s.Within(m.RawValue))
	return it
}

// labelsBeside returns a list of n names that is a member of the same object, or nil.
func labelsBeside(s *scan.Scanner, members []Member, n int) (labels []string) {
	for _, m := range members {
		if !m.opens('[') || m.isNested() || !format.HasWord(format.Words(m.Key), labelKeys) {
			continue
		}
		if cells := itemOf(s, m).cells; len(cells) == n {
			for _, cell := range cells {
				labels = append(labels, text(cell))
			}
			return labels
		}
	}
	return nil
}

// warnOfLonePlaces tells of a depot that stands beside the list of stops.
func warnOfLonePlaces(s *scan.Scanner, t *jsonTable) {
	for _, m := range t.siblings {
		if m.isNested() || strings.HasPrefix(t.path+".", m.Key+".") || !m.opens('{') && !m.opens('[') {
			continue
		}
		it := itemOf(s, m)
		isEnd := format.HasWord(format.Words(m.Key), "depot start end origin destination home warehouse")
		if header := keyCells(it.keys); isEnd && (it.keys == nil && it.numbers() == 2 || hasAxes(header) || slices.ContainsFunc(it.cells, isPosition)) {
			s.Warn(m.Line, "%s has coordinates, but is no stop, since only %s is read; if it is one, add it there", scan.Quote(m.Key), scan.Quote(t.path))
		}
	}
}

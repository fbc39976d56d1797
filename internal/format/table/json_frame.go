package table

import (
	"bytes"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// objectRows returns the rows of an object that is itself a table, or nil. It may have
// a member for each column, a member for each row, or the parts of a data frame.
func objectRows(s *scan.Scanner, members []Member) []item {
	for _, rows := range []func(*scan.Scanner, []Member) []item{splitRows, columnRows, keyedRows} {
		if items := rows(s, members); items != nil {
			return items
		}
	}
	return nil
}

func keyCells(keys []string) (cells [][]byte) {
	for _, key := range keys {
		cells = append(cells, []byte(key))
	}
	return cells
}

// splitRows reads {"columns": […], "index": […], "data": [[…], …]}, as pandas saves it.
// The index is optional.
func splitRows(s *scan.Scanner, members []Member) []item {
	find := func(key string) (Member, bool) {
		i := slices.IndexFunc(members, func(m Member) bool { return m.Key == key && m.opens('[') })
		if i < 0 {
			return Member{}, false
		}
		return members[i], true
	}
	columns, hasColumns := find("columns")
	data, hasData := find("data")
	if !hasColumns || !hasData || columns.isNested() || !data.isNested() {
		return nil
	}
	items := []item{itemOf(s, columns)}
	in := s.Within(data.RawValue)
	_ = in.Array(func(int) error { // Raw has checked the syntax
		it, err := readItem(in)
		items = append(items, it)
		return err
	})
	if index, ok := find("index"); ok {
		labels := itemOf(s, index)
		for i := range items {
			items[i].cells = slices.Insert(items[i].cells, 0, labels.at(i-1))
		}
	}
	return items
}

// columnRows reads {"x": […], "y": […]}, or the same with an object for each column.
func columnRows(s *scan.Scanner, members []Member) []item {
	members = slices.DeleteFunc(slices.Clone(members), func(m Member) bool { return m.isNested() || !m.opens('[') && !m.opens('{') })
	const widest = 100
	if len(members) > widest {
		return nil
	}
	header := make([][]byte, len(members))
	for i, m := range members {
		header[i] = []byte(m.Key)
	}
	_, _, isPairs := pairEnds(header)
	// pandas numbers both the columns and the rows of points that have no names.
	isNumbered := len(header) <= 3 && areAutomatic(header) && areAutomatic(keyCells(itemOf(s, members[0]).keys))
	if !hasAxes(header) && !isNumbered && (!isPairs || len(header) < 3) {
		return nil
	}
	items := []item{{record: record{append([][]byte{nil}, header...), members[0].Line}}}
	first, names := itemOf(s, members[0]), setOf(header)
	index := record{cells: keyCells(first.keys)}
	if index.cells != nil && all(first.keys, func(key string) bool { return names[key] }) {
		return nil // it is a matrix, with stops such as "Gate X" and "Gate Y"
	}
	if !all(index.cells, scan.IsLocalNumber) {
		items[0].cells[0] = []byte("label")
	}
	for row := range first.cells {
		items = append(items, item{record: record{[][]byte{index.at(row)}, members[0].Line}})
	}
	for _, m := range members {
		column := itemOf(s, m)
		if len(column.cells) != len(first.cells) || !slices.Equal(column.keys, first.keys) {
			return nil
		}
		for row, cell := range column.cells {
			items[1+row].cells = append(items[1+row].cells, cell)
		}
	}
	return items
}

// keyedRows reads {"Depot": [3, 4], …} and {"Depot": {"Mill": 12, …}, …}, in which each
// key is a stop's label. The members must be alike, and hold numbers.
func keyedRows(s *scan.Scanner, members []Member) (items []item) {
	if len(members) < 2 || !members[0].opens('[') && !members[0].opens('{') {
		return nil
	}
	labels := make(map[string]bool)
	for _, m := range members {
		if labels[m.Key] = true; !m.opens(members[0].Text[0]) || m.isNested() {
			return nil
		}
	}
	first := itemOf(s, members[0])
	isMatrix := len(first.keys) > 0 && all(first.keys, func(key string) bool { return labels[key] })
	isNumbers := first.keys == nil && first.numbers() >= 2
	if !isMatrix && !isNumbers && !hasAxes(keyCells(first.keys)) {
		return nil
	}
	for _, m := range members {
		it := itemOf(s, m)
		it.cells = slices.Insert(it.cells, 0, []byte(m.Key))
		if isMatrix {
			if it.keys = slices.Insert(it.keys, 0, ""); !slices.Contains(it.keys, m.Key) {
				it.keys, it.cells = append(it.keys, m.Key), append(it.cells, nil)
			}
		} else if it.keys != nil {
			it.keys = slices.Insert(it.keys, 0, "label")
		}
		items = append(items, it)
	}
	return items
}

// looksTransposed reports whether an object of objects has costs that depend on their
// direction, and is written as pandas does: with the diagonal, and without blanks.
func looksTransposed(members []Member, p *format.Problem) bool {
	first := members[0]
	if !isMatrix(p) || !bytes.HasPrefix(first.Text, []byte(`{"`+first.Key+`":`)) || bytes.Contains(first.Text, []byte(`": `)) {
		return false
	}
	for a := range p.Instance.Len() {
		for b := range a {
			if p.Instance.Cost(a, b) != p.Instance.Cost(b, a) {
				return true
			}
		}
	}
	return false
}

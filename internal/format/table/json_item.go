package table

import (
	"bytes"
	"slices"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// An item is a row of a table in JSON: an array of cells, or a record with a key for each.
type item struct {
	record
	keys []string // nil for an array
}

// An itemSource returns the next item, or false at the end.
type itemSource func() (item, bool, error)

func itemsOf(list []item) itemSource {
	return func() (it item, ok bool, err error) {
		if len(list) > 0 {
			it, ok, list = list[0], true, list[1:]
		}
		return it, ok, nil
	}
}

// readItem reads any value as a row. An object within a record gives a cell for each of
// its members, such as "location lat".
func readItem(s *scan.Scanner) (it item, err error) {
	s.Peek()
	it.line = s.Last
	var readRecord func(prefix string) error
	add := func(int) error {
		cell, err := readCell(s)
		it.cells = append(it.cells, cell)
		return err
	}
	readRecord = func(prefix string) error {
		return s.Object(func([]byte) error {
			key := prefix + s.Key()
			// The corners of a box around a place are not its position.
			if s.At('{') && !format.HasWord([]string{s.Key()}, "viewport bounds bbox") {
				return readRecord(key + " ")
			}
			it.keys = append(it.keys, key)
			return add(0)
		})
	}
	switch {
	case s.At('{'):
		it.keys = []string{}
		err = readRecord("")
	case s.At('['):
		err = s.Array(add)
	default:
		err = add(0)
	}
	return it, err
}

// readCell reads a value as text. An array keeps its brackets.
func readCell(s *scan.Scanner) ([]byte, error) {
	if s.At('[') {
		var parts [][]byte
		err := s.Array(func(int) error {
			part, err := readCell(s)
			parts = append(parts, part)
			return err
		})
		return slices.Concat([]byte("["), bytes.Join(parts, []byte(", ")), []byte("]")), err
	}
	isNull := s.At('n') || s.At('N')
	cell, err := s.Scalar()
	if isNull && cell == nil {
		return []byte("null"), err
	}
	return bytes.Clone(bytes.TrimSpace(cell)), err
}

// readItems reads a table from its items. The keys of the first records are its header.
func readItems(s *scan.Scanner, next itemSource) (*format.Problem, error) {
	var first []item
	header, column := record{}, make(map[string]int)
	for cells := 0; len(first) < sampleSize && cells < sampleBytes; {
		it, ok, err := next()
		if err != nil {
			return nil, err
		}
		if !ok {
			break
		}
		for _, key := range it.keys {
			if _, known := column[key]; !known {
				column[key], header.cells = len(header.cells), append(header.cells, []byte(key))
			}
		}
		first, cells = append(first, it), cells+len(it.cells)
		if len(it.cells) > 0 {
			s.Progress()
		}
	}
	if header.cells != nil {
		header.line = first[0].line
		first = slices.Insert(first, 0, item{record: header})
	}
	early, warned := itemsOf(first), false
	return read(&recordReader{s: s, source: func() (record, error) {
		it, ok, err := early()
		if !ok {
			it, ok, err = next()
		}
		if !ok {
			return record{}, err
		}
		if it.keys == nil {
			return record{append([][]byte{}, it.cells...), it.line}, nil // Nil cells would end the table.
		}
		row := record{make([][]byte, len(header.cells)), it.line}
		for i, key := range it.keys {
			if at, known := column[key]; known {
				row.cells[at] = it.cells[i]
			} else if s.Options.Details && !warned {
				warned = true
				s.Warn(it.line, "the key %s is left out, since none of the first %d records has it", scan.Quote(key), sampleSize)
			}
		}
		if row.width() == 0 {
			return row, s.ErrorAt(it.line, "a record is empty, or has none of the keys of those before it")
		}
		return row, nil
	}})
}

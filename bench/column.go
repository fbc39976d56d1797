package main

import (
	"math"
	"slices"
)

// A column shows a number, a text, or the one and then the other.
type column struct {
	title    string
	value    statistic
	format   func(float64) string
	text     func(view) string
	atLeast  func(view) bool // if set, tells when the value is only a lower bound
	averaged bool            // it has a cell in a row of means
	optional bool            // it is left out if all its cells are empty
}

func number(title string, format func(float64) string, value statistic) column {
	return column{title: title, format: format, value: value}
}

// averaged is number, with a cell in a row of means.
func averaged(title string, format func(float64) string, value statistic) column {
	return column{title: title, format: format, value: value, averaged: true}
}

// optional is number, for a column that a missing peer or -instances may leave empty.
func optional(title string, format func(float64) string, value statistic) column {
	return column{title: title, format: format, value: value, optional: true}
}

func text(title string, text func(view) string) column { return column{title: title, text: text} }

// extreme shows the least or the greatest of a statistic over the problems, and names that problem.
func extreme(title string, format func(float64) string, pick reducer, s statistic) column {
	c := number(title, format, pick.ofProblems(s))
	c.text = func(v view) string {
		value := c.value(v)
		for _, one := range v.problems() {
			if s(one) == value {
				return " (" + one.last().problem.name + ")"
			}
		}
		return ""
	}
	return c
}

func optimalRuns(v view) string { return formatCount(sum.of(optimal)(v), runCount(v)) }

// forEach returns what declare makes of each item, joined. It declares rows and columns.
func forEach[T, U any](items []T, declare func(T) []U) (all []U) {
	for _, item := range items {
		all = append(all, declare(item)...)
	}
	return all
}

func (c column) cell(v view) (cell string) {
	if c.value != nil {
		cell = c.show(c.value(v), v)
	}
	if c.text != nil {
		cell += c.text(v)
	}
	return cell
}

// show formats a value that comes from some rows.
func (c column) show(value float64, rows ...view) string {
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return ""
	case c.atLeast != nil && slices.ContainsFunc(rows, c.atLeast):
		return "> " + c.format(value)
	}
	return c.format(value)
}

// A summary is a row below the others.
type summary struct {
	title string
	cell  func(c column, rows []view) string
}

var (
	meanRow          = averageRow("Mean", mean)
	geometricMeanRow = averageRow("Geometric mean", geometricMean)
	allRow           = summary{"All", func(c column, rows []view) string { return c.cell(rows[0].whole()) }}
)

func averageRow(title string, average reducer) summary {
	return summary{title, func(c column, rows []view) string {
		if !c.averaged {
			return ""
		}
		return c.show(reduce(average, rows, c.value), rows...)
	}}
}

func (t table) header() []string {
	return append(slices.Clone(t.labels), forEach(t.columns, func(c column) []string { return []string{c.title} })...)
}

// cells returns a row's labels, and then its columns if it has runs.
func (t table) cells(r row, v view) []string {
	cells := make([]string, len(t.labels)+len(t.columns))
	copy(cells, r.labels)
	for i, c := range t.columns {
		if !v.empty() {
			cells[len(t.labels)+i] = c.cell(v)
		}
	}
	return cells
}

// sheet lays out a table's runs. It leaves out a row whose every trial was skipped.
func (t table) sheet(rows []row, all view) (sheet, error) {
	s := sheet{rows: [][]string{t.header()}, notes: slices.Clone(t.notes)}
	for i, r := range rows {
		if v := all.inRow(i); !v.empty() || r.problems == nil {
			s.rows = append(s.rows, t.cells(r, v))
		}
	}
	views := split(all, func(s sample) int { return s.row })
	for _, below := range t.summary {
		cells := t.cells(row{labels: []string{below.title}}, view{})
		for i, c := range t.columns {
			cells[len(t.labels)+i] += below.cell(c, views)
		}
		s.rows = append(s.rows, cells)
	}
	for i, c := range slices.Backward(t.columns) {
		if c.optional {
			s.dropIfEmpty(len(t.labels) + i)
		}
	}
	if t.finish == nil {
		return s, nil
	}
	notes, err := t.finish(all)
	s.notes = append(s.notes, notes...)
	return s, err
}

package main

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A view is some of a table's runs, such as those of a row.
type view struct{ runs, all []sample }

func (v view) where(holds func(sample) bool) view {
	some := view{all: v.all}
	for _, s := range v.runs {
		if holds(s) {
			some.runs = append(some.runs, s)
		}
	}
	return some
}

func (v view) by(contestant string) view {
	return v.where(func(s sample) bool { return s.contestant == contestant })
}

// on keeps the runs on an instance, or on the TSPLIB files of a kind.
func (v view) on(name string) view {
	return v.where(func(s sample) bool { return s.problem.name == name || s.problem.kind == name })
}

func (v view) whole() view { return view{v.all, v.all} }

func (v view) inRow(row int) view {
	return v.whole().where(func(s sample) bool { return s.row == row })
}

func (v view) empty() bool { return len(v.runs) == 0 }

func (v view) last() sample { return v.runs[len(v.runs)-1] }

// split returns a view for each key, in the order of their first runs.
func split[K comparable](v view, key func(sample) K) (parts []view) {
	places := make(map[K]int)
	for _, s := range v.runs {
		if _, ok := places[key(s)]; !ok {
			places[key(s)], parts = len(parts), append(parts, view{all: v.all})
		}
		part := &parts[places[key(s)]]
		part.runs = append(part.runs, s)
	}
	return parts
}

func (v view) problems() []view { return split(v, func(s sample) *problem { return s.problem }) }

// agree returns an error if two contestants' runs, in pairs, are not the same.
func (v view) agree(first, second string, same func(a, b sample) bool) error {
	others := v.by(second).runs
	for i, s := range v.by(first).runs {
		if i < len(others) && !same(s, others[i]) {
			return fmt.Errorf("%s: %s and %s end differently, at %v and %v", s.problem.name, first, second, s.Length, others[i].Length)
		}
	}
	return nil
}

func sameLength(a, b sample) bool { return math.Abs(a.Length-b.Length) <= rounding*math.Abs(b.Length) }

// rounding is the share by which the same costs may differ, summed in another order.
const rounding = 1e-12

// A figure is a number that each run has.
type figure func(sample) float64

func length(s sample) float64  { return s.Length }
func seconds(s sample) float64 { return s.Seconds }
func peak(s sample) float64    { return float64(s.PeakBytes) }
func excess(s sample) float64  { return excessOver(s.Length, s.problem.optimum) }
func optimal(s sample) float64 { return oneIf(excess(s) < rounding) }

func excessOver(length, base float64) float64 { return (length - base) / math.Abs(base) }

// extra returns a figure that a contestant's own function measured.
func extra(name string) figure {
	return func(s sample) float64 {
		if value, ok := s.extra[name]; ok {
			return value
		}
		return math.NaN()
	}
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// A reducer makes one number of one or more.
type reducer func([]float64) float64

var (
	least         reducer = slices.Min[[]float64]
	greatest      reducer = slices.Max[[]float64]
	sum           reducer = floats.Sum
	mean          reducer = func(values []float64) float64 { return stat.Mean(values, nil) }
	geometricMean reducer = func(values []float64) float64 { return stat.GeometricMean(values, nil) }
	median        reducer = func(values []float64) float64 {
		sorted := slices.Sorted(slices.Values(values))
		return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
	}
)

// percentile gives the least value that no more than 100 - percent in a hundred exceed.
func percentile(percent int) reducer {
	return func(values []float64) float64 {
		return slices.Sorted(slices.Values(values))[(len(values)*percent+99)/100-1]
	}
}

// reduce leaves out the items whose number is NaN, and returns NaN if that is all.
func reduce[T any](r reducer, items []T, number func(T) float64) float64 {
	var values []float64
	for _, item := range items {
		if value := number(item); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	if values == nil {
		return math.NaN()
	}
	return r(values)
}

// A statistic is a number that sums up some runs, or NaN if there is none. For
// example, median.of(seconds).by("LKH") is the median time of that contestant.
type statistic func(view) float64

func runCount(v view) float64     { return float64(len(v.runs)) }
func problemCount(v view) float64 { return float64(len(v.problems())) }

func (r reducer) of(f figure) statistic { return func(v view) float64 { return reduce(r, v.runs, f) } }

// ofProblems reduces a statistic that is taken on each problem alone.
func (r reducer) ofProblems(s statistic) statistic {
	return func(v view) float64 { return reduce(r, v.problems(), s) }
}

func (s statistic) by(contestant string) statistic {
	return func(v view) float64 { return s(v.by(contestant)) }
}

func (s statistic) on(name string) statistic { return func(v view) float64 { return s(v.on(name)) } }

func (s statistic) over(divisor statistic) statistic {
	return func(v view) float64 { return s(v) / divisor(v) }
}

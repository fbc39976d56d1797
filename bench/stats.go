package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// median returns the middle of one or more values, or the mean of the middle two.
func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// percentile returns the least of some values that no more than 100 - percent in
// a hundred of them exceed.
func percentile(values []float64, percent int) float64 {
	return slices.Sorted(slices.Values(values))[(len(values)*percent+99)/100-1]
}

// valuesOf returns one figure of each of some runs.
func valuesOf[T any](runs []T, figure func(T) float64) []float64 {
	values := make([]float64, len(runs))
	for i, r := range runs {
		values[i] = figure(r)
	}
	return values
}

func medianOf[T any](runs []T, figure func(T) float64) float64 { return median(valuesOf(runs, figure)) }

func meanOf[T any](runs []T, figure func(T) float64) float64 {
	return stat.Mean(valuesOf(runs, figure), nil)
}

func countIf[T any](runs []T, holds func(T) bool) (count int) {
	for _, r := range runs {
		if holds(r) {
			count++
		}
	}
	return count
}

// excess returns the share by which a length is above the optimum.
func excess(length, optimum float64) float64 { return (length - optimum) / math.Abs(optimum) }

// An estimate is a figure, or only a lower bound on it where runs were cut short.
type estimate struct {
	value   float64
	atLeast bool
}

// timeToTarget returns the median time of some runs, and how many missed their
// target. A miss counts as slower than its limit, even if the run gave up sooner.
func timeToTarget(runs []attempt) (seconds estimate, misses int) {
	seconds.value = medianOf(runs, func(a attempt) float64 {
		if a.Length > a.target {
			misses++
			return max(a.Seconds, a.limit.Seconds())
		}
		return a.Seconds
	})
	seconds.atLeast = 2*misses >= len(runs)
	return seconds, misses
}

func (e estimate) over(divisor float64) estimate { return estimate{e.value / divisor, e.atLeast} }

// geometricMean is a lower bound if any of the estimates is.
func geometricMean(estimates []estimate) estimate {
	var mean estimate
	values := make([]float64, len(estimates))
	for i, e := range estimates {
		values[i], mean.atLeast = e.value, mean.atLeast || e.atLeast
	}
	mean.value = stat.GeometricMean(values, nil)
	return mean
}

// Package table reads rows of cells, from separated text or from JSON.
//
// A table may be a list of points, a matrix, one triangle of a matrix, or a list of
// pairs. Nothing in it says which. So each reading looks at the first rows and makes
// claims, each with the strength of its evidence, and decide picks among those. The
// winner then reads the whole table, strictly: a row that does not fit is an error,
// and never a reason to try another reading.
//
// The files named claim_*.go hold the evidence, and the others the reading.
package table

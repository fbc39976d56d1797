// Package table reads rows of cells: lists of points, matrices and lists of pairs.
package table

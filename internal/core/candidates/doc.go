// Package candidates finds each city's near cities: as lists, which a model keeps, and in
// sets that change. Points use the k-d tree, and other costs are scanned.
package candidates

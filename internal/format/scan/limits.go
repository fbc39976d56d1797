package scan

// The limits count text, after gunzip, so that they bound time and memory for
// compressed input too.
const (
	MaxCities       = 10_000_000
	MaxMatrixCities = 20_000
	maxText         = 16 << 30
	MaxLabelText    = 1 << 30
	MaxComment      = 256 << 10

	// MaxIdle is the most text that may pass without a point, a cost or a city.
	// It ends endless lines, headers and blanks alike.
	MaxIdle = 1 << 20
)

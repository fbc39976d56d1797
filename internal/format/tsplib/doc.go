// Package tsplib reads the problems and tours of TSPLIB's format.
package tsplib

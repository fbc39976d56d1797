// Package geo reads the places in geographic files.
package geo

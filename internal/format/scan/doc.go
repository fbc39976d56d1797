// Package scan turns a file into text, and hands it out as lines, words, numbers and
// JSON tokens. It keeps the limits, and the line numbers for errors and warnings.
package scan

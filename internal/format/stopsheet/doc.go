// Package stopsheet makes a routing problem of a list of stops, or of any other problem that
// tspio has read. The rules for the stops come from the list's columns, and the fleet from options.
package stopsheet

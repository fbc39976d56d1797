// Package frontend has what the command tsp and the server tspd share between a user and the library: the flags of a
// search and their checks, the wording of errors, and the JSON of a tour. The server takes each flag as a query
// parameter, so both understand the same options in the same way.
package frontend

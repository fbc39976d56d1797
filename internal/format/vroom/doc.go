// Package vroom reads the requests of the VROOM project's API, and reads and writes its replies.
//
// A request is read in two steps. The first follows the JSON and checks each value by itself.
// The second makes the problem, and checks the values against each other.
package vroom

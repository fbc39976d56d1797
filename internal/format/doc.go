// Package format holds what the readers of all families of files share: the problem
// that they return, and the lists of points, labels and costs that they build it from.
// Each family has a package below this one, and tspio chooses among them.
package format

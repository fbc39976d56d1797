// Package vrpio reads routing problems and plans from files, and writes plans.
package vrpio

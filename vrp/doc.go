// Package vrp plans routes under rules: time windows, loads, order and several vehicles.
package vrp

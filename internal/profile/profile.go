// Package profile knows the names that routing engines and their users give to ways of travel.
package profile

import "strings"

// The ways of travel.
const (
	Car     = "car"
	Bicycle = "bicycle"
	Foot    = "foot"
	Truck   = "truck"
)

// Of returns the way of travel that a name stands for, or "". An empty name is a car.
func Of(name string) string {
	switch strings.ToLower(name) {
	case "", Car, "auto", "driving", "driving-car":
		return Car
	case Bicycle, "bike", "cycling", "cycling-regular":
		return Bicycle
	case Foot, "pedestrian", "walking", "foot-walking":
		return Foot
	case Truck, "hgv", "driving-hgv":
		return Truck
	}
	return ""
}

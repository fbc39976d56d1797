// Package geo reads the places in geographic files: GeoJSON, GPX, KML and KMZ. Each
// reader collects [Stops], which give a problem or a route.
package geo

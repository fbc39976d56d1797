// Package tspio reads and writes instances and tours.
//
// [Read] recognises these formats by their content, gzipped or not:
//
//   - a table of points, a matrix, a triangle or a list of pairs, as separated text,
//     in JSON or, with package xlsx, in a workbook;
//   - TSPLIB, of type TSP or ATSP, with coordinates or an explicit matrix;
//   - the matrix replies of OSRM, openrouteservice, Valhalla, GraphHopper and
//     Google's Distance Matrix and Routes APIs;
//   - the points of GeoJSON, GPX, KML and KMZ.
//
// [Write], [ReadTour] and [WriteTour] use TSPLIB, which numbers cities from 1; this
// package's values count from 0. [WriteRoute] also writes CSV, GeoJSON, GPX, KML and
// workbooks, with the stops' labels, and [ReadRoute] reads a route back, also if the
// stops have changed.
//
// A file that may not mean what was read has [Problem.Warnings].
// A file that is broken or ambiguous gives an [*Error] with the line and the
// cause, and with the field of [ReadOptions] that settles it, if one does. Memory
// grows with the bytes read, whatever a header claims. A file may hold up to 10
// million points, or a matrix of 20,000 cities. docs/formats.md and docs/output.md
// have the details of each format.
package tspio

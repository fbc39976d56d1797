// Package tspplot draws pictures as SVG or PNG: a [Tour] or several [Routes] on their map, and a
// [Chart] of length over time for several pipelines.
//
// Titles and labels stay text: markup is escaped, and control characters become
// spaces. A PNG's font has Latin, Greek and Cyrillic letters. For other scripts
// use SVG, whose viewer chooses the font.
//
// # Licences
//
// This package is based in part on the work of the FreeType Team
// (https://freetype.org): gonum/plot draws PNGs with a Go port of its rasteriser. A
// program that imports it must say so in its own documentation, under the FreeType
// License. It also embeds the font Liberation Sans, under the SIL Open Font License
// 1.1. No other package of the library links either.
package tspplot

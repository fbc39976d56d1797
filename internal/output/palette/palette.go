// Package palette gives each route its colour, so that pictures and maps agree.
package palette

import (
	"image/color"
	"math"
)

// first are the colours of a small fleet. None is the red that marks a stop as left out.
var first = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
	{0x6a, 0x3d, 0x9a, 0xff}, {0x8c, 0x56, 0x2b, 0xff}, {0x9a, 0xb0, 0x1e, 0xff}, {0x5f, 0x6b, 0x76, 0xff}, {0xf2, 0x6b, 0x3a, 0xff},
}

// Route returns the colour of a plan's route i. Past the first ten, hues are a golden angle apart.
func Route(i int) color.RGBA {
	if i < len(first) {
		return first[i]
	}
	hue, middle := float64(i)*math.Pi*(3-math.Sqrt(5)), []float64{140, 95, 165}[i%3]
	channel := func(third float64) uint8 { return uint8(middle + 80*math.Cos(hue-2*math.Pi*third/3)) }
	return color.RGBA{channel(0), channel(1), channel(2), 0xff}
}

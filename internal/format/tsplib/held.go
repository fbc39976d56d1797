package tsplib

import (
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

const heldBlockSize = 4096

// heldCosts is an EDGE_WEIGHT_SECTION that came before its DIMENSION or its layout. It is
// kept in blocks, so that it is never copied and is freed as the matrix fills.
type heldCosts struct {
	blocks      []format.HeldRow
	count, used int
}

// read takes in the costs up to the next keyword.
func (h *heldCosts) read(s *scan.Scanner, most int) error {
	block := make([]float64, heldBlockSize)
	for size := heldBlockSize; size == heldBlockSize; {
		for size = 0; ; size++ {
			size += s.PlainNumbers(block[size:], ' ', s.Decimals.PointsArePlain())
			if size == heldBlockSize || !atCost(s) {
				break
			}
			if count, word := ReadCosts(s, block[size:size+1]); count == 0 {
				return s.Errorf("cost %d: %s", h.count+size+1, s.WhyNoNumber(word))
			}
		}
		h.blocks, h.count = append(h.blocks, format.HoldRow(0, block[:size])), h.count+size
		switch {
		case h.count > scan.MaxMatrixCities*scan.MaxMatrixCities:
			return s.TooManyStops()
		case h.count > most:
			return s.Errorf("there are more costs than the %d of a full matrix", most)
		}
	}
	return nil
}

// atCost reports whether the next word is meant as a cost, and not as a keyword.
func atCost(s *scan.Scanner) bool {
	word := nextWord(s)
	if len(word) == 0 || word[0] == '#' {
		return false
	}
	_, infinite := scan.ParseInfinity(word)
	return word[0]|0x20 < 'a' || word[0]|0x20 > 'z' || infinite || scan.Is(word, "nan")
}

func (h *heldCosts) readRow(_ int, dst []float64) error {
	for i := range dst {
		dst[i] = h.blocks[0].At(h.used)
		if h.used++; h.used == heldBlockSize {
			h.blocks[0] = format.HeldRow{}
			h.blocks, h.used = h.blocks[1:], 0
		}
	}
	return nil
}

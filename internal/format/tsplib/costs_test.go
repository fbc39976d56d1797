package tsplib

import (
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
)

func TestPiecesAreJoined(t *testing.T) {
	s := scan.New(strings.NewReader(strings.Repeat("12\n", scan.BlockSize)), "test", tsp.ErrInvalidInstance, scan.Options{})
	s.Workers = 2
	costs := &costList{s: s, want: scan.BlockSize}
	costs.ahead = scan.Splitter[[]float64]{S: s, Ends: "\n", Read: readCostPiece, Join: costs.join}
	if !costs.ahead.ReadBlock() || len(costs.waiting) < 2 || costs.done < scan.BlockSize/4 || s.Last != costs.done || s.Line != s.Last+1 {
		t.Errorf("a block gave %d costs in %d parts, and ended at line %d", costs.done, len(costs.waiting), s.Last)
	}
}

package lap

import "slices"

const (
	stepShrink = 6   // the ratio of one round's step to the next's
	maxBids    = 256 // for each row in a round; more suggest that no assignment exists
	sampleRows = 8
	lowestDual = -1 << 59 // leaves the paths room to lower duals further
)

// auction moves the duals of a square problem close to optimal ones, and leaves
// every row free. It is Bertsekas's, with ε-scaling: a free row takes its
// favourite column from whoever has it, and makes it dearer than its second choice
// by a step, ε. Each round starts afresh with a smaller step.
//
// Any duals are a valid start for the paths, so it may give up at any point.
func (s *solver) auction() {
	spread := s.spread()
	for step := spread; step > 1; {
		step = max(1, step/stepShrink)
		if !s.bidRound(step, spread) {
			break
		}
	}
	s.releaseAll()
}

// bidRound reports whether every row got a column.
func (s *solver) bidRound(step, spread int64) bool {
	s.releaseAll()
	free := slices.Clone(s.rows)
	var outbid []int32
	for bids := 0; len(free) > 0; free, outbid = outbid, free[:0] {
		if bids += len(free); bids/maxBids > len(s.rows) {
			return false
		}
		for _, row := range free {
			column, net, second := s.favourite(row)
			if s.spend(coreSize) || column == none || s.columnDual[column] < lowestDual {
				return false
			}
			s.columnDual[column] -= min(second-net, spread) + step
			if loser := s.rowOf[column]; loser != none {
				s.columnOf[loser] = none
				outbid = append(outbid, loser)
			}
			s.columnOf[row], s.rowOf[column] = column, row
		}
	}
	return true
}

// spread estimates, from a few rows, how far the net costs of a row lie apart.
func (s *solver) spread() int64 {
	var spread int64
	for i := range sampleRows {
		row := s.rows[(len(s.rows)-1)*i/(sampleRows-1)]
		low, high := int64(far), int64(-far)
		for column, cost := range s.read(row) {
			if net := cost - s.columnDual[column]; net < far && int32(column) != s.barred[row] {
				low, high = min(low, net), max(high, net)
			}
		}
		if spread = max(spread, high-low); s.spend(0) {
			break
		}
	}
	return spread
}

func (s *solver) releaseAll() {
	for _, row := range s.rows {
		s.release(row)
	}
}

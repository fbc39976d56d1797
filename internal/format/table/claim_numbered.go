package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/format/scan"
)

// The first row and the first column of a symmetric matrix are equal, just as labels
// are. So where those labels are numbers, only their pattern tells the two apart.

// doubtNumberedLabels weighs labels that are numbers, under a corner that is as blank as
// the diagonal. It reports false if they are costs, and doubts them unless they are sorted.
func (t *view) doubtNumberedLabels(f frame) (doubts []claim, ok bool) {
	if !f.hasBothLabels() {
		return nil, true
	}
	labels, corner := f.header[1:f.width], f.header[0]
	if !all(labels, isCost) || isWord(corner) || scan.IsLocalNumber(corner) || !bytes.Equal(corner, t.rows[f.first].at(1)) {
		return nil, true
	}
	option := t.s.Options.Header
	switch {
	case option != "":
		return nil, option == scan.HeaderYes
	case areAutomatic(labels):
		return nil, true
	case hasText(corner), !all(labels, isID), len(setOf(labels)) < len(labels):
		return nil, false
	case len(labels) > 3 && slices.IsSortedFunc(labels, func(a, b []byte) int { return cmp.Compare(valueOf(a), valueOf(b)) }):
		return nil, true
	}
	return doubt(possible, "the first row and column are read as labels, but could be costs", "Header", string(scan.HeaderNo)), true
}

// claimNumberedCorner weighs a header of numbers that has a number in its corner too.
// With a 0 there, any symmetric matrix looks so. The numbers are labels if they cannot
// be costs from the first city: then most costs would be longer than the detour by it.
func (t *view) claimNumberedCorner(f frame) claim {
	body := t.rows[f.first:]
	var pairs, detours, oneWay, inLine int
	consecutive, rising := true, true
	leastLabel, mostCost := math.Inf(1), 0.0
	for i, row := range body {
		from := valueOf(row.at(0))
		if leastLabel = min(leastLabel, from); i > 0 {
			step := from - valueOf(body[i-1].at(0))
			consecutive, rising = consecutive && step == 1, rising && step > 0
		}
		for j, other := range body[:i] {
			to, cost := valueOf(other.at(0)), valueOf(row.at(1+j))
			mostCost = max(mostCost, cost)
			if pairs++; cost > from+to || cost < math.Abs(from-to) {
				detours++
			}
			if cost == math.Abs(from-to) {
				inLine++
			}
			if cost != valueOf(other.at(1+i)) {
				oneWay++
			}
		}
	}
	most := func(part int) bool { return len(body) > 3 && 4*part > 3*pairs }
	likeIDs := rising || leastLabel > mostCost
	switch {
	case !fitsDiagonal(f.header[0], body[0].at(1)), consecutive && (most(detours) || most(oneWay)):
		return claim{evidence: byNames}
	case consecutive && len(body) > 2 && inLine < pairs, most(oneWay), likeIDs && most(detours):
		return claim{evidence: possible, doubt: "the first row and column are read as costs, but could be labels", option: "Header", value: string(scan.HeaderYes)}
	}
	return claim{}
}

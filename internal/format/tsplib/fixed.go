package tsplib

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// DirectedEdges is the caution that goes with fixed edges in an asymmetric problem.
const DirectedEdges = "a fixed edge is kept in either direction here, but LKH takes those of an asymmetric problem " +
	"as one-way, so its tour may be longer"

// readFixedEdges reads pairs of cities, in the file's own numbers.
func (r *reader) readFixedEdges() error {
	s, n := r.s, cmp.Or(r.dimension, scan.MaxCities)
	r.fixedLine = s.Last
	for r.atNumber() {
		word := s.Word(scan.Blank)
		if endsList(word) {
			return nil
		}
		from, err := parseCity(s, word, n)
		if err != nil {
			return err
		}
		if word = s.Word(scan.Blank); endsList(word) {
			return s.Errorf("the fixed edge from city %d has no second city", from)
		}
		to, err := parseCity(s, word, n)
		switch {
		case err != nil:
			return err
		case from == to:
			return s.Errorf("a fixed edge joins city %d to itself", from)
		case len(r.problem.Locked) == n:
			return s.Errorf("there are more fixed edges than the %d of a tour", n)
		}
		r.problem.Locked = append(r.problem.Locked, instance.Leg{From: from, To: to, EitherWay: true})
		s.Progress()
	}
	return s.Errorf("want -1 at the end of FIXED_EDGES_SECTION, found %s", scan.Found(s.Word(scan.Blank)))
}

// finishFixedEdges makes the edges count from 0. They are numbered as the nodes are, or,
// if no nodes are listed, from 1 unless one has a city 0.
func (r *reader) finishFixedEdges() error {
	s, edges, n := r.s, r.problem.Locked, r.problem.Instance.Len()
	if len(edges) > n {
		return s.ErrorAt(r.fixedLine, "there are more fixed edges than the %d of a tour", n)
	}
	if !r.numbered && slices.ContainsFunc(edges, func(e instance.Leg) bool { return e.From == 0 || e.To == 0 }) {
		r.base = 0
	}
	for i := range edges {
		for _, city := range []*int{&edges[i].From, &edges[i].To} {
			if *city < r.base || *city >= n+r.base {
				return s.ErrorAt(r.fixedLine, "city %d of a fixed edge is outside %d…%d", *city, r.base, n+r.base-1)
			}
			*city -= r.base
		}
	}
	if len(edges) > 0 && r.problem.Layout == "FULL_MATRIX" && (FileType(r.fields["TYPE"]) == "ATSP" || asymmetric(r.problem.Instance)) {
		s.Warn(r.fixedLine, DirectedEdges)
	}
	return nil
}

func asymmetric(in tsp.Instance) bool {
	for a := range in.Len() {
		for b := range a {
			if in.Cost(a, b) != in.Cost(b, a) {
				return true
			}
		}
	}
	return false
}

package score_test

import (
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/testkit"
)

func TestLengthAgreesWithTheRootToTheLastBit(t *testing.T) {
	for _, family := range testkit.Families() {
		for n := range 20 {
			in, order := family.New(n, 1), testkit.Tour(n, 1)
			if got, want := score.Of(in, order).Length(), tsp.Length(in, order); got != want {
				t.Errorf("%s, %d cities: got %v, want %v", family.Name, n, got, want)
			}
		}
	}
}

func TestForbiddenArcsRankBeforeTheSum(t *testing.T) {
	ranked := []score.Score{{0, -1}, {0, 1e300}, {1, -5}, {1, 0}, {2, -9}}
	for i, s := range ranked {
		for j, other := range ranked {
			if s.Less(other) != (i < j) {
				t.Errorf("%v.Less(%v) = %v", s, other, s.Less(other))
			}
		}
	}
}

package tabu

import (
	"math"
	"slices"
)

// absent is the score of a city that has nothing to offer.
const absent = math.MinInt64

// A tournament finds the city with the highest score in O(1), and changes a score
// in O(log n). It is a binary tree whose leaves are the cities, and whose other
// nodes each hold the winner of their two children.
type tournament struct {
	score  []int64
	winner []int32
}

func newTournament(n int) tournament {
	t := tournament{score: slices.Repeat([]int64{absent}, n), winner: make([]int32, 2*n)}
	for city := range n {
		t.winner[n+city] = int32(city)
	}
	for node := n - 1; node > 0; node-- {
		t.winner[node] = t.winner[2*node]
	}
	return t
}

func (t *tournament) top() (city int32, score int64) { return t.winner[1], t.score[t.winner[1]] }

func (t *tournament) set(city int32, score int64) {
	if t.score[city] == score {
		return
	}
	t.score[city] = score
	for node := (len(t.score) + int(city)) / 2; node > 0; node /= 2 {
		winner := t.winner[2*node]
		if other := t.winner[2*node+1]; t.score[other] > t.score[winner] {
			winner = other
		}
		if winner == t.winner[node] && winner != city {
			return
		}
		t.winner[node] = winner
	}
}

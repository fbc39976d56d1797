package lk

import (
	"math"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
)

func TestBestFirstDescendsFurther(t *testing.T) {
	var plain, thorough int64
	for seed := range uint64(3) {
		in := testkit.Asymmetric(300, seed)
		w := workerOn(t, in, greedy(t, in), seed)
		w.descend(nil)
		plain += w.t.Length()
		w.SetEffort(true)
		w.descend(nil)
		thorough += w.t.Length()
		wantTour(t, w.m, w.t.Order(), w.t.Length())
	}
	if thorough >= plain {
		t.Errorf("the plain descents end at %d in all, and the best-first ones after them at %d", plain, thorough)
	}
}

func TestBestFirstKicksFindSmallOptima(t *testing.T) {
	for seed := range uint64(10) {
		in := testkit.Asymmetric(9, seed)
		w := workerOn(t, in, testkit.Tour(9, seed), seed)
		w.SetEffort(false)
		w.descend(nil)
		w.kickAlone(300, math.MinInt64, nil)
		wantTour(t, w.m, w.t.Order(), w.t.Length())
		if _, best := testkit.Optimum(in); w.m.Real(float64(w.t.Length())) != best {
			t.Errorf("seed %d: length %d, the optimum is %v", seed, w.t.Length(), best)
		}
	}
}

func TestUphillKicksLoseLittle(t *testing.T) {
	in := testkit.Asymmetric(200, 1)
	w := workerOn(t, in, greedy(t, in), 1)
	w.SetEffort(true)
	w.descend(nil)
	losses := 0
	for city := range int32(w.m.N) {
		before, list := w.t.Length(), w.nearest.Of(city)
		moved := w.uphillKick(city)
		wantTour(t, w.m, w.t.Order(), w.t.Length())
		loss := w.t.Length() - before
		if spread := list[4].Cost - list[0].Cost; loss > spread || !moved && loss != 0 {
			t.Fatalf("city %d: moved %v and lost %d, with a spread of %d", city, moved, loss, spread)
		}
		if loss > 0 {
			losses++
		}
	}
	if losses == 0 {
		t.Error("no uphill kick left the local optimum")
	}
}

func TestKickSelectorFavourTheKindThatWins(t *testing.T) {
	for _, winner := range []bool{false, true} {
		var o kickSelector
		rng, drawn := testkit.Rand(1), 0
		for range 2000 {
			won := o.draw(rng) == winner
			o.record(won, 100)
			if won {
				drawn++
			}
		}
		if drawn < 1700 || drawn > 1900 {
			t.Errorf("with uphill kicks winning %v, the winner had %d of 2000 draws, not about 1800", winner, drawn)
		}
	}
}

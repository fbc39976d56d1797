package sisr

// This file balances the routes' durations.
//
// The longest route alone gives a search little to follow, since most changes leave it
// as it is. So each route pays a price that grows with a power of its duration, and the power
// rises during the search. At the end the best duration becomes a limit, and cost alone counts.

// A balance is the price or the limit on durations. The zero value has neither.
type balance struct {
	longest   float64
	weight    float64 // the price of a route that is as long as the longest
	squarings int     // how often a duration's share of the longest is squared
	limited   bool
}

func (b *balance) price(duration float64) float64 {
	if b.weight == 0 {
		return 0
	}
	share := earlier(duration/b.longest, 4)
	for range b.squarings {
		share *= share
	}
	return b.weight * share
}

// limit returns the greatest duration of a route of a type.
func (b *balance) limit(t *Type) float64 {
	if b.limited {
		return earlier(t.MaxDuration, b.longest)
	}
	return t.MaxDuration
}

// balanceAt returns the balance for a share of the annealing, given the best solution so far
// and the mean cost of its routes.
func balanceAt(progress float64, best score, routeCost float64) balance {
	if progress >= balanceShare || best.longest == 0 {
		return balance{longest: best.longest * (1 + rounding), limited: true}
	}
	return balance{longest: best.longest, weight: balanceWeight * routeCost, squarings: 2 + int(5*progress/balanceShare)}
}

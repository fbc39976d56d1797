package score

import "sync/atomic"

// A Shortcut lets the instance that embeds it give Of a faster way to the same sum. Its
// only method is unexported, so embedding adds nothing to the instance's API.
type Shortcut struct{ fast atomic.Pointer[fastSum] }

type fastSum struct {
	owner Instance // a user's type that embeds the instance may have other costs
	sum   func(order []int) float64
}

func (s *Shortcut) fastSum() *fastSum { return s.fast.Load() }

// Open readies the Shortcut that owner embeds: a pointer, without forbidden arcs. sum
// gets valid tours of two cities or more.
func Open(s *Shortcut, owner Instance, sum func(order []int) float64) {
	s.fast.Store(&fastSum{owner: owner, sum: sum})
}

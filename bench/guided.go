package main

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// A handSearch is guided local search as a researcher would write it for rounded points in
// the plane: 2-opt on an array, with neighbour lists and a stack of cities to look at.
type handSearch struct {
	x, y           []float64
	near           [][]int
	order, at      []int
	counts         []uint16 // of each edge's penalties, n×n
	lambda, length float64
	waiting        []int
	isWaiting      []bool
}

func newHandSearch(points *instance.Points, near [][]int, order tsp.Order) *handSearch {
	n := len(order)
	s := &handSearch{near: near, order: order, at: make([]int, n), counts: make([]uint16, n*n), isWaiting: make([]bool, n)}
	for i, city := range order {
		p := points.Point(i)
		s.x, s.y, s.at[city] = append(s.x, p[0]), append(s.y, p[1]), i
		s.push(city)
	}
	s.length = tsp.Length(points, order)
	return s
}

func (s *handSearch) distance(a, b int) float64 {
	dx, dy := s.x[a]-s.x[b], s.y[a]-s.y[b]
	return math.Floor(math.Sqrt(dx*dx+dy*dy) + 0.5)
}

func (s *handSearch) cost(a, b int) float64 {
	return s.distance(a, b) + s.lambda*float64(s.counts[a*len(s.x)+b])
}

func (s *handSearch) push(cities ...int) {
	for _, city := range cities {
		if !s.isWaiting[city] {
			s.isWaiting[city], s.waiting = true, append(s.waiting, city)
		}
	}
}

// improve makes the first 2-opt move from a city that gains.
func (s *handSearch) improve(a int) {
	n := len(s.order)
	for _, step := range [2]int{1, n - 1} {
		b := s.order[(s.at[a]+step)%n]
		for _, c := range s.near[a] {
			d := s.order[(s.at[c]+step)%n]
			if c == b || d == a || s.cost(a, b)+s.cost(c, d) <= s.cost(a, c)+s.cost(b, d)+1e-9 {
				continue
			}
			s.length += s.distance(a, c) + s.distance(b, d) - s.distance(a, b) - s.distance(c, d)
			if s.push(a, b, c, d); step == 1 {
				s.reverse(s.at[b], s.at[c])
			} else {
				s.reverse(s.at[c], s.at[b])
			}
			return
		}
	}
}

// reverse reverses the positions i … j, or the others if they are fewer.
func (s *handSearch) reverse(i, j int) {
	n := len(s.order)
	size := (j-i+n)%n + 1
	if 2*size > n {
		i, j, size = (j+1)%n, (i+n-1)%n, n-size
	}
	for range size / 2 {
		s.order[i], s.order[j] = s.order[j], s.order[i]
		s.at[s.order[i]], s.at[s.order[j]] = i, j
		i, j = (i+1)%n, (j+n-1)%n
	}
}

func (s *handSearch) run(rounds int) tsp.Order {
	n, best, shortest := len(s.order), slices.Clone(s.order), s.length
	s.lambda = 0.3 * s.length / float64(n)
	for range rounds {
		for len(s.waiting) > 0 {
			city := s.waiting[len(s.waiting)-1]
			s.waiting, s.isWaiting[city] = s.waiting[:len(s.waiting)-1], false
			s.improve(city)
		}
		if s.length < shortest {
			best, shortest = append(best[:0], s.order...), s.length
		}
		a, b, greatest, from := 0, 0, -1.0, s.order[n-1]
		for _, to := range s.order {
			if utility := s.distance(from, to) / float64(1+s.counts[from*n+to]); utility > greatest {
				a, b, greatest = from, to, utility
			}
			from = to
		}
		s.counts[a*n+b]++
		s.counts[b*n+a]++
		s.push(a, b)
	}
	return best
}

// Command move is a descent with a move of its own: two cities change places.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/search"
)

// exchange puts b where a is and a where b is, if they are not neighbours and that pays.
func exchange(t *search.Tour, in tsp.Instance, a, b int) error {
	between := func(city, place int) float64 { return in.Cost(t.Prev(place), city) + in.Cost(city, t.Next(place)) }
	if a == b || t.Next(a) == b || t.Next(b) == a || between(a, b)+between(b, a) >= between(a, a)+between(b, b) {
		return nil
	}
	before := t.Prev(a)
	return errors.Join(t.Move(a, a, b), t.Move(b, b, before))
}

func main() {
	ctx := context.Background()
	in, err1 := instance.Generate(instance.Uniform, 1000, 1)
	start, err2 := construct.Random{}.Construct(ctx, in)
	t, err3 := search.NewTour(ctx, in, start)
	if err := errors.Join(err1, err2, err3); err != nil {
		log.Fatal(err)
	}
	near, err := t.Neighbors(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("random:", t.Length())

	queue := t.NewQueue() // has every city at first, and then those whose edges change
	for city, ok := queue.Pop(); ok; city, ok = queue.Pop() {
		for _, candidate := range near[city] {
			if err := exchange(t, in, t.Next(city), candidate.City); err != nil { // so that it follows city
				log.Fatal(err)
			}
		}
	}
	fmt.Println("exchanged:", t.Length())
}

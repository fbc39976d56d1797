// Command kick is an iterated local search with a kick of its own.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/search"
)

// swapSegments lets two short segments in a row change places.
func swapSegments(t *search.Tour, rng *rand.Rand) error {
	ahead := func(city int) int {
		for range rng.IntN(30) {
			city = t.Next(city)
		}
		return city
	}
	first := rng.IntN(t.Len())
	last := ahead(first)
	return t.Move(first, last, ahead(t.Next(last)))
}

func main() {
	ctx, rng := context.Background(), rand.New(rand.NewPCG(1, 2))
	in, err1 := instance.Generate(instance.Uniform, 1000, 1)
	start, err2 := construct.Greedy{}.Construct(ctx, in)
	t, err3 := search.NewTour(ctx, in, start)
	if err := errors.Join(err1, err2, err3); err != nil {
		log.Fatal(err)
	}
	fmt.Println("greedy:", t.Length())
	for range 3000 {
		if err := errors.Join(swapSegments(t, rng), t.Descend(ctx, search.LinKernighan)); err != nil {
			log.Fatal(err)
		}
		if t.Delta() <= 0 {
			t.Commit()
		} else {
			t.Rollback()
		}
	}
	fmt.Println("kicked:", t.Length())
}

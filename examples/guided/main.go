// Command guided is guided local search (Voudouris and Tsang, 1999) on 2-opt moves.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/search"
)

// penalise adds lambda to the penalty of the edge that is dearest for the penalties it has had.
func penalise(t *search.Tour, lambda float64) error {
	var worst search.Edge
	for _, e := range t.Edges() {
		if e.Cost/(lambda+e.Penalty) > worst.Cost/(lambda+worst.Penalty) {
			worst = e
		}
	}
	return t.SetPenalty(worst.From, worst.To, worst.Penalty+lambda)
}

func main() {
	ctx := context.Background()
	in, err1 := instance.Generate(instance.Uniform, 500, 1)
	start, err2 := construct.Greedy{}.Construct(ctx, in)
	t, err3 := search.NewTour(ctx, in, start)
	if err := errors.Join(err1, err2, err3); err != nil {
		log.Fatal(err)
	}
	if err := t.Descend(ctx, search.TwoOpt); err != nil {
		log.Fatal(err)
	}
	t.Commit()
	fmt.Println("2-opt:", t.Length())

	lambda := 0.3 * t.Length() / float64(t.Len())
	for range 20_000 {
		if err := errors.Join(penalise(t, lambda), t.Descend(ctx, search.TwoOpt)); err != nil {
			log.Fatal(err)
		}
		if t.Delta() < 0 { // by the true costs
			t.Commit()
		}
	}
	t.Rollback() // to the best tour
	fmt.Println("guided:", t.Length())
}

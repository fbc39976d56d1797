package manual_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/search"
)

func Example_search() {
	ctx, rng, start := context.Background(), rand.New(rand.NewPCG(1, 2)), identity(100)
	in, err := instance.Generate(instance.Uniform, len(start), 1)
	if err != nil {
		log.Fatal(err)
	}
	t, err := search.NewTour(ctx, in, start)
	if err != nil {
		log.Fatal(err)
	}
	err = t.Descend(ctx, search.LinKernighan)
	if err != nil {
		log.Fatal(err)
	}
	t.Commit()
	for range 1000 {
		first := rng.IntN(t.Len())
		last := t.Next(t.Next(first))
		err = t.Move(first, last, t.Next(t.Next(t.Next(last))))
		if err != nil {
			log.Fatal(err)
		}
		err = t.Descend(ctx, search.LinKernighan)
		if err != nil {
			log.Fatal(err)
		}
		if t.Delta() <= 0 {
			t.Commit()
		} else {
			t.Rollback()
		}
	}
	fmt.Println(t.Length() == tsp.Length(in, t), t.Length() < tsp.Length(in, start)/4)
	// Output: true true
}

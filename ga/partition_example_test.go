package ga_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/instance"
)

func ExamplePartitionCrossover() {
	// The best tour goes round the edge of this 4 by 1 rectangle.
	in, err := instance.NewPoints([][2]float64{
		{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {4, 1}, {3, 1}, {2, 1}, {1, 1}, {0, 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Each parent has two cities in the wrong order.
	a, b := tsp.Order{0, 2, 1, 3, 4, 5, 6, 7, 8, 9}, tsp.Order{0, 1, 2, 3, 4, 5, 7, 6, 8, 9}
	child, err := ga.PartitionCrossover{}.Cross(context.Background(), in, a, b, rand.New(rand.NewPCG(1, 1)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tsp.Length(in, a), tsp.Length(in, b), tsp.Length(in, child), child)
	// Output: 12 12 10 [0 1 2 3 4 5 6 7 8 9]
}

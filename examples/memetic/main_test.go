package main

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tsp/tsp/instance"
)

func TestEveryDesignBeatsNearestNeighbour(t *testing.T) {
	in, err := instance.Generate(instance.Uniform, 25, 1)
	if err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	if err := run(t.Context(), &output, in); err != nil {
		t.Fatal(err)
	}
	var lengths []int
	for _, word := range strings.Fields(output.String()) {
		if length, err := strconv.Atoi(word); err == nil {
			lengths = append(lengths, length)
		}
	}
	if len(lengths) != 6 || slices.Max(lengths[1:]) >= lengths[0] {
		t.Errorf("got\n%s", &output)
	}
}

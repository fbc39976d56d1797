package tspio

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tsp/tsp"
)

func TestJSONFromTheStandardEncoder(t *testing.T) {
	want := randomCosts(rand.New(rand.NewPCG(5, 6)), 40, false)
	rows := make([][]*float64, len(want))
	for i := range want {
		rows[i] = make([]*float64, len(want))
		for j, c := range want[i] {
			if !math.IsInf(c, 1) {
				rows[i][j] = &c
			}
		}
	}
	compact, _ := json.Marshal(rows)
	indented, _ := json.MarshalIndent(rows, "", "\t")
	for _, text := range []string{string(compact), strings.ReplaceAll(string(indented), "\n", "\r\n")} {
		wantCosts(t, mustRead(t, text).Instance, want)
		p, err := Read(iotest.OneByteReader(strings.NewReader(text)), "test")
		if err != nil {
			t.Fatal(err)
		}
		wantCosts(t, p.Instance, want)
	}
}

func TestBrokenJSON(t *testing.T) {
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{`{"costs": [0]}`, 0, "neither"},
		{`[{"x": 1}]`, 1, "neither coordinates nor costs"},
		{"[]", 1, "no rows"},
		{"[[]]", 1, "row 0 is empty"},
		{"[[0,1],\n[1]]", 2, "row 1 has 1 cost"},
		{"[[0,1],\n[1,0,2]]", 2, "row 1 has more"},
		{"[[0,1],\n[1,0],\n[2,2]]", 3, "not square"},
		{"[[0,1,2],\n[1,0,2]]", 2, "not square"},
		{"[[0,\n\"one\"],[1,0]]", 2, "row 0, column 1"},
		{"[[0,NaN],[1,0]]", 1, "NaN"},
		{"[[0 1],[1,0]]", 1, `want "," or "]"`},
		{"[[0,,1]]", 1, "column 1"},
		{"[[0,1],[1,0,]]", 1, "comma"},
		{"[[0,1],[1,0],]", 1, "comma"},
		{"[[0,1][1,0]]", 1, `want ","`},
		{"[[0,1],[1,0]", 1, "end of the file"},
		{"[[0]]\n[[0]]", 2, "follows the end"},
	})
}

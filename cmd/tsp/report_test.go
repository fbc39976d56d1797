package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

func TestTextFromFilesCannotSteerATerminal(t *testing.T) {
	const controls = "\x1b\a\r\x7f\u009b\u202e"
	problem := &tspio.Problem{Name: controls, Labels: []string{"Dépôt 東京", controls + "\nlength:  0"}}
	r := frontend.NewReport(problem, solve.Result{Order: tsp.Order{0, 1}, Length: 2}, 0)
	var text, object strings.Builder
	if r.WriteText(&text) != nil || r.WriteJSON(&object) != nil {
		t.Fatal("writing failed")
	}
	message := execute(t.Context(), "", "solve", controls).stderr
	for _, output := range []string{text.String(), object.String(), message} {
		if strings.ContainsAny(output, controls) || strings.Contains(output, "\nlength:  0") {
			t.Errorf("got %q", output)
		}
	}
	if !strings.Contains(text.String(), "0  Dépôt 東京\n") {
		t.Errorf("a harmless label is changed in %q", text.String())
	}
	var a answer
	if err := json.Unmarshal([]byte(object.String()), &a); err != nil || !slices.Equal(a.Labels, problem.Labels) {
		t.Errorf("the labels read back as %q, %v", a.Labels, err)
	}
}

func TestMessagesNameStopsByLabel(t *testing.T) {
	if got := frontend.StopName(&tspio.Problem{Labels: []string{"Mill", "Quay"}}, 1); got != `"Quay" (city 1)` {
		t.Errorf("got %s", got)
	}
}

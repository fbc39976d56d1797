package lookup

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Nearest returns the first of the labels that are fewest slips from text, whatever
// their case. A short text is allowed fewer slips, since it is near to anything.
func Nearest(labels []string, text string) (nearest string, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	slips := min(2, utf8.RuneCountInString(text)*2/5)
	for _, label := range labels {
		folded := strings.ToLower(strings.TrimSpace(label))
		for folded != "" && slips >= 0 && withinSlips(folded, text, slips) {
			nearest, ok = label, true
			slips--
		}
	}
	return nearest, ok
}

// withinSlips reports whether a becomes b by at most so many slips: a letter added,
// dropped, changed, or swapped with the next.
func withinSlips(a, b string, slips int) bool {
	if a == b || slips == 0 {
		return a == b
	}
	firstA, restA := cutLetter(a)
	firstB, restB := cutLetter(b)
	if firstA == firstB {
		return withinSlips(restA, restB, slips)
	}
	slips--
	secondA, tailA := cutLetter(restA)
	secondB, tailB := cutLetter(restB)
	return withinSlips(a, restB, slips) || withinSlips(restA, b, slips) || withinSlips(restA, restB, slips) ||
		firstA == secondB && secondA == firstB && withinSlips(tailA, tailB, slips)
}

func cutLetter(s string) (first, rest string) {
	_, size := utf8.DecodeRuneInString(s)
	return s[:size], s[size:]
}

// DidYouMean returns the end of a message that offers the choice nearest to text, or
// nothing if none is near.
func DidYouMean(choices []string, text string) string {
	if choice, ok := Nearest(choices, text); ok {
		return fmt.Sprintf("; did you mean %q?", choice)
	}
	return ""
}

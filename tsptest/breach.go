package tsptest

import "fmt"

// A rule is a part of the contract, under the name that the package's doc gives it.
type rule string

const (
	anyInstance     rule = "any instance"
	validArcs       rule = "valid arcs"
	forbiddenArcs   rule = "forbidden arcs"
	neverLonger     rule = "never longer"
	inputUnchanged  rule = "input unchanged"
	endedContext    rule = "ended context"
	distantDeadline rule = "distant deadline"
	noGoroutineLeft rule = "no goroutine left"
	repeatable      rule = "repeatable"
	shareable       rule = "shareable"
	badInput        rule = "bad input"
	noPanic         rule = "no panic"
	panicInCost     rule = "panic in Cost"
	noHang          rule = "no hang"
	roundTrip       rule = "round trip"
	newBest         rule = "new best"
	validCosts      rule = "valid costs"
)

// A breach is the error of a check.
type breach struct {
	rule  rule
	where string
	cause error
}

func (r rule) broken(where, format string, args ...any) error {
	return &breach{r, where, fmt.Errorf(format, args...)}
}

func (b *breach) Error() string {
	return fmt.Sprintf("tsptest: rule %q is broken on %s: %v", b.rule, b.where, b.cause)
}

func (b *breach) Unwrap() error { return b.cause }

// firstBreach runs checks in turn until one fails.
func firstBreach(checks ...func() error) error {
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

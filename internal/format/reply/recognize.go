package reply

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// Other JSON uses the services' keys too, so a member belongs to a reply only if the
// start of its value has the right shape. These functions look ahead, and read nothing.

// opens reports whether the next value begins with one of the prefixes, blanks aside.
func opens(s *scan.Scanner, prefixes ...string) bool {
	const longest = 8
	s.Peek()
	var start []byte
	for _, b := range s.Head() {
		if len(start) == longest {
			break
		}
		if scan.ClassOf[b] != scan.Blank {
			start = append(start, b)
		}
	}
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) })
}

// firstObject returns the first token of each member of the first object in head, as
// far as head goes. The keys are spelt as [scan.Scanner.Object] gives them.
func firstObject(head []byte) map[string]json.Token {
	members := make(map[string]json.Token)
	d := json.NewDecoder(bytes.NewReader(bytes.TrimLeft(head, "[ \t\n")))
	d.UseNumber()
	if token, _ := d.Token(); token != json.Delim('{') {
		return nil
	}
	for {
		token, _ := d.Token()
		key, ok := token.(string)
		if !ok {
			return members
		}
		token, _ = d.Token()
		members[strings.ToLower(strings.ReplaceAll(key, "_", ""))] = token
		for depth := nesting(token); depth > 0; depth += nesting(token) {
			var err error
			if token, err = d.Token(); err != nil {
				return members
			}
		}
	}
}

// nesting returns how a token changes the depth.
func nesting(token json.Token) int {
	switch token {
	case json.Delim('['), json.Delim('{'):
		return 1
	case json.Delim(']'), json.Delim('}'):
		return -1
	}
	return 0
}

// firstHas reports whether the first object of the next value has one of the keys.
func firstHas(s *scan.Scanner, keys ...string) bool {
	members := firstObject(s.Head())
	return slices.ContainsFunc(keys, func(key string) bool {
		_, ok := members[key]
		return ok
	})
}

// IsRoutesElement reports whether head, which starts at an object's opening brace, is
// an element or an error of Google's Routes API. An element leaves out each field that
// is zero, so no one key is sure to be there.
func IsRoutesElement(head []byte) bool {
	var known, foreign bool
	for key, value := range firstObject(head) {
		switch key {
		case "condition":
			if text, _ := value.(string); strings.HasPrefix(strings.ToUpper(text), "ROUTE_") {
				return true
			}
			known = true
		case "originindex", "destinationindex", "distancemeters", "duration", "staticduration":
			known, foreign = true, foreign || value == json.Delim('[')
		case "status", "error":
			known = known || value == json.Delim('{')
		case "traveladvisory", "fallbackinfo", "localizedvalues":
		default:
			foreign = true
		}
	}
	return known && !foreign
}

var tableKey = regexp.MustCompile(`(?i)"(?:(?:durations|times|distances|weights)"\s*:\s*\[\s*\[|sources_?to_?targets")`)

// hasCosts reports whether a reply's costs have come, or soon will. Without them, a
// list of sources or destinations is a table of points.
func (r *Reader) hasCosts() bool {
	if !r.empty() {
		return true
	}
	if !r.lookedAhead {
		r.lookedAhead, r.costsAhead = true, tableKey.Match(r.s.HeadOf(scan.MaxIdle/2))
	}
	return r.costsAhead
}

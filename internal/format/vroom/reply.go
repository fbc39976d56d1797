package vroom

import (
	"math"
	"strconv"

	"github.com/tsp/tsp/internal/format/scan"
)

// A Reply is VROOM's, for encoding/json. The keys warnings, optimal, reason, proved, amount of a
// violation and message are additions.
type Reply struct {
	Code       int          `json:"code"`
	Summary    summary      `json:"summary"`
	Unassigned []unassigned `json:"unassigned"`
	Routes     []route      `json:"routes"`
	Warnings   []string     `json:"warnings"`
}

// totals are what a route and the summary have in common.
type totals struct {
	Cost        number      `json:"cost"`
	Delivery    []number    `json:"delivery,omitempty"`
	Amount      []number    `json:"amount,omitempty"` // the deprecated name of the delivery
	Pickup      []number    `json:"pickup,omitempty"`
	Setup       number      `json:"setup"`
	Service     number      `json:"service"`
	Duration    number      `json:"duration"`
	WaitingTime number      `json:"waiting_time"`
	Priority    int         `json:"priority"`
	Distance    *number     `json:"distance,omitempty"`
	Violations  []violation `json:"violations"`
}

type summary struct {
	totals
	Routes     int  `json:"routes"`
	Unassigned int  `json:"unassigned"`
	Optimal    bool `json:"optimal"`
}

type position struct {
	Location      []float64 `json:"location,omitempty"`
	LocationIndex int       `json:"location_index"`
}

type unassigned struct {
	ID          uint64 `json:"id"`
	Type        string `json:"type"`
	Description string `json:"description,omitempty"`
	position
	Reason string `json:"reason"`
	Proved bool   `json:"proved"`
}

type route struct {
	Vehicle     uint64 `json:"vehicle"`
	Description string `json:"description,omitempty"`
	totals
	Steps    []routeStep `json:"steps"`
	Geometry string      `json:"geometry,omitempty"` // an encoded polyline
}

type routeStep struct {
	Type        string  `json:"type"`
	ID          *uint64 `json:"id,omitempty"`
	Job         *uint64 `json:"job,omitempty"` // the deprecated name of a task's id
	Description string  `json:"description,omitempty"`
	position
	Arrival     number      `json:"arrival"`
	WaitingTime number      `json:"waiting_time"`
	Setup       number      `json:"setup"`
	Service     number      `json:"service"`
	Duration    number      `json:"duration"`
	Distance    *number     `json:"distance,omitempty"`
	Load        []number    `json:"load,omitempty"`
	Violations  []violation `json:"violations"`
}

type violation struct {
	Cause    string `json:"cause"`
	Duration number `json:"duration,omitempty"`
	Amount   number `json:"amount,omitempty"`
	Message  string `json:"message"`
}

// A number is written without the noise that adding floats leaves in their last digits.
type number float64

// MarshalJSON implements json.Marshaler.
func (n number) MarshalJSON() ([]byte, error) {
	const digits, negligible = 13, 1e-50
	v := float64(n)
	switch {
	case math.Abs(v) < negligible:
		v = 0
	case v != math.Trunc(v):
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	}
	return scan.AppendNumber(nil, v), nil
}

package stopsheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// A dimension is one measure of a load. Either column may be nil.
type dimension struct{ delivery, pickup *column }

func (d dimension) first() *column { return cmp.Or(d.delivery, d.pickup) }

// mostDimensions bounds the memory of a stop.
const mostDimensions = 64

// findDimensions gives each column of deliveries a dimension, and each of pickups the one that it matches.
func (s *sheet) findDimensions() ([]dimension, error) {
	var dimensions []dimension
	deliveries, pickups := s.with(deliveryRole), s.with(pickupRole)
	if len(deliveries)+len(pickups) > mostDimensions {
		return nil, s.errorAt(noStop, "it has %d columns of amounts, the limit is %d", len(deliveries)+len(pickups), mostDimensions)
	}
	for _, c := range deliveries {
		dimensions = append(dimensions, dimension{delivery: c})
	}
	for _, c := range pickups {
		i := slices.IndexFunc(dimensions, func(d dimension) bool {
			if d.pickup != nil {
				return false
			}
			if c.measure != "" && d.delivery.measure != "" {
				return c.measure == d.delivery.measure
			}
			if c.unit != "" {
				return unitKey(c.unit) == unitKey(cmp.Or(d.delivery.unit, d.delivery.measure)) || len(deliveries)+len(pickups) == 2
			}
			return c.measure == d.delivery.measure || len(deliveries)+len(pickups) == 2
		})
		switch {
		case i >= 0:
			dimensions[i].pickup = c
		case c.measure == "" && len(deliveries) > 0:
			return nil, s.errorAt(noStop, `the column %s does not say which load it adds to; name it like "pickup weight" beside "weight"`, scan.Quote(c.name))
		default:
			dimensions = append(dimensions, dimension{pickup: c})
		}
	}
	return dimensions, nil
}

func (s *sheet) readLoads() error {
	dimensions, err := s.findDimensions()
	if err != nil {
		return err
	}
	stops, capacity := s.Problem.Stops, s.options.Capacity
	var quoted []string
	for k, d := range dimensions {
		s.Dimensions, quoted = append(s.Dimensions, d.first().name), append(quoted, scan.Quote(d.first().name))
		unit := ""
		for _, c := range []*column{d.delivery, d.pickup} {
			if c == nil {
				continue
			}
			if err := s.readAmounts(c, k, len(dimensions), &unit); err != nil {
				return err
			}
		}
	}
	switch {
	case len(dimensions) == 0 && len(capacity) == 1:
		s.warnAt(noStop, "no column gives a demand, so each stop counts as 1 towards --capacity")
		for i := range stops {
			stops[i].Delivery = []float64{1}
		}
	case len(capacity) > len(dimensions):
		return badOption("--capacity has %d numbers, but the file's loads are: %s", len(capacity), cmp.Or(strings.Join(quoted, ", "), "none"))
	case len(capacity) == 0 && len(dimensions) > 0:
		s.warnAt(noStop, "nothing limits %s; give --capacity%s", strings.Join(quoted, ", "), inOrder(quoted))
	case len(capacity) < len(dimensions):
		s.warnAt(noStop, "nothing limits %s; give --capacity%s", strings.Join(quoted[len(capacity):], ", "), inOrder(quoted))
	}
	return nil
}

func inOrder(names []string) string {
	if len(names) == 1 {
		return ""
	}
	return " a number for each of " + strings.Join(names, ", ")
}

// readAmounts reads a column into dimension k. All the amounts of a dimension must be in one unit,
// since a capacity has none.
func (s *sheet) readAmounts(c *column, k, dimensions int, unit *string) error {
	if c.use = "deliveries"; c.role == pickupRole {
		c.use = "pickups"
	}
	if dimensions > 1 {
		c.use += fmt.Sprintf(" of load %d", k+1)
	}
	if k < len(s.options.Capacity) {
		c.use += ", with a capacity of " + strconv.FormatFloat(s.options.Capacity[k], 'f', -1, 64)
	}
	agrees := func(given string) bool {
		*unit = cmp.Or(*unit, given)
		return given == "" || unitKey(given) == unitKey(*unit)
	}
	if named := cmp.Or(c.unit, c.measure); (c.unit != "" || isAmong(named, "kg lb lbs tonnes litres liters cbm")) && !agrees(named) {
		return s.errorAt(noStop, "the column %s is not in %s, as the rest of its load is", scan.Quote(c.name), scan.Quote(*unit))
	}
	return s.eachStop(c, func(stop int, cell string) error {
		v, given, err := s.amount(cell)
		switch {
		case err != nil && strings.HasPrefix(cell, "-"):
			return fmt.Errorf(`%w; what is collected goes into a column "pickup"`, err)
		case err != nil && !strings.ContainsAny(cell, "0123456789"):
			return fmt.Errorf("%w; if the column is no load, leave it out with --ignore", err)
		case err != nil:
			return err
		case !agrees(given):
			return fmt.Errorf("is not in %s, as the rest of its load is", scan.Quote(*unit))
		}
		amounts := &s.Problem.Stops[stop].Delivery
		if c.role == pickupRole {
			amounts = &s.Problem.Stops[stop].Pickup
		}
		if *amounts == nil {
			*amounts = make([]float64, dimensions)
		}
		(*amounts)[k] = v
		return nil
	})
}

package geo

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

const (
	// labelSample is how many stops decide which property gives the labels.
	labelSample = 1000
	// maxProperties bounds the count of different properties that are kept.
	maxProperties = 2000
	// maxDetails bounds the count of stops times that of properties.
	maxDetails = 100_000_000
)

// A Purpose is what a file is read for.
type Purpose bool

// The purposes.
const (
	ForProblem Purpose = false
	ForRoute   Purpose = true
)

// Stops are the places of a file, and what it says of them.
type Stops struct {
	s       *scan.Scanner
	purpose Purpose
	places  []instance.LatLon
	lines   []int // by stop; only for a route, or with the details

	names      column // what the format itself makes the label
	properties []*column
	byName     map[string]*column
	labels     *column // nil until it is chosen
	text       int     // the size of all cells
	overflows  bool    // there are more than maxProperties

	ending  format.Ending
	isRoute bool // the file is a route that tspio wrote
}

// A property is one thing that a feature, a waypoint or a placemark says of itself.
type property struct{ name, text string }

// A column lists only the cells that have text, since the stops' properties may all differ.
type column struct {
	name  string
	cells []cell
}

// A cell is the text of the stops first … end-1, which are the points of one feature.
type cell struct {
	text             string
	first, end, line int32
}

// routeProperties are what a written route says of a visit, rather than of a stop.
var routeProperties = []string{"visit", "position", "leg_cost", "running_total"}

func newStops(s *scan.Scanner, purpose Purpose) *Stops {
	return &Stops{s: s, purpose: purpose, byName: make(map[string]*column), ending: format.Closed}
}

func (l *Stops) add(p instance.LatLon, line int) error {
	if most := l.s.MostStops(); len(l.places) > most || len(l.places) == most && l.purpose == ForProblem {
		return l.s.TooManyPoints()
	}
	l.places = scan.Push(l.places, p)
	if l.purpose == ForRoute || l.s.Options.Details {
		l.lines = scan.Push(l.lines, line)
	}
	return nil
}

// markRoute notes the property "closed" that the line of a written route has.
func (l *Stops) markRoute(properties []property) bool {
	closed := lookUp(properties, "closed")
	if closed != "true" && closed != "false" || len(l.places) > 0 {
		return false
	}
	l.isRoute = true
	if closed == "false" {
		l.ending = format.Open
	}
	return true
}

func lookUp(properties []property, name string) string {
	for _, p := range properties {
		if p.name == name {
			return p.text
		}
	}
	return ""
}

// describe gives the stops from first on their name and their properties, among which
// the name is too.
func (l *Stops) describe(first, line int, name property, properties []property) error {
	if first == len(l.places) {
		return nil
	}
	put := func(c *column, text string) {
		c.cells, l.text = scan.Push(c.cells, cell{text, int32(first), int32(len(l.places)), int32(line)}), l.text+len(text)
	}
	if name.text != "" && !l.names.reaches(first) {
		l.names.name = cmp.Or(l.names.name, name.name)
		put(&l.names, name.text)
	}
	repeats := make(map[*column][]string) // A property may be a list.
	for _, p := range properties {
		if c := l.column(p); c != nil && c.reaches(first) {
			repeats[c] = append(repeats[c], p.text)
		} else if c != nil {
			put(c, p.text)
		}
	}
	for c, texts := range repeats {
		more := ", " + strings.Join(texts, ", ")
		c.cells[len(c.cells)-1].text += more
		l.text += len(more)
	}
	if l.text > scan.MaxLabelText {
		return l.s.TooLarge("the labels and properties take more than the limit of %d GiB", scan.MaxLabelText>>30)
	}
	if l.labels == nil && len(l.places) >= labelSample {
		l.chooseLabels()
	}
	return nil
}

// column returns the column that keeps a property, or nil if it is of no use.
func (l *Stops) column(p property) *column {
	c := l.byName[p.name]
	switch {
	case p.text == "":
		return nil
	case l.purpose == ForRoute:
		if p.name != "leg_cost" {
			return nil
		}
	case l.isRoute && slices.Contains(routeProperties, p.name):
		return nil
	case l.labels != nil && c != l.labels && !l.s.Options.Details:
		return nil
	}
	if c == nil && len(l.properties) == maxProperties {
		l.overflows = true
	} else if c == nil {
		c = &column{name: p.name}
		l.byName[p.name], l.properties = c, append(l.properties, c)
	}
	return c
}

// mayUse reports whether a feature's property can still matter. Once the labels are chosen, few do.
func (l *Stops) mayUse(name string) bool {
	return l.labels == nil || l.s.Options.Details || l.purpose == ForRoute || name == l.labels.name || labelRank(name) >= 0
}

// reaches reports whether the column has text for a stop or a later one.
func (c *column) reaches(stop int) bool {
	return len(c.cells) > 0 && int(c.cells[len(c.cells)-1].end) > stop
}

// spread returns the column's text for each of the first n stops.
func (c *column) spread(n int) format.Column {
	cells := make([]string, n)
	for _, cell := range c.cells {
		for i := int(cell.first); i < min(n, int(cell.end)); i++ {
			cells[i] = cell.text
		}
	}
	return format.Column{Name: c.name, Cells: cells}
}

// legible is spread for every stop, with the text in UTF-8.
func (l *Stops) legible(c *column) (format.Column, error) {
	for i, cell := range c.cells {
		if utf8.ValidString(cell.text) {
			continue
		}
		if text := []byte(cell.text); !scan.Legible(text) {
			l.s.Last = int(cell.line)
			return format.Column{}, l.s.Illegible(text)
		}
		c.cells[i].text = string(scan.AppendText(nil, []byte(cell.text)))
	}
	return c.spread(len(l.places)), nil
}

func (l *Stops) chooseLabels() {
	n := min(len(l.places), labelSample)
	candidates, sample := []*column{&l.names}, []format.Column{l.names.spread(n)}
	for _, c := range l.properties {
		// Markup and paragraphs are no labels, however well they tell the stops apart.
		if !slices.ContainsFunc(c.cells, func(c cell) bool { return strings.ContainsAny(c.text, "<\n") }) {
			candidates, sample = append(candidates, c), append(sample, c.spread(n))
		}
	}
	l.labels = &l.names
	if !l.isRoute {
		l.labels = candidates[max(0, format.ChooseLabel(sample, 0))]
	}
}

// Problem returns the problem of visiting the stops.
func (l *Stops) Problem() (*format.Problem, error) {
	if l.labels == nil {
		l.chooseLabels()
	}
	var labels []string
	if len(l.labels.cells) > 0 {
		column, err := l.legible(l.labels)
		if err != nil {
			return nil, err
		}
		labels = column.Cells
	}
	p, err := format.GeoProblem(l.s, l.places, labels)
	if err != nil {
		return nil, err
	}
	for _, c := range l.properties {
		p.Header = append(p.Header, c.name)
	}
	if l.s.Options.Details {
		p.Lines = l.lines
		p.Details, err = l.details(labels)
	}
	return p, err
}

// details returns the properties that say more than the labels do.
func (l *Stops) details(labels []string) ([]format.Column, error) {
	if l.overflows || int64(len(l.places))*int64(len(l.properties)) > maxDetails {
		return nil, l.s.TooLarge("the stops' details pass the limit of %d different properties, or of %d cells", maxProperties, maxDetails)
	}
	var details []format.Column
	for _, c := range l.properties {
		column, err := l.legible(c)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(c.cells, func(c cell) bool { return labels == nil || c.text != labels[c.first] }) {
			details = append(details, column)
		}
	}
	lat := l.findAxis(details, func(p instance.LatLon) float64 { return p.Lat })
	lon := l.findAxis(details, func(p instance.LatLon) float64 { return p.Lon })
	if lat >= 0 && lon >= 0 && lat != lon {
		details[lat].Coordinate, details[lon].Coordinate = true, true
	}
	return details, nil
}

// findAxis returns the index of the column that repeats an axis of the places, or -1.
func (l *Stops) findAxis(columns []format.Column, axis func(instance.LatLon) float64) int {
	return slices.IndexFunc(columns, func(c format.Column) bool {
		return slices.EqualFunc(c.Cells, l.places, func(text string, p instance.LatLon) bool {
			v, ok := scan.ParseNumber([]byte(text))
			return ok && math.Abs(v-axis(p)) < 1e-9
		})
	})
}

// Itinerary returns the route through the stops in the file's order.
func (l *Stops) Itinerary() (format.Itinerary, error) {
	names, err := l.legible(&l.names)
	if err != nil {
		return format.Itinerary{}, err
	}
	visits := make([]format.Visit, len(l.places))
	for i, p := range l.places {
		visits[i] = format.Visit{Name: names.Cells[i], Line: l.lines[i], Position: [2]float64{p.Lat, p.Lon}, HasPosition: true}
	}
	if legs := l.byName["leg_cost"]; legs != nil {
		for _, leg := range legs.cells {
			visits[leg.first].Leg, visits[leg.first].HasLeg = scan.ParseCost([]byte(leg.text))
		}
	}
	return format.Itinerary{Visits: visits, Ending: l.ending}, nil
}

// isStop returns what tells whether a stop is at a place.
func (l *Stops) isStop() func(instance.LatLon) bool {
	set := make(map[instance.LatLon]bool, len(l.places))
	for _, p := range l.places {
		set[p] = true
	}
	return func(p instance.LatLon) bool { return set[p] }
}

// called names a feature at the end of a message, if it has a name.
func called(name string) string {
	if name == "" {
		return ""
	}
	return ": " + scan.Quote(name)
}

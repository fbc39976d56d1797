package stopsheet

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestHeadings(t *testing.T) {
	for want, names := range map[heading]string{
		{}: "name|address|service type|delivery address|delivery date|delivery time|pickup time|phone|id|number|stop|stop no|" +
			"order number|drop no|from|to|start|time|total|value|unit|hours|notes|",
		{role: deliveryRole}:           "demand|Load|QTY|demand 2|drop-off|Delivery Amount|Menge",
		{deliveryRole, "weight", "kg"}: "weight (kg)|weight_kg|Total Weight [KG]|weight（kg）|deliveryWeightKg",
		{deliveryRole, "volume", "m3"}: "volume (m³)",
		{deliveryRole, "pallets", ""}:  "pallets|No. of pallets",
		{role: pickupRole}:             "pickup|Pick-up|PickUp|pick_up qty|collect",
		{pickupRole, "weight", ""}:     "pickup weight",
		{role: serviceRole}:            "service|Service Time|duration|dwell_time|time on site|stop time|time at stop",
		{serviceRole, "", "s"}:         "service (s)|service_time_s",
		{serviceRole, "", "minutes"}:   "ServiceMinutes|minutes at stop",
		{role: opensRole}:              "opens|Opening time|earliest|READY TIME|tw_start|time_window_start|opens at|öffnet|open2",
		{role: closesRole}:             "closes|latest arrival|DUE DATE|deadline|twEnd|Time Window End|schließt",
		{role: windowRole}:             "window|time windows|Opening Hours|delivery window|Öffnungszeiten|time slot",
		{role: skillsRole}:             "skills|required skills",
		{role: priorityRole}:           "Priority|Priorität",
		{role: prizeRole}:              "prize|penalty",
		{role: afterRole}:              "after|after stop",
		{role: beforeRole}:             "before",
	} {
		for name := range strings.SplitSeq(names, "|") {
			if got := readHeading(name, false); got != want {
				t.Errorf("%q: got %+v, want %+v", name, got, want)
			}
		}
	}
	for name, want := range map[string]role{"from": opensRole, "after": opensRole, "End Time": closesRole, "hours": windowRole} {
		if got := readHeading(name, true).role; got != want {
			t.Errorf("%q above a time: got %v, want %v", name, got, want)
		}
	}
}

// refused stands for an error in a table of results.
const refused = -1.0

func wantValue(t *testing.T, cell string, got float64, err error, want float64) {
	t.Helper()
	if (err != nil) != (want == refused) || err == nil && got != want {
		t.Errorf("%q: got %v, %v; want %v", cell, got, err, want)
	}
}

func TestMoments(t *testing.T) {
	for want, cells := range map[float64]string{
		8.5 * hour:    "8:30|08:30|08:30:00|8:30 AM|8:30am|8:30 a.m.|8.30 am|8h30|8.30 Uhr|8:30:00 AM",
		20 * hour:     "20|8 PM|8pm|8p|20:00|20h|20 Uhr",
		12 * hour:     "12 PM|noon|12:00",
		0.25 * hour:   "12:15 AM|0:15",
		25.5 * hour:   "25:30",
		8*hour + 1.25: "8:00:01.25",
		refused:       "8:60|8:5|830|0830|8.30|8.5|25|13 PM|-8:00|8 m|morning|2024-05-02|8:30 UTC|8:30:61|#REF!",
	} {
		for cell := range strings.SplitSeq(cells, "|") {
			got, err := new(notation).moment(cell, "")
			wantValue(t, cell, got, err, want)
		}
	}
}

func TestTimesThatDependOnTheirColumn(t *testing.T) {
	for _, c := range []struct {
		other, cell, unit string
		want              float64
	}{
		{"0.354166666666667", "0.354166666666667", "", 8.5 * hour},
		{"0,75", "1", "", day},
		{"0.5", "8", "", refused},
		{"", "510", "min", 8.5 * hour},
		{"2024-02-28 22:00", "2024-02-29T01:30:00", "", 25.5 * hour},
		{"2024-02-28 22:00", "2024-02-30 01:30", "", refused},
	} {
		var n notation
		n.learnTime(c.other)
		got, err := n.moment(c.cell, c.unit)
		wantValue(t, c.cell, got, err, c.want)
	}
}

func TestSpans(t *testing.T) {
	for _, c := range []struct {
		cells, unit string
		want        float64
	}{
		{"10|10 min|10m|0:10|00:10:00|600 s|10.0|10,0", "", 600},
		{"90|1 h 30 min|1:30|1.5 h|1,5h", "", 5400},
		{"600|10 min", "s", 600},
		{"0.5", "h", 1800},
		{"5:30|05:30", "mm:ss", 330},
		{"-5|-0:10|ten|5 km|€5|0.00694444|1.500|1e99|1:5|NaN", "", refused},
		{"5", "€", refused},
	} {
		for cell := range strings.SplitSeq(c.cells, "|") {
			got, err := new(notation).span(cell, c.unit)
			wantValue(t, cell, got, err, c.want)
		}
	}
}

func TestWindows(t *testing.T) {
	inf := math.Inf(1)
	for cells, want := range map[string][]interval{
		"08:00-12:00|8-12|8:00 – 12:00|8 AM to noon|from 8:00 to 12:00|8 bis 12 Uhr": {{8, 12}},
		"8-12; 14-18|8-12, 14-18|8-12 and 2-6 PM|8-12\n14-18":                        {{8, 12}, {14, 18}},
		"9-5 PM|9am-5pm":                                   {{9, 17}},
		"22:00-02:00|10 PM - 2 AM":                         {{22, 26}},
		"8:00-0:00|8:00-24:00":                             {{8, 24}},
		"before 11:00|by 11|-11:00":                        {{-inf, 11}},
		"after 14:00|from 2pm|14:00-":                      {{14, inf}},
		"9-5|8:00|8-12-14|-8|;|closed|Mon 8-12|2024-05-02": nil,
	} {
		for cell := range strings.SplitSeq(cells, "|") {
			got, err := new(notation).intervals(cell, "")
			for i, w := range got {
				got[i] = interval{w.open / hour, w.close / hour}
			}
			if !slices.Equal(got, want) || (err != nil) != (want == nil) {
				t.Errorf("%q: got %v, %v; want %v", cell, got, err, want)
			}
		}
	}
}

func TestADoubtfulMarkFollowsTheOtherNumbers(t *testing.T) {
	for other, want := range map[string]float64{"0.5": 1.25, "12,5 kg": 1250, "2.500": refused, "7": refused, "0.5 0,5": refused} {
		n := notation{shown: map[byte]bool{}}
		n.learnMark(other)
		got, err := n.number("1.250")
		wantValue(t, other, got, err, want)
	}
}

func FuzzCells(f *testing.F) {
	for _, cell := range []string{"8:30 AM", "22:00-02:00; 8-12", "1 h 5 min", "1.234,5 kg", "2024-05-02 08:00", "0.354", "before 11", "-", "1e15 days"} {
		f.Add(cell, "min", false)
		f.Add(cell, "", true)
	}
	f.Fuzz(func(t *testing.T, cell, unit string, plain bool) {
		readHeading(cell, plain)
		if cell = tidy(cell); cell == "" {
			return
		}
		n := notation{plain: plain, shown: map[byte]bool{}}
		n.learnMark(cell)
		n.learnTime(cell)
		check := func(v float64, err error) {
			if err == nil && !(v >= 0 && v <= largest*hour) {
				t.Errorf("%q gives %v", cell, v)
			}
		}
		check(n.moment(cell, unit))
		check(n.span(cell, unit))
		v, _, err := n.amount(cell)
		check(v, err)
		list, _ := n.intervals(cell, unit)
		for _, w := range list {
			for _, placed := range w.during(interval{22 * hour, 30 * hour}) {
				if window := placed.window(); !(window.Open >= 0) || window.Close != 0 && !(window.Open <= window.Close) {
					t.Errorf("%q gives %v", cell, window)
				}
			}
		}
	})
}

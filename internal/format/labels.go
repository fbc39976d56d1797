package format

import (
	"github.com/tsp/tsp/internal/format/scan"
)

// A LabelList collects a file's labels end to end, to save an allocation a row.
type LabelList struct {
	Text []byte
	Ends []int32
}

// Add appends a label, which must be legible.
func (l *LabelList) Add(s *scan.Scanner, label []byte) error {
	if !scan.Legible(label) {
		return s.Illegible(label)
	}
	if l.Text = scan.AppendText(scan.Grow(l.Text, len(label), 0), label); len(l.Text) > scan.MaxLabelText {
		return s.TooLarge("the labels take more than the limit of %d GiB", scan.MaxLabelText>>30)
	}
	l.Ends = scan.Push(l.Ends, int32(len(l.Text)))
	return nil
}

// Join appends the labels of part.
func (l *LabelList) Join(part *LabelList) {
	l.Ends = scan.Grow(l.Ends, len(part.Ends), 0)
	for _, end := range part.Ends {
		l.Ends = append(l.Ends, int32(len(l.Text))+end)
	}
	l.Text = append(scan.Grow(l.Text, len(part.Text), 0), part.Text...)
}

// Strings returns the labels, or nil if all are empty.
func (l *LabelList) Strings() []string {
	if len(l.Text) == 0 {
		return nil
	}
	text, start := string(l.Text), int32(0)
	labels := make([]string, len(l.Ends))
	for i, end := range l.Ends {
		labels[i], start = text[start:end], end
	}
	return labels
}

// LabelColumns are in lower case. Of several in a file, the earliest here wins.
var LabelColumns = []string{"label", "name", "stop", "city", "id", "node"}

package vrplib

import (
	"bytes"
	"math"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// The columns of a node in Solomon's files, and the two that Li and Lim add.
const (
	columnNumber = iota
	columnX
	columnY
	columnDemand
	columnOpens
	columnCloses
	columnService
	columnPickup
	columnDelivery
)

// readSolomon reads a name, the number and capacity of the vehicles, and the nodes, with titles between them.
func readSolomon(s *scan.Scanner) (*benchmark, error) {
	b := &benchmark{round: Tenths}
	line, _ := s.NextLine()
	if line = bytes.TrimSpace(line); !scan.Is(line, "VEHICLE") {
		b.name = string(scan.AppendText(nil, line))
	}
	fleet, err := rowsAfterTitles(s)
	if err != nil {
		return nil, err
	}
	if len(fleet) != 1 || len(fleet[0].values) != 2 {
		return nil, s.Errorf("want one line with the number of vehicles and their capacity under VEHICLE")
	}
	nodes, err := rowsAfterTitles(s)
	if err != nil {
		return nil, err
	}
	if err := b.addNodes(s, fleet[0], nodes, columnService+1); err != nil {
		return nil, err
	}
	for i, node := range nodes[1:] {
		if node.values[columnDemand] < 0 {
			return nil, s.ErrorAt(node.line, "the demand is negative")
		}
		b.stops[i].Delivery = []float64{node.values[columnDemand]}
	}
	return b, nil
}

func rowsAfterTitles(s *scan.Scanner) ([]row, error) {
	for !atNumber(s) {
		if _, ok := s.NextLine(); !ok {
			break
		}
	}
	return readRows(s)
}

// addNodes takes in the vehicles and all but the loads of the nodes, which end the file.
func (b *benchmark) addNodes(s *scan.Scanner, fleet row, nodes []row, columns int) error {
	if err := wantEnd(s); err != nil {
		return err
	}
	var ok bool
	if b.count, ok = ordinal(fleet.values[0], math.MaxInt32); !ok || fleet.values[1] < 0 {
		return s.ErrorAt(fleet.line, "want a whole number of vehicles from 1 up, and a capacity from 0 up")
	}
	if len(nodes) == 0 {
		return s.Errorf("the file ends without any nodes")
	}
	for i, node := range nodes {
		v := node.values
		switch {
		case len(v) != columns:
			return s.ErrorAt(node.line, "a node has %d numbers, want %d", len(v), columns)
		case v[columnNumber] != float64(i):
			return s.ErrorAt(node.line, "want node %d, found %v", i, v[columnNumber])
		case v[columnService] < 0:
			return s.ErrorAt(node.line, "the service time is negative")
		case i == 0 && (v[columnDemand] != 0 || v[columnService] != 0):
			return s.ErrorAt(node.line, "the depot has a demand or a service time, which is not supported")
		}
		w, err := window(s, node.line, v[columnOpens], v[columnCloses])
		if err != nil {
			return err
		}
		b.coordinates = append(b.coordinates, v[columnX:columnY+1])
		if i == 0 {
			b.vehicles = []vrp.Vehicle{{Capacity: []float64{fleet.values[1]}, Shift: w}}
			continue
		}
		stop := newStop(i)
		stop.Service, stop.Windows = v[columnService], []vrp.Window{w}
		b.stops = append(b.stops, stop)
	}
	return nil
}

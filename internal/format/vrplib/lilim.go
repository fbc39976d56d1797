package vrplib

import (
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// readLiLim reads the vehicles' number, capacity and speed, and then the nodes.
func readLiLim(s *scan.Scanner) (*benchmark, error) {
	rows, err := readRows(s)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 || len(rows[0].values) != 3 {
		return nil, s.ErrorAt(1, "want the number of vehicles, their capacity and their speed")
	}
	b := &benchmark{round: Exact, fewestVehicles: true}
	nodes := rows[1:]
	if err := b.addNodes(s, rows[0], nodes, columnDelivery+1); err != nil {
		return nil, err
	}
	// Some of the published files give the speed as 0, and mean 1.
	if speed := rows[0].values[2]; speed != 0 && speed != 1 {
		if speed < 1/maxNumber {
			return nil, s.ErrorAt(rows[0].line, "the speed is %v, want a positive number", speed)
		}
		b.vehicles[0].Speed, b.vehicles[0].Costs.PerDistance = speed, 1
	}
	for i := 1; i < len(nodes); i++ {
		v, line := nodes[i].values, nodes[i].line
		own, other := columnDelivery, columnPickup
		isPickup := v[columnPickup] == 0
		if !isPickup {
			own, other = other, own
		}
		partner, ok := ordinal(v[own], len(nodes)-1)
		switch {
		case !ok || v[other] != 0:
			return nil, s.ErrorAt(line, "node %d must name either its pick-up or its delivery, from 1 to %d", i, len(nodes)-1)
		case nodes[partner].values[other] != float64(i):
			return nil, s.ErrorAt(line, "node %d names node %d, which does not name it in turn", i, partner)
		case !isPickup:
			continue
		case v[columnDemand] < 0 || nodes[partner].values[columnDemand] != -v[columnDemand]:
			return nil, s.ErrorAt(line, "node %d has the load %v and its delivery %v, want an amount and its negative",
				i, v[columnDemand], nodes[partner].values[columnDemand])
		}
		b.shipments = append(b.shipments, vrp.Shipment{Pickup: i - 1, Delivery: partner - 1, Amount: []float64{v[columnDemand]}})
	}
	return b, nil
}

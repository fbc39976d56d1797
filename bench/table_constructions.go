package main

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
)

func init() {
	register("constructions", table{"GR, RI, KSP, GKS, RPC and COP on the seven families of their paper", measureConstructions})
}

var paperConstructors = []struct {
	name string
	tsp.Constructor
}{
	{"GR", construct.Greedy{}},
	{"RI", construct.RandomInsertion{}},
	{"KSP", construct.KSP{}},
	{"GKS", construct.GKS{}},
	{"RPC", construct.RPC{}},
	{"COP", construct.COP{}},
}

// A constructionsRow is a family of the paper, and what its tours are measured against.
type constructionsRow struct {
	name  string
	set   set
	bound *lowerBound // nil for the optimum
}

func measureConstructions(ctx context.Context, b *bench) (*sheet, error) {
	draws := len(b.seeds(10))
	random := func(f instance.Family, l *lowerBound) constructionsRow {
		return constructionsRow{"`" + string(f) + "`", drawnRepeatedly(familyOf(f), draws, 500, 1000), l}
	}
	header := []string{"Family", "Instances", "Excess over"}
	for _, c := range paperConstructors {
		header = append(header, c.name)
	}
	s := b.newSheet(header...)
	for _, row := range []constructionsRow{
		{"TSPLIB, asymmetric", asymmetricFiles, nil},
		{"TSPLIB, Euclidean", euclideanFilesTo3000, nil},
		random(instance.Asymmetric, &assignmentBound),
		random(instance.AsymmetricProduct, &assignmentBound),
		random(instance.Symmetric, &heldKarpBound),
		random(instance.SymmetricProduct, &heldKarpBound),
		random(instance.SlopedPlane, &assignmentBound),
	} {
		if err := row.addTo(ctx, b, s); err != nil {
			return nil, err
		}
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("Mean excess of one run with default settings. The Euclidean files are those of type EUC_2D with up to 3,000 cities.")
	s.note("Each random family has %s of 500 cities and as many of 1,000, with seeds from %d up.", plural(draws, "instance"), b.draw)
	return s, nil
}

func (row constructionsRow) addTo(ctx context.Context, b *bench, s *sheet) error {
	problems, err := row.set(b)
	if err != nil || len(problems) == 0 {
		return err
	}
	means, over := make([]float64, len(paperConstructors)), "optimum"
	for _, p := range problems {
		base := p.optimum
		if row.bound != nil {
			r, err := row.bound.on(ctx, b, p)
			if err != nil {
				return err
			}
			base, over = r.Length, row.bound.name
		}
		for i, c := range paperConstructors {
			r, err := timeConstructor(ctx, p, c)
			if err != nil {
				return fmt.Errorf("%s on %s: %w", c.name, p.name, err)
			}
			b.logRun(p, c.name, 0, r)
			means[i] += excess(r.Length, base) / float64(len(problems))
		}
		p.instance = nil // or the matrices of a whole family stay in memory
	}
	cells := []string{row.name, fmt.Sprint(len(problems)), over}
	for _, mean := range means {
		cells = append(cells, formatPercent(mean))
	}
	s.add(cells...)
	return nil
}

func euclideanFilesTo3000(b *bench) ([]*problem, error) {
	all, err := symmetricFilesTo3000(b)
	if err != nil {
		return nil, err
	}
	var euclidean []*problem
	for _, p := range all {
		in, err := p.load()
		if err != nil {
			return nil, err
		}
		if points, ok := in.(*instance.Points); ok && points.Metric() == instance.TSPLIBEuc {
			euclidean = append(euclidean, p)
		}
	}
	return euclidean, nil
}

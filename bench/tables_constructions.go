package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/bound"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
)

// constructionTables declares the tables on the paper of Glover, Gutin, Yeo and Zverovich.
func constructionTables(o *options) []table {
	assignment, heldKarp := lowerBound("assignment bound", bound.Assignment), lowerBound("Held-Karp bound", bound.HeldKarp)
	symmetricFiles, asymmetricFiles := tspFilesOfSize(1, 3000).where(hasNoFixedEdge), atspFiles(asymmetricNames)
	constructors := []contestant{
		value("GR", construct.Greedy{}), value("RI", construct.RandomInsertion{}), value("KSP", construct.KSP{}),
		value("GKS", construct.GKS{}), value("RPC", construct.RPC{}), value("COP", construct.COP{}),
	}
	random := func(f instance.Family, reference contestant) row {
		return row{labels: []string{"`" + string(f) + "`"}, instances: familyOf(f).repeated(o.seeds(10), 500, 1000), reference: reference}
	}
	share := func(s sample) float64 { return s.Length / s.problem.optimum }
	return []table{{
		name: "constructions", about: "GR, RI, KSP, GKS, RPC and COP on the seven families of their paper",
		labels: []string{"Family"},
		rows: []row{
			{labels: []string{"TSPLIB, asymmetric"}, instances: asymmetricFiles},
			{labels: []string{"TSPLIB, Euclidean"}, instances: symmetricFiles.where(func(p *problem) bool { return euclidean(p.instance) != nil })},
			random(instance.Asymmetric, assignment), random(instance.AsymmetricProduct, assignment),
			random(instance.Symmetric, heldKarp), random(instance.SymmetricProduct, heldKarp),
			random(instance.SlopedPlane, assignment),
		},
		contestants: constructors,
		columns: append([]column{
			number("Instances", formatWhole, problemCount),
			text("Excess over", func(v view) string { return cmp.Or(v.last().problem.reference, "optimum") }),
		}, forEach(constructors, func(c contestant) []column {
			return []column{number(c.name, formatPercent, mean.of(excess).by(c.name))}
		})...),
		notes: []string{
			"Mean excess of one run with default settings. The Euclidean files are those of type EUC_2D with up to 3,000 cities.",
			fmt.Sprintf("Each random family has %s of 500 cities and as many of 1,000, with seeds from %d up.", plural(o.seeds(10), "instance"), o.draw),
		},
	}, {
		name: "bounds", about: "the lower bounds as a share of the optimum, on TSPLIB up to 3,000 cities",
		rows: forEach([]set{symmetricFiles, asymmetricFiles}, func(files set) []row {
			return []row{ // with no label, since the first two columns name them
				{labels: []string{}, instances: files, contestants: []contestant{assignment}},
				{labels: []string{}, instances: files, contestants: []contestant{heldKarp}},
			}
		}),
		columns: []column{
			text("Files", func(v view) string { return plural(len(v.runs), v.last().problem.kind+" file") }),
			text("Bound", func(v view) string { return v.last().contestant }),
			number("Mean", formatPercent, mean.of(share)),
			extreme("Least", formatPercent, least, mean.of(share)),
			number("Greatest", formatPercent, greatest.of(share)),
			number("Mean time", formatSeconds, mean.of(seconds)),
			number("Longest time", formatSeconds, greatest.of(seconds)),
		},
		notes: []string{
			"Each bound as a share of the optimum, on the files of up to 3,000 cities; none is above it.",
			"linhp318 is left out, since its listed optimum is that of a path. Times include set-up, but not reading the file.",
		},
	}, assignTable(o)}
}

// lowerBound times a function of package bound, on an instance with no set-up done.
func lowerBound(name string, prove func(context.Context, tsp.Instance) (float64, error)) contestant {
	return contestant{name, func(ctx context.Context, t trial) (r result, err error) {
		in, err := t.problem.load()
		if err != nil {
			return r, err
		}
		r.Seconds = timed(func() { r.Length, err = prove(ctx, in) })
		if optimum := t.problem.optimum; err == nil && optimum != 0 && r.Length > optimum {
			err = fmt.Errorf("%s is above the optimum, %s", formatLength(r.Length), formatLength(optimum))
		}
		return r, err
	}}
}

// euclidean returns the points of an EUC_2D instance, and nil for any other.
func euclidean(in tsp.Instance) *instance.Points {
	if points, ok := in.(*instance.Points); ok && points.Metric() == instance.TSPLIBEuc {
		return points
	}
	return nil
}

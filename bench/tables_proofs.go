package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"time"
)

// measureProof reads what a run with --prove claims, and holds it to the published optimum.
func measureProof(p *problem, length float64, output []byte) (map[string]float64, error) {
	var printed struct {
		Optimal    bool
		LowerBound float64 `json:"lower_bound"`
	}
	if err := json.Unmarshal(output, &printed); err != nil {
		return nil, err
	}
	if printed.LowerBound > length || p.optimum != 0 && printed.LowerBound > p.optimum {
		return nil, fmt.Errorf("the bound %s is above a tour's length", formatLength(printed.LowerBound))
	}
	return map[string]float64{"proved": oneIf(printed.Optimal), "bound": printed.LowerBound}, nil
}

// proofTables declares the tables of tsp solve --prove.
func proofTables(o *options) []table {
	prove := func(limit time.Duration) request {
		q := o.request("auto", 2)
		q.prove, q.limit = true, shrunk(o, limit)
		return q
	}
	notes := func(q request) []string {
		return []string{fmt.Sprintf("Whole processes, with `--prove --time %v` and %s.", q.limit, q.workersText())}
	}
	labelled := func(label string, instances set) row { return row{labels: []string{label}, instances: instances} }
	band := func(fewest, most int) row {
		// The regular grid of ts225 was made to be hard for branch and cut.
		usual := func(p *problem) bool { return hasNoFixedEdge(p) && p.name != "ts225" }
		return labelled(fmt.Sprint("TSPLIB, ", fewest, " to ", most), tspFilesOfSize(fewest, most).where(usual))
	}
	fileTime := median.of(seconds)
	ours, ratio := fileTime.by("ours"), fileTime.by("ours").over(fileTime.by(concorde.name))
	proved := text("Proved", func(v view) string { return formatCount(sum.of(extra("proved"))(v), runCount(v.by("ours"))) })
	besideConcorde := func(name, about string, rows []row, columns ...column) table {
		q := prove(10 * time.Minute)
		return table{
			name: name, about: about, labels: []string{"Instances"}, rows: rows, seeds: 1, summary: []summary{allRow},
			contestants: []contestant{concorde.contestant(), command("ours", q)},
			columns: append([]column{
				proved, number("Our time", formatSeconds, geometricMean.ofProblems(ours)),
				number("Concorde time", formatSeconds, geometricMean.ofProblems(fileTime.by(concorde.name))),
				number("Ratio", formatRatio, geometricMean.ofProblems(ratio)),
			}, columns...),
			notes: append(notes(q), "Concorde has its defaults, and one core. Times and ratios are geometric means."),
			finish: func(all view) ([]string, error) {
				err := all.agree(concorde.name, "ours", func(a, b sample) bool { return b.extra["proved"] == 0 || sameLength(a, b) })
				return concorde.notes(o), err
			},
		}
	}
	brief, patient := prove(15*time.Second), prove(time.Minute)
	return []table{
		besideConcorde("proofs", "the time to a proof of up to 500 cities, beside Concorde's", []row{
			band(1, 100), band(101, 200), band(201, 500),
			labelled("drilling, 200 to 500", drilling.files(200, 300, 400, 500)), labelled("clustered, 200 to 500", clustered.files(200, 300, 400, 500)),
		}, extreme("Greatest ratio", formatRatio, greatest, ratio), extreme("Our slowest", formatSeconds, greatest, ours)),
		besideConcorde("proofs-large", "the same on 532 to 2,392 cities", eachOf(tspFiles("att532 rat783 pr1002 pr2392"))),
		{
			name: "proofs-asymmetric", about: "the time to a proof on asymmetric costs", labels: []string{"Instances"}, seeds: 1,
			rows: []row{
				labelled("TSPLIB", atspFiles(asymmetricNames)), labelled("road, 100 stops", road.repeated(15, 100)), labelled("road, 200 stops", road.repeated(9, 200)),
			},
			contestants: []contestant{command("ours", patient)}, notes: notes(patient),
			columns: []column{proved, number("Median time", formatSeconds, median.ofProblems(ours)), extreme("Slowest", formatSeconds, greatest, ours)},
		},
		{
			name: "proofs-stopped", about: "the bound of a proof that is stopped at 15 s, on about 2,000 cities", labels: []string{"Instance"}, seeds: 1,
			rows:        eachOf(joined(tspFiles("rl1889 d2103 u2152"), uniform.files(2000), clustered.files(2000))),
			contestants: []contestant{command("ours", brief)},
			notes:       append(notes(brief), "The gap is to the published optimum, or else to our tour."),
			columns: []column{number("Gap of the bound", formatFinePercent, mean.of(func(s sample) float64 {
				return 1 - s.extra["bound"]/cmp.Or(s.problem.optimum, s.Length)
			}))},
		},
	}
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/tspio"
)

// uniformOptimum is about the shortest tour of a million uniform points or more, over √(n·area).
const uniformOptimum = 0.7131

// qualityTables declares the tables that compare lengths, where the others compare times.
func qualityTables(o *options) []table {
	families := []instance.Family{instance.FlowShop, instance.StackerCrane, instance.OneWayGrid, instance.TiltedDrilling}
	familyRows := forEach(families, func(f instance.Family) []row {
		return []row{
			{labels: []string{"`" + string(f) + "`, 100"}, instances: familyOf(f).repeated(10, 100)},
			{labels: []string{"`" + string(f) + "`, 300"}, instances: familyOf(f).repeated(4, 300)},
			{labels: []string{"`" + string(f) + "`, 1000"}, instances: familyOf(f).files(1000)},
		}
	})
	drivingRows := forEach([]int{50, 100, 200}, func(n int) []row {
		return []row{{labels: []string{fmt.Sprint(n)}, instances: drivingFamily(o).repeated(24, n)}}
	})
	return []table{
		equalTimeTable(o), millionsTable(o),
		besideLKH(o, "lkh-driving", "the default method beside LKH on samples of the table -driving", "Stops", drivingRows),
		besideLKH(o, "lkh-families", "the same on four structured asymmetric families", "Family, cities", familyRows),
	}
}

func equalTimeTable(o *options) table {
	const referenceFactor = 4
	q := o.request("auto", 2)
	q.limit = shrunk(o, 20*time.Second)
	long, pe := q, linkernFor(q.limit)
	long.limit *= referenceFactor
	ours, theirs := mean.of(excess).by("ours"), mean.of(excess).by(pe.name)
	return table{
		name: "linkern-equal", about: "the excess after 20 s on 25,000 to 100,000 points, beside linkern's", labels: []string{"Instance"},
		rows: []row{{reference: command("long", long), instances: joined(
			uniform.files(shrunk(o, 25_000)), tspFiles("pla33810"), clustered.files(shrunk(o, 50_000)), tspFiles("pla85900"), uniform.files(shrunk(o, 100_000)),
		)}},
		contestants: []contestant{pe.contestant(), command("ours", q)}, seeds: 1, summary: []summary{geometricMeanRow},
		columns: []column{
			number("linkern excess", formatFinePercent, theirs), number("Our excess", formatFinePercent, ours), averaged("Ratio", formatRatio, ours.over(theirs)),
			number("linkern memory", formatPeak, greatest.of(peak).by(pe.name)), number("Our memory", formatPeak, greatest.of(peak).by("ours")),
		},
		notes: append([]string{
			fmt.Sprintf("%s, with `--time %v`: whole processes, %s.", q.title(), q.limit, o.seedsText(1)),
			fmt.Sprintf("A generated instance has no known optimum. Its excess is over our tour after %v, which flatters the ratio.", long.limit),
		}, pe.notes(o)...),
	}
}

func millionsTable(o *options) table {
	on := func(n int, limit time.Duration, goal float64) row {
		n = shrunk(o, n)
		q := o.request("auto", 2)
		q.limit, q.target = shrunk(o, limit), math.Floor(goal*uniformOptimum*squareSide*math.Sqrt(float64(n)))
		return row{instances: uniform.files(n), contestants: []contestant{command("ours", q)}}
	}
	return table{
		name: "millions", about: "a million points after 60 s, and the time to 2% on ten million", labels: []string{"Instance"},
		rows: []row{on(1_000_000, time.Minute, 0), on(10_000_000, 10*time.Minute, 1.02)},
		columns: []column{
			number("Excess", formatPercent, mean.of(func(s sample) float64 { return excessOver(uniformDensity(s), uniformOptimum) })),
			number("Time", formatSeconds, mean.of(seconds)), number("Peak memory", formatPeak, greatest.of(peak)),
		},
		notes: []string{fmt.Sprintf("Whole processes with two workers. Excess is over %v·√(n·area). The first has a minute, and the second 2%% as its `--target`.", uniformOptimum)},
	}
}

func besideLKH(o *options, name, about, label string, rows []row) table {
	q, times := o.request("auto", 1), median.of(seconds)
	overBest := func(side string) statistic {
		return func(v view) float64 { return excessOver(mean.of(length)(v.by(side)), least.of(length)(v)) }
	}
	isBest := func(title, side string) column {
		return text(title, func(v view) string {
			return formatCount(sum.ofProblems(func(one view) float64 { return oneIf(overBest(side)(one) == 0) })(v), problemCount(v))
		})
	}
	return table{
		name: name, about: about, labels: []string{label}, rows: rows, contestants: []contestant{lkh.contestant(), {"ours", q.call}},
		columns: []column{
			isBest("LKH as short", "LKH"), isBest("Ours as short", "ours"),
			number("LKH excess", formatFinePercent, mean.ofProblems(overBest("LKH"))), number("Our excess", formatFinePercent, mean.ofProblems(overBest("ours"))),
			number("LKH time", formatSeconds, times.by("LKH")), number("Our time", formatSeconds, times.by("ours")),
			number("Ratio", formatRatio, geometricMean.ofProblems(times.by("ours").over(times.by("LKH")))),
		},
		notes: append([]string{
			"`solve.Tour` with " + q.title() + " and no other option, in process, beside a whole process of LKH. Times are medians.",
			"Excess is over the better of the two tours, and a tie counts for both.",
		}, lkh.notes(o)...),
	}
}

// drivingFamily draws stops from the table of the flag -driving: with an odd seed from all, and else from the nearest third to one.
func drivingFamily(o *options) family {
	read := sync.OnceValues(func() (*tspio.Problem, error) { return tspio.ReadFile(o.driving) })
	return family{"driving", func(n int, seed uint64) (tsp.Instance, error) {
		if o.driving == "" {
			return nil, errors.New("it needs -driving")
		}
		file, err := read()
		if err != nil {
			return nil, err
		}
		in, rng := file.Instance, rand.New(rand.NewPCG(seed, uint64(n)))
		if in.Len() < 3*n {
			return nil, fmt.Errorf("%s has %d stops, want %d or more", o.driving, in.Len(), 3*n)
		}
		stops := rng.Perm(in.Len())
		if centre := stops[0]; seed%2 == 0 {
			slices.SortStableFunc(stops, func(a, b int) int { return cmp.Compare(in.Cost(centre, a), in.Cost(centre, b)) })
			stops = stops[:len(stops)/3]
			rng.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
		}
		return instance.NewMatrixFunc(n, func(from, to int) float64 { return math.Round(in.Cost(stops[from], stops[to])) })
	}}
}

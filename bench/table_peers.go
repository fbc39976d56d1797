package main

func init() {
	large := tsplib("tsp", "pr1002", "rl1889", "pr2392", "pcb3038", "fnl4461")
	// A miss costs its whole limit, and twice a slow peer's time is far past any ratio of interest.
	r := race{aim: atLastRun, seeds: peerSeeds, patience: 2}

	r.peer, r.problems, r.entrants = gaEAX, large, []entrant{{"eax", 1}, {"auto", 2}}
	register("ga-eax", table{"the time of eax and of the default method to GA-EAX's length", r.measure})

	r.peer, r.entrants = lkh, []entrant{{"auto", 2}}
	register("lkh", table{"the default method's time to LKH's length, on 1,002 to 4,461 cities", r.measure})

	r.problems, r.entrants = generated([]family{road}, 200, 300, 400, 500), onOneAndTwoWorkers("auto")
	register("lkh-road", table{"the same on road matrices of 200 to 500 stops", r.measure})

	r.problems, r.aim, r.seeds = asymmetricFiles, atOptimum, 10
	register("lkh-asymmetric", table{"its time to the optimum of TSPLIB's asymmetric files, beside LKH's", r.measure})
}

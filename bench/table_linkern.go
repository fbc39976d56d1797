package main

func init() {
	r := race{peer: linkern, entrants: onOneAndTwoWorkers("greedy,lk"), aim: atMedian, seeds: 5, patience: 5}

	r.problems = tsplib("tsp", "pr1002", "rl1889", "pr2392", "pcb3038", "fl3795", "fnl4461", "rl5915", "usa13509", "d18512")
	register("linkern", table{"our time to linkern's length, on TSPLIB", r.measure})

	r.problems = generated([]family{uniform, clustered, duplicated}, 2000, 5000, 10000)
	register("linkern-generated", table{"the same on uniform, clustered and duplicate points", r.measure})
}

package vrp

// explain gives a reason to each stop that a measured plan leaves out.
func explain(_ *Problem, plan *Plan) {
	for i := range plan.Unserved {
		plan.Unserved[i].Reason = "it is in no route"
	}
}

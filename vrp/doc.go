// Package vrp plans routes under rules: time windows, loads, order and several vehicles.
//
// A [Problem] is plain structs, in which a field that is left zero means that there is no such
// rule. Its places are the cities of any [tsp.Instance]. This is one van with opening hours:
//
//	p := &vrp.Problem{
//		Travel: vrp.Travel{Time: minutes},
//		Stops: []vrp.Stop{
//			{Place: 1, Service: 10, Windows: []vrp.Window{{Open: 60, Close: 90}}},
//			{Place: 2, Service: 10, Windows: []vrp.Window{{Close: 30}}},
//		},
//		Vehicles: []vrp.Vehicle{{Start: 0, End: 0}},
//	}
//	plan, err := vrp.Solve(ctx, p, vrp.Options{})
//
// [Solve] returns a [Plan] with a timetable for each vehicle. It never breaks a hard rule: a stop
// that does not fit is in [Plan.Unserved], with the reason. [Check] measures anyone's plan, and
// lists the rules that it breaks.
//
// To plan again during the day, pass the last plan as [Options.Initial], and list the stops that
// are done in [Vehicle.Driven]. A [Rule] forbids or prices routes in a way of your own, and a
// [Move] adds to the search. Package vrpio reads problems from files, and writes plans.
//
// # The search
//
// The search is ruin and recreate by string removals under simulated annealing (SISR; Christiaens
// and Vanden Berghe, 2020). Up to about 8 stops are solved exactly, and one vehicle without rules
// goes to package solve. The search inserts one stop or shipment at a time, so it can miss a
// route none of whose parts keeps the rules, as where most arcs are forbidden.
//
// Without a time limit Solve is repeatable. It is safe for concurrent use, does not change the
// problem, and hands a panic in your code to its caller.
package vrp

// Package roads gets travel times, distances and the shapes of routes from a routing engine.
//
// A [Service] makes single requests to an engine. [NewOSRM] and [NewValhalla] return one, and so
// does [Open] for a text such as "valhalla=http://localhost:8002". A [Client] cuts a table or a
// route of any size into requests that the service takes, tries again after a passing fault, and
// checks every reply.
//
// The package contacts no server but the one whose URL it is given, and follows no redirect.
package roads

package frontend

import "runtime/debug"

// Version returns the module's version, as the go command recorded it.
func Version(build *debug.BuildInfo, ok bool) string {
	if !ok || build.Main.Version == "" {
		return "(unknown)"
	}
	return build.Main.Version
}

# What the scripts beside this file share. It moves to the module's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Go's installer puts it here, but leaves PATH to login shells.
command -v go >/dev/null || PATH=$PATH:/usr/local/go/bin
PATH=$PATH:$(go env GOROOT)/bin

cache=${XDG_CACHE_HOME:-${HOME:-${TMPDIR:-/tmp}}/.cache}/tsp-ci

# pinned PACKAGE VERSION prints the path of a Go command, and installs it once.
pinned() {
	local name=${1##*/}
	local folder=$cache/$name-${2#v}
	[[ -x $folder/$name ]] || GOBIN=$folder go install "$1@$2" >&2 || return
	echo "$folder/$name"
}

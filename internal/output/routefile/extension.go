package routefile

import (
	"path/filepath"
	"strings"
)

// Extension returns the extension that names a file's format: in lower case, before any .gz,
// and with .htm spelled as .html.
func Extension(path string) string {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	if extension == ".htm" {
		return ".html"
	}
	return extension
}

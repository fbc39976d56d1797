package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/server/task"
)

// Access says whose requests are answered.
type Access struct {
	// Token, unless empty, must come with each request, as a bearer token or as a password.
	Token string
	// IsLoopback is set if only this machine can connect. A web page could then still reach the server, by giving its own
	// name the address 127.0.0.1, so any other name than loopback's is refused.
	IsLoopback bool
	// Hosts has further names of this server, such as a proxy's.
	Hosts []string
}

func (a Access) check(r *http.Request, isOpen bool) error {
	if host := (&url.URL{Host: r.Host}).Hostname(); a.IsLoopback && !isLoopbackName(host) && !a.isOwn(host) {
		return task.Refuse(http.StatusForbidden, "the Host is not this server's; its operator can add one with --host")
	}
	// A browser names the page that makes a request. Only the server's own may.
	if text := r.Header.Get("Origin"); text != "" {
		origin, err := url.Parse(text)
		if err != nil || origin.Host == "" || !strings.EqualFold(origin.Host, r.Host) && !a.isOwn(origin.Hostname()) {
			return task.Refuse(http.StatusForbidden, "requests from the pages of another Origin are refused")
		}
	}
	if !isOpen && a.Token != "" && !a.hasToken(r) {
		return task.Refuse(http.StatusUnauthorized, "want the header Authorization: Bearer and the server's token")
	}
	return nil
}

func isLoopbackName(host string) bool {
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback() || strings.EqualFold(host, "localhost")
}

func (a Access) isOwn(host string) bool {
	return slices.ContainsFunc(a.Hosts, func(own string) bool { return strings.EqualFold(own, host) })
}

func (a Access) hasToken(r *http.Request) bool {
	scheme, given, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		_, given, _ = r.BasicAuth()
	}
	// Comparing hashes hides the token's length too.
	got, want := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(a.Token))
	return subtle.ConstantTimeCompare(got[:], want[:]) == 1
}

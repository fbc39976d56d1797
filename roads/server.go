package roads

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/profile"
)

// A Server says where an engine is, and how to ask it.
type Server struct {
	// URL is the part before the engine's own paths, such as "http://localhost:8002". Its query and its
	// user and password go with every request.
	URL string
	// Profile is "car", which is the default, "bicycle", "foot" or "truck". The names that engines have
	// for them, such as "bike" or "pedestrian", do too.
	Profile string
	// Query and Header go with every request, and are for credentials. A cache does not tell them apart.
	Query  url.Values
	Header http.Header
	// Transport makes the requests. Nil means [http.DefaultTransport].
	Transport http.RoundTripper
	// MaxReply is the most bytes of a reply, after unpacking. Zero means 64 MiB.
	MaxReply int64
}

// The variables of the environment that [Open] reads.
const (
	keyVariable    = "TSP_ROADS_KEY"
	headerVariable = "TSP_ROADS_HEADER"
)

// Open returns the service of a text such as "osrm=http://localhost:5000" or
// "valhalla=http://localhost:8002", for a [Server.Profile]. It makes no request.
//
// It takes credentials from the environment. TSP_ROADS_KEY goes into the query as api_key, or under
// another name if it has the form NAME=VALUE. TSP_ROADS_HEADER is a header, such as "Authorization:
// Bearer 123". No error shows either of them.
func Open(spec, profile string) (Service, error) {
	engine, address, _ := strings.Cut(spec, "=")
	newService, ok := map[string]func(Server) (Service, error){"osrm": NewOSRM, "valhalla": NewValhalla}[strings.ToLower(engine)]
	if !ok {
		return nil, fmt.Errorf("%w: want osrm=URL or valhalla=URL", tsp.ErrInvalidParameter)
	}
	server := Server{URL: address, Profile: profile}
	if key := strings.TrimSpace(os.Getenv(keyVariable)); key != "" {
		name := "api_key"
		// The = that pads a key in base64 does not end a name.
		if named := regexp.MustCompile(`^([\w-]+)=([^=].*)$`).FindStringSubmatch(key); named != nil {
			name, key = named[1], named[2]
		}
		server.Query = url.Values{name: {key}}
	}
	if line := strings.TrimSpace(os.Getenv(headerVariable)); line != "" {
		header := regexp.MustCompile(`^([\w-]+) *: *([ -~]+)$`).FindStringSubmatch(line)
		if header == nil {
			return nil, fmt.Errorf("%w: %s is not one line such as \"Authorization: Bearer KEY\"", tsp.ErrInvalidParameter, headerVariable)
		}
		server.Header = http.Header{http.CanonicalHeaderKey(header[1]): {header[2]}}
	}
	return newService(server)
}

// endpoint checks the server. The engine's own name for each profile is in profiles.
func (s Server) endpoint(engine string, profiles map[string]string) (*endpoint, error) {
	const defaultMaxReply = 64 << 20
	base, err := url.Parse(s.URL)
	switch {
	case err != nil, base.Scheme != "http" && base.Scheme != "https", base.Hostname() == "", base.Fragment != "":
		// The URL may hold a key, so the message does not repeat it.
		return nil, fmt.Errorf("%w: the URL of %s is not one such as http://localhost:8002", tsp.ErrInvalidParameter, engine)
	case profile.Of(s.Profile) == "":
		return nil, fmt.Errorf("%w: the profile is %q, want car, bicycle, foot or truck", tsp.ErrInvalidParameter, s.Profile)
	case profiles[profile.Of(s.Profile)] == "":
		return nil, fmt.Errorf("%w: %s has no profile %q; a server of your own with such data answers as car", tsp.ErrInvalidParameter, engine, s.Profile)
	case s.MaxReply < 0:
		return nil, fmt.Errorf("%w: MaxReply is %d, want 0 or more", tsp.ErrInvalidParameter, s.MaxReply)
	}
	// The URL's own query may change the answers, and may hold a key.
	name, options := engine+" at "+base.Host, digest([]byte(base.RawQuery))
	base.RawQuery = strings.Trim(base.RawQuery+"&"+s.Query.Encode(), "&")
	e := &endpoint{
		name: name, base: base, header: s.Header.Clone(), secrets: secretsOf(base, s.Header),
		profile: profiles[profile.Of(s.Profile)], maxReply: cmp.Or(s.MaxReply, defaultMaxReply),
		// A redirect would take the places, and a key in a header, to a server that nobody named.
		client: http.Client{Transport: s.Transport, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }},
	}
	e.id = strings.Join([]string{name, strings.TrimSuffix(base.Path, "/"), e.profile, options}, " ")
	return e, nil
}

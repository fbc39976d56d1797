package roads

import (
	"cmp"
	"encoding/base64"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// secrets are the texts that a server may repeat and a message must not, the longest first.
type secrets []string

// secretsOf takes every value of a query or a header for a secret, in each form that a request gives it.
func secretsOf(base *url.URL, header http.Header) secrets {
	// Hiding a value such as the 1 of v=1 would garble messages, and protect nothing.
	const shortest = 4
	var values []string
	for pair := range strings.SplitSeq(base.RawQuery, "&") {
		value := pair[strings.IndexByte(pair, '=')+1:]
		plain, _ := url.QueryUnescape(value)
		values = append(values, value, plain)
	}
	for _, list := range header {
		for _, value := range list {
			values = append(values, value, value[strings.LastIndexByte(value, ' ')+1:])
		}
	}
	if user := base.User; user != nil {
		password, _ := user.Password()
		values = append(values, cmp.Or(password, user.Username()), base64.StdEncoding.EncodeToString([]byte(user.Username()+":"+password)))
	}
	var all secrets
	for _, value := range values {
		if len(value) >= shortest {
			all = append(all, value, url.QueryEscape(value), strings.ReplaceAll(value, "/", `\/`))
		}
	}
	slices.SortFunc(all, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return all
}

func (s secrets) hide(text string) string {
	for _, secret := range s {
		text = strings.ReplaceAll(text, secret, "[hidden]")
	}
	return text
}

// quote returns the words of a reply as one short line, without the markup of an error page.
func (s secrets) quote(reply []byte) string {
	const longestRead, longest = 1 << 16, 300
	text := s.hide(string(reply))
	if text = strings.TrimSpace(text[:min(len(text), longestRead)]); strings.HasPrefix(text, "<") {
		markup := regexp.MustCompile(`(?is)<(style|script).*?</(style|script)>|<[^>]*>`)
		text = s.hide(html.UnescapeString(markup.ReplaceAllString(text, " ")))
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	line := []rune(strings.Join(words, " "))
	if len(line) > longest {
		line = append(line[:longest], '…')
	}
	return string(line)
}

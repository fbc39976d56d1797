package bus

import (
	"fmt"
	"log/slog"
	"regexp"
)

// A serverLog takes the embedded server's messages. It passes on the errors, without the addresses of clients.
type serverLog struct {
	log   *slog.Logger
	fatal chan error // has the first reason for which the server cannot start
}

var address = regexp.MustCompile(`(\d+\.\d+\.\d+\.\d+|\[[0-9a-fA-F:.]+(%\w+)?\]):\d+`)

func withoutAddresses(text string) string { return address.ReplaceAllString(text, "(address)") }

func (l serverLog) Fatalf(format string, args ...any) {
	select {
	case l.fatal <- fmt.Errorf(format, args...):
	default:
		l.Errorf(format, args...)
	}
}

func (l serverLog) Errorf(format string, args ...any) {
	l.log.Error("bus error", "cause", withoutAddresses(fmt.Sprintf(format, args...)))
}

func (serverLog) Warnf(string, ...any)   {}
func (serverLog) Noticef(string, ...any) {}
func (serverLog) Debugf(string, ...any)  {}
func (serverLog) Tracef(string, ...any)  {}

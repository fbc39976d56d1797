package browser

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/tsp/tsp/internal/server"
	"github.com/tsp/tsp/internal/testkit/engine"
)

func startServer(t *testing.T, token string) string {
	c := server.Defaults(true)
	c.Listen, c.Bus.Data, c.Token, c.Drain = "127.0.0.1:0", t.TempDir(), token, 0
	ctx, stop := context.WithCancel(t.Context())
	url, ended := make(chan string, 1), make(chan error)
	go func() {
		err := server.Run(ctx, c, slog.New(slog.DiscardHandler), func(http, _ net.Addr) { url <- "http://" + http.String() })
		close(url)
		ended <- err
	}()
	t.Cleanup(func() {
		stop()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
	return <-url
}

func TestADroppedFileBecomesTheDriversPage(t *testing.T) {
	url := startServer(t, "secret")
	b := newTab(t)
	await := func(condition string) {
		t.Helper()
		b.run(chromedp.Poll(condition, nil, chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(time.Minute)))
	}
	drop := func(name, text string) {
		b.run(chromedp.Evaluate(fmt.Sprintf(`{
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File([%q], %q));
			document.getElementById("drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
		}`, text, name), nil))
	}
	const status, page = `document.getElementById("status").textContent`, `document.getElementById("page").contentDocument`
	b.run(chromedp.EmulateViewport(360, 740), chromedp.Navigate(url))
	drop("<b>Monday.csv", engine.Sheet(engine.InTown(13)))
	await(status + `.includes("token")`)
	b.run(chromedp.SendKeys("#token", "secret"), chromedp.SendKeys("[name=capacity]", "6", chromedp.ByQuery), chromedp.Click("button", chromedp.ByQuery))
	await(page + `.readyState == "complete" && ` + page + `.querySelectorAll("tr.stop").length == 12`)
	b.keep("server.png", b.screenshot)
	for fault, expression := range map[string]string{
		"it scrolls sideways":             `document.documentElement.scrollWidth > innerWidth`,
		"the capacity had no effect":      `!` + page + `.getElementById("v2")`,
		"the file's name is not text":     `all("#name")[0].textContent != "<b>Monday.csv"`,
		"the page cannot be saved":        `all("#save")[0].download != "<b>Monday.html" || !all("#save")[0].offsetWidth`,
		"the page's own script is silent": `(` + page + `.querySelector("#v1-2 .name").click(), !` + page + `.querySelector(".marker.chosen"))`,
	} {
		if evaluate[bool](b, expression) {
			t.Error(fault)
		}
	}

	path := filepath.Join(t.TempDir(), "broken.csv")
	if err := os.WriteFile(path, []byte("name,lat,lon\nDepot,47,9\nMill,<i>,9\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	b.run(chromedp.SetUploadFiles("#file", []string{path}))
	await(status + `.includes("broken.csv:3") && ` + status + `.includes("<i>") && document.getElementById("page").hidden`)
	if foreign := slices.DeleteFunc(b.requested(), func(u string) bool { return strings.HasPrefix(strings.TrimPrefix(u, "blob:"), url) }); len(foreign) > 0 {
		t.Errorf("the page asked for %q", foreign)
	}
	// The browser logs the two refusals that the test has caused.
	b.mu.Lock()
	defer b.mu.Unlock()
	b.complaints = slices.DeleteFunc(b.complaints, func(c string) bool {
		return strings.Contains(c, "status of 401") || strings.Contains(c, "status of 400")
	})
}

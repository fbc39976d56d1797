// Package daemon runs tspd and NATS as real processes on loopback, and has the trials that tests and benchmarks share.
package daemon

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A Lab is a folder with the programs, and the processes that have been started from it.
type Lab struct {
	folder    string
	processes []*Process
}

// NewLab builds the programs into a folder, unless they are there.
func NewLab(ctx context.Context, folder string) (*Lab, error) {
	l := &Lab{folder: folder}
	for _, path := range []string{"cmd/tspd", "internal/testkit/daemon/node"} {
		binary := l.binary(filepath.Base(path))
		if _, err := os.Stat(binary); err == nil {
			continue
		}
		if output, err := exec.CommandContext(ctx, "go", "build", "-o", binary, "github.com/tsp/tsp/"+path).CombinedOutput(); err != nil {
			return nil, fmt.Errorf("building %s: %w\n%s", path, err, output)
		}
	}
	return l, nil
}

// Windows needs the suffix, and no other system minds it.
func (l *Lab) binary(name string) string { return filepath.Join(l.folder, name+".exe") }

// Close kills every process.
func (l *Lab) Close() {
	for _, p := range l.processes {
		p.Kill()
	}
}

// Serve starts a server on a free port, with a new data folder. It keeps both through a restart.
func (l *Lab) Serve(ctx context.Context, flags ...string) (*Process, error) {
	data, err := os.MkdirTemp(l.folder, "data")
	if err != nil {
		return nil, err
	}
	ports, err := FreePorts(2)
	if err != nil {
		return nil, err
	}
	args := []string{"serve", "--data", data, "--listen", "127.0.0.1:" + ports[0]}
	if !slices.Contains(flags, "--bus") {
		args = append(args, "--bus-listen", "127.0.0.1:"+ports[1])
	}
	return l.start(ctx, "tspd", append(args, flags...))
}

// Work starts workers with one slot each.
func (l *Lab) Work(ctx context.Context, bus string, count int) (workers []*Process, err error) {
	for range count {
		p, err := l.start(ctx, "tspd", []string{"work", "--bus", bus, "--slots", "1"})
		if err != nil {
			return nil, err
		}
		workers = append(workers, p)
	}
	return workers, nil
}

// Cluster starts three nodes of NATS, and returns them and their URLs.
func (l *Lab) Cluster(ctx context.Context) (nodes []*Process, urls string, err error) {
	const size = 3
	ports, err := FreePorts(2 * size)
	if err != nil {
		return nil, "", err
	}
	var all []string
	for i := range size {
		data, err := os.MkdirTemp(l.folder, "node")
		if err != nil {
			return nil, "", err
		}
		p, err := l.start(ctx, "node", []string{data, ports[i], ports[size+i], ports[size+(i+1)%size], ports[size+(i+2)%size]})
		if err != nil {
			return nil, "", err
		}
		nodes, all = append(nodes, p), append(all, p.Bus)
	}
	return nodes, strings.Join(all, ","), nil
}

// FreePorts returns different ports of loopback that were free a moment ago.
func FreePorts(count int) (ports []string, err error) {
	for range count {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return nil, err
		}
		defer listener.Close()
		ports = append(ports, strconv.Itoa(listener.Addr().(*net.TCPAddr).Port))
	}
	return ports, nil
}

func (l *Lab) start(ctx context.Context, program string, args []string) (*Process, error) {
	p := &Process{binary: l.binary(program), args: args}
	l.processes = append(l.processes, p)
	return p, p.Start(ctx)
}

// A Process can be killed and started again.
type Process struct {
	// URL and Bus are where it listens, if it does.
	URL, Bus string

	binary string
	args   []string
	cmd    *exec.Cmd
	ended  chan struct{}

	mu  sync.Mutex
	log strings.Builder
}

// Start runs the process, and waits until its log says that it has started.
func (p *Process) Start(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, p.binary, p.args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "TSPD_") })
	stderr, err := cmd.StderrPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	type entry struct{ Msg, URL, Bus string }
	started, ended := make(chan entry, 1), make(chan struct{})
	p.cmd, p.ended = cmd, ended
	go func() {
		defer close(ended)
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			p.mu.Lock()
			p.log.WriteString(lines.Text() + "\n")
			p.mu.Unlock()
			if e := (entry{}); json.Unmarshal(lines.Bytes(), &e) == nil && e.Msg == "started" {
				started <- e
			}
		}
		_ = cmd.Wait() // Signal reports the status.
	}()
	select {
	case e := <-started:
		p.URL, p.Bus = e.URL, e.Bus
		return nil
	case <-ended:
	case <-time.After(2 * time.Minute):
	}
	return fmt.Errorf("%q did not start:\n%s", p.args, p.Log())
}

// Signal sends a signal, waits for the end, and returns the exit status.
func (p *Process) Signal(s os.Signal) int {
	if p.cmd == nil {
		return 0
	}
	_ = p.cmd.Process.Signal(s) // It fails only if the process has ended.
	<-p.ended
	return p.cmd.ProcessState.ExitCode()
}

// Kill ends the process with SIGKILL.
func (p *Process) Kill() { p.Signal(os.Kill) }

// Log returns what all runs of the process have written to standard error.
func (p *Process) Log() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.log.String()
}

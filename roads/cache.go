package roads

// A cache has a folder for each service, and in it a file for each block that was fetched. A file is a
// cachedBlock in the encoding of package gob. Its name is its SHA-256 and the format's version, so a
// damaged file is known by its name, and processes can share a cache without locks.

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/atomicfile"
)

const cacheSuffix = ".v1.block"

// A cache is nil if there is none.
type cache struct{ folder string }

type cachedBlock struct {
	Sources, Targets []instance.LatLon
	Block            Block
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return fmt.Sprintf("%x", sum[:16])
}

func openCache(folder, service string) (*cache, error) {
	switch {
	case folder == "":
		return nil, nil
	case service == "":
		return nil, fmt.Errorf("%w: a Cache needs a service whose Info has an ID", tsp.ErrInvalidParameter)
	}
	c := &cache{filepath.Join(folder, digest([]byte(service)))}
	if err := os.MkdirAll(c.folder, 0o700); err != nil { // Its files hold people's addresses.
		return nil, fmt.Errorf("making the cache: %w", err)
	}
	return c, nil
}

// load gives the table all that the cache knows of its places. It passes over damaged files, so their
// pairs are fetched again.
func (c *cache) load(ctx context.Context, t *partialTable) error {
	if c == nil {
		return nil
	}
	entries, err := os.ReadDir(c.folder)
	if err != nil {
		return fmt.Errorf("reading the cache: %w", err)
	}
	for _, entry := range entries {
		sum, isBlock := strings.CutSuffix(entry.Name(), cacheSuffix)
		if ctx.Err() != nil || t.known == len(t.seconds) {
			break
		}
		if !isBlock {
			continue
		}
		var b cachedBlock
		data, err := os.ReadFile(filepath.Join(c.folder, entry.Name()))
		if err == nil && digest(data) == sum && gob.NewDecoder(bytes.NewReader(data)).Decode(&b) == nil &&
			b.Block.check(len(b.Sources), len(b.Targets)) == nil {
			t.add(b.Sources, b.Targets, b.Block)
		}
	}
	return ctx.Err()
}

func (c *cache) save(b cachedBlock) error {
	if c == nil {
		return nil
	}
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(b); err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(c.folder, digest(data.Bytes())+cacheSuffix), func(w io.Writer) error {
		_, err := data.WriteTo(w)
		return err
	})
}

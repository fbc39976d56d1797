package store

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	// A record with so many bytes in base64 is well within NATS's usual limit of 1 MiB for a message.
	maxInline = 256 << 10
	// An object gets a second more than a request for every so many bytes.
	leastBytesPerSecond = 2 << 20
)

// objects is an object store. Every object has a new name, so none is ever replaced.
type objects struct{ bucket jetstream.ObjectStore }

func forSize(ctx context.Context, size int) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, requestTimeout+time.Duration(size/leastBytesPerSecond)*time.Second)
}

func (o objects) put(ctx context.Context, data []byte) (blob, error) {
	if len(data) <= maxInline {
		return blob{Data: data}, nil
	}
	ctx, stop := forSize(ctx, len(data))
	defer stop()
	b := blob{Object: rand.Text(), Size: len(data)}
	_, err := o.bucket.PutBytes(ctx, b.Object, data)
	return b, err
}

func (o objects) get(ctx context.Context, b blob) ([]byte, error) {
	if b.Object == "" {
		return b.Data, nil
	}
	ctx, stop := forSize(ctx, b.Size)
	defer stop()
	r, err := o.bucket.Get(ctx, b.Object)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data := make([]byte, b.Size)
	if _, err := io.ReadFull(r, data); err != nil {
		return nil, err
	}
	_, err = io.Copy(io.Discard, r) // The checksum is checked at the end.
	return data, err
}

// remove deletes an object, if there is one.
func (o objects) remove(ctx context.Context, name string) error {
	if name == "" {
		return nil
	}
	ctx, stop := context.WithTimeout(ctx, requestTimeout)
	defer stop()
	if err := o.bucket.Delete(ctx, name); !errors.Is(err, jetstream.ErrObjectNotFound) {
		return err
	}
	return nil
}

// discard is remove for an object that no record names. If that fails, the object expires.
func (o objects) discard(ctx context.Context, b blob) {
	_ = o.remove(context.WithoutCancel(ctx), b.Object)
}
